package pervade

import (
	"slices"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

// A list of many small arrays is worked on as the one list of all their items, or column by column.
// That meets the atoms in another order, so if a fault arises, the plain way starts again.

// isManyArrays reports whether v is compact, or is a long list of flat arrays that are worth joining.
func isManyArrays(v value) bool {
	return heap.IsCompact(v) || heap.IsBoxed(v) && v.Tally() >= heap.FewestCompact && heap.IsFlat(v.Item(0))
}

func (u *unary) onNested(h *heap.Heap, a value) (value, bool) {
	if !isManyArrays(a) {
		return a, false
	}
	return h.Tentatively(func() (value, bool) {
		if heap.ColumnCount(a) > 0 {
			return h.Like(lists.MapColumns(h, a, func(column value) value { return u.apply(h, column) }), a), true
		}
		s, ok := packedSegments(h, a)
		if !ok {
			return a, false
		}
		s.Items = u.apply(h, s.Items)
		h.FillEmpties(&s, func(i int) value { return u.apply(h, a.Item(i)) })
		return h.Like(h.Ragged(s), a), true
	})
}

func packedSegments(h *heap.Heap, v value) (s heap.Segments, ok bool) {
	if s, ok = lists.SegmentsOf(h, v); !ok || s.Total() == 0 {
		return s, false
	}
	return lists.Packed(h, s), true
}

// onNested is onItems where a or b is many arrays in the shape of the template.
func (f *binary) onNested(h *heap.Heap, a, b, template value) (value, bool) {
	n := template.Tally()
	leads := func(v value) bool { return v.Tally() == n && isManyArrays(v) }
	apply, many, other := f.apply, a, b
	if !leads(a) || !heap.IsCompact(a) && leads(b) {
		apply, many, other = func(h *heap.Heap, x, y value) value { return f.apply(h, y, x) }, b, a
	}
	if !leads(many) {
		return a, false
	}
	list, ok := h.Tentatively(func() (value, bool) {
		if heap.ColumnCount(many) > 0 {
			return byColumn(h, apply, many, other)
		}
		s, ok := packedSegments(h, many)
		if !ok {
			return a, false
		}
		items, ok := lineUp(h, other, &s)
		if !ok {
			return a, false
		}
		s.Items = apply(h, s.Items, items)
		h.FillEmpties(&s, func(i int) value { return apply(h, many.Item(i), other.Item(min(i, other.Tally()-1))) })
		return h.Ragged(s), true
	})
	if !ok {
		return a, false
	}
	return h.Like(list, template), true
}

// byColumn applies an operation between each column of records and the matching part of other.
func byColumn(h *heap.Heap, apply func(h *heap.Heap, a, b value) value, records, other value) (value, bool) {
	columns := lists.ColumnsOf(records)
	areAtoms := other.IsAtom() || heap.IsFlat(other)
	if !areAtoms && !lists.AreListsOf(other, len(columns)) {
		return records, false
	}
	for k, column := range columns {
		part := other
		if other.Valence() == 0 && !areAtoms {
			part = h.Single(other.Item(0).Item(k))
		} else if !areAtoms {
			part, _ = lists.Field(h, other, k)
		} else if !other.IsAtom() {
			part = h.AsList(other)
		}
		columns[k] = apply(h, column, part)
	}
	return h.Columns(columns), true
}

// lineUp returns an atom, or a list that has for each item of the packed segments the one in v that it meets.
func lineUp(h *heap.Heap, v value, s *heap.Segments) (value, bool) {
	switch {
	case v.IsAtom():
		return v, true
	case heap.IsFlat(v) && s.Total() > lists.LongestSegment*s.N:
		return v, false
	case heap.IsFlat(v):
		return lists.Replicate(h, v, s), true
	case v.Valence() == 0:
		piece := v.Item(0)
		if s.Size == 0 || piece.Tally() != s.Size || s.Shape == nil && !heap.IsList(piece) || s.Shape != nil && !slices.Equal(s.Shape, heap.ShapeOf(piece)) {
			return v, false
		}
		return lists.Cycle(h, piece, s.Total()), true
	}
	own, ok := packedSegments(h, v)
	return own.Items, ok && lists.SameLengths(s, &own)
}
