// Package vm runs the code that package compile makes, whose comment describes the machine.
//
// The loop in run.go does jumps, calls, and the arithmetic and indexing of atoms. Whatever it cannot
// do at once it leaves to step, which calls the predefined operations. A call from Nial to Nial takes
// no Go stack; one that goes through a transformer does, and is counted.
package vm

import (
	"iter"

	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/stack"
	"github.com/nial/nial/internal/value/store"
)

type (
	value     = heap.Value
	ref       = store.Ref
	instr     = compile.Instr
	registers = [compile.Registers]value
)

// The limits on recursion.
const (
	// MaxCalls is how deep calls go.
	MaxCalls = 2_000_000
	// MaxNesting is how deep calls go that pass through a transformer or an operation such as execute.
	MaxNesting = stack.Nesting
	// nestingPerStack keeps each goroutine's stack far below the size at which Go gives up.
	nestingPerStack = stack.Calls
	// usualStack is about how many bytes that comes to.
	usualStack = nestingPerStack << 10
)

// A Machine runs the code of one workspace.
type Machine struct {
	// Plain turns off fusion and the reuse of memory, for tests to compare against.
	Plain bool
	// CallLimit is how deep calls go. It may be lowered before the first.
	CallLimit int
	// Observer is told of the events in code that has hooks.
	Observer Observer

	// ShowsVariables, if set, reports whether a debugger might yet look at a variable that the code is done with.
	ShowsVariables func() bool
	// Globals yields the global variables, whose holds an audit has to count.
	Globals iter.Seq[*compile.Cell]

	heap *heap.Heap
	progress
	surveys    map[*compile.Uses]*lift.Survey
	loans      loans
	untilAudit int // instructions
	root       frame
	here       Context // of the scoped operation being applied
	fusion     fusion
}

// State is how far in a Machine is. After an abort, Restore goes back to an earlier one.
type State struct {
	progress
	held heap.Mark
}

// State returns how far in the Machine is now.
func (m *Machine) State() State { return State{m.progress, m.heap.Mark()} }

type progress struct {
	top      *frame
	nesting  int
	catchers int
	level    int
}

// A frame is one call. Frames are kept for reuse, so each belongs to one depth. A transformer
// form's frame is different: it is on no stack, and has only a link and operands.
type frame struct {
	fn   *compile.Func
	regs *registers
	pc   int    // of the next instruction, whenever the loop is not at work on this frame
	link *frame // of the text around fn
	exit exit

	chunk        *chunk
	base         int // of regs in the chunk
	caller, next *frame
	depth        int

	operands []prim.Operation
	batches  []lift.Batch // in place of regs, if the call is lifted; see lifted.go
}

// An exit says what happens when a call returns.
type exit uint8

const (
	toCaller   exit = iota // the loop goes on in the calling frame
	toGo                   // the loop returns to the Go code that started it
	endingLoan             // as toCaller, once the call's loans have ended; see loan.go
)

// A chunk is a piece of the register stack. Frames lie within its room, and beyond that it has as
// many registers again as an instruction can name, so no access needs a check.
type chunk struct {
	next *chunk
	room int
	regs *[2 * compile.Registers]value
}

// firstChunk returns one with little room, which costs a short run less. A call may be handed two
// arguments beyond its own registers.
func firstChunk() *chunk {
	return &chunk{room: store.ScannedRegisters - 2, regs: (*[store.AllRegisters]value)(store.Cast[value](store.Registers()))}
}

// New returns a Machine that makes its values in h.
func New(h *heap.Heap) *Machine {
	m := &Machine{heap: h, CallLimit: MaxCalls}
	m.root = frame{fn: new(compile.Func), chunk: firstChunk()}
	m.top = &m.root
	return m
}

// Restore abandons the calls made since s was the Machine's State.
func (m *Machine) Restore(s State) {
	m.unwind(s)
	if m.top == &m.root && m.root.next != nil {
		m.forget()
	}
}

// forget lets go of what finished calls left in the registers, and of a deep stack.
func (m *Machine) forget() {
	used := 0
	for f := m.root.next; f != nil && f.fn != nil; f = f.next {
		if f.chunk != m.root.chunk || f.depth > 1000 {
			used, m.root.next, m.root.chunk.next = store.ScannedRegisters, nil, nil
			break
		}
		used, f.fn = max(used, f.base+f.fn.Registers), nil
	}
	clear(m.root.chunk.regs[:used])
}

// push starts a call of fn, whose frame begins at a register of the top frame. Its arguments, if
// there yet, stay where they are unless the chunk is full.
func (m *Machine) push(fn *compile.Func, link *frame, at, args int) *frame {
	caller := m.top
	if caller.next == nil {
		if caller.depth > m.CallLimit {
			heap.Exceed("recursion too deep: the limit is %d calls", int64(m.CallLimit))
		}
		m.heap.Charge(128)
		caller.next = &frame{caller: caller, depth: caller.depth + 1}
	}
	f, c, base := caller.next, caller.chunk, caller.base+at
	if base+fn.Registers > c.room {
		if c.next == nil {
			if store.Audited {
				m.root.chunk.checkUnscanned()
			}
			m.heap.Charge(16 * len(c.regs))
			c.next = &chunk{room: compile.Registers, regs: new([2 * compile.Registers]value)}
		}
		copy(c.next.regs[:], c.regs[base:base+args])
		c, base = c.next, 0
	}
	f.fn, f.link, f.pc, f.exit = fn, link, 0, toCaller
	f.chunk, f.base, f.regs = c, base, (*registers)(c.regs[base:])
	m.top = f
	return f
}

// bind makes the n arguments in f's first registers its parameters: several are the items of one
// argument. If they do not fit, it takes f off the stack again.
func (m *Machine) bind(f *frame, n int) bool {
	switch params := f.fn.Params; {
	case n == params:
	case params == 1:
		f.regs[0] = m.heap.List(f.regs[:n]...)
	case n == 1 && f.regs[0].Tally() == params:
		list := f.regs[0]
		for i := range params {
			f.regs[i] = list.Item(i)
		}
	default:
		m.top = f.caller
		return false
	}
	f.open()
	return true
}

// open makes f's first registers its variables.
func (f *frame) open() {
	for i := range f.fn.Variables {
		if i < f.fn.Params {
			ref(f.regs[uint16(i)]).Hold()
		} else {
			f.regs[uint16(i)] = heap.NoValue
		}
	}
}

// enter runs fn for Go code, on n arguments, of which a and b are the first two.
func (m *Machine) enter(fn *compile.Func, link *frame, n int, a, b value) (result value) {
	if store.Audited {
		m.auditArguments(a, b)
	}
	m.heap.Poll()
	if m.nesting++; m.nesting%nestingPerStack != 0 {
		result = m.callFromGo(fn, link, n, a, b)
	} else {
		result = m.onNewStack(func() value { return m.callFromGo(fn, link, n, a, b) })
	}
	m.nesting--
	return result
}

func (m *Machine) callFromGo(fn *compile.Func, link *frame, n int, a, b value) value {
	f := m.push(fn, link, m.top.fn.Registers, 0)
	f.regs[0], f.regs[1], f.exit = a, b, toGo
	if n == fn.Params {
		f.open()
	} else if !m.bind(f, n) {
		return m.heap.Fault("?op_parameter")
	}
	return m.run(f)
}

// nested runs Go code that may lead back to itself.
func (m *Machine) nested(run func() value) (result value) {
	m.heap.Poll()
	if m.nesting++; m.nesting%nestingPerStack != 0 {
		result = run()
	} else {
		result = m.onNewStack(run)
	}
	m.nesting--
	return result
}

// onNewStack waits for run on a goroutine of its own, and passes on its result or its panic.
func (m *Machine) onNewStack(run func() value) (result value) {
	if m.nesting >= MaxNesting {
		heap.Exceed("recursion too deep: the limit is %d calls through transformers, apply or execute", MaxNesting)
	}
	m.heap.Charge(usualStack)
	done := make(chan any)
	go func() {
		defer func() { done <- recover() }()
		result = run()
	}()
	if r := <-done; r != nil {
		panic(r)
	}
	return result
}

// outer returns the frame so many links out from f, or nil for compile.Global.
func (f *frame) outer(hops int) *frame {
	if hops == compile.Global {
		return nil
	}
	for ; hops > 0; hops-- {
		f = f.link
	}
	return f
}

// variable returns where a variable is, as seen from f.
func (f *frame) variable(p compile.Place) *value {
	if p.Hops == compile.Global {
		return &f.fn.Cells[p.Index].Value
	}
	return &f.outer(p.Hops).regs[uint16(p.Index)]
}

// Assign gives a variable a value.
func Assign(variable *value, v value) {
	ref(v).Hold()
	ref(*variable).Release()
	*variable = v
}
