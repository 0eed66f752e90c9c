package pervade

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/store"
)

// minTallyToWiden is the least tally at which it is faster to widen an array of mixed numbers first.
const minTallyToWiden = 16

// widerNumbers returns the layout to which numbers in two layouts are both widened, if both are numeric.
func widerNumbers(a, b heap.Layout) (wider heap.Layout, ok bool) {
	return max(a, b), a.IsNumeric() && b.IsNumeric()
}

// widened returns v in one flat layout, if it holds numbers of several types and loopFor gives the same
// loop for all of those types. Such an array results from ACCUMULATE + on Booleans, or from putting
// reals among integers.
func widened(h *heap.Heap, v value, loops *loops.Loops, loopFor func(heap.Layout) *loops.Loop) (value, bool) {
	if !heap.IsBoxed(v) || v.Tally() < minTallyToWiden || !v.Item(0).IsAtom() || loops == nil {
		return v, false
	}
	var hasBool, hasInt, hasReal bool
	items := store.Ref(v).Items()
	for _, item := range items {
		switch {
		case item.IsInt():
			hasInt = true
		case item.IsReal():
			hasReal = true
		case item.IsBool():
			hasBool = true
		default:
			return v, false
		}
	}
	var narrowest, widest heap.Layout
	switch {
	case hasBool && hasReal:
		narrowest, widest = heap.Bits, heap.Reals
	case hasBool && hasInt:
		narrowest, widest = heap.Bits, heap.Ints
	case hasInt && hasReal:
		narrowest, widest = heap.Ints, heap.Reals
	default:
		return v, false
	}
	switch loop := loopFor(narrowest); {
	case loop == nil || loop != loopFor(widest):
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

// onMixed widens a or b, if it holds numbers of several types, and then applies the loops.
func (f *binary) onMixed(h *heap.Heap, a, b, template value) (value, bool) {
	if wide, ok := widened(h, a, f.loops, func(l heap.Layout) *loops.Loop { return f.loops.For(l, heap.FlatLayout(b)) }); ok {
		return runFlat(h, f.loops, wide, b, template)
	}
	if wide, ok := widened(h, b, f.loops, func(l heap.Layout) *loops.Loop { return f.loops.For(heap.FlatLayout(a), l) }); ok {
		return runFlat(h, f.loops, a, wide, template)
	}
	return a, false
}

// onSymbols applies the loop that f may have for a phrase and an array of phrases, or of other mixed atoms.
func (f *binary) onSymbols(h *heap.Heap, a, b value) (value, bool) {
	if b.IsAtom() {
		a, b = b, a
	}
	if f.loops == nil || f.loops.Symbols == nil || a.Kind() != arrays.KindPhrase || !heap.IsBoxed(b) || store.Ref(b).Depth() > 1 {
		return a, false
	}
	return h.Like(f.loops.Symbols(h, a, b), b), true
}
