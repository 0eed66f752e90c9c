package vm

import (
	"github.com/nial/nial/internal/algo/fuse"
	"github.com/nial/nial/internal/value/prim"
)

// grow does append, hitch or link. In A := front A append X, the item that front left out is in the
// way of X, but only A can see it, and A is about to be replaced. So its place is used again.
//
//go:noinline
func (m *Machine) grow(f *frame, in *instr) {
	a, b := ref(f.regs[in.B]), ref(f.regs[in.C])
	switch {
	case in.Feeds && max(value(a).Tally(), value(b).Tally()) >= fuse.MinTally && m.fuse(f, in):
	case in.Prim.Scalar != prim.AddsFirst && a.InUse() != a && m.growOver(f, in, a, b):
	case in.Prim.Scalar != prim.AddsLast && b.InUse() != b && m.growOver(f, in, b, a):
	default:
		m.finish(f, in, in.Prim.Binary(m.heap, value(a), value(b)))
	}
}

// growOver does the instruction with all of the store of list but list itself as spare room, if
// nothing else that outlasts the instruction can see that part. It reports whether it did.
func (m *Machine) growOver(f *frame, in *instr, list, other ref) (done bool) {
	place, ok := f.dyingVariable(list)
	if !ok || list.SameStore(other) {
		return false
	}
	whole := list.InUse()
	if !list.Owned() {
		if !m.borrow(f.variable(place), list.Len(), whole.Len()-list.Len()) {
			return false
		}
		for i := range list.Offset() - whole.Offset() {
			m.loans.record(value(whole), i)
		}
		for i := list.Offset() + list.Len() - whole.Offset(); i < whole.Len(); i++ {
			m.loans.record(value(whole), i)
		}
	}
	// An operation that aborts has written nothing, and the variable keeps all its items.
	defer func() {
		if !done {
			whole.Reclaim()
		}
	}()
	list.Reclaim()
	m.finish(f, in, in.Prim.Binary(m.heap, f.regs[in.B], f.regs[in.C]))
	return true
}
