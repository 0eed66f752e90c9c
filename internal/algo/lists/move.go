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
	case heap.IsCompact(v) && n >= heap.FewestCompact:
		return Trimmed(h, heap.Window(h.AsList(v), i, n))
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
	if heap.IsCompact(v) {
		scratch, positions := h.NewInts(n)
		defer h.Recycle(scratch)
		for i := 0; i < n; i += v.Tally() {
			kernel.Iota(positions[i:min(i+v.Tally(), n)], 0)
		}
		return gatherCompact(h, v, positions)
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
	if m := moverFor(v); m != nil {
		list = h.NewAs(v, n)
		return list, m.gather(h, list, v, positions)
	}
	for _, i := range positions {
		if uint64(i) >= uint64(v.Tally()) {
			return v, false
		}
	}
	switch {
	case heap.HasBits(v):
		list, items := h.NewBits(n)
		words, start := store.Ref(v).Words()
		for k, i := range positions {
			i += int64(start)
			items[k>>6] |= words[i>>6] >> (i & 63) & 1 << (k & 63)
		}
		return list, true
	case heap.IsBoxed(v):
		// The items of a short array are worth making, because they are made only once.
		if heap.IsCompact(v) && (n >= heap.FewestCompact || store.Ref(v).Room() > 8*heap.FewestCompact) {
			return gatherCompact(h, v, positions), true
		}
		list, items := h.NewItemsOf(v, n)
		from := heap.ValuesOf(v)
		for k, i := range positions {
			items[k] = from[i]
		}
		if items[0].IsAtom() {
			list = h.Narrow(list)
		}
		return h.Selected(list, v), true
	}
	return Cycle(h, v, n), true // an atom
}

// Compress returns the list of the items of v whose bits are set in mask, which has one for each.
func Compress(h *heap.Heap, v Value, mask []uint64) Value {
	n := kernel.Count(mask)
	if n == 0 {
		return h.Vacate(v)
	}
	if m := moverFor(v); m != nil {
		list := h.NewAs(v, n)
		m.compress(list, v, mask)
		return list
	} else if heap.HasBits(v) {
		list, words := h.NewBits(n)
		kernel.CompressBits(words, heap.BitsOf(v), mask)
		return list
	}
	if heap.ColumnCount(v) > 0 && n >= heap.FewestCompact {
		return MapColumns(h, v, func(column Value) Value { return Compress(h, column, mask) })
	}
	scratch, positions := h.NewInts(n)
	kernel.Where(positions, mask)
	list, _ := Gather(h, v, positions)
	h.Recycle(scratch)
	return list
}

// Replicate returns each item of the list v as often as the segment with its number is long. The segments are packed.
func Replicate(h *heap.Heap, v Value, s *Segments) Value {
	scratch, owners := Owners(h, s)
	list, _ := Gather(h, v, owners)
	h.Recycle(scratch)
	return list
}

// Owners lists, for each item of some packed segments, the number of its segment.
func Owners(h *heap.Heap, s *Segments) (Value, []int64) {
	list, owners := h.NewInts(s.Total())
	for i := range s.N {
		start, end := s.Bounds(i)
		kernel.Ramp(owners[start:], end-start, int64(i), 0)
	}
	return list, owners
}

// Repeated returns a list of n items that goes round the items of v, taking each so many times.
func Repeated(h *heap.Heap, v Value, times, n int) Value {
	switch m := moverFor(v); {
	case times == 1 || v.Tally() == 1:
		return Cycle(h, v, n)
	case heap.ColumnCount(v) > 0:
		return MapColumns(h, v, func(column Value) Value { return Repeated(h, column, times, n) })
	case m != nil:
		round := h.NewAs(v, v.Tally()*times)
		m.repeat(round, v, times)
		return Cycle(h, round, n)
	}
	return Cycle(h, Replicate(h, v, &Segments{N: v.Tally(), Size: times}), n)
}
