package transformers

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

// fewestColumns is the width from which a table is quicker to go down a row at a time than to transpose.
const fewestColumns = 64

// downColumns is BYCOLS f for a reduction or an accumulation by a pervasive operation. Such an operation
// between two whole rows takes one step in every column, so the table need not be transposed.
func downColumns(h *heap.Heap, f operation, a value) (result value, ok bool) {
	if h.Lifting.Off || a.Valence() != 2 || !heap.IsFlat(a) {
		return a, false
	}
	rows, width := heap.ShapeOf(a)[0], heap.ShapeOf(a)[1]
	op, isRunning := columnStep(f, heap.LayoutOf(a))
	if op == nil || rows < 2 || width < fewestColumns {
		return a, false
	}
	return h.Tentatively(func() (value, bool) {
		items, table := h.AsList(a), h.Build(a.Tally())
		sofar := heap.Window(items, 0, width)
		for row := 1; row < rows && heap.IsFlat(sofar); row++ {
			if h.Poll(); isRunning {
				table.AddItems(sofar)
			}
			before := sofar
			if sofar = op.Binary(h, before, heap.Window(items, row*width, width)); row > 1 {
				h.RecycleAfter(before, sofar)
			}
		}
		if !isRunning || !heap.IsFlat(sofar) {
			return sofar, heap.IsFlat(sofar)
		}
		table.AddItems(sofar)
		return h.Fresh(table.List(), heap.ShapeOf(a)), true
	})
}

// columnStep returns the operation by which f reduces or accumulates, if going from the first item to the
// last gives the same result as f does on items in that layout.
func columnStep(f operation, layout heap.Layout) (op *prim.Op, isRunning bool) {
	if t, ok := prim.Resolve(f).(*prim.Transform); ok && (t.T.ID == id.Accumulate || t.T.ID == id.Reduce) {
		f, isRunning = t.F, t.T.ID == id.Accumulate
	}
	op, ok := prim.Resolve(f).(*prim.Op)
	if !ok {
		return nil, false
	}
	switch isExtreme := op.ID == id.Max || op.ID == id.Min; {
	case layout.IsInteger() && (op.ID == id.Sum || isExtreme),
		layout == heap.Reals && (op.ID == id.Sum && isRunning || isExtreme),
		layout == heap.Bits && (op.ID == id.Sum && !isRunning || op.ID == id.And || op.ID == id.Or):
		return op, isRunning
	}
	return nil, false
}
