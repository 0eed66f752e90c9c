// Package pack interchanges the top two levels of an array, and holds the rule by which arrays are
// brought to one shape for it: V6 repeats an array with one item and refuses any other difference,
// and V4 trims. The pervasive operations and the EACH family follow the same rule.
package pack

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/flat"
)

type (
	value = flat.Value
	heap  = flat.Heap
)

// Align brings a and b to their common shape, except that one with no axes is left as it is. It
// reports false, in V6 only, if they do not conform.
func Align(h *heap, a, b value) (a2, b2 value, ok bool) {
	if flat.SameShape(a, b) || a.Valence() == 0 || b.Valence() == 0 {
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
	if _, isCut := flat.Uncut(a); isCut || flat.LayoutOf(a) != flat.Values {
		return true
	}
	items := flat.ValuesOf(a)
	return !slices.ContainsFunc(items, func(item value) bool { return !flat.SameShape(item, items[0]) })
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
		case !flat.SameShape(item, model):
			return nil, false
		}
	}
	return flat.ShapeOf(model), true
}

// trimmedShape lines the shapes up at their last axes, and takes the least extent on each axis.
func trimmedShape(items []value) []int {
	var common []int
	for _, item := range items {
		shape := flat.ShapeOf(item)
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
func Fit(h *heap, v value, shape []int) value {
	if slices.Equal(flat.ShapeOf(v), shape) {
		return v
	}
	n := flat.TallyOf(shape...)
	if n > 0 && v.Tally() > 1 {
		own := shape[len(shape)-v.Valence():]
		v = h.Block(v, make([]int, len(own)), own)
	}
	return h.Shaped(h.Cycle(v, n), shape)
}

// Trim brings the items of a to their common shape by the rule of V4.
func Trim(h *heap, a value) value {
	if a.Tally() == 0 || flat.IsSimple(a) {
		return a
	}
	shape := trimmedShape(flat.ValuesOf(a))
	return h.Map(a, func(item value) value { return Fit(h, item, shape) })
}
