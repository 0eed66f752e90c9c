package engine

import (
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (e *Engine) variableGroup() prim.Group {
	return prim.Group{
		Title: "Variables by name",
		Ops: []prim.Op{
			{Doc: prim.Doc{Name: "value", Usage: "value Name",
				Help:    "The value of the variable that a phrase, a string or a cast names.",
				Example: `X := 3 4; value "X`, Result: "3 4"},
				Unary: e.value, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "assign", Usage: "Name assign A",
				Help:    "Gives A to the named variable, which is a new global one if there is none, and returns A.",
				Example: `"X assign 5; value "X`, Result: "5"},
				Binary: e.assign, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "update", Usage: "update Name I A",
				Help:    "Name@I := A, for a variable given by name.",
				Example: `X := 1 2 3; update "X 0 9`, Result: "9 2 3"},
				Unary: e.updater("update", compile.At), Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "updateall", Usage: "updateall Name I A",
				Help:    "Name#I := A, for a variable given by name.",
				Example: `X := 1 2 3; updateall "X (0 2) (7 9)`, Result: "7 2 9"},
				Unary: e.updater("updateall", compile.AtAll), Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "deepupdate", Usage: "deepupdate Name P A",
				Help:    "Name@@P := A, for a variable given by name.",
				Example: `X := [1, 2 3]; deepupdate "X (1 0) 9`, Result: "[1,9 3]"},
				Unary: e.updater("deepupdate", compile.AtPath), Effect: prim.Evaluates},
		},
	}
}

// variable returns where the variable is that a cast names where it was made, or a phrase or string here, or nil.
func (e *Engine) variable(h *heap.Heap, a value, create bool) *value {
	in := e.Machine.Here()
	name, ok := nameOf(h, a)
	if t, isTree := e.treeOf(a); isTree {
		in, name, ok = e.Machine.Find(t.scope), t.text, t.isName
		if b, _ := in.Scope.Lookup(name); t.scope != nil && b == nil {
			return nil // its block has ended
		}
	}
	if !ok {
		return nil
	}
	if b, _ := in.Scope.Lookup(name); b != nil {
		return in.Variable(name)
	}
	return e.globalVariable(name, create)
}

func (e *Engine) value(h *heap.Heap, a value) value {
	variable := e.variable(h, a, false)
	if variable == nil {
		return h.Fault("?invalid name")
	}
	return *variable
}

func (e *Engine) assign(h *heap.Heap, name, a value) value {
	variable := e.variable(h, name, true)
	if variable == nil {
		return h.Fault("?invalid name")
	}
	vm.Assign(variable, a)
	return e.assignedByName(h, name, a)
}

func (e *Engine) updater(name string, notation compile.Notation) func(*heap.Heap, value) value {
	return func(h *heap.Heap, a value) value {
		if a.Tally() != 3 {
			return h.Fault("?" + name + " needs a name, a place and a value")
		}
		variable := e.variable(h, a.Item(0), false)
		if variable == nil {
			return h.Fault("?invalid name")
		}
		return e.assignedByName(h, a.Item(0), e.Machine.Update(variable, notation, a.Item(1), a.Item(2)))
	}
}
