package pervade

import (
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/loops"
)

type unary struct {
	onAtom func(h *heap.Heap, a value) value
	loops  *loops.Loops
}

func (u *unary) start(h *heap.Heap, a value) value {
	if a.IsAtom() {
		return u.onAtom(h, a)
	}
	h.WillRebuild(a)
	return u.apply(h, a)
}

func (u *unary) apply(h *heap.Heap, a value) value {
	switch {
	case a.IsAtom():
		return u.onAtom(h, a)
	case heap.IsFlat(a):
		if result, ok := runFlat(h, u.loops, a, a, a); ok {
			return result
		}
	default:
		if result, ok := u.onNested(h, a); ok {
			return result
		}
	}
	return lists.Map(h, a, func(item value) value { return u.apply(h, item) })
}
