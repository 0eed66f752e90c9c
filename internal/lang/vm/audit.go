package vm

import (
	"fmt"
	"slices"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/store"
)

// These checks run only under the build tag audit. The rules that they check are in package store.

// audit compares the count in each store that has a holder with the holders that there are. So that
// deep recursion stays affordable, the more there was to count, the longer it waits to count again.
func (m *Machine) audit(next *instr) {
	// Within a run of these instructions, the table of holds is ahead of the counts.
	if next.Op == compile.Release || next.Op == compile.Leave || next.Op == compile.Jump {
		return
	}
	if m.untilAudit--; m.untilAudit > 0 {
		return
	}
	found, work := map[ref]int{}, 0
	count := func(v value) {
		if work++; ref(v).IsCounted() {
			found[ref(v).Store()]++
		}
	}
	for cell := range m.Globals {
		count(cell.Value)
	}
	for _, v := range m.heap.Held() {
		count(v)
	}
	for f := m.top; f != &m.root; f, work = f.caller, work+1 {
		for register := range f.holders() {
			count(*register)
		}
	}
	for s, holders := range found {
		// Layout checks that the store is alive.
		if s.Layout(); s.Holders() < holders || s.Holders() > holders && !s.IsPrivate() {
			panic(fmt.Sprintf("audit: a store counts %d holders and has %d", s.Holders(), holders))
		}
	}
	m.untilAudit = work * work / 1024
}

// auditArguments checks that Go code holds what it applies an operation to.
func (m *Machine) auditArguments(args ...value) {
	for _, arg := range args {
		isHeld := !ref(arg).IsCounted() || ref(arg).IsPrivate()
		for _, held := range slices.Backward(m.heap.Held()) {
			if isHeld = isHeld || ref(arg).SameStore(ref(held)); isHeld {
				break
			}
		}
		if !isHeld {
			panic("audit: an operation was applied to an argument that its caller does not hold")
		}
	}
}

// checkUnscanned panics if a register of the first chunk that the collector does not scan has been written.
func (c *chunk) checkUnscanned() {
	if slices.ContainsFunc(c.regs[store.ScannedRegisters:], func(v value) bool { return v != value{} }) {
		panic("audit: a value is in a register that the collector does not scan")
	}
}
