package pervade

import (
	"github.com/nial/nial/internal/block"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/store"
)

// fewestWidened is the tally from which it pays to widen an array of mixed numbers.
const fewestWidened = 16

// widened returns v in one flat layout, if it is numbers of several types that would all be widened
// for the loop that loopFor gives. Such an array comes of ACCUMULATE + on Booleans, or of putting
// reals among integers.
func widened(h *heap, v value, loops *block.Loops, loopFor func(flat.Layout) *block.Loop) (value, bool) {
	if flat.LayoutOf(v) != flat.Values || v.Tally() < fewestWidened || !v.Item(0).IsAtom() || loops == nil {
		return v, false
	}
	items, narrowest, widest := store.Ref(v).Refs(), flat.Values, flat.Bits
	for _, item := range items {
		narrowest, widest = min(narrowest, item.Fit()), max(widest, item.Fit())
	}
	switch loop := loopFor(narrowest); {
	case narrowest == widest || loop == nil || loop != loopFor(widest):
	case widest == flat.Ints && (loop == loops.Ints || loop == loops.Reals):
		list := h.NewLike(flat.Ints, v)
		for i, item := range items {
			flat.IntsOf(list)[i] = int64(item.Bits())
		}
		return list, true
	case widest == flat.Reals && loop == loops.Reals && loop == loopFor(flat.Ints):
		list := h.NewLike(flat.Reals, v)
		for i, item := range items {
			if item.IsBool() {
				item = store.OfInt(int64(item.Bits()))
			}
			flat.RealsOf(list)[i] = item.AsReal()
		}
		return list, true
	}
	return v, false
}

// onMixed is runFlat where a or b has first to be widened.
func (f *binary) onMixed(h *heap, a, b, model value) (value, bool) {
	if wide, ok := widened(h, a, f.loops, func(l flat.Layout) *block.Loop { return f.loops.For(l, flat.FlatLayout(b)) }); ok {
		return runFlat(h, f.loops, wide, b, model)
	}
	if wide, ok := widened(h, b, f.loops, func(l flat.Layout) *block.Loop { return f.loops.For(flat.FlatLayout(a), l) }); ok {
		return runFlat(h, f.loops, a, wide, model)
	}
	return a, false
}
