package lift

import (
	"slices"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
)

// byExample applies a structural operation to many arrays of one shape. It applies it once, to an
// array of that shape whose items are their own positions, and moves the items of all the arrays as
// those were moved.
func byExample(h *heap.Heap, arguments value, apply func(example value) value) (results value, ok bool) {
	s, ok := lists.SegmentsOf(h, arguments)
	if !ok || s.Total() == 0 || s.Total() > lists.LongestSegment*s.N {
		return results, false
	}
	if s = lists.Packed(h, s); s.Size == 0 {
		return results, false
	}
	// The positions count from 1, so that the zeros with which take pads are not mistaken for one.
	example, positions := h.NewInts(s.Size)
	kernel.Iota(positions, 1)
	if s.Shape != nil {
		example = h.Shaped(example, s.Shape)
	}
	moved := h.Quietly(func() value { return apply(example) })
	var levels []heap.Segments // the shapes of the result, of its items, and so on
	for moved = h.List(moved); !heap.IsSimple(moved); {
		level, ok := lists.SegmentsOf(h, moved)
		if !ok || level.Total() == 0 {
			return results, false
		}
		if level = lists.Packed(h, level); level.Size == 0 {
			return results, false
		}
		moved, levels = level.Items, append(levels, level)
	}
	// Where the example has an atom, arrays of other items might have a single.
	pattern, ok := h.Integers(moved)
	if !ok || slices.Contains(pattern, 0) || !heap.IsSimple(s.Items) && !keepsItems(levels, s) {
		return results, false
	}
	results = rearranged(h, &s, pattern)
	for _, level := range slices.Backward(levels) {
		results = h.Ragged(heap.Segments{Items: results, N: results.Tally() / level.Size, Size: level.Size, Shape: level.Shape})
	}
	return results, true
}

// keepsItems reports whether the levels of a result are sure to be those of an example whatever the items are.
func keepsItems(levels []heap.Segments, s heap.Segments) bool {
	return len(levels) == 1 && len(levels[0].Shape) == len(s.Shape) && levels[0].Size < s.Size
}

// rearranged lists, for each of the segments, which have one size, its items at the positions in pattern, counting from 1.
func rearranged(h *heap.Heap, s *heap.Segments, pattern []int64) value {
	isUnmoved := len(pattern) == s.Size
	for k, i := range pattern {
		isUnmoved = isUnmoved && int(i) == k+1
	}
	if isUnmoved {
		return s.Items
	}
	scratch, positions := h.NewInts(heap.TallyOf(s.N, len(pattern)))
	defer h.Recycle(scratch)
	for k, i := range pattern {
		positions[k] = i - 1
	}
	for done, rows := len(pattern), 1; done < len(positions); done, rows = 2*done, 2*rows {
		next := positions[done:min(2*done, len(positions))]
		kernel.AddInts(next, positions[:len(next)], []int64{int64(rows * s.Size)})
	}
	items, _ := lists.Gather(h, s.Items, positions)
	return items
}
