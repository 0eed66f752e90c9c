package reflection

import (
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (host *Host) variableGroup() prim.Group {
	return prim.Group{
		Title: "Variables by name",
		Ops: []prim.Op{
			{Doc: prim.Doc{Name: "value", Usage: "value Name",
				Help:    "The value of the variable that a phrase, a string or a cast names.",
				Example: `X := 3 4; value "X`, Result: "3 4"},
				Unary: host.value, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "assign", Usage: "Name assign A",
				Help:    "Gives A to the named variable, which is a new global one if there is none, and returns A.",
				Example: `"X assign 5; value "X`, Result: "5"},
				Binary: host.assign, Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "update", Usage: "update Name I A",
				Help:    "Name@I := A, for a variable given by name.",
				Example: `X := 1 2 3; update "X 0 9`, Result: "9 2 3"},
				Unary: host.updater("update", compile.At), Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "updateall", Usage: "updateall Name I A",
				Help:    "Name#I := A, for a variable given by name.",
				Example: `X := 1 2 3; updateall "X (0 2) (7 9)`, Result: "7 2 9"},
				Unary: host.updater("updateall", compile.AtAll), Effect: prim.Evaluates},
			{Doc: prim.Doc{Name: "deepupdate", Usage: "deepupdate Name P A",
				Help:    "Name@@P := A, for a variable given by name.",
				Example: `X := [1, 2 3]; deepupdate "X (1 0) 9`, Result: "[1,9 3]"},
				Unary: host.updater("deepupdate", compile.AtPath), Effect: prim.Evaluates},
		},
	}
}

// variable returns the address of the variable that a names, or nil. A cast is looked up in the scope where it was
// made, and a phrase or a string in the current scope.
func (host *Host) variable(h *heap.Heap, a value, create bool) *value {
	in := host.Machine.Here()
	name, ok := nameOf(h, a)
	if t, isTree := host.treeOf(a); isTree {
		in, name, ok = host.Machine.Find(t.scope), t.text, t.isName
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
	return host.GlobalVariable(name, create)
}

func (host *Host) value(h *heap.Heap, a value) value {
	variable := host.variable(h, a, false)
	if variable == nil {
		return h.Fault("?invalid name")
	}
	return *variable
}

func (host *Host) assign(h *heap.Heap, name, a value) value {
	variable := host.variable(h, name, true)
	if variable == nil {
		return h.Fault("?invalid name")
	}
	vm.Assign(variable, a)
	return host.assignedByName(h, name, a)
}

func (host *Host) updater(name string, notation compile.Notation) func(*heap.Heap, value) value {
	return func(h *heap.Heap, a value) value {
		if a.Tally() != 3 {
			return h.Fault("?" + name + " needs a name, a place and a value")
		}
		variable := host.variable(h, a.Item(0), false)
		if variable == nil {
			return h.Fault("?invalid name")
		}
		return host.assignedByName(h, a.Item(0), host.Machine.Update(variable, notation, a.Item(1), a.Item(2)))
	}
}

// assignedByName tells the debugger of an assignment to the variable that a names, which is a cast, a phrase or a
// string. It returns result.
func (host *Host) assignedByName(h *heap.Heap, a, result value) value {
	if !host.Debugger.Watching() {
		return result
	}
	name, _ := nameOf(h, a)
	in := host.Machine.Here()
	if t, isTree := host.treeOf(a); isTree {
		name, in = t.text, host.Machine.Find(t.scope)
	}
	defer h.Release(h.Hold(result))
	host.Debugger.Assigned(name, in)
	return result
}
