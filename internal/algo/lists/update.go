package lists

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

// Overwrite returns v with item i replaced. The caller vouches that nothing else sees v's store: the
// result is v itself, unless the item calls for a wider layout or v has no axes.
func Overwrite(h *heap.Heap, v Value, i int, item Value) Value {
	if v.Valence() == 0 {
		return h.Single(item)
	}
	x := store.Ref(h.Detach(item))
	if x.Depth() >= heap.MaxDepth {
		h.List(item) // aborts, before anything has changed, if the result would nest too deep
	}
	// An array placed in itself must go on seeing its old items.
	if store.Ref(v).SameStore(x) || !store.Ref(v).Set(i, x) {
		v = copyFor(h, v, x)
		store.Ref(v).Set(i, x)
	}
	return v
}

// OverwritePrivate is Overwrite for an array that has axes, and an item that is an array to which
// nothing else refers. The item becomes private to the result, so it can be overwritten in turn.
func OverwritePrivate(h *heap.Heap, v Value, i int, item Value) Value {
	if store.Ref(item).Depth() >= heap.MaxDepth {
		return Overwrite(h, v, i, item)
	}
	if !heap.IsBoxed(v) {
		v = h.CopyAs(v, heap.Values)
	}
	store.Ref(v).SetPrivate(i, store.Ref(item))
	return v
}

// Replace returns v with item i replaced, and leaves v as it was.
func Replace(h *heap.Heap, v Value, i int, item Value) Value {
	if v.Valence() == 0 {
		return h.Single(item)
	}
	return Overwrite(h, copyFor(h, v, store.Ref(item)), i, item)
}

// Scatter is Overwrite at each of the positions, which are in range, with the items of x in turn.
// If x has only one item, that goes everywhere. x is not on v's store.
func Scatter(h *heap.Heap, v Value, positions []int64, x Value) Value {
	if item := x.Item(0); x.Tally() == 1 && len(positions) > 1 && heap.IsFlat(v) && store.Ref(v).Holds(store.Ref(item)) {
		x = h.NewAs(v, 1)
		defer h.Recycle(x)
		store.Ref(x).Set(0, store.Ref(item))
	} else if heap.HasIntegers(v) && heap.HasIntegers(x) && heap.LayoutOf(x) != heap.LayoutOf(v) {
		if same := h.NewAs(v, x.Tally()); heap.CopyIntegers(same, 0, x, 0, x.Tally()) {
			defer h.Recycle(same)
			x = same
		}
	}
	switch m := moverFor(v); {
	case heap.LayoutOf(v) != heap.LayoutOf(x):
	case m != nil:
		m.scatter(v, x, positions)
		return v
	case heap.HasBits(v):
		for k, i := range positions {
			store.Ref(v).SetBit(int(i), store.Ref(x).Bit(min(k, store.Ref(x).Len()-1)))
		}
		return v
	}
	last := x.Tally() - 1
	for k, i := range positions {
		if item := x.Item(min(k, last)); !item.IsAtom() || v.Valence() == 0 || !store.Ref(v).Set(int(i), store.Ref(item)) {
			v = Overwrite(h, v, int(i), item)
		}
	}
	return v
}

// copyFor returns a copy of v in a layout that holds an item too.
func copyFor(h *heap.Heap, v Value, item store.Ref) Value {
	if store.Ref(v).Holds(item) {
		return h.Copy(v)
	}
	return h.CopyAs(v, heap.LayoutOf(v).Join(item.Fit()))
}

// PlaceBit sets the items of the Boolean array v at the positions, which are stored as integers, unless
// one is out of range. The caller vouches that nothing else sees v's store.
func PlaceBit(v, positions Value, b bool) bool {
	switch heap.LayoutOf(positions) {
	case heap.Int8s:
		return placeBit(v, slots[int8](positions), b)
	case heap.Int16s:
		return placeBit(v, slots[int16](positions), b)
	case heap.Int32s:
		return placeBit(v, slots[int32](positions), b)
	case heap.Atom, heap.Empty, heap.Bits, heap.Ints, heap.Reals, heap.Bytes, heap.Runes, heap.Values:
	}
	return placeBit(v, heap.IntsOf(positions), b)
}

func placeBit[I kernel.Integer](v Value, positions []I, b bool) bool {
	if least, greatest := kernel.Bounds(positions); least < 0 || greatest >= int64(v.Tally()) {
		return false
	}
	words, start := store.Ref(v).Words()
	kernel.PlaceBit(words, start, positions, b)
	return true
}
