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
	if flat.IsSimple(a) {
		return h.Single(a)
	}
	columns, isCut := flat.Uncut(a)
	if isCut {
		columns = h.Transposed(columns, width)
	} else {
		columns = columnsOf(h, flat.ValuesOf(a), n)
	}
	return h.Shaped(h.Pieces(columns, flat.ShapeOf(a)), shape)
}

// columnsOf returns the list of the first items of the rows, then their second, and so on up to n.
func columnsOf(h *heap, rows []value, n int) value {
	size, layout := flat.TallyOf(len(rows), n), flat.LayoutOf(rows[0])
	// Writing each row straight to its places is kind to the cache unless both sides are long.
	if min(len(rows), n) <= narrow &&
		!slices.ContainsFunc(rows, func(row value) bool { return row.Tally() != n || flat.LayoutOf(row) != layout }) {
		switch layout {
		case flat.Ints:
			list, items := h.NewInts(size)
			for k, row := range rows {
				spread(items[k:], flat.IntsOf(row), len(rows))
			}
			return list
		case flat.Reals:
			list, items := h.NewReals(size)
			for k, row := range rows {
				spread(items[k:], flat.RealsOf(row), len(rows))
			}
			return list
		}
	}
	table := h.Build(size)
	for _, row := range rows {
		own := min(n, row.Tally())
		table.AddRange(row, 0, own)
		if own < n {
			table.AddCopies(flat.First(row), n-own)
		}
	}
	return h.Transposed(table.List(), len(rows))
}

const narrow = 8

func spread[T int64 | float64](dst, items []T, stride int) {
	for i, item := range items {
		dst[i*stride] = item
	}
}

func itemOrFirst(v value, k int) value {
	if k < v.Tally() {
		return v.Item(k)
	}
	return flat.First(v)
}
