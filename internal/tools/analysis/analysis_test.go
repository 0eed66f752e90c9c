package analysis_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/token"
)

// at analyses a script in which ¶ marks the cursor.
func at(script string) (*analysis.Document, token.Pos) {
	return analysis.New().Analyse("main.ndf", strings.Replace(script, "¶", "", 1)), token.Pos(strings.Index(script, "¶"))
}

func expect[T string | []string | analysis.Description](t *testing.T, script string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%q: -want +got:\n%s", script, diff)
	}
}

func TestLoads(t *testing.T) {
	t.Chdir(t.TempDir())
	for path, text := range map[string]string{"dir/util.ndf": "loaddefs \"main\n\ntwice IS 2 *\n\nwrite Oops", "dir/main.ndf": ""} {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		} else if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for script, want := range map[string][]string{
		"loaddefs \"util 0\n\ntwice Nope":                         {"main.ndf Nope", "util.ndf Oops"},
		"EACH library \"statistics 'numbers'\n\nmedian (2 gcd 4)": nil,
		"median 1 2":                                   {"main.ndf median"},
		"loaddefs \"absent\n\nwrite Anything":          {`main.ndf "absent`},
		"loaddefs first Sys_argv\n\nwrite Anything":    nil,
		"\"X assign 1; execute 'f IS sum'\n\nf X Nope": {"main.ndf Nope"},
	} {
		var got []string
		for d := range analysis.New().Analyse("dir/main.ndf", script).All {
			for _, e := range d.Errors {
				got = append(got, filepath.Base(d.Source.Name)+" "+d.Text(e.Span))
			}
		}
		expect(t, script, got, want)
	}
}

func TestMentionsShareSymbols(t *testing.T) {
	const script = "A := 1\n\nf IS OP A { A + 1 }\n\ng IS { NONLOCAL A; a := f ¶A }"
	d, pos := at(script)
	here, _ := d.MentionAt(pos)
	var got []string
	for _, m := range d.Mentions {
		if m.Symbol == here.Symbol {
			got = append(got, fmt.Sprint(d.Source.Position(m.Start), " ", m.Writes))
		}
	}
	expect(t, script, got, []string{"main.ndf:1:1 true", "main.ndf:5:17 true", "main.ndf:5:20 true", "main.ndf:5:27 false"})
}

func TestHighlights(t *testing.T) {
	const script = "# é\n\nf IS OP sum { % c; EACH first sum Pi 'é' \"p 1 Nope }\n\nf ("
	d, _ := at(script)
	var got []string
	for _, h := range d.Highlights() {
		got = append(got, d.Text(h.Span)+" "+string(h.Class))
	}
	expect(t, script, got, []string{
		"# é comment", "f operation", "IS keyword", "OP keyword", "sum variable", "% c comment", "EACH transformer", "first operation",
		"sum variable", "Pi expression", "'é' string", `"p phrase`, "1 number", "f operation",
	})
}

func TestDescribe(t *testing.T) {
	for script, want := range map[string]analysis.Description{
		"# Doubles\n# it.\n\nf IS OP a b (a * b)\n\n¶f 1 2": {Usage: "f A B", Kind: "operation", Help: "Doubles it."},
		"T IS TR g OP A { % Twice; g g A }\n\nT¶ rest 1":    {Usage: "T g A", Kind: "transformer", Help: "Twice"},
		"f IS OP A { B := A; ¶B }":                          {Usage: "B", Kind: "local variable"},
	} {
		d, pos := at(script)
		got, _, _ := d.Describe(pos)
		expect(t, script, got, want)
	}
	for script, want := range map[string]string{"ta¶lly 1": "predefined operation", "¶IF l THEN 1 ENDIF": "notation", "med¶ian 1": `needs library "statistics`} {
		d, pos := at(script)
		got, _, _ := d.Describe(pos)
		expect(t, script, got.Kind, want)
	}
}

func TestReading(t *testing.T) {
	for script, want := range map[string]string{
		"write Pi ¶* 2":       "(write Pi) * 2",
		"1 + 2 * ¶3 4":        "(1 + 2) * (3 4)",
		"sum (EACH ¶first 1)": "(EACH first) 1",
		"1 ¶+ 2":              "",
	} {
		d, pos := at(script)
		expect(t, script, d.Reading(pos), want)
	}
}

func TestComplete(t *testing.T) {
	for script, want := range map[string][]string{
		"Tallest := 1\n\nf IS OP Tall { 1 + tal¶": {"Tall", "Tallest", "tally"},
		"endw¶":         {"ENDWHILE"},
		"library \"st¶": {"statistics"},
		"media¶":        {"median"},
		"'tal¶":         nil,
		"# tal¶":        nil,
		"{ % tal¶; 1 }": nil,
	} {
		d, pos := at(script)
		_, words := d.Complete(pos)
		var got []string
		for _, w := range words {
			got = append(got, w.Text)
		}
		expect(t, script, got, want)
	}
}

// An editor asks about every state of a text that is being typed.
func TestEveryPrefixCanBeAskedAbout(t *testing.T) {
	const script = "#!nial\n# é\n\nlibrary \"text\n\nT IS TR f OP A { LOCAL B; B := [f A,, `é]; CASE B@0 FROM 1: 'x' END ENDCASE }\n\nT:A"
	a := analysis.New()
	for end := range script {
		d := a.Analyse("", script[:end])
		for pos := range script[:end] + " " {
			if _, span, ok := d.Describe(token.Pos(pos)); ok && (int(span.Start) > pos || int(span.End) < pos) {
				t.Fatalf("%q: the help at %d is for %v", script[:end], pos, span)
			}
			d.Reading(token.Pos(pos))
		}
		if typed, _ := d.Complete(token.Pos(end)); int(typed.End) != end {
			t.Fatalf("%q: completion replaces %v", script[:end], typed)
		}
		d.Highlights()
	}
}
