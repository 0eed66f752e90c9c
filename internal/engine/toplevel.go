package engine

import (
	"errors"

	"github.com/nial/nial/internal/builtin/session"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
)

// attempt runs an action or a script under Protect. If Toplevel, an interrupt or a limit aborts it, attempt applies
// the program's operation recover, if there is one, to the reason.
func (e *Engine) attempt(work func() value) (result value, err error) {
	if err = e.Protect(func() { result = heap.Share(work()) }); err == nil || e.Machine.Running() {
		return result, err
	}
	var failure *Error
	var reason string
	switch {
	case errors.Is(err, session.ErrToplevel):
		reason, result, err = err.Error(), heap.NoExpr, nil
	case errors.As(err, &failure) && (failure.Cause == Interrupted || failure.Cause == Limit):
		reason = failure.Message
	default:
		return result, err
	}
	if role, origin := e.Lookup("RECOVER"); role != syntax.Operation || origin != syntax.Program {
		return result, err
	}
	again := e.Protect(func() {
		fn, _ := e.compileText("recover", nil)
		e.Machine.Apply(fn, vm.Context{}, e.Heap.String(reason))
	})
	if again != nil && !errors.Is(again, session.ErrToplevel) {
		err = again
	}
	return result, err
}
