package loops

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

// Short is a direct path for the commonest work on small arrays: arithmetic between a list of
// at most Size numbers, and one like it or an atom. It reports false for anything else.
func (l *Loops) Short(h *heap.Heap, a, b heap.Value) (heap.Value, bool) {
	x, y := store.Ref(a), store.Ref(b)
	list, other := x, y
	if x.IsAtom() {
		list, other = y, x
	}
	n, layout := list.Len(), list.Layout()
	if l == nil || !list.IsList() || n > Size {
		return a, false
	}
	if !other.IsInt() && (layout != heap.Reals || !other.IsReal()) && (other.Layout() != layout || !other.IsList() || other.Len() != n) {
		return a, false
	}
	switch {
	case layout == heap.Ints && l.Ints != nil && l.Ints.ints != nil:
		result, atom := h.New(layout, n), h.Scratch(0)[0].Ints[:1]
		p, q := atom, atom
		if atom[0] = int64(other.Bits()); !x.IsAtom() {
			p = x.Ints()
		}
		if !y.IsAtom() {
			q = y.Ints()
		}
		return result, l.Ints.ints(heap.IntsOf(result), p, q)
	case layout == heap.Reals && l.Reals != nil && l.Reals.reals != nil && (!other.IsInt() || l.Unlike == nil && l.RealsByInts == nil):
		result, atom := h.New(layout, n), h.Scratch(0)[0].Reals[:1]
		p, q := atom, atom
		if atom[0] = other.AsReal(); !x.IsAtom() {
			p = x.Reals()
		}
		if !y.IsAtom() {
			q = y.Reals()
		}
		return result, l.Reals.reals(heap.RealsOf(result), p, q)
	}
	return a, false
}
