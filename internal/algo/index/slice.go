package index

import (
	"slices"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

// SlicePositions returns the positions in a that the slice A|spec selects, and the shape of the
// selection, or else the text of a fault. Each item of spec holds positions on one axis, or is
// elided and stands for them all.
func SlicePositions(h *heap.Heap, a, spec value) (positions []int64, shape []int, fault string) {
	extents := heap.ShapeOf(a)
	if spec.Tally() != len(extents) {
		return nil, nil, "?slice"
	}
	if line, ok := lineOf(a, spec); ok {
		if !line.exists {
			return nil, nil, "?address"
		}
		return lists.Lattice(h, line.start, []int{line.length}, []int{line.stride}), []int{line.length}, ""
	}
	for axis, extent := range extents {
		if item := spec.Item(axis); heap.IsNoExpr(item) {
			shape = append(shape, extent)
		} else {
			shape = append(shape, heap.ShapeOf(item)...)
		}
	}
	if slices.Contains(shape, 0) {
		return nil, shape, ""
	}
	_, positions = h.NewInts(heap.TallyOf(shape...))
	positions[0] = 0
	done, stride := 1, 1
	for axis := len(extents) - 1; axis >= 0; axis-- {
		chosen, ok := onAxis(h, spec.Item(axis), extents[axis])
		if !ok {
			return nil, nil, "?slice"
		}
		// The first block is the pattern for the others, so it is moved last.
		for k, at := range slices.Backward(chosen) {
			block, offset := positions[k*done:][:done], at*int64(stride)
			for i := range block {
				block[i] = positions[i] + offset
			}
		}
		done, stride = done*len(chosen), stride*extents[axis]
	}
	return positions, shape, ""
}

// onAxis returns the positions that an item of a slice chooses on an axis, if they are all there.
func onAxis(h *heap.Heap, item value, extent int) (chosen []int64, ok bool) {
	if heap.IsNoExpr(item) {
		return lists.Lattice(h, 0, []int{extent}, []int{1}), true
	}
	chosen, ok = h.Integers(item)
	return chosen, ok && within(chosen, extent)
}

// A line is one whole row or column of a table: a slice with one integer and one elided axis selects it.
type line struct {
	start, length, stride int
	exists                bool
}

func lineOf(a, spec value) (l line, ok bool) {
	if a.Valence() != 2 || spec.Tally() != 2 {
		return l, false
	}
	rows, cols := heap.ShapeOf(a)[0], heap.ShapeOf(a)[1]
	if i, ok := spec.Item(0).Int(); ok && heap.IsNoExpr(spec.Item(1)) {
		return line{int(i) * cols, cols, 1, uint64(i) < uint64(rows)}, true
	}
	if j, ok := spec.Item(1).Int(); ok && heap.IsNoExpr(spec.Item(0)) {
		return line{int(j), rows, cols, uint64(j) < uint64(cols)}, true
	}
	return l, false
}

// Slice returns the value of A|spec.
func Slice(h *heap.Heap, a, spec value) value {
	// A row is copied, not shared, so that the table can still be updated in place.
	if row, ok := lineOf(a, spec); ok && row.exists && row.stride == 1 && row.length > 0 {
		items := h.Build(row.length)
		items.AddRange(a, row.start, row.length)
		return items.List()
	}
	if column, ok := lineOf(a, spec); ok && column.exists && column.length > 0 && heap.IsFlat(a) && !heap.HasBits(a) {
		return lists.Strided(h, a, column.start, column.stride, column.length)
	}
	positions, shape, fault := SlicePositions(h, a, spec)
	switch {
	case fault != "":
		return h.Fault(fault)
	case len(positions) == 0:
		return h.Empty(shape, func() value {
			item, _ := Pick(h, a, lists.Map(h, spec, heap.First))
			return item
		})
	}
	items, _ := lists.Gather(h, a, positions)
	return h.Fresh(items, shape)
}
