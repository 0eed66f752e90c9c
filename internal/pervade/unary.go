package pervade

import (
	"github.com/nial/nial/internal/block"
	"github.com/nial/nial/internal/flat"
)

type unary struct {
	onAtom func(h *heap, a value) value
	loops  *block.Loops
}

func (u *unary) start(h *heap, a value) value {
	if a.IsAtom() {
		return u.onAtom(h, a)
	}
	h.WillRebuild(a)
	return u.apply(h, a)
}

func (u *unary) apply(h *heap, a value) value {
	switch layout := flat.LayoutOf(a); {
	case layout == flat.Atom:
		return u.onAtom(h, a)
	case layout != flat.Values:
		if result, ok := runFlat(h, u.loops, a, a, a); ok {
			return result
		}
	case a.Tally() >= fewestJoined:
		if slab, ok := h.Joined(a); ok {
			if slab, ok = runFlat(h, u.loops, slab, slab, slab); ok {
				return cutLike(h, slab, a)
			}
		}
	}
	return h.Map(a, func(item value) value { return u.apply(h, item) })
}
