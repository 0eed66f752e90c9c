package syntax_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func parseFile(text string) *syntax.File {
	return syntax.ParseFile(&token.Source{Text: text}, syntax.FileOptions{})
}

func TestParseFileFindsEveryError(t *testing.T) {
	for _, c := range []struct {
		script string
		want   []string // the text of each problem, and the start of its message
	}{
		{"A := 1;\n\n# remark (\n\nwrite A", nil},
		{"write Foo;\nwrite (bar 1)\n\nwrite Baz", []string{"Foo: unknown name", "bar: unknown name", "Baz: unknown name"}},
		{"f IS OP A {\n  B := A +;\n  C := (B, 2);\n  B + C }\n\nwrite f 1", []string{"+: + has no argument", ",: expected"}},
		{"X := 5\nY := 6\nZ := X + Y;\nwrite Z", []string{"Y: a semicolon is missing", "Z: a semicolon is missing"}},
		{"f IS OP A {\n  B := A;\n\n  B + Nope }\n\nf 1", []string{": expected } to close", "Nope: unknown name"}},
		{"write 'it;\nwrite Nope", []string{"'it;: this string has no closing", "Nope: unknown name"}},
		{"write ‘hello there’;\nwrite 1.2.3", []string{"‘: ‘ (U+2018)", "’: ’ (U+2019)", "1.2.3: this number has two"}},
		{"IF 1 + THEN Foo ELSE Bar ENDIF", []string{"+: + has no argument", "Foo: unknown name", "Bar: unknown name"}},
		{"write 1);\nwrite Nope", []string{"): this ) has nothing", "Nope: unknown name"}},
		{"X := 1;\ng IS OP A (A + Nope);\ng X", []string{"g: a definition must come", "Nope: unknown name"}},
		{"write (1 + x)", []string{"x: unknown name"}},
		{"Total IS { Nope }\n\nTotal + 1", []string{"Nope: unknown name"}},
		{"{ [1 +, Foo]; Bar }", []string{"Foo: unknown name", "Bar: unknown name"}},
	} {
		var got []string
		for i, p := range parseFile(c.script).Problems() {
			text := c.script[p.Start:p.End] + ": " + p.Err.Message
			if i < len(c.want) && strings.HasPrefix(text, c.want[i]) {
				text = c.want[i]
			}
			got = append(got, text)
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%q: -want +got:\n%s", c.script, diff)
		}
	}
}

func TestOnlyTheFirstUnknownNamesGetAGuess(t *testing.T) {
	problems := parseFile(strings.Repeat("revers 1 2\n\n", 21)).Problems()
	got := []string{problems[19].Err.Message, problems[20].Err.Message}
	if diff := cmp.Diff([]string{"unknown name revers; did you mean reverse?", "unknown name revers"}, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestSpans(t *testing.T) {
	const script = "#!nial\n# Größe\n\ngrößer IS OP A { % why;\n IF A THEN 'a\nb' [1,`x] ENDIF; }"
	var got []string
	var walk func(syntax.Node)
	walk = func(n syntax.Node) {
		span := syntax.SpanOf(n)
		got = append(got, fmt.Sprintf("%T %s", n, script[span.Start:span.End])[len("*syntax."):])
		for _, child := range syntax.Children(n) {
			walk(child)
		}
	}
	file := parseFile(script)
	if remark := file.Paragraphs[0]; remark.Action != nil || script[remark.Start:remark.End] != "# Größe" {
		t.Errorf("the remark is %+v", remark)
	}
	walk(syntax.Children(file.Paragraphs[1].Action.Body)[0])
	const body, choice = "% why;\n IF A THEN 'a\nb' [1,`x] ENDIF;", "'a\nb' [1,`x]"
	want := []string{
		"Definition größer IS OP A { " + body + " }", "Name größer", "OperationForm OP A { " + body + " }", "Name A", "Block { " + body + " }",
		"Sequence " + body, "Comment % why", "If IF A THEN " + choice + " ENDIF", "Name A", "Sequence " + choice, "Strand " + choice,
		"Constant 'a\nb'", "List [1,`x]", "Constant 1", "Constant `x",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func exampleScripts(t testing.TB) (scripts []string) {
	paths, _ := filepath.Glob("../examples/*.ndf")
	for _, path := range paths {
		if text, err := os.ReadFile(path); err == nil && (arrays.V4 || !strings.Contains(path, ".v4.")) {
			scripts = append(scripts, string(text))
		}
	}
	if len(scripts) == 0 {
		t.Fatal("there are no examples")
	}
	return scripts
}

// checkFile holds for any text: spans nest and follow one another, and the first action has an error just if Parse finds one.
func checkFile(t *testing.T, text string) {
	var within func(n syntax.Node, outer syntax.Span)
	within = func(n syntax.Node, outer syntax.Span) {
		span := syntax.SpanOf(n)
		if span.End > span.Start && (span.Start < outer.Start || span.End > outer.End) {
			t.Fatalf("%q: a %T at %v is not within %v", text, n, span, outer)
		}
		for _, child := range syntax.Children(n) {
			within(child, span)
			span.Start = max(span.Start, syntax.SpanOf(child).End)
		}
	}
	file := parseFile(text)
	for _, p := range file.Paragraphs {
		if p.Action != nil {
			within(p.Action.Body, p.Span)
		}
	}
	for _, p := range file.Problems() {
		if p.Start > p.End || int(p.End) > len(text) {
			t.Fatalf("%q: a problem is at %v", text, p.Span)
		}
	}
	if first := slices.IndexFunc(file.Paragraphs, func(p *syntax.Paragraph) bool { return p.Action != nil }); first >= 0 {
		p := file.Paragraphs[first]
		for src, start := range syntax.Split("", text) {
			if _, err := syntax.Parse(src, syntax.Options{Script: true}); start == p.Start && (err == nil) != (len(p.Problems) == 0) {
				t.Fatalf("%q: Parse gives %v, but the problems are %v", text, err, p.Problems)
			}
		}
	}
}

func TestDamagedScripts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"", ";", "(", ")", "{", "}", "'", "\n\n", " IF ", " END ", " IS ", ",", ":=", "%", "é", " OP ", ":", "`"}
	for _, script := range exampleScripts(t) {
		if problems := parseFile(script).Problems(); len(problems) > 0 {
			t.Errorf("an example has the error %v", problems[0].Err)
		}
		for range 80 {
			text := script
			for range 1 + random.IntN(4) {
				at := random.IntN(len(text))
				text = text[:at] + pieces[random.IntN(len(pieces))] + text[min(at+random.IntN(8), len(text)):]
			}
			checkFile(t, text)
		}
	}
}

func FuzzParseFile(f *testing.F) {
	for _, script := range exampleScripts(f) {
		f.Add(script)
	}
	f.Fuzz(checkFile)
}
