package vm

import (
	"iter"
	"slices"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A Context is a scope while it runs: the place where text that is compiled late finds its names.
// The zero Context is the global one.
type Context struct {
	Scope *compile.Scope
	frame *frame
}

func (f *frame) context() Context {
	scope, hops := f.fn.ScopeAt(f.pc - 1)
	return Context{scope, f.outer(hops)}
}

// Variable returns where the local variable with an upper-case name is, or nil. Change it with Assign.
func (c Context) Variable(name string) *value {
	b, place := c.Scope.Lookup(name)
	if b == nil || b.Role != syntax.Variable {
		return nil
	}
	return c.frame.variable(place)
}

// Here returns where the predefined name stands that has just been applied or evaluated. It is for
// names with the effect prim.Evaluates, before they run anything.
func (m *Machine) Here() Context { return m.here }

// Find returns the latest run of a scope, or of the nearest scope around it that is running.
func (m *Machine) Find(scope *compile.Scope) Context {
	for ; scope != nil; scope = scope.Parent {
		for f := m.top; f != &m.root; f = f.caller {
			if f.fn == scope.Func() && scope.Contains(f.pc-1) {
				return Context{scope, f}
			}
		}
	}
	return Context{}
}

// Run evaluates an action that was compiled for a context.
func (m *Machine) Run(fn *compile.Func, in Context) value {
	m.allowLifting()
	return m.enter(fn, in.frame, 0, value{}, value{})
}

// Apply applies an operation that was compiled for a context.
func (m *Machine) Apply(fn *compile.Func, in Context, a value) value {
	m.allowLifting()
	return m.enter(fn, in.frame, 1, a, value{})
}

// allowLifting lets a new action lift its mappings, although the last one may have met a limit.
func (m *Machine) allowLifting() {
	if m.top == &m.root {
		m.heap.Lifting.MetLimit = false
	}
}

// A Call is a Func that is running.
type Call struct{ frame *frame }

// Calls yields the calls in progress, the latest first.
func (m *Machine) Calls() iter.Seq[Call] {
	return func(yield func(Call) bool) {
		for f := m.top; f != &m.root && yield(Call{f}); f = f.caller {
		}
	}
}

// Func returns what is running.
func (c Call) Func() *compile.Func { return c.frame.fn }

// Depth returns how many calls are in progress, up to this one.
func (c Call) Depth() int { return c.frame.depth }

// Context returns the scope that the call is now in.
func (c Call) Context() Context { return c.frame.context() }

// Position returns how far the call has come.
func (c Call) Position() token.Position {
	return c.frame.fn.Source.Position(c.frame.fn.Positions[max(c.frame.pc-1, 0)])
}

// InGuard reports whether the test of a guard is being evaluated, where no fault triggers.
func (m *Machine) InGuard() bool {
	for f := m.top; f != &m.root; f = f.caller {
		if slices.ContainsFunc(f.fn.Guards, func(s compile.Span) bool { return s.Contains(f.pc - 1) }) {
			return true
		}
	}
	return false
}

// A scoped is a predefined operation that may run Nial code, with the context where it is written.
type scoped struct {
	m       *Machine
	op      *prim.Op
	context Context
}

// Apply implements prim.Operation.
func (s *scoped) Apply(h *heap.Heap, a value) value {
	s.m.here = s.context
	return s.op.Apply(h, a)
}

// ApplyPair implements prim.Operation.
func (s *scoped) ApplyPair(h *heap.Heap, a, b value) value {
	s.m.here = s.context
	return s.op.ApplyPair(h, a, b)
}

// UsersCall returns the latest call that is not in a library, if there is one.
func (m *Machine) UsersCall() (Call, bool) {
	for call := range m.Calls() {
		if !call.Func().IsInLibrary() {
			return call, true
		}
	}
	return Call{}, false
}
