package lift

import (
	"slices"

	"github.com/nial/nial/internal/algo/index"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/order"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
)

// The lifted forms in this file select items. Those that take a run of each list only move its bounds.
// The others work out the position of every item that they want, and gather them all at once.

// segmentsOf returns n arguments as segments.
func segmentsOf(h *heap.Heap, a prim.Arguments, n int) (s heap.Segments, ok bool) {
	if !a.IsSame {
		return lists.SegmentsOf(h, a.Value)
	} else if a.Value.Valence() == 0 || a.Value.Tally() == 0 && !heap.IsList(a.Value) {
		return s, false
	}
	return sameSegments(h, a.Value, n), true
}

func sameSegments(h *heap.Heap, v value, n int) heap.Segments {
	s := heap.Segments{Items: h.AsList(v), N: n, Starts: h.NewBounds(n), Ends: h.NewBounds(n)}
	for i := range s.Ends {
		s.Ends[i] = uint32(v.Tally())
	}
	if v.Tally() == 0 {
		s.Blank = v
	} else if !heap.IsList(v) {
		s.Shape = heap.ShapeOf(v)
	}
	return s
}

// listsOf is segmentsOf for arguments that must be lists.
func listsOf(h *heap.Heap, a prim.Arguments, n int) (s heap.Segments, ok bool) {
	s, ok = segmentsOf(h, a, n)
	return s, ok && s.Shape == nil
}

// shortListsOf is listsOf for a form that moves every item, and so gains nothing on long lists. The
// segments are packed, and have some items.
func shortListsOf(h *heap.Heap, a prim.Arguments, n int) (s heap.Segments, ok bool) {
	if s, ok = listsOf(h, a, n); !ok || s.Total() == 0 || s.Total() > lists.LongestSegment*n {
		return s, false
	}
	return lists.Packed(h, s), true
}

func varying(arguments value) prim.Arguments { return prim.Arguments{Value: arguments} }

// integersOf returns n arguments if they are all integers.
func integersOf(h *heap.Heap, a prim.Arguments, n int) (ints []int64, ok bool) {
	if !a.IsSame {
		return h.Integers(a.Value)
	}
	i, ok := a.Value.Int()
	if ok {
		_, ints = h.NewInts(n)
		kernel.Fill(ints, i)
	}
	return ints, ok
}

// gathered returns the lists that lie between the offsets in the items of source at some positions.
// The positions are given to fill, in order, for each row.
func gathered(h *heap.Heap, source value, offsets []uint32, fill func(row int, positions []int64, n int)) value {
	scratch, positions := h.NewInts(int(offsets[len(offsets)-1]))
	defer h.Recycle(scratch)
	for i, end := range offsets[1:] {
		fill(i, positions[offsets[i]:], int(end-offsets[i]))
	}
	items, _ := lists.Gather(h, source, positions)
	return h.Ragged(lists.Adjoining(items, offsets))
}

// offsetsFor returns the offsets of lists with those lengths, unless one is negative or they are long.
func offsetsFor(h *heap.Heap, lengths []int64) (offsets []uint32, ok bool) {
	offsets = h.NewBounds(len(lengths) + 1)
	var total, all uint64
	for i, n := range lengths {
		total, all = total+uint64(n), all|uint64(n)
		offsets[i+1] = uint32(total)
	}
	return offsets, all < 1<<31 && total <= uint64(lists.LongestSegment*len(lengths))
}

// Item returns the lifted form of the operation that gives the item at a position, from the back if it is negative.
func Item(position int) prim.Lifted {
	return prim.Lifted{Unary: func(h *heap.Heap, a value) (value, bool) { return lists.Field(h, a, position) }}
}

// Pick is the lifted form of pick, for addresses that exist.
func Pick(h *heap.Heap, addresses, a prim.Arguments, n int) (value, bool) {
	if a.IsSame {
		if a.Value.IsAtom() {
			return a.Value, false
		}
		if heap.IsList(a.Value) && heap.HasIntegers(addresses.Value) {
			return lists.GatherBy(h, a.Value, addresses.Value)
		}
		positions, ok := index.Positions(h, a.Value, addresses.Value)
		if !ok {
			return a.Value, false
		}
		return lists.Gather(h, a.Value, positions)
	}
	if i, ok := addresses.Value.Int(); ok && i >= 0 && areLists(a.Value) {
		return lists.Field(h, a.Value, int(i))
	}
	s, ok := segmentsOf(h, a, n)
	if !ok {
		return a.Value, false
	}
	if s.Shape != nil {
		return pickFromTables(h, addresses, &s, a.At(0))
	}
	at, ok := integersOf(h, addresses, n)
	if !ok {
		return a.Value, false
	}
	_, positions := h.NewInts(n)
	for row, i := range at {
		start, end := s.Bounds(row)
		if positions[row] = int64(start) + i; uint64(i) >= uint64(end-start) {
			return a.Value, false
		}
	}
	return lists.Gather(h, s.Items, positions)
}

func pickFromTables(h *heap.Heap, addresses prim.Arguments, s *heap.Segments, example value) (value, bool) {
	_, positions := h.NewInts(s.N)
	for row := range positions {
		i, ok := index.Position(example, addresses.At(row))
		if !ok {
			return example, false
		}
		start, _ := s.Bounds(row)
		positions[row] = int64(start + i)
	}
	return lists.Gather(h, s.Items, positions)
}

func areLists(v value) bool {
	if s, ok := heap.AsRagged(v); ok {
		return s.Shape == nil
	}
	return heap.IsCompact(v) || heap.IsBoxed(v) && !slices.ContainsFunc(heap.ValuesOf(v), func(item value) bool { return !heap.IsList(item) })
}

// Choose is the lifted form of choose, for lists of addresses in lists.
func Choose(h *heap.Heap, addresses, a prim.Arguments, n int) (value, bool) {
	chosen, ok := shortListsOf(h, addresses, n)
	if !ok {
		return a.Value, false
	}
	if a.IsSame {
		chosen.Items, ok = Pick(h, varying(chosen.Items), a, chosen.Total())
		return h.Ragged(chosen), ok
	}
	s, ok := listsOf(h, a, n)
	at, areIntegers := h.Integers(chosen.Items)
	if !ok || !areIntegers {
		return a.Value, false
	}
	_, positions := h.NewInts(len(at))
	for row := range n {
		start, end := s.Bounds(row)
		for k, last := chosen.Bounds(row); k < last; k++ {
			if positions[k] = int64(start) + at[k]; uint64(at[k]) >= uint64(end-start) {
				return a.Value, false
			}
		}
	}
	chosen.Items, _ = lists.Gather(h, s.Items, positions)
	return h.Ragged(chosen), true
}

// Runs returns the lifted form of an operation that takes one run of a list. Given a count and the
// length of the list, span says where that starts and how long it is, or reports false.
func Runs(span func(count, length int) (start, n int, ok bool)) func(h *heap.Heap, counts, a prim.Arguments, n int) (value, bool) {
	return func(h *heap.Heap, counts, a prim.Arguments, n int) (value, bool) {
		each, ok := integersOf(h, counts, n)
		if !ok {
			return a.Value, false
		}
		if k := heap.ColumnCount(a.Value); k > 0 && counts.IsSame && !a.IsSame {
			if start, length, ok := span(int(each[0]), k); ok && length > 0 {
				return h.Columns(lists.ColumnsOf(a.Value)[start : start+length]), true
			}
		}
		s, ok := listsOf(h, a, n)
		if !ok {
			return a.Value, false
		}
		runs := heap.Segments{Items: s.Items, N: n, Starts: h.NewBounds(n), Ends: h.NewBounds(n)}
		for i, count := range each {
			start, end := s.Bounds(i)
			skipped, length, ok := span(int(count), end-start)
			if !ok {
				return a.Value, false
			}
			runs.Starts[i], runs.Ends[i] = uint32(start+skipped), uint32(start+skipped+length)
		}
		if a.IsSame && runs.Total() <= lists.LongestSegment*n {
			runs = lists.Packed(h, runs) // so that the list is not shared, and can still be updated in place
		}
		return h.Ragged(runs), true
	}
}

// Shortened returns the lifted form of an operation that drops so many items from each end of a list.
func Shortened(front, back uint32) prim.Lifted {
	return prim.Lifted{Unary: func(h *heap.Heap, a value) (value, bool) {
		if k := heap.ColumnCount(a); k > int(front+back) {
			return h.Columns(lists.ColumnsOf(a)[front : k-int(back)]), true
		}
		s, ok := lists.SegmentsOf(h, a)
		if !ok {
			return a, false
		}
		starts, ends := lists.BoundsOf(h, &s)
		runs := heap.Segments{Items: s.Items, N: s.N, Starts: starts, Ends: ends}
		moved := h.NewBounds(s.N)
		if front > 0 {
			for i, start := range starts {
				moved[i] = min(start+front, ends[i])
			}
			runs.Starts = moved
		} else {
			for i, end := range ends {
				moved[i] = max(end, starts[i]+back) - back
			}
			runs.Ends = moved
		}
		return h.Ragged(runs), true
	}}
}

// Reverse is the lifted form of reverse.
func Reverse(h *heap.Heap, a value) (value, bool) {
	if heap.ColumnCount(a) > 0 {
		columns := lists.ColumnsOf(a)
		slices.Reverse(columns)
		return h.Columns(columns), true
	}
	s, ok := lists.SegmentsOf(h, a)
	if !ok || s.Total() == 0 || s.Total() > lists.LongestSegment*s.N {
		return a, false
	}
	s = lists.Packed(h, s)
	scratch, positions := h.NewInts(s.Total())
	defer h.Recycle(scratch)
	for i := range s.N {
		start, end := s.Bounds(i)
		kernel.Ramp(positions[start:], end-start, int64(end-1), -1)
	}
	s.Items, _ = lists.Gather(h, s.Items, positions)
	return h.Ragged(s), true
}

// Rotate is the lifted form of rotate, for lists.
func Rotate(h *heap.Heap, by, a prim.Arguments, n int) (value, bool) {
	places, ok := integersOf(h, by, n)
	if !ok {
		return a.Value, false
	}
	s, ok := shortListsOf(h, a, n)
	if !ok {
		return a.Value, false
	}
	scratch, positions := h.NewInts(s.Total())
	defer h.Recycle(scratch)
	for i, k := range places {
		start, end := s.Bounds(i)
		length := int64(max(end-start, 1))
		if uint64(k) >= uint64(length) {
			k = (k%length + length) % length
		}
		kernel.Ramp(positions[start:], end-start-int(k), int64(start)+k, 1)
		kernel.Ramp(positions[end-int(k):], int(k), int64(start), 1)
	}
	s.Items, _ = lists.Gather(h, s.Items, positions)
	return h.Ragged(s), true
}

// Reshape is the lifted form of reshape, for lengths and for arrays that have items.
func Reshape(h *heap.Heap, lengths, a prim.Arguments, n int) (value, bool) {
	each, ok := integersOf(h, lengths, n)
	if !ok {
		return a.Value, false
	}
	offsets, ok := offsetsFor(h, each)
	if !ok {
		return a.Value, false
	}
	if results := lists.Adjoining(value{}, offsets); a.IsSame && a.Value.IsAtom() {
		results.Items = lists.Cycle(h, a.Value, results.Total())
		return h.Ragged(results), true
	} else if !a.IsSame && heap.IsSimple(a.Value) {
		results.Items = lists.Replicate(h, a.Value, &results)
		return h.Ragged(results), true
	}
	s, ok := segmentsOf(h, a, n)
	if !ok || !allHaveItems(&s) {
		return a.Value, false
	}
	return gathered(h, s.Items, offsets, func(row int, positions []int64, n int) {
		start, end := s.Bounds(row)
		for done := 0; done < n; done += end - start {
			kernel.Ramp(positions[done:], min(n-done, end-start), int64(start), 1)
		}
	}), true
}

// maskedOf returns lists, and a bit for each of their items, if each mask is Booleans as long as its list.
func maskedOf(h *heap.Heap, masks, a prim.Arguments, n int) (s heap.Segments, mask []uint64, ok bool) {
	m, ok := shortListsOf(h, masks, n)
	if !ok || !heap.HasBits(m.Items) {
		return s, nil, false
	}
	s, ok = shortListsOf(h, a, n)
	return s, heap.BitsOf(m.Items), ok && lists.SameLengths(&s, &m)
}

// Sublist is the lifted form of sublist.
func Sublist(h *heap.Heap, masks, a prim.Arguments, n int) (value, bool) {
	s, mask, ok := maskedOf(h, masks, a, n)
	if !ok {
		return a.Value, false
	}
	return h.Ragged(compressed(h, &s, mask)), true
}

// compressed returns packed segments with only the items whose bits are set.
func compressed(h *heap.Heap, s *heap.Segments, mask []uint64) heap.Segments {
	return lists.Adjoining(lists.Compress(h, s.Items, mask), countsUpTo(h, s, mask))
}

// countsUpTo returns 0, and then for each of some packed segments the number of bits that are set up to its end.
func countsUpTo(h *heap.Heap, s *heap.Segments, mask []uint64) []uint32 {
	offsets := h.NewBounds(s.N + 1)
	_, ends := lists.BoundsOf(h, s)
	kernel.CountUpTo(offsets[1:], mask, ends)
	return offsets
}

// CutAll is the lifted form of cutall.
func CutAll(h *heap.Heap, masks, a prim.Arguments, n int) (value, bool) {
	s, given, ok := maskedOf(h, masks, a, n)
	if !ok {
		return a.Value, false
	}
	_, mask := h.NewBits(s.Total())
	copy(mask, given)
	for i := range n {
		if start, end := s.Bounds(i); start < end {
			mask[start>>6] |= 1 << (start & 63)
		}
	}
	scratch, starts := h.NewInts(kernel.Count(mask))
	defer h.Recycle(scratch)
	kernel.Where(starts, mask)
	offsets := h.NewBounds(len(starts) + 1)
	for i, start := range starts {
		offsets[i] = uint32(start)
	}
	offsets[len(starts)] = uint32(s.Total())
	pieces := h.Ragged(lists.Adjoining(s.Items, offsets))
	return h.Ragged(lists.Adjoining(pieces, countsUpTo(h, &s, mask))), true
}

// Cut is the lifted form of cut.
func Cut(h *heap.Heap, masks, a prim.Arguments, n int) (value, bool) {
	s, mask, ok := maskedOf(h, masks, a, n)
	if !ok {
		return a.Value, false
	}
	pieces, offsets := heap.Segments{Items: s.Items}, h.NewBounds(n+1)
	for row := range n {
		for i, end := s.Bounds(row); i < end; i++ {
			start := i
			for i < end && mask[i>>6]>>(i&63)&1 == 0 {
				i++
			}
			if start < i {
				pieces.Starts, pieces.Ends = append(pieces.Starts, uint32(start)), append(pieces.Ends, uint32(i))
			}
		}
		offsets[row+1] = uint32(len(pieces.Starts))
	}
	if pieces.N = len(pieces.Starts); pieces.N == 0 {
		return a.Value, false
	}
	h.Charge(8 * pieces.N)
	return h.Ragged(lists.Adjoining(h.Ragged(pieces), offsets)), true
}

// SortUp is the lifted form of sortup.
func SortUp(h *heap.Heap, a value) (value, bool) { return ordered(h, a, false, false) }

// GradeUp is the lifted form of gradeup.
func GradeUp(h *heap.Heap, a value) (value, bool) { return ordered(h, a, true, false) }

func ordered(h *heap.Heap, a value, wantsAddresses, descending bool) (value, bool) {
	s, ok := shortListsOf(h, varying(a), a.Tally())
	if !ok {
		return a, false
	}
	list, positions := order.GradeSegments(h, &s, descending)
	if wantsAddresses {
		for row := range s.N {
			start, end := s.Bounds(row)
			for i := start; i < end; i++ {
				positions[i] -= int64(start)
			}
		}
		s.Items = list
	} else {
		s.Items, _ = lists.Gather(h, s.Items, positions)
		h.Recycle(list)
	}
	return h.Ragged(s), true
}
