package lift

import (
	"github.com/nial/nial/internal/algo/index"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
)

// The lifted forms in this file put arrays together.

// Pass is the lifted form of pass.
func Pass(_ *heap.Heap, a value) (value, bool) { return a, true }

// List is the lifted form of list.
func List(h *heap.Heap, a value) (value, bool) {
	if heap.ColumnCount(a) > 0 {
		return a, true
	}
	s, ok := itemsOf(h, varying(a), a.Tally())
	if !ok {
		return a, false
	}
	return h.Ragged(s), true
}

// Solitary is the lifted form of solitary.
func Solitary(h *heap.Heap, a value) (value, bool) {
	return h.Ragged(heap.Segments{Items: a, N: a.Tally(), Size: 1}), true
}

// Pair is the lifted form of pair.
func Pair(h *heap.Heap, a, b prim.Arguments, n int) (value, bool) {
	return h.Columns([]value{listOf(h, a, n), listOf(h, b, n)}), true
}

func listOf(h *heap.Heap, a prim.Arguments, n int) value {
	if a.IsSame {
		return repeated(h, a.Value, n)
	}
	return a.Value
}

// itemsOf returns the lists of the items of n arguments, which may be atoms.
func itemsOf(h *heap.Heap, a prim.Arguments, n int) (s heap.Segments, ok bool) {
	if a.IsSame {
		return sameSegments(h, h.AsList(a.Value), n), true
	} else if heap.IsSimple(a.Value) {
		return heap.Segments{Items: a.Value, N: n, Size: 1}, true
	}
	s, ok = lists.SegmentsOf(h, a.Value)
	s.Shape = nil
	return s, ok
}

// whole returns arguments that are each the list of one of those of a.
func whole(h *heap.Heap, a prim.Arguments) prim.Arguments {
	if a.IsSame {
		a.Value = h.List(a.Value)
	} else {
		a.Value = h.Columns([]value{a.Value})
	}
	return a
}

// Hitch is the lifted form of hitch.
func Hitch(h *heap.Heap, a, b prim.Arguments, n int) (value, bool) {
	return linked(h, n, whole(h, a), b)
}

// Append is the lifted form of append.
func Append(h *heap.Heap, a, b prim.Arguments, n int) (value, bool) {
	return linked(h, n, a, whole(h, b))
}

// LinkPair is the lifted form of link between two arrays.
func LinkPair(h *heap.Heap, a, b prim.Arguments, n int) (value, bool) { return linked(h, n, a, b) }

// Link is the lifted form of link.
func Link(h *heap.Heap, a value) (value, bool) {
	if k := heap.ColumnCount(a); k > 0 {
		parts := make([]prim.Arguments, k)
		for k := range parts {
			parts[k].Value = heap.Column(a, k)
		}
		return linked(h, a.Tally(), parts...)
	}
	outer, ok := itemsOf(h, varying(a), a.Tally())
	if !ok || outer.Total() == 0 || outer.Total() > lists.LongestSegment*outer.N {
		return a, false
	}
	outer = lists.Packed(h, outer)
	inner, ok := itemsOf(h, varying(outer.Items), outer.Total())
	if !ok || inner.Total() > 8*lists.LongestSegment*outer.N {
		return a, false
	}
	inner = lists.Packed(h, inner)
	offsets := h.NewBounds(outer.N + 1)
	for i := range outer.N {
		if _, end := outer.Bounds(i); end > 0 {
			_, last := inner.Bounds(end - 1)
			offsets[i+1] = uint32(last)
		}
	}
	return h.Ragged(lists.Adjoining(inner.Items, offsets)), true
}

// Content is the lifted form of content.
func Content(h *heap.Heap, a value) (list value, ok bool) {
	const deepest = 4
	for level := 0; level < deepest; level++ {
		if a, ok = Link(h, a); !ok {
			break
		} else if s, isRagged := heap.AsRagged(a); isRagged && heap.IsSimple(s.Items) {
			return a, true
		}
	}
	return a, false
}

// linked returns, for each of n rows, the items of its argument in each of the parts.
func linked(h *heap.Heap, n int, parts ...prim.Arguments) (value, bool) {
	if records, ok := linkedRecords(h, n, parts); ok {
		return records, true
	}
	all, total := make([]heap.Segments, 0, len(parts)), 0
	for _, part := range parts {
		s, ok := itemsOf(h, part, n)
		if !ok {
			return part.Value, false
		}
		if total += s.Total(); total > lists.LongestSegment*n {
			return part.Value, false
		} else if s.Total() == 0 {
			continue
		} else if !part.IsSame && !heap.IsFlat(s.Items) {
			s = lists.Packed(h, s)
		}
		all = append(all, s)
	}
	if total == 0 {
		return parts[0].Value, false
	}
	offsets := h.NewBounds(n + 1)
	for _, s := range all {
		sum := 0
		for i := range n {
			start, end := s.Bounds(i)
			sum += end - start
			offsets[i+1] += uint32(sum)
		}
	}
	return h.Ragged(lists.Adjoining(lists.Interleaved(h, all, offsets), offsets)), true
}

// linkedRecords is linked where each part is records in columns or is the same for all, and the
// results are short. They stay in columns.
func linkedRecords(h *heap.Heap, n int, parts []prim.Arguments) (records value, ok bool) {
	const mostFields = 16
	var columns []value
	for _, part := range parts {
		if part.IsSame && len(columns)+part.Value.Tally() <= mostFields {
			for _, item := range part.Value.Items() {
				columns = append(columns, repeated(h, item, n))
			}
		} else if !part.IsSame && heap.ColumnCount(part.Value) > 0 {
			columns = append(columns, lists.ColumnsOf(part.Value)...)
		} else if !part.IsSame && heap.IsFlat(part.Value) {
			columns = append(columns, part.Value)
		} else {
			return records, false
		}
	}
	if len(columns) == 0 || len(columns) > mostFields {
		return records, false
	}
	return h.Columns(columns), true
}

// Integers returns the lifted form of tell or count, for lengths.
func Integers(origin int64) prim.Lifted {
	return prim.Lifted{Unary: func(h *heap.Heap, a value) (value, bool) {
		lengths, ok := h.Integers(a)
		if !ok {
			return a, false
		}
		offsets, ok := offsetsFor(h, lengths)
		if !ok {
			return a, false
		}
		list, items := h.NewInts(int(offsets[len(lengths)]))
		for i, n := range lengths {
			kernel.Ramp(items[offsets[i]:], int(n), origin, 1)
		}
		return h.Ragged(lists.Adjoining(list, offsets)), true
	}}
}

// Pack is the lifted form of pack, for lists of records and for records of lists, if none is empty.
func Pack(h *heap.Heap, a value) (value, bool) {
	n := a.Tally()
	if heap.ColumnCount(a) > 0 {
		var first heap.Segments
		columns := lists.ColumnsOf(a)
		for k, column := range columns {
			s, ok := shortListsOf(h, varying(column), n)
			if k == 0 {
				first = s
			}
			if !ok || !lists.SameLengths(&s, &first) {
				return a, false
			}
			columns[k] = s.Items
		}
		first.Items = h.Columns(columns)
		return h.Ragged(first), true
	}
	s, ok := listsOf(h, varying(a), n)
	if !ok || !allHaveItems(&s) || s.Total() > 8*lists.LongestSegment*n {
		return a, false
	}
	s = lists.Packed(h, s)
	records, width := s.Items, s.Items.Item(0).Tally()
	if width == 0 || width > heap.MostColumns || !lists.AreListsOf(records, width) {
		return a, false
	}
	columns := make([]value, width)
	for k := range columns {
		s.Items, _ = lists.Field(h, records, k)
		columns[k] = h.Ragged(s)
	}
	return h.Columns(columns), true
}

// Texts returns the list of n strings, none of them empty, whose bytes are added to a buffer in turn.
func Texts(h *heap.Heap, n int, appendText func(buffer []byte, i int) []byte) value {
	offsets, buffer := h.NewBounds(n+1), make([]byte, 0, 8*n)
	for i := range n {
		buffer = appendText(buffer, i)
		offsets[i+1] = uint32(len(buffer))
	}
	list, text := h.NewBytes(len(buffer))
	copy(text, buffer)
	return h.Ragged(lists.Adjoining(list, offsets))
}

// Replace returns the arrays of a, each with x in place of the item at an address.
func (r *Run) Replace(rows *Rows, a, address, x Batch) Batch {
	h := r.Heap
	if k, ok := address.Value.Int(); ok && !a.IsSame() {
		if width := a.Value.Item(0).Tally(); uint64(k) < uint64(width) && width <= heap.MostColumns && lists.AreListsOf(a.Value, width) {
			fields, _ := r.Fields(a, width)
			fields[k] = x
			r.lifted += rows.N
			return r.Records(rows, fields)
		}
	}
	results := h.Build(rows.N)
	for row := range rows.N {
		array := a.arguments().At(row)
		i, ok := index.Position(array, address.arguments().At(row))
		if !ok {
			r.GiveUp("a fault arises in it")
		} else if array.Tally() > lists.LongestSegment {
			r.GiveUp("it updates a long array, which the plain way does in place")
		}
		results.Add(lists.Replace(h, array, i, x.arguments().At(row)))
	}
	r.plain += rows.N
	return Batch{results.List(), rows}
}
