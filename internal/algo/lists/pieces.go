package lists

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// Pieces cuts the items of v into consecutive arrays of one shape, which is not empty and whose
// tally divides v's, and returns the list of them. They share v's store.
func Pieces(h *heap.Heap, v Value, shape []int) Value {
	size, list := heap.TallyOf(shape...), h.AsList(v)
	n := list.Tally() / size
	switch {
	case n >= heap.FewestCompact && len(shape) == 1:
		return h.Ragged(Segments{Items: list, N: n, Size: size})
	case n >= heap.FewestCompact && len(shape) > 1:
		return h.Ragged(Segments{Items: list, N: n, Size: size, Shape: slices.Clone(shape)})
	case len(shape) != 1:
		pieces := h.Build(n)
		for i := range n {
			pieces.AddPiece(h.Shaped(heap.Window(list, i*size, size), shape))
		}
		return pieces.List()
	}
	pieces, items := h.NewWindows(list, n)
	for i := range items {
		items[i] = heap.Window(list, i*size, size)
	}
	return pieces
}

// Cut returns the list of the segments, which are lists.
func Cut(h *heap.Heap, s Segments) Value {
	if s.N >= heap.FewestCompact {
		return h.Ragged(s)
	}
	pieces := h.Build(s.N)
	for i := range s.N {
		if start, end := s.Bounds(i); start < end {
			pieces.AddPiece(heap.Window(s.Items, start, end-start))
		} else if s.Empty(i).IsAtom() {
			pieces.Add(arrays.Null())
		} else {
			pieces.Add(s.Empty(i))
		}
	}
	return pieces.List()
}
