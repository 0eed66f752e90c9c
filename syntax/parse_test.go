package syntax

import (
	"errors"
	"iter"
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/token"
)

// few is a workspace with a few predefined names, and the variable V.
type few map[string]Role

func (f few) Names() iter.Seq[string] { return maps.Keys(f) }

func (f few) Lookup(name string) (Role, Origin) {
	switch role, ok := f[name]; {
	case !ok:
		return role, Unknown
	case role == Variable:
		return role, Program
	case name == "PROTO" && !arrays.V4:
		return role, NeedsV4
	default:
		return role, Predefined
	}
}

func parse(text string) (*Action, error) {
	globals := few{
		"SUM": Operation, "COUNT": Operation, "+": Operation, "*": Operation,
		"EACH": Transformer, "PROTO": Transformer, "NULL": Expression, "V": Variable,
	}
	return Parse(&token.Source{Text: text}, Options{Globals: globals})
}

// errorCases yields the texts in a table, each with its error.
func errorCases(t *testing.T, path string) iter.Seq2[string, string] {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return func(yield func(text, message string) bool) {
		for _, c := range strings.Split(strings.TrimSpace(string(data)), "\n\n")[1:] {
			if text, message, _ := strings.Cut(c, "\n"); !yield(strings.ReplaceAll(text, `\n`, "\n"), message) {
				return
			}
		}
	}
}

func errorIn(text string) string {
	var failure *token.Error
	switch _, err := parse(text); {
	case !errors.As(err, &failure):
		return ""
	case failure.Unfinished:
		return failure.Error() + "..."
	}
	return failure.Error()
}

func TestErrors(t *testing.T) {
	for text, want := range errorCases(t, "testdata/errors.txt") {
		if got := errorIn(text); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestOnlyV4ReadsV4Syntax(t *testing.T) {
	for text, want := range errorCases(t, "testdata/v4.txt") {
		if arrays.V4 {
			want = ""
		}
		if got := errorIn(text); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

// grouped returns the text of n with each strand and juxtaposition in angle brackets.
func grouped(n Node) string {
	switch n.(type) {
	case *Strand, *Juxtaposition:
		var parts []string
		for _, child := range Children(n) {
			parts = append(parts, grouped(child))
		}
		return "<" + strings.Join(parts, " ") + ">"
	}
	return Format(n)
}

func TestStrandsAreGatheredAndTheRestPairsOffFromTheLeft(t *testing.T) {
	for text, want := range map[string]string{
		"7 2 4 * count 3":  "<<<<7 2 4> *> count> 3>",
		"1 + 2 * 3":        "<<<<1 +> 2> *> 3>",
		"sum count null v": "<<sum count> <Null V>>",
		"each each sum 1":  "<<<EACH EACH> sum> 1>",
		"1 EACH + V@0 2":   "<<<1 EACH> +> <V @ 0 2>>",
	} {
		action, err := parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := grouped(Children(action.Body)[0]); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}
