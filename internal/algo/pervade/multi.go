package pervade

import (
	"math"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/pack"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/loops"
)

type multi struct {
	binary
	onSimple func(h *heap.Heap, a value) value
}

func (m *multi) startReducing(h *heap.Heap, a value) value {
	if heap.IsBoxed(a) {
		h.WillRebuild(a.Item(0))
	}
	return m.reduce(h, a)
}

func (m *multi) reduce(h *heap.Heap, a value) value {
	if fold := m.loops.FoldFor(heap.LayoutOf(a)); fold != nil {
		if total, ok := m.foldFlat(h, fold, a); ok {
			return total
		}
	}
	switch {
	case a.Tally() == 2:
		return m.apply(h, a.Item(0), a.Item(1))
	case heap.IsSimple(a):
		return m.onSimple(h, a)
	case a.Tally() == 1 && m.keepsItems(a.Item(0)):
		return a.Item(0)
	case a.Tally() > 2 && heap.IsBoxed(a):
		if total, ok := m.byColumns(h, a); ok {
			return total
		}
		if total, ok := m.accumulate(h, heap.ValuesOf(a)); ok {
			return total
		}
	}
	return lists.Map(h, pack.Pack(h, a), func(item value) value { return m.reduce(h, item) })
}

// keepsItems reports whether each item of v is its own reduction, as an integer is its own sum.
func (m *multi) keepsItems(v value) bool {
	layout := heap.LayoutOf(v)
	loop := m.loops.For(layout, layout)
	return loop != nil && m.loops.FoldFor(layout) != nil && (layout.IsInteger() || layout == heap.Bits && loop.Result == heap.Bits)
}

func (m *multi) foldFlat(h *heap.Heap, fold loops.Fold, a value) (value, bool) {
	n := a.Tally()
	if n <= loops.Size {
		return fold(&h.Scratch(0)[0], loops.Span{Of: a}, n)
	}
	width := heap.LayoutOf(a).Width()
	work := loops.Plan(n, width/2, width)
	parts := make([]value, work.Blocks())
	ok := work.Each(h, func(_ int, s *loops.Scratch, at, n int) (ok bool) {
		parts[at/work.Block], ok = fold(&s[0], loops.Span{Of: a, At: at}, n)
		return ok
	})
	if !ok {
		return a, false
	}
	return loops.Combine(h, m.onAtoms, parts)
}

// byColumns reduces many short lists of one length, by reducing each of their columns.
func (m *multi) byColumns(h *heap.Heap, a value) (value, bool) {
	if a.Tally() < heap.FewestCompact {
		return a, false
	}
	const widest = 8
	width := a.Item(0).Tally()
	if width == 0 || width > widest && heap.ColumnCount(a) == 0 || !lists.AreListsOf(a, width) {
		return a, false
	}
	totals := h.Build(width)
	for k := range width {
		column, _ := lists.Field(h, a, k)
		totals.Add(m.reduce(h, h.Like(column, a)))
	}
	return totals.List(), true
}

// accumulate reduces the rows, three or more, in one buffer, if they are numeric atoms and flat
// arrays of one shape. All are widened first, as the atoms of a simple array are.
func (m *multi) accumulate(h *heap.Heap, rows []value) (value, bool) {
	template, widest, ok := commonLayout(rows)
	if !ok {
		return template, false
	}
	wide, n, fold := m.loops.For(widest, widest), template.Tally(), m.loops.RowFoldFor(widest)
	if wide == nil {
		return template, false
	}
	// A few rows of Booleans are added faster as bytes than by the fold.
	least := h.IntegerLayout(n, 0, 0)
	if widest == heap.Bits && least != heap.Ints && len(rows) <= math.MaxInt8 {
		fold = nil
	} else if fold != nil {
		least = heap.Ints
	}
	for ; ; least++ {
		loop, width := wide.Narrowest(widest, widest, least)
		total := h.NewLike(loop.Result, template)
		bytes := max(loop.Result.Width(), widest.Width())
		ok := loops.Plan(n, len(rows)*bytes, bytes).Each(h, func(_ int, s *loops.Scratch, at, n int) bool {
			dst, left := loops.Span{Of: total, At: at}, loops.Span{Of: rows[0], At: at}
			if fold != nil {
				fold(&s[0], dst, rows, n, h.Interrupted)
				return true
			}
			for _, row := range rows[1:] {
				if !loop.Run(s, dst, left, loops.Span{Of: row, At: at}, n) || h.Interrupted() {
					return false
				}
				left = dst
			}
			return true
		})
		if ok || loop == wide {
			return total, ok
		}
		h.Recycle(total)
		least = width
	}
}

// commonLayout returns an array among the rows, and the layout to which all their numbers widen. It
// reports false unless each row is a number or a flat array of numbers, and the arrays have one shape.
func commonLayout(rows []value) (template value, widest heap.Layout, ok bool) {
	widest = heap.Bits
	for _, row := range rows {
		switch widest, ok = widerNumbers(widest, heap.NarrowLayout(row)); {
		case !ok:
			return template, widest, false
		case template.IsAtom():
			template = row
		case !row.IsAtom() && !heap.SameShape(row, template):
			return template, widest, false
		}
	}
	return template, widest, true
}
