package pervade

import (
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
	if result, ok := f.onNested(h, a, b, template); ok {
		return result
	}
	if result, ok := f.onSymbols(h, a, b); ok {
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
	return h.FreshLike(results.List(), template)
}
