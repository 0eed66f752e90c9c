package explain_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func explained(t *testing.T, e *engine.Engine, out *strings.Builder, text string, values bool) []string {
	t.Helper()
	out.Reset()
	explain := func(src *token.Source) error { return e.Explain(src, nil) }
	if values {
		explain = e.ExplainValues
	}
	if err := explain(&token.Source{Text: text}); err != nil || e.Flush() != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
}

// Every step, and the fully parenthesised form, is text that this build runs, to the same value.
func TestEveryStepChangesTheTextAndKeepsTheValue(t *testing.T) {
	words := []string{
		"1", "2 3", "'ab'", "[4, 5 link 6]", "(7 hitch 8 9)", "link", "pair", "reverse", "hitch", "[first, rest rest]", "(0 hitch)",
		"EACH", "EACH", "REFLEX", "TRAIN [first, pair, rest]", "TRAIN [pair, tally reverse, link, list]", "(OP X (X X))",
		"`a", `"b`, "??c", "-1.", "lo", "Null", "{ Y := 2; Y Y }", "(IF l THEN 1 2 ELSE 3 ENDIF)", "(TR f (f f))", "(1; 2)",
		"(tally EACH rest)", "(count 30)",
	}
	if arrays.V4 {
		words = append(words, ".", "[EACH, LEAF]", "(EACH EACH)", "(1 EACH)")
	}
	var out strings.Builder
	e, random, tried := engine.New(engine.Config{Stdout: &out}), rand.New(rand.NewPCG(4, 0)), 0
	for i := range 1500 {
		text := "1"
		for range 1 + random.IntN(5) {
			text = words[random.IntN(len(words))] + " " + text
		}
		want, err := e.Evaluate(&token.Source{Text: text}, vm.Context{})
		if err != nil {
			continue
		}
		want, tried = heap.Share(want), tried+1
		previous := ""
		for _, line := range explained(t, e, &out, text, i%2 == 0) {
			if strings.HasPrefix(line, "Fully") {
				previous = ""
				continue
			}
			step, _, _ := strings.Cut(line[2:], "   ")
			if got, err := e.Evaluate(&token.Source{Text: step}, vm.Context{}); err != nil || !arrays.Equal(got, want) {
				t.Fatalf("%s is not %s (%v)", step, text, err)
			} else if step == previous {
				t.Fatalf("a step of %s leaves %s as it was", text, step)
			}
			previous = step
		}
	}
	if tried < 750 {
		t.Errorf("only %d texts were expressions", tried)
	}
}

func TestFreeNamesAndValues(t *testing.T) {
	for _, c := range []struct {
		text   string
		values bool
		want   string
	}{
		{"A f MAP g B", false, "A as an array, f as an operation, MAP as a transformer, g as an operation, B as an array."},
		{"x := A; x + 1", false, "case: A as an array.\n"},
		{"A + count 2", true, "= + (A (1 2))"},
		{"sum count 1000", true, "= 500500"},
		{"REFLEX pair { write 'once'; 1 }", true, "once\n  REFLEX"},
	} {
		var out strings.Builder
		e := engine.New(engine.Config{Stdout: &out})
		got := strings.Join(explained(t, e, &out, c.text, c.values), "\n")
		if !strings.Contains(got, c.want) || strings.Contains(got, "once\nonce") {
			t.Errorf("%s: want %q in\n%s", c.text, c.want, got)
		}
		if _, origin := e.Lookup("A"); origin != syntax.Unknown {
			t.Errorf("%s has defined A", c.text)
		}
	}
}

func TestALongTextIsNotExplainedStepByStep(t *testing.T) {
	var out strings.Builder
	lines := explained(t, engine.New(engine.Config{Stdout: &out}), &out, strings.Repeat("1 + ", 5000)+"1", false)
	if len(lines) > 10 || !strings.HasSuffix(lines[len(lines)-1], " +) 1") {
		t.Errorf("there are %d lines, or the last is not the whole text", len(lines))
	}
}
