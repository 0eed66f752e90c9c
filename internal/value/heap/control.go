package heap

import (
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/stack"
)

// Control is what a computation needs besides memory: a way for another goroutine to interrupt it,
// and someone to tell of the faults that arise.
type Control struct {
	// OnFault, if set, is told of each fault that Fault makes while Quiet is 0.
	OnFault func(fault Value)
	// OnDiscard, if set, is told of each fault that had to be seen and was dropped. See MustBeSeen.
	OnDiscard func(fault Value)
	// Quiet counts the reasons for which faults do not trigger just now.
	Quiet int

	interrupted atomic.Bool
	unseen      map[Value]bool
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
func (c *Control) SetInterrupted(on bool) { c.interrupted.Store(on) }

// Interrupted reports whether the computation has been asked to stop. It suits a kernel's stop
// argument; call Poll after the kernel.
func (c *Control) Interrupted() bool {
	stack.Relieve()
	return c.interrupted.Load()
}

// Poll aborts if the computation has been asked to stop. Allocation polls, so only work that can
// run long without allocating has to.
func (c *Control) Poll() {
	if c.Interrupted() {
		panic(Abort{ErrInterrupted})
	}
}

// Fault returns a fault that has just arisen, and triggers it. The text starts with a question mark.
func (c *Control) Fault(text string) Value { return c.Raise(arrays.Fault(text)) }

// Raise is Fault for a fault that is already made.
func (c *Control) Raise(fault Value) Value {
	if c.OnFault != nil && c.Quiet == 0 {
		c.OnFault(fault)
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

// Quietly returns the result of f, during which no fault triggers.
func (c *Control) Quietly(f func() Value) Value {
	c.Quiet++
	defer func() { c.Quiet-- }()
	return f()
}

// Tentatively returns the result of f, and whether no fault arose that could have triggered. None
// does trigger, so a caller that works in an unusual order can start again in the usual one.
func (c *Control) Tentatively(f func() (Value, bool)) (result Value, ok bool) {
	onFault, faulted := c.OnFault, false
	c.OnFault = func(Value) { faulted = true }
	defer func() { c.OnFault = onFault }()
	result, ok = f()
	return result, ok && !faulted
}
