package reflection

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/explain"
	"github.com/nial/nial/internal/lang/vm"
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
	return explain.Write(host.Out, host.toExplain(src, scope))
}

// ExplainValues is Explain in the global scope, and goes on to evaluate the text step by step. A value that is too long
// to write into the text is given to a new global variable.
func (host *Host) ExplainValues(h *heap.Heap, src *token.Source) error {
	text := host.toExplain(src, nil)
	text.Evaluate = func(part string) (syntax.Node, string) {
		fn, err := host.CompileText(part, nil)
		if err != nil {
			panic(heap.Abort{Err: err})
		}
		result := h.Quietly(func() value { return host.Machine.Run(fn, vm.Context{}) })
		written := picture.Display(h, result)
		shown := written
		if runes := []rune(written); len(runes) > longestValue || strings.ContainsFunc(written, unicode.IsControl) {
			written, shown = host.keep(result, text.Free), strings.Join(strings.Fields(string(runes[:min(len(runes), longestValue)])), " ")+"..."
		}
		action, err := host.Parse(&token.Source{Text: written}, nil, syntax.Options{})
		if err != nil {
			panic(heap.Abort{Err: err})
		}
		return action.Body, shown
	}
	return explain.Write(host.Out, text)
}

// longestValue is how many characters of a value are written into a step.
const longestValue = 60

// keep gives v to a global variable whose name is not taken, and returns that name.
func (host *Host) keep(v value, taken syntax.Globals) string {
	for n := 1; ; n++ {
		name := "VALUE" + strconv.Itoa(n)
		if _, origin := taken.Lookup(name); origin == syntax.Unknown {
			vm.Assign(host.GlobalVariable(name, true), v)
			return name
		}
	}
}

func (host *Host) toExplain(src *token.Source, scope *compile.Scope) explain.Text {
	free := explain.FindFreeNames(src, syntax.Options{Globals: host.Globals, Scope: scope.Syntax(), AnyRole: true, Poller: host.Syntax.Poller})
	parse := func() (syntax.Node, error) {
		action, err := host.Parse(src, scope, syntax.Options{Globals: free, AnyRole: true})
		if err != nil {
			return nil, err
		}
		return action.Body, nil
	}
	return explain.Text{Parse: parse, Free: free, Identify: host.TransformerID}
}
