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
	text := h.String(src.Text)
	tokens, tree := scan(h, text), e.treeValue(polled(h), action.Body, nil)
	for name, stage := range map[string]func(){
		"scan":    func() { scan(h, text) },
		"descan":  func() { descan(h, tokens) },
		"deparse": func() { e.deparse(h, tree) },
		"parse":   func() { _, _ = e.Parse(src, nil, syntax.Options{}) },
		"format":  func() { e.treeValue(polled(h), action.Body, nil) },
		"compile": func() { _, _ = compile.Action(environment{e}, action, nil) },
	} {
		h.SetInterrupted(true)
		if failure, ok := errors.AsType[*Error](e.Protect(stage)); !ok || failure.Cause != Interrupted {
			t.Errorf("%s was not interrupted", name)
		}
	}
}
