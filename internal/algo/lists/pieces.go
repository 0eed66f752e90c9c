package lists

import (
	"github.com/nial/nial/internal/value/heap"
)

// Pieces cuts the items of v into consecutive arrays of one shape, which is not empty and whose
// tally divides v's, and returns the list of them. They share v's store, so lists take no allocation.
func Pieces(h *heap.Heap, v Value, shape []int) Value {
	size, list := heap.TallyOf(shape...), h.AsList(v)
	n := list.Tally() / size
	if len(shape) != 1 {
		pieces := h.Build(n)
		for i := range n {
			pieces.AddPiece(h.Shaped(heap.Window(list, i*size, size), shape))
		}
		return pieces.List()
	}
	if n >= fewestCut {
		if pieces, ok := h.Cut(list, size); ok {
			return pieces
		}
	}
	pieces, items := h.NewWindows(list, n)
	for i := range items {
		items[i] = heap.Window(list, i*size, size)
	}
	return pieces
}

// fewestCut is the number of pieces from which it pays to put off making their windows.
const fewestCut = 64

// gatherPieces is Gather for v, which is the pieces of list, and positions that are in range.
func gatherPieces(h *heap.Heap, v, list Value, positions []int64) Value {
	n, size := len(positions), list.Tally()/v.Tally()
	if n >= fewestCut {
		if slab, ok := gatherRuns(h, list, positions, size); ok {
			return Pieces(h, slab, []int{size})
		}
	}
	pieces, items := h.NewWindows(list, n)
	for k, i := range positions {
		items[k] = heap.Window(list, int(i)*size, size)
	}
	return h.Selected(pieces, v)
}

// longestGathered is the length up to which a copy of a piece is about as cheap as a window.
const longestGathered = 4

// gatherRuns lists the items of some of the runs of one size in list, if those come to few numbers each.
func gatherRuns(h *heap.Heap, list Value, runs []int64, size int) (Value, bool) {
	switch m := moverFor(list); {
	case size > longestGathered:
	case m != nil:
		slab := h.NewAs(list, heap.TallyOf(len(runs), size))
		m.gatherRuns(slab, list, runs, size)
		return slab, true
	default:
		if whole, ok := heap.Uncut(list); ok {
			inner := whole.Tally() / list.Tally()
			if slab, ok := gatherRuns(h, whole, runs, size*inner); ok {
				return Pieces(h, slab, []int{inner}), true
			}
		}
	}
	return list, false
}
