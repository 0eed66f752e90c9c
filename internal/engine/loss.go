package engine

import (
	"errors"
	"strings"
)

// reportLoss is told of the fault of a failed write that the program has dropped unseen. The program
// goes on, but the run has failed. A loop may fail many times over, so each message is given once.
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

// Drop takes the value of an action that nobody is watching, and reports any failed write in it. A
// value that the action gave to a variable is not dropped, since the next action may look at it.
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
