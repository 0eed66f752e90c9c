// Package flat is the toolkit with which operations read and make arrays: typed access to flat
// stores, a Heap that checks every allocation, and the few ways of moving items that the rest build on.
//
// An operation never writes to its arguments, and may return one of them or a part of one. It writes
// only to the slices that the Heap has just given it. It is right for every layout: items that are
// all integers may well come in the layout Values.
package flat

import (
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/store"
)

// Value is an array, as everywhere.
type Value = arrays.Value

// A Heap is where one workspace makes its values. It enforces the limits on them, lets another
// goroutine interrupt the work, and reports new faults. The zero Heap has no limit on memory.
type Heap struct {
	// MemoryLimit is the most bytes of live data, or 0.
	MemoryLimit int64
	// MostItems, unless it is 0, is a lower limit than MaxTally on the items of a new array.
	MostItems int
	// OnFault, if set, is told of each fault that Fault makes while Quiet is 0.
	OnFault func(fault Value)
	// OnBusy, if set, is called once, before the first allocation that a short script would not come to.
	OnBusy func()
	// OnDiscard, if set, is told of each fault that had to be seen and was dropped. See MustBeSeen.
	OnDiscard func(fault Value)
	// Quiet counts the reasons for which faults do not trigger just now.
	Quiet int
	// Finder is what package search remembers of recent searches. It is dropped when memory is short.
	Finder Finder

	unseen      map[Value]bool
	credit      int // bytes that may be allocated before the next audit
	audited     bool
	held        []Value // see hold.go
	copyBudget  int     // see detach.go
	interrupted atomic.Bool
	pool        store.Pool
	scratch     []*[2]Scratch
	spares      []store.Spare // see recycle.go
	owed        *atomic.Int64 // see pieces.go
}

// A Finder finds the first position of x among the items of a, or -1.
type Finder interface {
	Index(h *Heap, x, a Value) int
}

// Abort is the panic that ends a computation from any depth. The workspace recovers it.
type Abort struct{ Err error }

// ErrInterrupted ends a computation that was asked to stop.
var ErrInterrupted = errors.New("interrupted")

// A LimitError ends a computation that would take too much memory or nest too deep.
type LimitError string

func (e LimitError) Error() string { return string(e) }

// Exceed aborts with a LimitError. The format has one %d, for the limit.
func Exceed(format string, limit int64) { panic(Abort{LimitError(fmt.Sprintf(format, limit))}) }

// SetInterrupted asks the computation to stop, or withdraws the request. Any goroutine may call it.
func (h *Heap) SetInterrupted(on bool) { h.interrupted.Store(on) }

// Interrupted reports whether the computation has been asked to stop. It suits a kernel's stop
// argument; call Poll after the kernel.
func (h *Heap) Interrupted() bool { return h.interrupted.Load() }

// Poll aborts if the computation has been asked to stop. Allocation polls, so only work that can
// run long without allocating has to.
func (h *Heap) Poll() {
	if h.interrupted.Load() {
		panic(Abort{ErrInterrupted})
	}
}

// Fault returns a fault that has just arisen, and triggers it. The text starts with a question mark.
func (h *Heap) Fault(text string) Value { return h.Raise(arrays.Fault(text)) }

// Raise is Fault for a fault that is already made.
func (h *Heap) Raise(fault Value) Value {
	if h.OnFault != nil && h.Quiet == 0 {
		h.OnFault(fault)
	}
	return fault
}

// Faults that are values like any other, and never trigger.
var (
	NoExpr  = arrays.Fault("?noexpr")
	NoValue = arrays.Fault("?no_value")
	EOF     = arrays.Fault("?eof")
	Zenith  = arrays.Fault("?I")
	Nadir   = arrays.Fault("?O")
)

// IsNoExpr reports whether v is ?noexpr: the value of an action that has none, and of an elided item.
func IsNoExpr(v Value) bool { return v.Kind() == arrays.KindFault && arrays.Equal(v, NoExpr) }
