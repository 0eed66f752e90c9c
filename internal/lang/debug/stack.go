package debug

import (
	"fmt"
	"slices"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

func (d *Debugger) stackExprs() []prim.Expr {
	return []prim.Expr{{
		Doc: prim.Doc{Name: "Callstack", Usage: "Callstack",
			Help:    "Prints the names of the definitions that are running, the outermost first.",
			Example: "Deep IS Callstack; Top IS Deep; Top", Result: "??noexpr"},
		Eval: d.callstack, Effect: prim.Stateful,
	}}
}

func (d *Debugger) callstack(*heap.Heap) value {
	if names := d.running(); len(names) == 0 {
		fmt.Fprintln(d.Out, "Callstack empty")
	} else {
		fmt.Fprintln(d.Out, "Current Callstack is :")
		d.writeLines(names)
	}
	return heap.NoExpr
}

func (d *Debugger) writeLines(lines []string) {
	for _, line := range lines {
		d.Heap.Poll()
		fmt.Fprintln(d.Out, line)
	}
}

// running returns the names of the definitions in progress, the outermost first.
func (d *Debugger) running() (names []string) {
	for call := range d.Machine.Calls() {
		if fn := call.Func(); fn.Name != "" && !isNamelessForm(fn) {
			names = append(names, fn.Name)
		}
	}
	slices.Reverse(names)
	return names
}

// isNamelessForm reports whether fn is an anonymous operation form, which carries the name of the definition around
// it.
func isNamelessForm(fn *compile.Func) bool {
	return fn.Scope != nil && fn.Scope.Func() != nil && fn.Scope.Func().Name == fn.Name
}

// Reference returns the expression that reads G:X.
func (d *Debugger) Reference(n *syntax.Reference) *prim.Expr {
	definition := n.Definition.String()
	return &prim.Expr{Doc: prim.Doc{Name: n.String()}, Effect: prim.Stateful, Eval: func(h *heap.Heap) value {
		fault := "?" + definition + " is not running"
		for call := range d.Machine.Calls() {
			if call.Func().Name != definition {
				continue
			}
			if variable := call.Context().Variable(n.Variable); variable != nil {
				return *variable
			}
			fault = "?" + definition + " has no variable " + syntax.Spell(n.Variable, syntax.Variable)
		}
		return h.Fault(fault)
	}}
}
