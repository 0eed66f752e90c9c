package layout

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

const root = "../../../"

func filesBelow(t testing.TB, folder, suffix string) []string {
	paths, err := disk.FilesBelow(root+folder, suffix)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no %s file is below %s: %v", suffix, folder, err)
	}
	return paths
}

func shippedScripts(t testing.TB) []string {
	return slices.Concat(filesBelow(t, "examples", ".ndf"), filesBelow(t, "internal/builtin/session/library", ".ndf"))
}

func TestExamplesAndLibraryAreFormatted(t *testing.T) {
	for _, path := range shippedScripts(t) {
		if strings.Contains(filepath.Base(path), ".v4.") && !arrays.V4 {
			continue
		}
		text := read(t, path)
		got, err := Format(analyser.Analyse(path, text))
		if diff := cmp.Diff(text, got); err != nil || diff != "" {
			t.Errorf("%s needs nial fmt -w: %v\n%s", path, err, diff)
		}
	}
}

// allScripts returns the examples, the library, the workloads, the conformance cases and the cases of this package.
func allScripts(t testing.TB) (scripts []string) {
	const conformance = "internal/test/conformance/testdata"
	for _, path := range slices.Concat(shippedScripts(t), filesBelow(t, conformance, ".ndf")) {
		scripts = append(scripts, read(t, path))
	}
	for _, path := range append(filesBelow(t, conformance, ".txt"), "testdata/cases.txt") {
		for _, c := range casesIn(t, path) {
			scripts = append(scripts, c.script)
		}
	}
	for _, path := range filesBelow(t, conformance, ".tsv") {
		for line := range strings.Lines(read(t, path)) {
			if expression, _, ok := strings.Cut(line, "\t"); ok && strings.Contains(filepath.ToSlash(path), "/values/") {
				scripts = append(scripts, expression)
			}
		}
	}
	return scripts
}

// meaning returns the canonical text of each action, which has the comments, and the words of each remark.
func meaning(d *analysis.Document) (paragraphs []string) {
	for _, p := range d.Paragraphs {
		if p.Action == nil {
			paragraphs = append(paragraphs, strings.Join(strings.Fields(d.Text(p.Span)), " "))
		} else {
			paragraphs = append(paragraphs, syntax.Format(p.Action.Body))
		}
	}
	return paragraphs
}

// bareLines returns the lines of a text without their blanks and their case.
func bareLines(text string) (lines []string) {
	for line := range strings.Lines(text) {
		if bare := strings.ToUpper(strings.Join(strings.Fields(line), "")); bare != "" || strings.HasSuffix(line, "\n") {
			lines = append(lines, bare)
		}
	}
	return lines
}

// check holds the properties for any text. It returns the text's layout, unless the text has an error.
func check(t *testing.T, text string) (formatted string, ok bool) {
	t.Helper()
	d := analyser.Analyse("", text)
	formatted, err := Format(d)
	if (err != nil) != (len(d.Errors) > 0) {
		t.Fatalf("%q has %d errors, and Format gives %v", text, len(d.Errors), err)
	} else if err != nil {
		return "", false
	}
	again := analyser.Analyse("", formatted)
	if twice, err := Format(again); twice != formatted {
		t.Fatalf("%q: the layout is no fixed point: %v\n%s", text, err, cmp.Diff(formatted, twice))
	}
	if before, after := meaning(d), meaning(again); !slices.Equal(before, after) {
		t.Fatalf("%q: the meaning has changed:\n%s", text, cmp.Diff(before, after))
	}
	if before, after := bareLines(text), bareLines(formatted); !slices.Equal(before, after) {
		t.Fatalf("%q: more than blanks and case has changed:\n%s", text, cmp.Diff(before, after))
	}
	return formatted, true
}

// scramble returns a script with its words in random case, and with one of the gaps in place of the blanks between two tokens.
// It also reports whether the script has only what has one layout however it is typed.
func scramble(d *analysis.Document, random *rand.Rand, gaps ...string) (text string, hasOneLayout bool) {
	var out strings.Builder
	var done token.Pos
	hasOneLayout = len(d.Problems()) == 0 // Otherwise it has unknown names, which keep their case.
	for _, p := range d.Paragraphs {
		for _, t := range p.Tokens {
			gap, word := d.Source.Text[done:t.Pos], d.Source.Text[t.Pos:d.Source.End(t)]
			if gap != "" {
				out.WriteString(gap[:strings.LastIndexByte(gap, '\n')+1] + gaps[random.IntN(len(gaps))])
			}
			if t.Kind == token.Name || t.Kind >= token.Begin {
				word = strings.Map(func(c rune) rune {
					if c > unicode.MaxASCII {
						return c
					}
					return unicode.To(random.IntN(2), c) // UpperCase or LowerCase
				}, word)
			}
			hasOneLayout = hasOneLayout && (t.Kind != token.Comment || !strings.Contains(word, "\n"))
			out.WriteString(word)
			done = d.Source.End(t)
		}
	}
	return out.String() + d.Source.Text[done:], hasOneLayout
}

func TestAllScripts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	formatted := 0
	for _, text := range allScripts(t) {
		want, ok := check(t, text)
		if !ok {
			continue
		}
		formatted++
		d := analyser.Analyse("", text)
		respaced, hasOneLayout := scramble(d, random, " ", "   ", "\t")
		if got, _ := check(t, respaced); hasOneLayout && got != want {
			t.Fatalf("%q has another layout than %q:\n%s", respaced, text, cmp.Diff(want, got))
		}
		// This may make another program of it, or none. The properties hold all the same.
		rebroken, _ := scramble(d, random, " ", " ", " ", " ", " ", " ", " ", "", " \n ")
		check(t, rebroken)
	}
	if formatted < 1000 {
		t.Errorf("only %d scripts could be formatted", formatted)
	}
}

func FuzzFormat(f *testing.F) {
	for _, c := range casesIn(f, "testdata/cases.txt") {
		f.Add(c.script)
	}
	f.Fuzz(func(t *testing.T, text string) { check(t, text) })
}
