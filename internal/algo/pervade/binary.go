package pervade

import (
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/pack"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/loops"
)

type binary struct {
	onAtoms func(h *heap.Heap, a, b value) value
	loops   *loops.Loops
}

func (f *binary) start(h *heap.Heap, a, b value) value {
	if a.IsAtom() && b.IsAtom() {
		return f.onAtoms(h, a, b)
	}
	if result, ok := f.loops.Short(h, a, b); ok {
		return result
	}
	h.WillRebuild(a)
	h.WillRebuild(b)
	return f.apply(h, a, b)
}

func (f *binary) apply(h *heap.Heap, a, b value) value {
	if a.IsAtom() && b.IsAtom() {
		return f.onAtoms(h, a, b)
	}
	if result, ok := f.loops.Short(h, a, b); ok {
		return result
	}
	template := a
	switch {
	case a.IsAtom():
		template = b
	case !b.IsAtom() && !heap.SameShape(a, b):
		var ok bool
		if a, b, ok = pack.Align(h, a, b); !ok {
			return h.Fault("?conform")
		}
		if template = a; a.Valence() == 0 {
			template = b
		}
	}
	if result, ok := runFlat(h, f.loops, a, b, template); ok {
		return result
	}
	if result, ok := f.onJoined(h, a, b, template); ok {
		return result
	}
	if template.Tally() >= minTallyToWiden {
		if result, ok := f.onMixed(h, a, b, template); ok {
			return result
		}
	}
	return f.onItems(h, a, b, template)
}

// onItems applies f to one pair of items at a time, which is right for every layout. Each of a and b
// must have the shape of template, or no axes.
func (f *binary) onItems(h *heap.Heap, a, b, template value) value {
	n := template.Tally()
	if n == 0 {
		return h.Empty(heap.ShapeOf(template), func() value { return f.apply(h, heap.First(a), heap.First(b)) })
	}
	lastA, lastB := a.Tally()-1, b.Tally()-1
	results := h.Build(n)
	for i := range n {
		results.Add(f.apply(h, a.Item(min(i, lastA)), b.Item(min(i, lastB))))
	}
	return h.Like(results.List(), template)
}

// onJoined runs one loop over all the atoms. It applies if the items of a or of b are flat arrays of
// one shape, and the atoms of the other argument can be lined up with theirs.
func (f *binary) onJoined(h *heap.Heap, a, b, template value) (value, bool) {
	n := template.Tally()
	if n < minTallyToJoin {
		return a, false
	}
	if !heap.IsBoxed(a) || a.Tally() != n {
		template = b
	}
	if !heap.IsBoxed(template) || template.Tally() != n {
		return a, false
	}
	piece := template.Item(0)
	if !heap.IsFlat(piece) {
		return a, false
	}
	joined, ok := lists.Joined(h, template)
	if !ok {
		return a, false
	}
	if a == template {
		a = joined
		b, ok = lineUp(h, b, piece, joined.Tally())
	} else {
		b = joined
		a, ok = lineUp(h, a, piece, joined.Tally())
	}
	if ok {
		joined, ok = runFlat(h, f.loops, a, b, joined)
	}
	if !ok {
		return a, false
	}
	return cutLike(h, joined, template), true
}

// maxTallyToRepeat is the greatest tally of an item for which it is faster to repeat the atom that it
// meets than to run a separate loop on the item.
const maxTallyToRepeat = 16

// lineUp returns an atom or a list whose atoms, taken from v, correspond one to one with those of the
// other argument. That argument is a list of n atoms, joined from arrays that are shaped like piece.
func lineUp(h *heap.Heap, v, piece value, n int) (value, bool) {
	switch {
	case v.IsAtom():
		return v, true
	case heap.IsFlat(v):
		if piece.Tally() > maxTallyToRepeat {
			return v, false
		}
		return lists.Transposed(h, lists.Cycle(h, v, n), piece.Tally()), true
	case !heap.IsBoxed(v) || !heap.SameShape(v.Item(0), piece):
		return v, false
	case v.Tally() == 1:
		return lists.Cycle(h, v.Item(0), n), true
	}
	return lists.Joined(h, v)
}
