package debug

import (
	"fmt"
	"strings"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

func (d *Debugger) traceOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{Name: "setdeftrace", Usage: "setdeftrace Name, setdeftrace Name Switch",
			Help: "Says whether a definition prints each part of its body with its value as it runs, and returns " +
				"the old setting as 0 or 1. With no switch, it reverses the setting.",
			Example: `f IS OP N { N + 1 }; setdeftrace "f`, Result: "0"},
		Unary: d.setdeftrace, Effect: prim.Stateful,
	}, {
		Doc: prim.Doc{Name: "seeusercalls", Usage: "seeusercalls Switch",
			Help:    "Says whether a line is printed as each definition is entered and left, and returns the old setting.",
			Example: "seeusercalls o", Result: "o"},
		Unary: d.switcher("seeusercalls", setter(&d.userCalls)), Effect: prim.Stateful, Traits: prim.Traits{ID: id.SeeUserCalls},
	}, {
		Doc: prim.Doc{Name: "seeprimcalls", Usage: "seeprimcalls Switch",
			Help:    "Says whether a line is printed after each use of a predefined name, and returns the old setting.",
			Example: "seeprimcalls o", Result: "o"},
		Unary: d.switcher("seeprimcalls", setter(&d.primCalls)), Effect: prim.Stateful, Traits: prim.Traits{ID: id.SeePrimCalls},
	}}
}

func (d *Debugger) setdeftrace(h *heap.Heap, a value) value {
	cell, on, fault := d.definitionAndSwitch(h, a, d.traces)
	switch {
	case cell == nil:
		return fault
	case d.setFlag(d.traces, cell, on):
		return heap.Int(1)
	}
	return heap.Int(0)
}

// isTraced reports whether a global definition is traced. The empty name stands for actions.
func (d *Debugger) isTraced(owner string) bool { return d.traces[owner] || owner == "" && *d.Trace }

func (d *Debugger) traceEntry(site *compile.Site) {
	if d.userCalls && site.Defines != nil {
		fmt.Fprintln(d.Out, "entering", strings.ToLower(site.Defines.Name))
	}
	if !d.isTraced(site.Owner) {
		return
	}
	if name := site.Defines; name != nil {
		fmt.Fprint(d.Out, [...]string{
			syntax.Expression:  "...trace evaluation of expression... ",
			syntax.Operation:   "...trace call to operation\n... ",
			syntax.Transformer: "...trace call to transform ... ",
		}[name.Role], name, "\n")
	}
	if form, ok := site.Node.(*syntax.OperationForm); ok {
		fmt.Fprint(d.Out, "...the arguments for the opform are\n...")
		for _, param := range form.Params {
			fmt.Fprint(d.Out, " ", param.Binding)
		}
		fmt.Fprintln(d.Out)
	}
}

func (d *Debugger) traceExit(site *compile.Site) {
	if _, isForm := site.Node.(*syntax.OperationForm); isForm && d.isTraced(site.Owner) {
		fmt.Fprintln(d.Out, "...end of operation call ")
	}
	if d.userCalls && site.Defines != nil {
		fmt.Fprintln(d.Out, "leaving", strings.ToLower(site.Defines.Name))
	}
}

func (d *Debugger) traceValue(site *compile.Site, v value) {
	if d.stepper.traces && !d.isInLibrary() || d.isTraced(site.Owner) {
		fmt.Fprintln(d.Out, "...", syntax.Format(site.Node))
		d.Show(v)
	}
}

func (d *Debugger) tracePrimitive(site *compile.Site) {
	if d.primCalls && d.identify(site.Node) != id.SeePrimCalls {
		fmt.Fprintln(d.Out, "executed", strings.ToLower(predefinedName(site.Node)))
	}
}
