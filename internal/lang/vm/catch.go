package vm

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// Group returns the predefined names that unwind the machine's stack.
func (m *Machine) Group() prim.Group {
	return prim.Group{
		Title: "Catch and throw",
		Transformers: []prim.Transformer{{
			Doc: prim.Doc{Name: "CATCH", Usage: "CATCH f A",
				Help:    "The result of f A, or the value that is thrown while it runs.",
				Example: "CATCH (OP X { throw (X + 1); 0 }) 4", Result: "5"},
			Unary: m.catch, Binary: m.catchPair, Effect: prim.Stateful,
		}},
		Ops: []prim.Op{{
			Doc: prim.Doc{Name: "throw", Usage: "throw A",
				Help:    "Abandons the work up to the innermost CATCH, whose result is A. With no CATCH it gives ?no_catch.",
				Example: "CATCH (EACH throw) 7 8 9", Result: "7"},
			Unary: m.throw, Effect: prim.Stateful,
		}},
	}
}

type thrown struct{ value value }

func (m *Machine) throw(h *heap.Heap, a value) value {
	if m.catchers == 0 {
		return h.Fault("?no_catch")
	}
	ref(a).Hold() // until it is caught, for undoing a loan might overwrite it
	panic(thrown{a})
}

func (m *Machine) catch(h *heap.Heap, f prim.Operation, a value) value {
	return m.catching(func() value { return f.Apply(h, a) })
}

// catchPair makes no pair, which would share its items and so cost their next update a copy.
func (m *Machine) catchPair(h *heap.Heap, f prim.Operation, a, b value) value {
	return m.catching(func() value { return f.ApplyPair(h, a, b) })
}

func (m *Machine) catching(work func() value) (result value) {
	before := m.State()
	m.catchers++
	r := attempt(func() { result = work() })
	if t, ok := r.(thrown); ok {
		result = t.value
	} else if r != nil {
		panic(r)
	}
	if m.unwind(before); r != nil {
		ref(result).Release()
	}
	return result
}

// Isolate runs work where no throw can leave it, and returns the panic that ended it, or nil.
func (m *Machine) Isolate(work func()) (r any) {
	catchers := m.catchers
	m.catchers = 0
	r = attempt(work)
	m.catchers = catchers
	return r
}

// attempt returns only after the stack has unwound, so that passing a panic on through a deep nest
// of CATCHes takes linear time.
func attempt(work func()) (r any) {
	defer func() { r = recover() }()
	work()
	return nil
}
