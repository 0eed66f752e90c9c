// Package pack interchanges the top two levels of an array, and holds the rule by which arrays are
// brought to one shape for it: V6 repeats an array with one item and refuses any other difference,
// and V4 trims. The pervasive operations and the EACH family follow the same rule.
package pack

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

type (
	value = heap.Value
)

// Align brings a and b to their common shape, except that one with no axes is left as it is. It
// reports false, in V6 only, if they do not conform.
func Align(h *heap.Heap, a, b value) (a2, b2 value, ok bool) {
	if heap.SameShape(a, b) || a.Valence() == 0 || b.Valence() == 0 {
		return a, b, true
	}
	shape, ok := CommonShape([]value{a, b})
	if !ok {
		return a, b, false
	}
	return Fit(h, a, shape), Fit(h, b, shape), true
}

// ShapesAgree reports whether the items of a all have one shape.
func ShapesAgree(a value) bool {
	if _, isCut := heap.Uncut(a); isCut || !heap.IsBoxed(a) {
		return true
	}
	items := heap.ValuesOf(a)
	return !slices.ContainsFunc(items, func(item value) bool { return !heap.SameShape(item, items[0]) })
}

// CommonShape returns the shape to which the items are brought, which the caller must not change.
// It reports false, in V6 only, if they do not conform.
func CommonShape(items []value) (shape []int, ok bool) {
	if arrays.V4 {
		return trimmedShape(items), true
	}
	var model value
	for _, item := range items {
		switch {
		case item.Tally() == 1:
			if model.Tally() == 1 && item.Valence() > model.Valence() {
				model = item
			}
		case model.Tally() == 1:
			model = item
		case !heap.SameShape(item, model):
			return nil, false
		}
	}
	return heap.ShapeOf(model), true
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
