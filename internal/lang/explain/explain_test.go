package explain_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/token"
)

func explained(t *testing.T, e *engine.Engine, out *strings.Builder, text string) []string {
	out.Reset()
	if err := e.Explain(&token.Source{Text: text}, nil); err != nil || e.Flush() != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
}

func TestEveryStepKeepsTheValue(t *testing.T) {
	words := []string{
		"1", "2 3", "'ab'", "[4, 5 link 6]", "(7 hitch 8 9)", "link", "pair", "reverse", "hitch", "[first, rest rest]", "(0 hitch)",
		"EACH", "EACH", "REFLEX", "TRAIN [first, pair, rest]", "TRAIN [pair, tally reverse, link, list]", "(OP X (X X))",
	}
	if arrays.V4 {
		words = append(words, ".", "[EACH, LEAF]", "(EACH EACH)", "(1 EACH)")
	}
	var out strings.Builder
	e, random, tried := engine.New(engine.Config{Stdout: &out}), rand.New(rand.NewPCG(4, 0)), 0
	for range 1000 {
		text := "1"
		for range 1 + random.IntN(5) {
			text = words[random.IntN(len(words))] + " " + text
		}
		want, err := e.Evaluate(&token.Source{Text: text}, vm.Context{})
		if err != nil {
			continue
		}
		tried++
		for _, line := range explained(t, e, &out, text) {
			if strings.HasPrefix(line, "Fully") {
				continue
			}
			step, _, _ := strings.Cut(line[2:], "   ")
			// V6 lets a transformer formed by juxtaposition stand only where it is not in parentheses.
			if got, err := e.Evaluate(&token.Source{Text: step}, vm.Context{}); err != nil && !strings.Contains(err.Error(), "V4 syntax") || err == nil && !arrays.Equal(got, want) {
				t.Fatalf("%s is not %s (%v)", step, text, err)
			}
		}
	}
	if tried < 500 {
		t.Errorf("only %d texts were expressions", tried)
	}
}

func TestALongTextIsNotExplainedStepByStep(t *testing.T) {
	var out strings.Builder
	lines := explained(t, engine.New(engine.Config{Stdout: &out}), &out, strings.Repeat("1 + ", 5000)+"1")
	if len(lines) > 10 || !strings.HasSuffix(lines[len(lines)-1], " +) 1") {
		t.Errorf("there are %d lines, or the last is not the whole text", len(lines))
	}
}
