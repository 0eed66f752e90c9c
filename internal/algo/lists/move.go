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
	if heap.ColumnCount(v) > 0 {
		return MapColumns(h, v, func(column Value) Value { return Cycle(h, column, n) })
	} else if heap.IsCompact(v) {
		scratch, positions := h.NewInts(n)
		defer h.Recycle(scratch)
		for i := 0; i < n; i += v.Tally() {
			kernel.Iota(positions[i:min(i+v.Tally(), n)], 0)
		}
		return gatherCompact(h, v, positions)
	}
	b := h.Build(n)
	if v.Tally() <= 1 {
		b.AddCopies(heap.First(v), n)
		return b.List()
	}
	b.AddItems(NarrowedFor(h, h.Narrow(v), n))
	b.Repeat(b.Len(), n-b.Len())
	return b.List()
}

// NarrowedFor returns the items of v, from which n items are to be made. If those are many more, it
// pays to store the integers of v, or of its columns, as narrow as they can be.
func NarrowedFor(h *heap.Heap, v Value, n int) Value {
	switch {
	case n < 4*heap.FewestNarrow || n < 4*v.Tally() || h.OnlyWide:
	case heap.ColumnCount(v) > 0:
		return MapColumns(h, v, func(column Value) Value { return NarrowedFor(h, column, n) })
	case heap.HasIntegers(v):
		if layout := store.LayoutFor(heap.Bounds(v)); layout != heap.LayoutOf(v) {
			narrow := h.New(layout, v.Tally())
			heap.CopyIntegers(narrow, 0, v, 0, v.Tally())
			return narrow
		}
	}
	return v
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
		list, items, from := h.NewItemsOf(v, n)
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

// Strided returns n items of v, which is flat and not Boolean: the first, and then every so many.
func Strided(h *heap.Heap, v Value, first, stride, n int) Value {
	list := h.NewAs(v, n)
	moverFor(v).collect(list, v, first, stride)
	return list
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
	v = NarrowedFor(h, v, n)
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

// GatherInto sets n items of dst, from one on, to the items of the flat array src at as many of the
// positions, from one on. It fails if one is out of range. If the items are bits, at is a multiple of 64.
func GatherInto(dst Value, at int, src, positions Value, from, n int) bool {
	if m := moverFor(src); m != nil {
		return m.gatherBy(dst, at, src, positions, from, n)
	}
	words, _ := store.Ref(dst).Words()
	words, bits, tally := words[at>>6:], heap.BitsOf(src), src.Tally()
	switch heap.LayoutOf(positions) {
	case heap.Int8s:
		return kernel.GatherBits(words, bits, tally, slots[int8](positions)[from:from+n])
	case heap.Int16s:
		return kernel.GatherBits(words, bits, tally, slots[int16](positions)[from:from+n])
	case heap.Int32s:
		return kernel.GatherBits(words, bits, tally, slots[int32](positions)[from:from+n])
	case heap.Atom, heap.Empty, heap.Bits, heap.Ints, heap.Reals, heap.Bytes, heap.Runes, heap.Values:
	}
	return kernel.GatherBits(words, bits, tally, heap.IntsOf(positions)[from:from+n])
}

// GatherBy is Gather for positions that are stored as integers of any width.
func GatherBy(h *heap.Heap, v, positions Value) (list Value, ok bool) {
	const step = 1 << 20 // between looks at the interrupt
	n := positions.Tally()
	if heap.LayoutOf(v) == heap.Ints {
		v = NarrowedFor(h, v, n)
	}
	if heap.LayoutOf(positions) == heap.Ints {
		return Gather(h, v, heap.IntsOf(positions))
	} else if !heap.IsFlat(v) || heap.HasBits(v) && 64*n < v.Tally() {
		wide := h.Widened(positions)
		defer h.Recycle(wide)
		return Gather(h, v, heap.IntsOf(wide))
	}
	list, ok = h.NewAs(v, n), true
	for at := 0; at < n && ok; at += step {
		h.Poll()
		ok = GatherInto(list, at, v, positions, at, min(step, n-at))
	}
	return list, ok
}

// Where returns the list of the positions of the bits that are set among the first n of mask.
func Where(h *heap.Heap, mask []uint64, n int) Value {
	count := kernel.Count(mask)
	if h.IntegerLayout(count, 0, int64(n)) == heap.Ints {
		list, positions := h.NewInts(count)
		kernel.Where(positions, mask)
		return list
	}
	list := h.New(heap.Int32s, count)
	kernel.WhereNarrow(slots[int32](list), mask)
	return list
}
