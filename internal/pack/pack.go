package pack

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/flat"
)

// Pack brings the items of a to their common shape, and returns the array of that shape whose Kth
// item, shaped as a is, holds the Kth item of each. It is ?conform if they have no common shape.
func Pack(h *heap, a value) value {
	switch {
	case flat.IsSimple(a):
		return h.Single(a)
	case a.Tally() == 0:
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
	table := h.Build(flat.TallyOf(width, n))
	for _, item := range a.Items() {
		own := min(n, item.Tally())
		table.AddRange(item, 0, own)
		if own < n {
			table.AddCopies(flat.First(item), n-own)
		}
	}
	return h.Shaped(h.Pieces(h.Transposed(table.List(), width), flat.ShapeOf(a)), shape)
}

func itemOrFirst(v value, k int) value {
	if k < v.Tally() {
		return v.Item(k)
	}
	return flat.First(v)
}
