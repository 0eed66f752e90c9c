package lift

import (
	"slices"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

// Reductions lists the results of a multi-pervasive operation on each of the arguments.
//
// Pairs in columns are one application between the columns. Segments of integers or Booleans have loops
// of their own, since any order of work gives the same result. Other flat segments go one by one
// through the operation's own fold, so that reals are rounded as usual.
func Reductions(h *heap.Heap, op *prim.Op, a value) (value, bool) {
	if k := heap.ColumnCount(a); k == 2 || k > 2 && areIntegers(lists.ColumnsOf(a)) {
		return h.Tentatively(func() (value, bool) {
			total := heap.Column(a, 0)
			for k := 1; k < heap.ColumnCount(a); k++ {
				total = op.Binary(h, total, heap.Column(a, k))
			}
			return total, k == 2 || heap.IsFlat(total)
		})
	}
	s, ok := lists.SegmentsOf(h, a)
	fold := op.Loops.FoldFor(heap.LayoutOf(s.Items))
	if !ok || fold == nil {
		return a, false
	}
	if results, ok := exactReductions(h, op, s); ok {
		return results, true
	}
	results, scratch := h.Build(s.N), &h.Scratch(0)[0]
	for i := range s.N {
		start, end := s.Bounds(i)
		total, ok := value{}, start < end && end-start <= loops.Size
		if ok {
			total, ok = fold(scratch, loops.Span{Of: s.Items, At: start}, end-start)
		}
		if !ok {
			total = op.Unary(h, a.Item(i))
		}
		results.Add(total)
	}
	return results.List(), true
}

func areIntegers(columns []value) bool {
	return !slices.ContainsFunc(columns, func(column value) bool { return !heap.HasIntegers(column) })
}

// exactReductions does sum, max and min of integers, and sum, and and or of Booleans.
func exactReductions(h *heap.Heap, op *prim.Op, s heap.Segments) (results value, ok bool) {
	// An empty list has the identity as its result, which in V4 is shaped like its virtual item.
	for i, start := range s.Starts {
		if start == s.Ends[i] && (op.ID == id.Max || op.ID == id.Min || !hidesUsualItem(s.Empty(i), s.Items)) {
			return results, false
		}
	}
	if s.Total() == 0 || s.Total() > lists.LongestSegment*s.N {
		return results, false
	}
	if heap.HasBits(s.Items) && (op.ID == id.Sum || op.ID == id.And || op.ID == id.Or) {
		s = lists.Packed(h, s)
		return countedReductions(h, op.ID, &s), true
	}
	const vectorLength = 32 // from which the operation's own fold does a segment faster
	if !heap.HasIntegers(s.Items) || op.ID != id.Sum && op.ID != id.Max && op.ID != id.Min || s.Total() > vectorLength*s.N {
		return results, false
	}
	results, totals := h.NewInts(s.N)
	switch layout := heap.LayoutOf(s.Items); {
	case layout == heap.Int8s:
		reduceSegments(op.ID, totals, heap.Slots[int8](s.Items), &s)
	case layout == heap.Int16s:
		reduceSegments(op.ID, totals, heap.Slots[int16](s.Items), &s)
	case layout == heap.Int32s:
		reduceSegments(op.ID, totals, heap.Slots[int32](s.Items), &s)
	case op.ID != id.Sum:
		reduceSegments(op.ID, totals, heap.IntsOf(s.Items), &s)
	default:
		s = lists.Packed(h, s)
		_, ends := lists.BoundsOf(h, &s)
		scratch, running := h.NewInts(s.Total() + 1)
		defer h.Recycle(scratch)
		return results, kernel.SumSegments(totals, heap.IntsOf(s.Items), ends, running)
	}
	return results, true
}

// reduceSegments does max, min, or a sum that cannot overflow.
func reduceSegments[T kernel.Integer](op id.Op, totals []int64, items []T, s *heap.Segments) {
	for i := range totals {
		start, end := s.Bounds(i)
		switch segment := items[start:end]; op {
		case id.Max:
			totals[i] = int64(slices.Max(segment))
		case id.Min:
			totals[i] = int64(slices.Min(segment))
		default:
			var sum int64
			for ; len(segment) >= 4; segment = segment[4:] {
				sum += int64(segment[0]) + int64(segment[1]) + (int64(segment[2]) + int64(segment[3]))
			}
			for _, x := range segment {
				sum += int64(x)
			}
			totals[i] = sum
		}
	}
}

// hidesUsualItem reports whether an empty list hides nothing, or an atom of the type of the items of others.
func hidesUsualItem(empty, others value) bool {
	item, hides := model.VirtualItem(empty)
	return !hides || item.Kind() == others.Item(0).Kind()
}

func countedReductions(h *heap.Heap, op id.Op, s *heap.Segments) value {
	counts := countsUpTo(h, s, heap.BitsOf(s.Items))
	switch op {
	case id.Or:
		return truths(h, s.N, func(i int) bool { return counts[i+1] > counts[i] })
	case id.And:
		return truths(h, s.N, func(i int) bool {
			start, end := s.Bounds(i)
			return int(counts[i+1]-counts[i]) == end-start
		})
	}
	list, sums := h.NewInts(s.N)
	for i := range sums {
		sums[i] = int64(counts[i+1] - counts[i])
	}
	return list
}

// accumulations does ACCUMULATE on lists of integers, by sum, max or min.
func accumulations(h *heap.Heap, by id.Op, a value) (value, bool) {
	s, ok := shortListsOf(h, varying(a), a.Tally())
	if !ok || !heap.HasIntegers(s.Items) || by != id.Sum && by != id.Max && by != id.Min {
		return a, false
	}
	ints := heap.IntsOf(h.Widened(s.Items))
	list, running := h.NewInts(len(ints))
	for i := range s.N {
		switch start, end := s.Bounds(i); {
		case start == end:
		case by == id.Max:
			kernel.RunningMaxInts(running[start:end], ints[start:end])
		case by == id.Min:
			kernel.RunningMinInts(running[start:end], ints[start:end])
		case !kernel.RunningSumInts(running[start:end], ints[start:end]):
			return a, false
		}
	}
	s.Items = list
	return h.Ragged(s), true
}
