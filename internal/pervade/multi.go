package pervade

import (
	"github.com/nial/nial/internal/block"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/pack"
)

type multi struct {
	binary
	onSimple func(h *heap, a value) value
}

func (m *multi) startReducing(h *heap, a value) value {
	if flat.LayoutOf(a) == flat.Values {
		h.WillRebuild(a.Item(0))
	}
	return m.reduce(h, a)
}

func (m *multi) reduce(h *heap, a value) value {
	if fold := m.loops.FoldFor(flat.LayoutOf(a)); fold != nil {
		if total, ok := m.foldFlat(h, fold, a); ok {
			return total
		}
	}
	switch {
	case a.Tally() == 2:
		return m.apply(h, a.Item(0), a.Item(1))
	case flat.IsSimple(a):
		return m.onSimple(h, a)
	case a.Tally() > 2:
		if total, ok := m.byColumns(h, a); ok {
			return total
		}
		if total, ok := m.accumulate(h, flat.ValuesOf(a)); ok {
			return total
		}
	}
	return h.Map(pack.Pack(h, a), func(item value) value { return m.reduce(h, item) })
}

func (m *multi) foldFlat(h *heap, fold block.Fold, a value) (value, bool) {
	n := a.Tally()
	if n <= block.Size {
		return fold(&h.Scratch(0)[0], block.Span{Of: a}, n)
	}
	parts := make([]value, block.Count(n))
	ok := block.Each(h, n, block.Cores(n/2, 1), func(_ int, s *block.Scratch, at, n int) (ok bool) {
		parts[at/block.Size], ok = fold(&s[0], block.Span{Of: a, At: at}, n)
		return ok
	})
	if !ok {
		return a, false
	}
	return block.Combine(h, m.onAtoms, parts)
}

// A list of more than tallest arrays, each shorter than narrowest, is better reduced by its columns.
const tallest, narrowest = 32, 8

// byColumns reduces many small flat arrays of one shape by way of their transposed slab.
func (m *multi) byColumns(h *heap, a value) (value, bool) {
	piece, rows := a.Item(0), a.Tally()
	if rows <= tallest || piece.Tally() >= narrowest {
		return a, false
	}
	slab, ok := h.Joined(a)
	if !ok {
		return a, false
	}
	columns := h.Pieces(h.Transposed(slab, rows), []int{rows})
	return h.Like(h.Map(columns, func(column value) value { return m.reduce(h, column) }), piece), true
}

// accumulate reduces the rows, three or more, in one buffer, if they are numeric atoms and flat
// arrays of one shape. All are widened first, as the atoms of a simple array are.
func (m *multi) accumulate(h *heap, rows []value) (value, bool) {
	model, widest, ok := survey(rows)
	loop := m.loops.For(widest, widest)
	if !ok || loop == nil {
		return model, false
	}
	total, n, fold := h.NewLike(loop.Result, model), model.Tally(), m.loops.RowFoldFor(widest)
	stop := h.Interrupted
	return total, block.Each(h, n, block.Cores(n, len(rows)), func(_ int, s *block.Scratch, at, n int) bool {
		dst, left := block.Span{Of: total, At: at}, block.Span{Of: rows[0], At: at}
		if fold != nil {
			fold(&s[0], dst, rows, n, stop)
			return true
		}
		for _, row := range rows[1:] {
			if !loop.Run(s, dst, left, block.Span{Of: row, At: at}, n) || h.Interrupted() {
				return false
			}
			left = dst
		}
		return true
	})
}

// survey returns an array among the rows and their widest layout, if they suit accumulate.
func survey(rows []value) (model value, widest flat.Layout, ok bool) {
	for _, row := range rows {
		layout := flat.FlatLayout(row)
		switch widest = max(widest, layout); {
		case layout == flat.Empty || layout > flat.Reals:
			return model, widest, false
		case model.IsAtom():
			model = row
		case !row.IsAtom() && !flat.SameShape(row, model):
			return model, widest, false
		}
	}
	return model, widest, true
}
