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
	model := a
	switch {
	case a.IsAtom():
		model = b
	case !b.IsAtom() && !heap.SameShape(a, b):
		var ok bool
		if a, b, ok = pack.Align(h, a, b); !ok {
			return h.Fault("?conform")
		}
		if model = a; a.Valence() == 0 {
			model = b
		}
	}
	if result, ok := runFlat(h, f.loops, a, b, model); ok {
		return result
	}
	if result, ok := f.onSlabs(h, a, b, model); ok {
		return result
	}
	if model.Tally() >= fewestWidened {
		if result, ok := f.onMixed(h, a, b, model); ok {
			return result
		}
	}
	return f.onItems(h, a, b, model)
}

// onItems is the plain way. Each of a and b has the shape of model, or no axes.
func (f *binary) onItems(h *heap.Heap, a, b, model value) value {
	n := model.Tally()
	if n == 0 {
		return h.Empty(heap.ShapeOf(model), func() value { return f.apply(h, heap.First(a), heap.First(b)) })
	}
	lastA, lastB := a.Tally()-1, b.Tally()-1
	results := h.Build(n)
	for i := range n {
		results.Add(f.apply(h, a.Item(min(i, lastA)), b.Item(min(i, lastB))))
	}
	return h.Like(results.List(), model)
}

// onSlabs runs one loop over all the atoms, if those of a or b lie in flat items of one shape and
// the other's can be lined up with them.
func (f *binary) onSlabs(h *heap.Heap, a, b, model value) (value, bool) {
	n := model.Tally()
	if n < fewestJoined {
		return a, false
	}
	if !heap.IsBoxed(a) || a.Tally() != n {
		model = b
	}
	if !heap.IsBoxed(model) || model.Tally() != n {
		return a, false
	}
	piece := model.Item(0)
	if layout := heap.LayoutOf(piece); !layout.IsFlat() {
		return a, false
	}
	slab, ok := lists.Joined(h, model)
	if !ok {
		return a, false
	}
	if a == model {
		a = slab
		b, ok = lineUp(h, b, piece, slab.Tally())
	} else {
		b = slab
		a, ok = lineUp(h, a, piece, slab.Tally())
	}
	if ok {
		slab, ok = runFlat(h, f.loops, a, b, slab)
	}
	if !ok {
		return a, false
	}
	return cutLike(h, slab, model), true
}

// longestRepeated is the tally of a piece beyond which a loop for each beats repeating an atom for it.
const longestRepeated = 16

// lineUp returns an atom or a list that has the atoms of v in step with a slab of n items, in pieces
// shaped like piece.
func lineUp(h *heap.Heap, v, piece value, n int) (value, bool) {
	switch {
	case v.IsAtom():
		return v, true
	case !heap.IsBoxed(v):
		if piece.Tally() > longestRepeated {
			return v, false
		}
		return lists.Transposed(h, lists.Cycle(h, v, n), piece.Tally()), true
	case !heap.SameShape(v.Item(0), piece):
		return v, false
	case v.Tally() == 1:
		return lists.Cycle(h, v.Item(0), n), true
	}
	return lists.Joined(h, v)
}
