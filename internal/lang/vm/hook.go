package vm

import (
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// An Observer is told what code does that was compiled with hooks. It may run more code, or abort.
type Observer interface {
	// Observe reports an event. While a call is Entering or Leaving, it counts in the Machine's Level.
	Observe(event compile.Event, site *compile.Site, v value)
	// Unwound reports that the calls above the Machine's Level were abandoned, and will not be Leaving.
	Unwound()
}

// Level returns how many calls are in progress that reported Entering.
func (m *Machine) Level() int { return m.level }

// Running reports whether any call is in progress.
func (m *Machine) Running() bool { return m.top != &m.root }

// Innermost returns the scope that the latest call is now in.
func (m *Machine) Innermost() Context {
	if !m.Running() {
		return Context{}
	}
	return m.top.context()
}

// Home returns the name of the definition that a local variable belongs to, or "" if there is none.
func (c Context) Home(variable string) string {
	if c.Variable(variable) == nil {
		return ""
	}
	_, place := c.Scope.Lookup(variable)
	return c.frame.outer(place.Hops).fn.Name
}

func (m *Machine) hook(f *frame, in *instr) {
	var v value
	event := in.Event
	if event >= compile.Leaving {
		v = f.regs[in.B]
	}
	m.report(event, f.fn.Sites[in.D], v)
}

func (m *Machine) report(event compile.Event, site *compile.Site, v value) {
	if event == compile.Entering {
		m.level++
	}
	mark := m.heap.Hold(v)
	m.Observer.Observe(event, site, v)
	m.heap.Release(mark)
	if event == compile.Leaving {
		m.level--
	}
}

// An observed is an operation that reports its applications.
type observed struct {
	m      *Machine
	recipe *compile.Observed
	op     prim.Operation
}

// Apply implements prim.Operation.
func (o *observed) Apply(h *heap.Heap, a value) value {
	o.begin()
	return o.end(o.op.Apply(h, a))
}

// ApplyPair implements prim.Operation.
func (o *observed) ApplyPair(h *heap.Heap, a, b value) value {
	o.begin()
	return o.end(o.op.ApplyPair(h, a, b))
}

func (o *observed) begin() {
	if o.recipe.Before != 0 {
		o.m.report(o.recipe.Before, o.recipe.Site, value{})
	}
}

func (o *observed) end(result value) value {
	o.m.report(o.recipe.After, o.recipe.Site, result)
	return result
}

// Definition implements prim.Named, so that a transformer treats the operation as it does unobserved.
func (o *observed) Definition() prim.Operation {
	if named, ok := o.op.(prim.Named); ok {
		return named.Definition()
	}
	return o.op
}
