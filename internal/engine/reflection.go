package engine

import (
	"maps"
	"slices"

	"github.com/nial/nial/internal/builtin/reflection"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// reflected is the Engine as package reflection sees it.
type reflected struct{ environment }

func (e *Engine) reflectionHost() reflection.Host {
	view := reflected{environment{e}}
	return reflection.Host{
		Reader: view, Globals: view, Machine: e.Machine, Debugger: e.debugger,
		Syntax: polled(e.Heap), Out: e.Out, Readscreen: e.Files.Readscreen,
	}
}

func (e reflected) CompileText(text string, scope *compile.Scope) (*compile.Func, error) {
	return e.compileText(text, scope)
}

func (reflected) IsRemark(text string) bool { return syntax.IsRemark(text) }

func (e reflected) Introduce(name string, role syntax.Role) { e.introduce(name, role) }

func (e reflected) GlobalVariable(name string, create bool) *value {
	return e.globalVariable(name, create)
}

func (e reflected) PredefinedNames() []string { return slices.Sorted(maps.Keys(e.predefined.names)) }

func (e reflected) TransformerID(name string) id.Transformer {
	if t := e.Transformer(name); t != nil {
		return t.ID
	}
	return 0
}

// Cast implements compile.Env.
func (e environment) Cast(n *syntax.Cast, scope *compile.Scope) value {
	return e.reflection.TreeValue(polled(e.Heap), n.Body, scope)
}

// Explain prints how a text is read in a scope, which may be nil. A syntax error is an *Error.
func (e *Engine) Explain(src *token.Source, scope *compile.Scope) error {
	return e.reflection.Explain(src, scope)
}

// ExplainValues is Explain in the global scope, and goes on to evaluate the text step by step.
func (e *Engine) ExplainValues(src *token.Source) error {
	var refused error
	if aborted := e.Protect(func() { refused = e.reflection.ExplainValues(e.Heap, src) }); aborted != nil {
		return aborted
	}
	return refused
}
