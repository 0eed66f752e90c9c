package model

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

// ShapesAgree reports whether the items of a all have one shape.
func ShapesAgree(a value) bool {
	if heap.IsCompact(a) && heap.ColumnCount(a) == 0 {
		s, _ := heap.AsRagged(a)
		return s.Size > 0 || s.Shape != nil || lists.AreListsOf(a, int(s.Ends[0]-s.Starts[0]))
	} else if heap.IsCompact(a) || a.Tally() < 2 || heap.IsFlat(a) {
		return true
	}
	first := a.Item(0)
	if heap.IsBoxed(a) {
		return !slices.ContainsFunc(heap.ValuesOf(a), func(item value) bool { return !heap.SameShape(item, first) })
	}
	for i := range a.Tally() {
		if !heap.SameShape(a.Item(i), first) {
			return false
		}
	}
	return true
}

// CommonShape returns the shape to which the items are brought, which the caller must not change.
// V4 trims unequal shapes to the least extents, while V6 repeats an array of one item and refuses
// any other difference, in which case ok is false.
func CommonShape(items []value) (shape []int, ok bool) {
	if arrays.V4 {
		return trimmedShape(items), true
	}
	var chosen value // the item whose shape is the common one so far
	for _, item := range items {
		switch {
		case item.Tally() == 1:
			if chosen.Tally() == 1 && item.Valence() > chosen.Valence() {
				chosen = item
			}
		case chosen.Tally() == 1:
			chosen = item
		case !heap.SameShape(item, chosen):
			return nil, false
		}
	}
	return heap.ShapeOf(chosen), true
}

// trimmedShape lines the shapes up at their last axes, and takes the least extent on each axis.
func trimmedShape(items []value) []int {
	var common []int
	for _, item := range items {
		shape := heap.ShapeOf(item)
		if more := len(shape) - len(common); more > 0 {
			common = slices.Concat(shape[:more], common)
		}
		own := common[len(common)-len(shape):]
		for axis, extent := range shape {
			own[axis] = min(own[axis], extent)
		}
	}
	return common
}

// Fit brings v to a shape that CommonShape gave for it.
func Fit(h *heap.Heap, v value, shape []int) value {
	if slices.Equal(heap.ShapeOf(v), shape) {
		return v
	}
	n := heap.TallyOf(shape...)
	if n > 0 && v.Tally() > 1 {
		own := shape[len(shape)-v.Valence():]
		v = lists.Block(h, v, make([]int, len(own)), own)
	}
	return h.Shaped(lists.Cycle(h, v, n), shape)
}

// Trim brings the items of a to their common shape by the rule of V4.
func Trim(h *heap.Heap, a value) value {
	if a.Tally() == 0 || heap.IsSimple(a) {
		return a
	}
	shape := trimmedShape(heap.ValuesOf(a))
	return lists.Map(h, a, func(item value) value { return Fit(h, item, shape) })
}

// Conform prepares the items of a, which have a common shape, for pack. V4 trims them to that shape,
// while V6 leaves them, since they can differ only by having one item, which pack repeats.
func Conform(h *heap.Heap, a value) value {
	if arrays.V4 {
		return Trim(h, a)
	}
	return a
}

// CanMix reports whether mix and blend accept the items of a. V6 wants items of one shape, while V4
// accepts any and uses the shape of the first.
func CanMix(a value) bool { return arrays.V4 || ShapesAgree(a) }

// FlipConforms reports whether flip first brings the items of its argument to their common shape.
// In V6 flip does so and is the same as pack, while in V4 it uses the shape of the first item.
func FlipConforms() bool { return !arrays.V4 }
