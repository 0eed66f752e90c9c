package pack

import (
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
)

// Pack brings the items of a to their common shape, and returns the array of that shape whose Kth
// item, shaped as a is, holds the Kth item of each. It is ?conform if they have no common shape.
func Pack(h *heap.Heap, a value) value {
	switch {
	case heap.IsSimple(a):
		return h.Single(a)
	case model.ShapesAgree(a):
		return Flip(h, a)
	}
	shape, ok := model.CommonShape(heap.ValuesOf(a))
	if !ok {
		return h.Fault("?conform")
	}
	return interchange(h, model.Conform(h, a), shape)
}

// Flip is like Pack, but uses the shape of the first item of a in place of the common shape. Where
// another item is too short, its own first item is used for the missing ones.
func Flip(h *heap.Heap, a value) value { return interchange(h, a, heap.ShapeOf(heap.First(a))) }

// interchange returns the array of the given shape whose Kth item holds the Kth item of each item of a.
func interchange(h *heap.Heap, a value, shape []int) value {
	n, width := heap.TallyOf(shape...), a.Tally()
	if n == 0 || width == 0 {
		column := func(k int) value {
			return lists.Map(h, a, func(item value) value { return itemOrFirst(item, k) })
		}
		return lists.Tabulate(h, shape, column, func() value { return column(0) })
	}
	if heap.IsSimple(a) {
		return h.Single(a)
	}
	if records, ok := asColumns(h, a, n); ok {
		return h.Shaped(records, shape)
	}
	var columns value
	if heap.IsCompact(a) && model.ShapesAgree(a) {
		columns = lists.Transposed(h, lists.Link(h, a), width)
	} else {
		columns = columnsOf(h, heap.ValuesOf(a), n)
	}
	return h.Shaped(lists.Pieces(h, columns, heap.ShapeOf(a)), shape)
}

// asColumns packs a without moving an item, if it is a few long lists, or many records in columns. Its
// items are to be brought to a tally of n.
func asColumns(h *heap.Heap, a value, n int) (list value, ok bool) {
	switch {
	case !heap.IsList(a):
		return a, false
	case heap.ColumnCount(a) == n:
		return h.List(lists.ColumnsOf(a)...), true
	case a.Tally() > min(heap.MostColumns, n) || n < heap.FewestCompact:
		return a, false
	}
	columns := make([]value, a.Tally())
	for k, item := range a.Items() {
		switch item.Tally() {
		case n:
			columns[k] = h.Narrow(h.AsList(item))
		case 1:
			columns[k] = lists.Cycle(h, item, n)
		default:
			return a, false
		}
	}
	return h.Columns(columns), true
}

// columnsOf returns the list of the first items of the rows, then their second, and so on up to n.
func columnsOf(h *heap.Heap, rows []value, n int) value {
	size := heap.TallyOf(len(rows), n)
	// Writing each row straight to its places suits the cache unless there are many long rows.
	if min(len(rows), n) <= longestShortSide {
		if allStoredAs(rows, n, heap.AsInts) {
			list, items := h.NewInts(size)
			for k, row := range rows {
				copyStrided(items[k:], heap.IntsOf(row), len(rows))
			}
			return list
		}
		if allStoredAs(rows, n, heap.AsReals) {
			list, items := h.NewReals(size)
			for k, row := range rows {
				copyStrided(items[k:], heap.RealsOf(row), len(rows))
			}
			return list
		}
	}
	table := h.Build(size)
	for _, row := range rows {
		own := min(n, row.Tally())
		table.AddRange(row, 0, own)
		if own < n {
			table.AddCopies(heap.First(row), n-own)
		}
	}
	return lists.Transposed(h, table.List(), len(rows))
}

// longestShortSide is the most rows, or columns, for which a strided copy beats a transpose.
const longestShortSide = 8

// allStoredAs reports whether the accessor gives exactly n items for each of the rows.
func allStoredAs[T int64 | float64](rows []value, n int, accessor func(value) ([]T, bool)) bool {
	for _, row := range rows {
		if items, ok := accessor(row); !ok || len(items) != n {
			return false
		}
	}
	return true
}

func copyStrided[T int64 | float64](dst, items []T, stride int) {
	for i, item := range items {
		dst[i*stride] = item
	}
}

func itemOrFirst(v value, k int) value {
	if k < v.Tally() {
		return v.Item(k)
	}
	return heap.First(v)
}
