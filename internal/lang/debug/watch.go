package debug

import (
	"slices"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// A watch is program text to run whenever a variable is assigned.
type watch struct {
	variable string // X or G:X, in upper case
	action   string
}

func (w watch) mayBreak() bool {
	return strings.Contains(strings.ToUpper(w.action), strings.ToUpper(breakName))
}

func (d *Debugger) watchOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{Name: "watch", Usage: "watch !X Text, watch !g:X Text",
			Help: "Runs the text after each assignment to the global X, or to the X of the definition g. Empty text " +
				"removes the watch. The result is the variable and its old text, which watch accepts again.",
			Example: "X := 1; Y := 0; watch !X 'Y := X * X'; X := 5; Y", Result: "25"},
		Binary: d.watch, Effect: prim.Stateful, Traits: prim.Traits{ID: id.Watch},
	}}
}

func (d *Debugger) watchExprs() []prim.Expr {
	return []prim.Expr{{
		Doc: prim.Doc{Name: "Watchlist", Usage: "Watchlist",
			Help:    "The watches, each a variable and its text. EACH first Watchlist EACHLEFT watch '' removes them all.",
			Example: "X := 1; watch !X 'write X'; Watchlist", Result: `[["!X,'write X']]`},
		Eval: d.watchlist, Effect: prim.Stateful,
	}}
}

func (d *Debugger) watchlist(h *heap.Heap) value {
	pairs := make([]value, len(d.watches))
	for i, w := range d.watches {
		pairs[i] = h.List(arrays.Phrase("!"+w.variable), h.String(w.action))
	}
	return h.List(pairs...)
}

func (d *Debugger) watch(h *heap.Heap, reference, text value) value {
	variable, ok := d.watchable(h, reference)
	if !ok {
		return h.Fault("?watch needs a global variable as !X, or a variable of a definition as !g:X")
	}
	action, ok := text.Text()
	if !ok && text.Tally() > 0 {
		return h.Fault("?watch needs program text, as a string")
	}
	old := arrays.Null()
	if i := d.findWatch(variable); i >= 0 {
		old = h.String(d.watches[i].action)
		d.watches = slices.Delete(d.watches, i, i+1)
	}
	if action != "" {
		d.watches = append(d.watches, watch{variable, action})
	}
	d.Rehook()
	return h.List(reference, old)
}

func (d *Debugger) findWatch(variable string) int {
	return slices.IndexFunc(d.watches, func(w watch) bool { return w.variable == variable })
}

// watchable returns the name of a variable as X or G:X. The reference is a cast, or a phrase from Watchlist.
func (d *Debugger) watchable(h *heap.Heap, reference value) (variable string, ok bool) {
	text, definition, isCast := d.CastText(reference)
	if !isCast {
		text, _ = reference.Text()
	}
	text = strings.ToUpper(strings.TrimPrefix(text, "!"))
	owner, name, isLocal := strings.Cut(text, ":")
	if !isLocal && definition != "" {
		return qualified(definition, text), true
	}
	var cell *compile.Cell
	h.Quietly(func() (fault value) {
		cell, fault = d.Named(h, arrays.Phrase(owner))
		return fault
	})
	switch {
	case d.findWatch(text) >= 0:
		return text, true
	case isLocal:
		return text, cell != nil && cell.Node != nil && hasVariable(cell.Node, name)
	}
	return text, cell != nil && cell.Role == syntax.Variable
}

func qualified(definition, variable string) string {
	return strings.ToUpper(definition) + ":" + variable
}

// hasVariable reports whether n mentions a local variable with an upper-case name.
func hasVariable(n syntax.Node, name string) bool {
	if n, ok := n.(*syntax.Name); ok {
		return n.Binding.Name == name && n.Binding.Role == syntax.Variable && n.Binding.Scope != nil
	}
	return slices.ContainsFunc(syntax.Children(n), func(child syntax.Node) bool { return hasVariable(child, name) })
}

func (d *Debugger) watchAssignment(n syntax.Node) {
	if !d.Watching() {
		return
	}
	var variables []*syntax.Name
	switch n := n.(type) {
	case *syntax.Assignment:
		variables = n.Variables
	case *syntax.Update:
		variables = append(variables, n.Target.Variable)
	case *syntax.For:
		variables = append(variables, n.Variable)
	}
	for _, variable := range variables {
		d.Assigned(variable.Binding.Name, d.Machine.Innermost())
	}
}

// Watching reports whether Assigned has to be called for each assignment.
func (d *Debugger) Watching() bool { return len(d.watches) > 0 && !d.busy }

// Assigned runs the watch, if there is one, on the variable that has an upper-case name in a context.
func (d *Debugger) Assigned(name string, in vm.Context) {
	if in.Variable(name) != nil {
		name = qualified(in.Home(name), name)
	}
	if i := d.findWatch(name); i >= 0 {
		d.watched = d.Machine.Level()
		defer func() { d.watched = 0 }()
		d.unobserved(func() { d.Execute(d.watches[i].action, in) })
	}
}
