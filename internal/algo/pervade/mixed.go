package pervade

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/store"
)

// fewestWidened is the tally from which it pays to widen an array of mixed numbers.
const fewestWidened = 16

// widened returns v in one flat layout, if it is numbers of several types that would all be widened
// for the loop that loopFor gives. Such an array comes of ACCUMULATE + on Booleans, or of putting
// reals among integers.
func widened(h *heap.Heap, v value, loops *loops.Loops, loopFor func(heap.Layout) *loops.Loop) (value, bool) {
	if !heap.IsBoxed(v) || v.Tally() < fewestWidened || !v.Item(0).IsAtom() || loops == nil {
		return v, false
	}
	items, narrowest, widest := store.Ref(v).Refs(), heap.Values, heap.Bits
	for _, item := range items {
		narrowest, widest = min(narrowest, item.Fit()), max(widest, item.Fit())
	}
	switch loop := loopFor(narrowest); {
	case narrowest == widest || loop == nil || loop != loopFor(widest):
	case widest == heap.Ints && (loop == loops.Ints || loop == loops.Reals):
		list := h.NewLike(heap.Ints, v)
		for i, item := range items {
			heap.IntsOf(list)[i] = int64(item.Bits())
		}
		return list, true
	case widest == heap.Reals && loop == loops.Reals && loop == loopFor(heap.Ints):
		list := h.NewLike(heap.Reals, v)
		for i, item := range items {
			if item.IsBool() {
				item = store.OfInt(int64(item.Bits()))
			}
			heap.RealsOf(list)[i] = item.AsReal()
		}
		return list, true
	}
	return v, false
}

// onMixed is runFlat where a or b has first to be widened.
func (f *binary) onMixed(h *heap.Heap, a, b, model value) (value, bool) {
	if wide, ok := widened(h, a, f.loops, func(l heap.Layout) *loops.Loop { return f.loops.For(l, heap.FlatLayout(b)) }); ok {
		return runFlat(h, f.loops, wide, b, model)
	}
	if wide, ok := widened(h, b, f.loops, func(l heap.Layout) *loops.Loop { return f.loops.For(heap.FlatLayout(a), l) }); ok {
		return runFlat(h, f.loops, a, wide, model)
	}
	return a, false
}
