package lift

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/order"
	"github.com/nial/nial/internal/algo/search"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/store"
)

// The lifted forms in this file give an atom for each row.

// Tally is the lifted form of tally.
func Tally(h *heap.Heap, a value) (value, bool) {
	list, tallies := h.NewInts(a.Tally())
	if s, ok := heap.AsRagged(a); ok && s.Size == 0 {
		for i, start := range s.Starts {
			tallies[i] = int64(s.Ends[i] - start)
		}
	} else if ok || !heap.IsBoxed(a) || heap.IsCompact(a) {
		kernel.Fill(tallies, int64(max(s.Size, heap.ColumnCount(a), 1)))
	} else {
		for i, item := range heap.ValuesOf(a) {
			tallies[i] = int64(item.Tally())
		}
	}
	return list, true
}

func allHaveTally(a value, tally int) bool {
	if s, ok := heap.AsRagged(a); ok {
		for i, start := range s.Starts {
			ok = ok && int(s.Ends[i]-start) == tally
		}
		return ok && (s.Size == 0 || s.Size == tally)
	} else if !heap.IsBoxed(a) || heap.IsCompact(a) {
		return max(heap.ColumnCount(a), 1) == tally
	}
	return !slices.ContainsFunc(heap.ValuesOf(a), func(item value) bool { return item.Tally() != tally })
}

// Empty is the lifted form of empty.
func Empty(h *heap.Heap, a value) (value, bool) {
	tallies, _ := Tally(h, a)
	list, bits := h.NewBits(a.Tally())
	kernel.CompareInts(kernel.Equal, bits, heap.IntsOf(tallies), []int64{0}, a.Tally())
	h.Recycle(tallies)
	return list, true
}

// ByKind returns the lifted form of a predicate that depends only on the type of an atom, and is the
// same for every other array.
func ByKind(predicate func(h *heap.Heap, a value) value) prim.Lifted {
	return prim.Lifted{Unary: func(h *heap.Heap, a value) (value, bool) {
		if heap.IsFlat(a) || heap.IsCompact(a) {
			return lists.Cycle(h, predicate(h, a.Item(0)), a.Tally()), true
		}
		items := heap.ValuesOf(a)
		return truths(h, len(items), func(i int) bool { return predicate(h, items[i]) == arrays.Bool(true) }), true
	}}
}

func truths(h *heap.Heap, n int, holds func(i int) bool) value {
	list, bits := h.NewBits(n)
	for i := range n {
		if holds(i) {
			bits[i>>6] |= 1 << (i & 63)
		}
	}
	return list
}

func negated(h *heap.Heap, truths value) value {
	list, bits := h.NewBits(truths.Tally())
	kernel.Not(bits, heap.BitsOf(truths), truths.Tally())
	return list
}

// Negated returns the lifted form of the opposite of a relation.
func Negated(relation func(h *heap.Heap, a, b prim.Arguments, n int) (value, bool)) prim.Lifted {
	return prim.Lifted{Binary: func(h *heap.Heap, a, b prim.Arguments, n int) (value, bool) {
		results, ok := relation(h, a, b, n)
		if !ok {
			return results, false
		}
		return negated(h, results), true
	}}
}

// Equal returns the lifted form of equal, given the operation that compares atoms pervasively.
func Equal(match func(h *heap.Heap, a, b value) value) func(h *heap.Heap, a, b prim.Arguments, n int) (value, bool) {
	var equal func(h *heap.Heap, a, b prim.Arguments, n int) (value, bool)
	equal = func(h *heap.Heap, a, b prim.Arguments, n int) (value, bool) {
		if a.IsSame {
			a, b = b, a
		}
		areAtoms := func(side prim.Arguments) bool { return side.Value.IsAtom() || !side.IsSame && heap.IsFlat(side.Value) }
		if areAtoms(a) && areAtoms(b) {
			return match(h, a.Value, b.Value), true
		}
		if k := heap.ColumnCount(a.Value); k > 0 && !b.IsSame && heap.ColumnCount(b.Value) == k {
			list, all := h.NewBits(n)
			kernel.FillBits(all, 0, n, true)
			for k := range k {
				field, _ := equal(h, varying(heap.Column(a.Value, k)), varying(heap.Column(b.Value, k)), n)
				kernel.And(all, all, heap.BitsOf(field))
			}
			return list, true
		}
		if list, ok := equalRuns(h, a, b, n); ok {
			return list, true
		}
		return truths(h, n, func(i int) bool { return arrays.Equal(a.At(i), b.At(i)) }), true
	}
	return equal
}

// equalRuns compares ragged integers or characters by the bytes that hold them.
func equalRuns(h *heap.Heap, a, b prim.Arguments, n int) (value, bool) {
	s, ok := heap.AsRagged(a.Value)
	if !ok || !b.IsSame && !heap.IsCompact(b.Value) {
		return a.Value, false
	}
	t, ok := segmentsOf(h, b, n)
	if ok && heap.HasIntegers(s.Items) && heap.HasIntegers(t.Items) && heap.LayoutOf(s.Items) != heap.LayoutOf(t.Items) && s.Total()+t.Total() <= lists.LongestSegment*n {
		s, t = lists.Packed(h, s), lists.Packed(h, t)
		s.Items, t.Items = h.Widened(s.Items), h.Widened(t.Items)
	}
	layout := heap.LayoutOf(s.Items)
	if !ok || layout != heap.LayoutOf(t.Items) || !layout.IsFlat() || layout == heap.Bits || layout == heap.Reals || !slices.Equal(s.Shape, t.Shape) {
		return a.Value, false
	}
	x, y, width := store.Ref(s.Items).Memory(), store.Ref(t.Items).Memory(), layout.Width()
	list, bits := h.NewBits(n)
	for i := range n {
		start, end := s.Bounds(i)
		from, to := t.Bounds(i)
		if end-start == to-from && string(x[start*width:end*width]) == string(y[from*width:to*width]) &&
			(start < end || arrays.Equal(a.At(i), b.At(i))) {
			bits[i>>6] |= 1 << (i & 63)
		}
	}
	return list, true
}

// Up is the lifted form of up.
func Up(h *heap.Heap, a, b prim.Arguments, n int) (value, bool) {
	return truths(h, n, func(i int) bool { return arrays.Compare(a.At(i), b.At(i)) <= 0 }), true
}

// In is the lifted form of in.
func In(h *heap.Heap, x, a prim.Arguments, n int) (value, bool) {
	if a.IsSame {
		return searchable(h, a.Value, n, func() value { return search.Members(h, x.Value, a.Value) })
	}
	s, positions, ok := found(h, x, a, n)
	if !ok {
		return a.Value, false
	}
	at := heap.IntsOf(positions)
	return truths(h, n, func(i int) bool {
		start, end := s.Bounds(i)
		return int(at[i]) < end-start
	}), true
}

// searchable does a search for n items in one array, unless that is so long that the table which the
// plain way remembers from one search to the next does better than one for each block.
func searchable(h *heap.Heap, a value, n int, find func() value) (value, bool) {
	if a.Tally() > 16*n && !search.MayPassOver(h, a, n) {
		return a, false
	}
	return find(), true
}

// Find is the lifted form of find, in lists.
func Find(h *heap.Heap, x, a prim.Arguments, n int) (value, bool) {
	if !a.IsSame {
		_, positions, ok := found(h, x, a, n)
		return positions, ok
	} else if !heap.IsList(a.Value) {
		return a.Value, false
	}
	return searchable(h, a.Value, n, func() value { return h.Narrowest(search.PositionList(h, x.Value, a.Value)) })
}

// found lists the first position of each x in its list, or the tally of that.
func found(h *heap.Heap, x, a prim.Arguments, n int) (s heap.Segments, list value, ok bool) {
	if s, ok = listsOf(h, a, n); !ok || s.Total() > lists.LongestSegment*n {
		return s, list, false
	}
	list, positions := h.NewInts(n)
	if wanted, ok := integersOf(h, x, n); ok && heap.HasIntegers(s.Items) && s.Items.Tally() <= lists.LongestSegment*n {
		items := heap.IntsOf(h.Widened(s.Items))
		for row, x := range wanted {
			start, end := s.Bounds(row)
			i := start
			for i < end && items[i] != x {
				i++
			}
			positions[row] = int64(i - start)
		}
		return s, list, true
	}
	for row := range positions {
		start, end := s.Bounds(row)
		i, wanted := start, x.At(row)
		for i < end && !arrays.Equal(s.Items.Item(i), wanted) {
			i++
		}
		positions[row] = int64(i - start)
	}
	return s, list, true
}

// Except is the lifted form of except.
func Except(h *heap.Heap, a, b prim.Arguments, n int) (value, bool) {
	s, ok := shortListsOf(h, a, n)
	if !ok {
		return a.Value, false
	}
	var members value
	if b.IsSame {
		members, ok = In(h, varying(s.Items), b, s.Total())
	} else if others, areLists := itemsOf(h, b, n); areLists {
		members, ok = In(h, varying(s.Items), varying(lists.Replicate(h, h.Ragged(others), &s)), s.Total())
	} else {
		ok = false
	}
	if !ok {
		return a.Value, false
	}
	return h.Ragged(compressed(h, &s, heap.BitsOf(negated(h, members)))), true
}

// Cull is the lifted form of cull, for short lists.
func Cull(h *heap.Heap, a value) (value, bool) {
	s, ok := shortListsOf(h, varying(a), a.Tally())
	if !ok {
		return a, false
	}
	keys, _, ok := order.Keys(h, s.Items)
	if !ok {
		keys, _ = search.Classify(h, s.Items)
	}
	_, firsts := h.NewBits(len(keys))
	for row := range s.N {
		start, end := s.Bounds(row)
		if end-start > lists.LongestSegment {
			return a, false
		}
		for i := start; i < end; i++ {
			if !slices.Contains(keys[start:i], keys[i]) {
				firsts[i>>6] |= 1 << (i & 63)
			}
		}
	}
	return h.Ragged(compressed(h, &s, firsts)), true
}
