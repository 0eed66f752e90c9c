package lists

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

// Join returns the list of the items of the parts, of which one has some. Where most of the items are
// in one compact form, so is the result.
func Join(h *heap.Heap, parts []Value) Value {
	var n, inRagged, inColumns, width int
	layout, widest, isOneLayout := heap.Empty, heap.Empty, true
	for _, part := range parts {
		if part.Tally() == 0 {
			continue
		}
		own := heap.LayoutOf(part)
		widest = widest.Join(heap.NarrowLayout(part))
		layout, isOneLayout, n = own, isOneLayout && (n == 0 || own == layout), n+part.Tally()
		if k := heap.ColumnCount(part); k > 0 {
			inColumns, width = inColumns+part.Tally(), k
		} else if heap.IsCompact(part) {
			inRagged += part.Tally()
		}
	}
	if whole, ok := store.Adjoin(store.Cast[store.Ref](parts)); ok {
		return Value(whole)
	}
	switch heap.TallyOf(n); {
	case isOneLayout && layout.IsFlat() && layout != heap.Bits:
		list := h.New(layout, n)
		store.Ref(list).FillFrom(store.Cast[store.Ref](parts))
		return list
	case widest.IsInteger() && n >= heap.FewestNarrow && !h.OnlyWide:
		return joinIntegers(h, parts, n)
	case 2*(inRagged+inColumns) < n || n < heap.FewestCompact:
	default:
		parts = slices.DeleteFunc(slices.Clone(parts), func(part Value) bool { return part.Tally() == 0 })
		if inColumns > inRagged {
			if list, ok := joinColumns(h, parts, width); ok {
				return list
			}
		}
		if list, ok := joinRagged(h, parts, n); ok {
			return list
		}
	}
	list := h.Build(n)
	for _, part := range parts {
		list.AddItems(part)
	}
	return list.List()
}

// joinIntegers joins integers and arrays of them in several widths. A part that is wide only because it
// is short does not make the rest wide.
func joinIntegers(h *heap.Heap, parts []Value, n int) Value {
	layout := heap.Int8s
	for _, part := range parts {
		if heap.LayoutOf(part) == heap.Ints && part.Tally() < heap.FewestNarrow {
			layout = layout.Join(store.LayoutFor(heap.Bounds(part)))
		} else if part.Tally() > 0 {
			layout = layout.Join(heap.NarrowLayout(part))
		}
	}
	list, at := h.New(layout, n), 0
	for _, part := range parts {
		if part.IsAtom() {
			store.Ref(list).Set(at, store.Ref(part))
		} else if part.Tally() > 0 {
			heap.CopyIntegers(list, at, part, 0, part.Tally())
		}
		at += part.Tally()
	}
	return list
}

func joinColumns(h *heap.Heap, parts []Value, width int) (list Value, ok bool) {
	if slices.ContainsFunc(parts, func(part Value) bool { return !AreListsOf(part, width) }) {
		return list, false
	}
	columns, pieces := make([]Value, width), make([]Value, len(parts))
	for k := range columns {
		for i, part := range parts {
			pieces[i], _ = Field(h, part, k)
		}
		columns[k] = Join(h, pieces)
	}
	return h.Columns(columns), true
}

// AreListsOf reports whether the items of v are all lists of one tally, which is positive.
func AreListsOf(v Value, tally int) bool {
	if s, ok := heap.AsRagged(v); ok {
		for i, start := range s.Starts {
			if int(s.Ends[i]-start) != tally {
				return false
			}
		}
		return s.Shape == nil && (s.Size == 0 || s.Size == tally)
	} else if heap.IsCompact(v) || !heap.IsBoxed(v) {
		return heap.ColumnCount(v) == tally
	}
	return !slices.ContainsFunc(heap.ValuesOf(v), func(item Value) bool { return !heap.IsList(item) || item.Tally() != tally })
}

func joinRagged(h *heap.Heap, parts []Value, n int) (list Value, ok bool) {
	all, items := make([]Segments, len(parts)), make([]Value, 0, len(parts))
	total := 0
	for i, part := range parts {
		s, ok := SegmentsOf(h, part)
		if !ok && areEmptyLists(part) {
			bounds := h.NewBounds(part.Tally())
			s, ok = Segments{Items: arrays.Null(), N: len(bounds), Starts: bounds, Ends: bounds}, true
			h.FillEmpties(&s, part.Item)
		}
		if !ok || i > 0 && !slices.Equal(s.Shape, all[0].Shape) || s.Total() > LongestSegment*s.N {
			return list, false
		}
		if all[i] = Packed(h, s); s.Total() > 0 {
			// Atoms of different types would have to be boxed one by one.
			if own := all[i].Items; len(items) > 0 && (heap.IsFlat(own) || heap.IsFlat(items[0])) && !heap.LayoutOf(own).Join(heap.LayoutOf(items[0])).IsFlat() {
				return list, false
			}
			items, total = append(items, all[i].Items), total+s.Total()
		}
	}
	if total == 0 || total > heap.MaxTally {
		return list, false
	}
	joined := joinBounds(h, all, n)
	joined.Items, joined.Shape = Join(h, items), all[0].Shape
	part, first := 0, 0
	h.FillEmpties(&joined, func(i int) Value {
		for ; i >= first+all[part].N; part++ {
			first += all[part].N
		}
		return all[part].Empty(i - first)
	})
	return h.Ragged(joined), true
}

// joinBounds returns the bounds that n segments have when their packed parts are put end to end.
func joinBounds(h *heap.Heap, parts []Segments, n int) Segments {
	if size := parts[0].Size; size > 0 && !slices.ContainsFunc(parts, func(s Segments) bool { return s.Size != size }) {
		return Segments{N: n, Size: size}
	}
	offsets, done := h.NewBounds(n+1), 0
	for _, s := range parts {
		base, own := offsets[done], offsets[done+1:][:s.N]
		for i := range own {
			_, end := s.Bounds(i)
			own[i] = base + uint32(end)
		}
		done += s.N
	}
	return Adjoining(Value{}, offsets)
}

func areEmptyLists(v Value) bool {
	return heap.IsBoxed(v) && !slices.ContainsFunc(heap.ValuesOf(v), func(item Value) bool { return !heap.IsList(item) || item.Tally() > 0 })
}
