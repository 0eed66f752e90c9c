package engine

import (
	"strings"

	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// IsName reports whether a program can write text as a name.
func IsName(text string) bool {
	tokens, err := syntax.Scan(&token.Source{Text: text}, false)
	return err == nil && tokens[0].Kind == token.Name && tokens[0].Text == strings.ToUpper(text)
}

// Apply applies the operation that a text denotes. Its error is as for Evaluate.
func (e *Engine) Apply(operation string, a value) (value, error) {
	return e.attempt(func() value {
		fn, err := e.compileText(operation, nil)
		if err == nil && fn.Params == 0 {
			err = syntaxError(&token.Error{Position: fn.Source.Position(0), Message: "this is not an operation"})
		}
		if err != nil {
			abort(err)
		}
		return e.Machine.Apply(fn, vm.Context{}, heap.Admit(a))
	})
}

// DefineOp adds a predefined operation that may call back into the workspace, unless the name is taken.
func (e *Engine) DefineOp(name string, f func(h *heap.Heap, a value) value) bool {
	if _, origin := e.Lookup(strings.ToUpper(name)); origin == syntax.Program || origin == syntax.Predefined {
		return false
	}
	doc := prim.Doc{Name: strings.ToLower(name), Usage: name + " A", Help: "An operation of the program that runs this workspace."}
	e.Declare(prim.Group{Title: "Defined in Go", Ops: []prim.Op{{Doc: doc, Unary: f, Effect: prim.Evaluates}}})
	return true
}
