package engine

import (
	"errors"
	"strings"
)

// reportLoss is called when the program discards the fault of a failed write without looking at it. The program goes
// on, but the run is marked as failed. Each message is reported once, because a loop may fail many times.
func (e *Engine) reportLoss(fault value) {
	e.Failed = true
	message, _ := fault.Text()
	if message = strings.TrimPrefix(message, "?"); e.losses[message] {
		return
	}
	e.losses[message] = true
	if e.Machine.Running() {
		message = e.errorHere(Triggered, message).Error()
	}
	e.Report(errors.New(message))
}

// Drop discards the value of an action that is not shown to a user, and reports any failed write in it. A value that
// the action assigned to a variable is kept, since the next action may look at it.
func (e *Engine) Drop(result value) {
	if !e.Heap.HasUnseen() {
		return
	}
	for _, cell := range e.globals.cells {
		if cell.Value == result {
			return
		}
	}
	e.Heap.Discard(result)
}
