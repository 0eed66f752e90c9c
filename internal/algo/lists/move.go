package lists

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

// Slice returns the list of n items of v, from item i on in row-major order. It shares v's store,
// unless a small part would keep a large one alive.
func Slice(h *heap.Heap, v Value, i, n int) Value {
	switch {
	case n == 0:
		return h.Vacate(v)
	case v.IsAtom():
		return h.List(v)
	case 4*n >= store.Ref(v).Room() || store.Ref(v).Room() <= 16 && heap.IsList(v):
		return heap.Window(h.AsList(v), i, n)
	}
	b := h.Build(n)
	b.AddRange(v, i, n)
	return h.Selected(b.List(), v)
}

// Cycle returns a list of n items that goes round the items of v, or repeats its virtual item.
func Cycle(h *heap.Heap, v Value, n int) Value {
	if n <= v.Tally() {
		return Slice(h, v, 0, n)
	}
	b := h.Build(n)
	if v.Tally() == 0 {
		b.Add(heap.First(v))
	} else {
		b.AddItems(h.Narrow(v))
	}
	b.Repeat(b.Len(), n-b.Len())
	return b.List()
}

// Gather returns the list of the items of v at the row-major positions, unless one is out of range.
func Gather(h *heap.Heap, v Value, positions []int64) (list Value, ok bool) {
	n := len(positions)
	if n == 0 {
		return h.Vacate(v), true
	}
	switch heap.LayoutOf(v) {
	case heap.Ints:
		list, items := h.NewInts(n)
		return list, gather(h, items, heap.IntsOf(v), positions)
	case heap.Reals:
		list, items := h.NewReals(n)
		return list, gather(h, items, heap.RealsOf(v), positions)
	case heap.Bytes:
		list, items := h.NewBytes(n)
		return list, gather(h, items, heap.BytesOf(v), positions)
	case heap.Runes:
		list, items := h.NewRunes(n)
		return list, gather(h, items, heap.RunesOf(v), positions)
	}
	for _, i := range positions {
		if uint64(i) >= uint64(v.Tally()) {
			return v, false
		}
	}
	switch heap.LayoutOf(v) {
	case heap.Bits:
		list, items := h.NewBits(n)
		words, start := store.Ref(v).Words()
		for k, i := range positions {
			i += int64(start)
			items[k>>6] |= words[i>>6] >> (i & 63) & 1 << (k & 63)
		}
		return list, true
	case heap.Values:
		if whole, ok := heap.Uncut(v); ok {
			return gatherPieces(h, v, whole, positions), true
		}
		list, items := h.NewItemsOf(v, n)
		from := heap.ValuesOf(v)
		for k, i := range positions {
			items[k] = from[i]
		}
		return h.Selected(h.Narrow(list), v), true
	}
	return Cycle(h, v, n), true // an atom
}

// gather is kernel.Gather in steps between which it can be interrupted, for scattered reads are slow.
func gather[T kernel.Item](h *heap.Heap, dst, from []T, positions []int64) bool {
	const step = 1 << 20
	for ; len(positions) > step; dst, positions = dst[step:], positions[step:] {
		if h.Poll(); !kernel.Gather(dst[:step], from, positions) {
			return false
		}
	}
	return kernel.Gather(dst, from, positions)
}

// Compress returns the list of the items of v whose bits are set in mask, which has one for each.
func Compress(h *heap.Heap, v Value, mask []uint64) Value {
	n := kernel.Count(mask)
	if n == 0 {
		return h.Vacate(v)
	}
	switch heap.LayoutOf(v) {
	case heap.Ints:
		list, items := h.NewInts(n)
		kernel.Compress(items, heap.IntsOf(v), mask)
		return list
	case heap.Reals:
		list, items := h.NewReals(n)
		kernel.Compress(items, heap.RealsOf(v), mask)
		return list
	case heap.Bytes:
		list, items := h.NewBytes(n)
		kernel.Compress(items, heap.BytesOf(v), mask)
		return list
	case heap.Bits:
		list, words := h.NewBits(n)
		kernel.CompressBits(words, heap.BitsOf(v), mask)
		return list
	}
	scratch, positions := h.NewInts(n)
	kernel.Where(positions, mask)
	list, _ := Gather(h, v, positions)
	h.Recycle(scratch)
	return list
}
