package reflection

import (
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/explain"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func (host *Host) explainGroup() prim.Group {
	return prim.Group{
		Title: "Explaining",
		Ops: []prim.Op{{
			Doc: prim.Doc{Name: "explain", Soft: true, Usage: "explain Text",
				Help: "Prints how the text is read, rule by rule, and then its fully parenthesised form. " +
					"It runs none of it. At the prompt, the text needs no quotes.",
				Example: "explain '7 2 4 * count 3'", Result: "??noexpr"},
			Unary: host.explain, Effect: prim.Evaluates,
		}},
	}
}

func (host *Host) explain(h *heap.Heap, a value) value {
	text, ok := programText(h, a)
	if !ok {
		return h.Fault("?explain needs a string")
	}
	if err := host.Explain(&token.Source{Text: text}, host.Machine.Here().Scope); err != nil {
		return syntaxFault(err)
	}
	return heap.NoExpr
}

// Explain prints how a text is read in a scope, which may be nil.
func (host *Host) Explain(src *token.Source, scope *compile.Scope) error {
	parse := func() (syntax.Node, error) {
		action, err := host.Parse(src, scope, syntax.Options{AnyRole: true})
		if err != nil {
			return nil, err
		}
		return action.Body, nil
	}
	return explain.Write(host.Out, parse, host.TransformerID)
}
