package vm

import (
	"errors"
	"slices"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/store"
)

func newMachine() *Machine {
	m := New(new(heap.Heap))
	m.Globals = slices.Values([]*compile.Cell{})
	return m
}

// descent returns code that calls itself with [A, N - 1] until N is 0, and then gives bottom A.
func descent(bottom *prim.Op) *compile.Func {
	self := new(compile.Cell)
	self.Func = &compile.Func{Params: 2, Variables: 2, Registers: 4, Cells: []*compile.Cell{self}, Code: []instr{
		{Op: compile.BranchK, B: 1, Outcomes: prim.Greater, D: 3},
		{Op: compile.Unary, A: 2, B: 0, Prim: bottom},
		{Op: compile.Return, B: 2},
		{Op: compile.Move, A: 2, B: 0},
		{Op: compile.SubtractK, A: 3, B: 1, K: 1},
		{Op: compile.Call, A: 2, B: 2, C: 2, K: compile.Global},
		{Op: compile.Return, B: 2},
	}}
	self.PairFunc, self.Func.Quick = self.Func, slices.Grow(self.Func.Code, 1)
	return self.Func
}

// descend runs descent on a new array that Go holds once, and returns that and the panic, if any.
func descend(m *Machine, levels int, bottom func(a value) value) (array, result value, err error) {
	array, _ = m.heap.NewInts(3)
	m.heap.Hold(array)
	before := m.State()
	fn := descent(&prim.Op{Unary: func(_ *heap.Heap, a value) value { return bottom(a) }})
	if r := attempt(func() { result = m.enter(fn, nil, 2, array, heap.Int(levels)) }); r != nil {
		err = r.(heap.Abort).Err
	}
	m.Restore(before)
	return array, result, err
}

func TestEachCallHoldsItsParameterUntilItReturns(t *testing.T) {
	const levels = 100_000 // enough to fill several chunks of registers
	array, holders, err := descend(newMachine(), levels, func(a value) value { return heap.Int(ref(a).Holders()) })
	if err != nil || !arrays.Equal(holders, heap.Int(levels+2)) || !ref(array).Owned() {
		t.Errorf("error %v; the array has %d holders afterwards", err, ref(array).Holders())
	}
}

func TestAnAbortReleasesWhatTheCallsHeld(t *testing.T) {
	m := newMachine()
	array, _, err := descend(m, 5000, func(a value) value {
		m.heap.Hold(a)
		panic(heap.Abort{Err: heap.ErrInterrupted})
	})
	if !errors.Is(err, heap.ErrInterrupted) || !ref(array).Owned() || m.Running() {
		t.Errorf("error %v; the array has %d holders afterwards", err, ref(array).Holders())
	}
}

func TestTheLimitOnCallsLeavesTheMachineUsable(t *testing.T) {
	m := newMachine()
	m.CallLimit = 50
	tally := func(a value) value { return heap.Int(a.Tally()) }
	if array, _, err := descend(m, 60, tally); !errors.As(err, new(heap.LimitError)) || !ref(array).Owned() {
		t.Errorf("error %v; the array has %d holders afterwards", err, ref(array).Holders())
	}
	if _, result, err := descend(m, 40, tally); err != nil || !arrays.Equal(result, heap.Int(3)) {
		t.Errorf("afterwards the error is %v", err)
	}
}

// The collector does not see those registers, so a value in one could be freed while it is in use.
func TestNothingIsWrittenBeyondTheScannedRegisters(t *testing.T) {
	m := newMachine()
	_, _, err := descend(m, store.AllRegisters, func(a value) value {
		m.root.chunk.checkUnscanned()
		return a
	})
	if err != nil {
		t.Error(err)
	}
}
