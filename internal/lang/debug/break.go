package debug

import (
	"fmt"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

func (d *Debugger) breakOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{Name: "breakin", Usage: "breakin Name, breakin Name Switch",
			Help: "Says whether a named expression or operation form breaks before its first statement, and returns " +
				"the old setting. With no switch, it reverses the setting.",
			Example: `f IS OP N { N + 1 }; breakin "f`, Result: "o"},
		Unary: d.breakin, Effect: prim.Stateful,
	}}
}

// breakName is shared by the declaration of Break and by the code that looks for it in a program.
const breakName = "Break"

func (d *Debugger) breakExprs() []prim.Expr {
	return []prim.Expr{{
		Doc: prim.Doc{Name: breakName, Usage: breakName,
			Help: "Stops before the next statement and opens the break prompt. That takes expressions, and the commands " +
				"step, next and toend (with v added to show values, and with a count), stepin and resume.",
			Example: "f IS OP N { IF N < 0 THEN Break ENDIF; sqrt N }; f 4", Result: "2."},
		Eval: d.breakHere, Effect: prim.Evaluates,
	}, {
		Doc: prim.Doc{Name: "Breaklist", Usage: "Breaklist",
			Help:    "The names of the definitions that have breakin set. EACH breakin Breaklist clears them all.",
			Example: `f IS OP N { N + 1 }; breakin "f; Breaklist`, Result: `["F]`},
		Eval: d.Breaklist, Effect: prim.Stateful,
	}}
}

func (d *Debugger) breakin(h *heap.Heap, a value) value {
	cell, on, fault := d.definitionAndSwitch(h, a, d.breaks)
	switch {
	case cell == nil:
		return fault
	case (cell.Func == nil || cell.Operand != nil) && on:
		return h.Fault("?" + syntax.Spell(cell.Name, cell.Role) + " has no statements to break in: it is no operation form or expression")
	}
	return arrays.Bool(d.setFlag(d.breaks, cell, on))
}

// Breaklist returns the names that have breakin set, as phrases.
func (d *Debugger) Breaklist(h *heap.Heap) value {
	var names []value
	for _, cell := range d.Cells() {
		if d.breaks[cell.Name] {
			names = append(names, arrays.Phrase(cell.Name))
		}
	}
	return h.List(names...)
}

func (d *Debugger) breakHere(*heap.Heap) value {
	switch {
	case d.watched > 0:
		d.breakAt(d.watched)
	case !d.busy && d.Machine.Level() > 0:
		d.breakAt(d.Machine.Level())
	}
	return heap.NoExpr
}

const rule = "-------------------------------------------------------------\n"

// callsInBanner keeps the banner on the screen in a deep recursion.
const callsInBanner = 20

// writeBreakBanner prints the banner of the break prompt, which keeps Q'Nial's wording for compatibility.
func (d *Debugger) writeBreakBanner() {
	fmt.Fprint(d.Out, rule,
		"    Break debug loop: enter debug commands, expressions or \n",
		"      type: resume    to exit debug loop\n",
		"      <Return> executes the indicated debug command\n",
		"    current call stack :\n")
	names := d.running()
	if hidden := len(names) - callsInBanner; hidden > 0 {
		fmt.Fprintf(d.Out, "(%d earlier calls)\n", hidden)
		names = names[hidden:]
	}
	d.writeLines(names)
	fmt.Fprint(d.Out, rule)
}
