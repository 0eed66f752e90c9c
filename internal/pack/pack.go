package pack

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/flat"
)

// Pack brings the items of a to their common shape, and returns the array of that shape whose Kth
// item, shaped as a is, holds the Kth item of each. It is ?conform if they have no common shape.
func Pack(h *heap, a value) value {
	switch {
	case flat.IsSimple(a):
		return h.Single(a)
	case ShapesAgree(a):
		return Flip(h, a)
	}
	shape, ok := CommonShape(flat.ValuesOf(a))
	if !ok {
		return h.Fault("?conform")
	}
	if arrays.V4 {
		a = Trim(h, a)
	}
	return interchange(h, a, shape)
}

// Flip is V4's flip: Pack without the trimming. The first item gives the shape, and any other that
// is too short stands in its first item for those that it lacks.
func Flip(h *heap, a value) value { return interchange(h, a, flat.ShapeOf(flat.First(a))) }

func interchange(h *heap, a value, shape []int) value {
	n, width := flat.TallyOf(shape...), a.Tally()
	if n == 0 || width == 0 {
		column := func(k int) value {
			return h.Map(a, func(item value) value { return itemOrFirst(item, k) })
		}
		return h.Tabulate(shape, column, func() value { return column(0) })
	}
	return h.Shaped(h.Pieces(h.Transposed(rowsOf(h, a, n), width), flat.ShapeOf(a)), shape)
}

// rowsOf returns the link of the items of a, each cut or padded to n items.
func rowsOf(h *heap, a value, n int) value {
	if flat.LayoutOf(a) != flat.Values ||
		!slices.ContainsFunc(flat.ValuesOf(a), func(item value) bool { return item.Tally() != n }) {
		return h.Link(a)
	}
	table := h.Build(flat.TallyOf(a.Tally(), n))
	for _, item := range flat.ValuesOf(a) {
		own := min(n, item.Tally())
		table.AddRange(item, 0, own)
		table.AddCopies(flat.First(item), n-own)
	}
	return table.List()
}

func itemOrFirst(v value, k int) value {
	if k < v.Tally() {
		return v.Item(k)
	}
	return flat.First(v)
}
