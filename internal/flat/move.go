package flat

import (
	"github.com/nial/nial/internal/kernel"
	"github.com/nial/nial/internal/store"
)

// Window returns n items of a list, from item i on, without allocating. There is at least one. The
// result keeps the whole list alive, so it suits cutting a list into pieces; see Slice.
func Window(list Value, i, n int) Value { return Value(store.Ref(list).Window(i, n)) }

// Slice returns the list of n items of v, from item i on in row-major order. It shares v's store,
// unless a small part would keep a large one alive.
func (h *Heap) Slice(v Value, i, n int) Value {
	switch {
	case n == 0:
		return h.Vacate(v)
	case v.IsAtom():
		return h.List(v)
	case 4*n >= store.Ref(v).Room() || store.Ref(v).Room() <= 16 && IsList(v):
		return Window(h.AsList(v), i, n)
	}
	b := h.Build(n)
	b.AddRange(v, i, n)
	return h.selected(b.List(), v)
}

// Cycle returns a list of n items that goes round the items of v, or repeats its virtual item.
func (h *Heap) Cycle(v Value, n int) Value {
	if n <= v.Tally() {
		return h.Slice(v, 0, n)
	}
	b := h.Build(n)
	if v.Tally() == 0 {
		b.Add(First(v))
	} else {
		b.AddItems(h.Narrow(v))
	}
	b.Repeat(b.Len(), n-b.Len())
	return b.List()
}

// Gather returns the list of the items of v at the row-major positions, unless one is out of range.
func (h *Heap) Gather(v Value, positions []int64) (list Value, ok bool) {
	n := len(positions)
	if n == 0 {
		return h.Vacate(v), true
	}
	switch LayoutOf(v) {
	case Ints:
		list, items := h.NewInts(n)
		return list, gather(h, items, IntsOf(v), positions)
	case Reals:
		list, items := h.NewReals(n)
		return list, gather(h, items, RealsOf(v), positions)
	case Bytes:
		list, items := h.NewBytes(n)
		return list, gather(h, items, BytesOf(v), positions)
	case Runes:
		list, items := h.NewRunes(n)
		return list, gather(h, items, RunesOf(v), positions)
	}
	for _, i := range positions {
		if uint64(i) >= uint64(v.Tally()) {
			return v, false
		}
	}
	switch LayoutOf(v) {
	case Bits:
		list, items := h.NewBits(n)
		words, start := store.Ref(v).Words()
		for k, i := range positions {
			i += int64(start)
			items[k>>6] |= words[i>>6] >> (i & 63) & 1 << (k & 63)
		}
		return list, true
	case Values:
		if whole, ok := Uncut(v); ok {
			return h.gatherPieces(v, whole, positions), true
		}
		list, items := h.NewItemsOf(v, n)
		from := ValuesOf(v)
		for k, i := range positions {
			items[k] = from[i]
		}
		return h.selected(h.Narrow(list), v), true
	}
	return h.Cycle(v, n), true // an atom
}

// gather is kernel.Gather in steps between which it can be interrupted, for scattered reads are slow.
func gather[T kernel.Item](h *Heap, dst, from []T, positions []int64) bool {
	const step = 1 << 20
	for ; len(positions) > step; dst, positions = dst[step:], positions[step:] {
		if h.Poll(); !kernel.Gather(dst[:step], from, positions) {
			return false
		}
	}
	return kernel.Gather(dst, from, positions)
}

// Compress returns the list of the items of v whose bits are set in mask, which has one for each.
func (h *Heap) Compress(v Value, mask []uint64) Value {
	n := kernel.Count(mask)
	if n == 0 {
		return h.Vacate(v)
	}
	switch LayoutOf(v) {
	case Ints:
		list, items := h.NewInts(n)
		kernel.Compress(items, IntsOf(v), mask)
		return list
	case Reals:
		list, items := h.NewReals(n)
		kernel.Compress(items, RealsOf(v), mask)
		return list
	case Bytes:
		list, items := h.NewBytes(n)
		kernel.Compress(items, BytesOf(v), mask)
		return list
	case Bits:
		list, words := h.NewBits(n)
		kernel.CompressBits(words, BitsOf(v), mask)
		return list
	}
	scratch, positions := h.NewInts(n)
	kernel.Where(positions, mask)
	list, _ := h.Gather(v, positions)
	h.Recycle(scratch)
	return list
}
