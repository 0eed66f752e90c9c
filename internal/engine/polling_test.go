package engine

import (
	"errors"
	"strings"
	"testing"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func TestEveryStageOfProgramTextCanBeInterrupted(t *testing.T) {
	e := New(Config{})
	h, src := e.Heap, &token.Source{Text: strings.Repeat("1 ", 100)}
	action, err := e.Parse(src, nil, syntax.Options{})
	if err != nil {
		t.Fatal(err)
	}
	text, op := h.String(src.Text), environment{e}.Op
	tokens, tree := op("SCAN").Unary(h, text), e.reflection.TreeValue(polled(h), action.Body, nil)
	for name, stage := range map[string]func(){
		"scan":    func() { op("SCAN").Unary(h, text) },
		"descan":  func() { op("DESCAN").Unary(h, tokens) },
		"deparse": func() { op("DEPARSE").Unary(h, tree) },
		"parse":   func() { _, _ = e.Parse(src, nil, syntax.Options{}) },
		"format":  func() { e.reflection.TreeValue(polled(h), action.Body, nil) },
		"compile": func() { _, _ = compile.Action(environment{e}, action, nil) },
	} {
		h.SetInterrupted(true)
		if failure, ok := errors.AsType[*Error](e.Protect(stage)); !ok || failure.Cause != Interrupted {
			t.Errorf("%s was not interrupted", name)
		}
	}
}
