package engine

import (
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/explain"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func (e *Engine) explainGroup() prim.Group {
	return prim.Group{
		Title: "Explaining",
		Ops: []prim.Op{{
			Doc: prim.Doc{Name: "explain", Soft: true, Usage: "explain Text",
				Help: "Prints how the text is read, rule by rule, and then its fully parenthesised form. " +
					"It runs none of it. At the prompt, the text needs no quotes.",
				Example: "explain '7 2 4 * count 3'", Result: "??noexpr"},
			Unary: e.explain, Effect: prim.Evaluates,
		}},
	}
}

// Explain prints how a text is read in a scope, which may be nil. A syntax error is an *Error.
func (e *Engine) Explain(src *token.Source, scope *compile.Scope) error {
	return explain.Write(e.Out, func() (syntax.Node, error) {
		action, err := e.Parse(src, scope, syntax.Options{AnyRole: true})
		if err != nil {
			return nil, err
		}
		return action.Body, nil
	})
}

func (e *Engine) explain(h *heap.Heap, a value) value {
	text, ok := programText(h, a)
	if !ok {
		return h.Fault("?explain needs a string")
	}
	if err := e.Explain(&token.Source{Text: text}, e.Machine.Here().Scope); err != nil {
		return syntaxFault(err)
	}
	return heap.NoExpr
}
