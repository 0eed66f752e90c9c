package main

import (
	"errors"
	"flag"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/help"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

var update = flag.Bool("update", false, "rewrite docs/reference.md, or the outputs in examples/three-laws.ipynb")

func testEngine(t *testing.T, out io.Writer) *engine.Engine {
	e := engine.New(engine.Config{Stdout: out, Outside: true, Args: []string{"nial"}})
	t.Cleanup(func() { _ = e.Close() })
	return e
}

func entries(t *testing.T) (all []help.Entry) {
	for _, topic := range help.Topics(testEngine(t, nil).Groups()) {
		all = append(all, topic.Entries...)
	}
	return all
}

func TestReferenceIsCurrent(t *testing.T) {
	const path = "../../docs/reference.md"
	want := help.Reference(help.Topics(testEngine(t, nil).Groups()))
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(strings.Split(string(got), "\n"), strings.Split(want, "\n")); diff != "" {
		t.Errorf("the page is out of date; run go test ./cmd/nial -run Reference -update\n%s", diff)
	}
}

func TestExamplesGiveTheirResults(t *testing.T) {
	for _, entry := range entries(t) {
		t.Run(entry.Name, func(t *testing.T) {
			if entry.Usage == "" || entry.Help == "" || entry.Example == "" {
				t.Fatal("it lacks a usage, a meaning or an example")
			}
			if syntax.IsRemark(entry.Example) {
				return
			}
			t.Chdir(t.TempDir())
			e := testEngine(t, nil)
			result, err := e.Evaluate(&token.Source{Text: entry.Example}, vm.Context{})
			switch {
			case entry.V4Only && !arrays.V4:
				if err == nil || !strings.Contains(err.Error(), "V4") {
					t.Errorf("%s should be refused as V4, but the error is %v", entry.Example, err)
				}
			case err != nil:
				t.Errorf("%s: %v", entry.Example, err)
			case entry.Result != "":
				if got := picture.Display(e.Heap, result); strings.TrimSpace(got) != entry.Result {
					t.Errorf("%s gives %s, want %s", entry.Example, got, entry.Result)
				}
			case result.Kind() == arrays.KindFault && picture.Display(e.Heap, result) != "??noexpr":
				t.Errorf("%s gives %s", entry.Example, picture.Display(e.Heap, result))
			}
		})
	}
}

func TestHelpKnowsEveryNameAndKeyword(t *testing.T) {
	var out strings.Builder
	e := testEngine(t, &out)
	words := append(token.Reserved(), strings.Fields("( ) [ ] { } << >> , ; : := @ @@ # | ! . % ` \" ? self")...)
	for name := range e.Names() {
		words = append(words, name)
	}
	for _, word := range words {
		out.Reset()
		_, err := e.Evaluate(&token.Source{Text: "help '" + word + "'"}, vm.Context{})
		if err = errors.Join(err, e.Flush()); err != nil || !strings.Contains(out.String(), "Usage:") {
			t.Errorf("help '%s' prints %q, with the error %v", word, &out, err)
		}
	}
}

func TestNoNameIsDeclaredTwice(t *testing.T) {
	declared := map[string]bool{}
	for _, entry := range entries(t) {
		for _, name := range entry.Names() {
			if name = strings.ToUpper(name); declared[name] && !entry.Notation {
				t.Errorf("%s is declared twice, or is the name of a notation too", name)
			}
			declared[name] = true
		}
	}
}

// names.tsv has the names of Q'Nial 7 that are wanted here, each with its role.
func TestQNialsNamesHaveTheirRoles(t *testing.T) {
	list, err := os.ReadFile("testdata/names.tsv")
	if err != nil {
		t.Fatal(err)
	}
	roles := map[string]syntax.Role{"op": syntax.Operation, "tr": syntax.Transformer, "expr": syntax.Expression, "var": syntax.Variable}
	e := testEngine(t, nil)
	for line := range strings.Lines(string(list)) {
		name, want, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if role, origin := e.Lookup(strings.ToUpper(name)); origin == syntax.Unknown {
			t.Errorf("%s is not declared", name)
		} else if role != roles[want] {
			t.Errorf("%s has the role %s, want %s", name, role, roles[want])
		}
	}
}
