package pervade

import (
	"github.com/nial/nial/internal/block"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/kernel"
	"github.com/nial/nial/internal/pack"
)

type multi struct {
	binary
	onSimple func(h *heap, a value) value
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

// accumulate folds the items, three or more, from the left in one buffer, if they are numeric atoms
// and flat arrays of one shape. All are widened first, as the atoms of a simple array are.
func (m *multi) accumulate(h *heap, items []value) (value, bool) {
	var model value
	widest := flat.Bits
	for _, item := range items {
		layout := flat.FlatLayout(item)
		switch widest = max(widest, layout); {
		case layout == flat.Empty || layout > flat.Reals:
			return item, false
		case model.IsAtom():
			model = item
		case !item.IsAtom() && !flat.SameShape(item, model):
			return item, false
		}
	}
	loop := m.loops.For(widest, widest)
	if loop == nil || widest == flat.Reals && m.loops.FoldReals != nil && len(items) > kernel.SequentialMax {
		return model, false
	}
	total, n := h.NewLike(loop.Result, model), model.Tally()
	run := func(s *block.Scratch, at, n int) bool {
		dst, left := block.Span{Of: total, At: at}, block.Span{Of: items[0], At: at}
		for _, item := range items[1:] {
			if !loop.Run(s, dst, left, block.Span{Of: item, At: at}, n) || h.Interrupted() {
				return false
			}
			left = dst
		}
		return true
	}
	if n <= block.Size {
		return total, run(h.Scratch(0), 0, n)
	}
	return total, block.Each(h, n, block.Cores(n, len(items)), func(_ int, s *block.Scratch, at, n int) bool { return run(s, at, n) })
}
