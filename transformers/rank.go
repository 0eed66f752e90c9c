package transformers

import (
	"slices"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var ranking = prim.Group{
	Title: "Applying along axes",
	Transformers: []prim.Transformer{
		{ID: id.Rank, Unary: ofPair("RANK", rank), Binary: rank, Doc: prim.Doc{
			Name: "RANK", Usage: "N RANK f A",
			Help:    "Applies f to each array that the last N axes of A span, and mixes the results.",
			Example: "1 RANK sum (2 3 reshape count 6)", Result: "6 15"}},
		{ID: id.RankBoth, Binary: rankBoth, Doc: prim.Doc{
			Name: "RANKBOTH", Usage: "[M,N] RANKBOTH f [A,B]", Soft: true,
			Help: "Applies f between the arrays that the last M axes of A span and those that the last N axes " +
				"of B span, paired as by EACHBOTH, and mixes the results.",
			Example: "[1,0] RANKBOTH + [2 2 reshape count 4,10 20]", Result: "2 2 reshape 11 12 23 24"}},
		{ID: id.ByRows, Unary: byRows, Doc: prim.Doc{
			Name: "BYROWS", Usage: "BYROWS f A",
			Help:    "Applies f to each row of A: 1 RANK f A.",
			Example: "BYROWS reverse (2 3 reshape count 6)", Result: "2 3 reshape 3 2 1 6 5 4"}},
		{ID: id.ByColumns, Unary: byColumns, Doc: prim.Doc{
			Name: "BYCOLS", Usage: "BYCOLS f A",
			Help:    "Applies f to each column of A: transpose BYROWS f transpose A.",
			Example: "BYCOLS reverse (2 3 reshape count 6)", Result: "2 3 reshape 4 5 6 1 2 3"}},
		{ID: id.Partition, Unary: partitionOfPair, Binary: partition, Doc: prim.Doc{
			Name: "PARTITION", Usage: "[I,J] PARTITION f A",
			Help: "Applies f to each array that the axes I of A span, and makes the axes of its results the " +
				"axes J of the whole. [I] stands for [I,I].",
			Example: "[0,Null] PARTITION sum (2 3 reshape count 6)", Result: "5 7 9"}},
	},
}

// cells returns the array whose items are what the last n axes of a span. It shares a's store and,
// unlike lower in V6, keeps the other axes of an empty array.
func cells(h *heap.Heap, n int, a value) value {
	shape := heap.ShapeOf(a)
	frame, cell := shape[:len(shape)-n], shape[len(shape)-n:]
	if a.Tally() == 0 {
		filled := func() value { return h.Shaped(lists.Cycle(h, a, heap.TallyOf(cell...)), cell) }
		return lists.Tabulate(h, frame, func(int) value { return filled() }, filled)
	}
	if n == 0 && heap.IsSimple(a) {
		return a
	}
	return h.Shaped(lists.Pieces(h, a, cell), frame)
}

// hasFirst reports whether a has an item, real or virtual, for an operand to be applied to.
func hasFirst(a value) bool {
	_, ok := a.First()
	return ok
}

// cellRank returns the one item of n, if that is a number of axes that a has.
func cellRank(n, a value) (int, bool) {
	if n.Tally() != 1 {
		return 0, false
	}
	axes, ok := n.Item(0).Int()
	return int(axes), ok && 0 <= axes && axes <= int64(a.Valence())
}

func rank(h *heap.Heap, f operation, n, a value) value {
	axes, ok := cellRank(n, a)
	switch {
	case !ok:
		return h.Fault("?the rank for a RANK transform must be an integer from 0 to the valence")
	case !hasFirst(a):
		return a
	case pervades(f):
		return f.Apply(h, a)
	}
	// Rows that are few or long gain nothing from being done together.
	if shape := heap.ShapeOf(a); axes == 1 && len(shape) > 1 && a.Tally() > 0 {
		if width := shape[len(shape)-1]; a.Tally() < heap.FewestCompact*width || width > lists.LongestSegment {
			return mixRows(h, f, a)
		}
	}
	return predefined()[id.Mix].Apply(h, each(h, f, cells(h, axes, a)))
}

// mixRows is mix EACH f rows, for an array with items. For as long as the results are flat lists of one
// kind, it copies each to its place, so that one's memory can serve for the next.
func mixRows(h *heap.Heap, f operation, a value) value {
	shape := append(make([]int, 0, 4), heap.ShapeOf(a)...)
	frame, length, list := shape[:len(shape)-1], shape[len(shape)-1], h.AsList(a)
	n := a.Tally() / length
	onRow := func(i int) value {
		h.Poll()
		return f.Apply(h, heap.Window(list, i*length, length))
	}
	result := onRow(0)
	layout, width := heap.LayoutOf(result), result.Tally()
	results, done := h.Build(n), 0
	if layout.IsFlat() {
		table := h.Build(n * min(width, length)) // a wider first result may be the only one
		for ; heap.IsList(result) && heap.LayoutOf(result) == layout && result.Tally() == width; result = onRow(done) {
			table.AddItems(result)
			h.Recycle(result)
			if done++; done == n {
				return h.Fresh(table.List(), append(frame, width))
			}
		}
		if done > 0 {
			results.AddItems(lists.Pieces(h, table.List(), []int{width}))
		}
	}
	for results.Add(result); results.Len() < n; {
		results.Add(onRow(results.Len()))
	}
	return predefined()[id.Mix].Apply(h, h.Shaped(results.List(), frame))
}

func rankBoth(h *heap.Heap, f operation, ranks, pair value) value {
	if ranks.Tally() != 2 || pair.Tally() != 2 {
		return h.Fault("?a RANKBOTH transform takes a pair of ranks and a pair of arrays")
	}
	a, b := pair.Item(0), pair.Item(1)
	m, leftOK := cellRank(ranks.Item(0), a)
	n, rightOK := cellRank(ranks.Item(1), b)
	switch {
	case !leftOK || !rightOK:
		return h.Fault("?each rank for a RANKBOTH transform must be an integer from 0 to the valence")
	case !hasFirst(a):
		return a
	case !hasFirst(b):
		return b
	}
	return predefined()[id.Mix].Apply(h, eachBoth(h, f, cells(h, m, a), cells(h, n, b)))
}

func byRows(h *heap.Heap, f operation, a value) value { return rank(h, f, heap.Int(1), a) }

func byColumns(h *heap.Heap, f operation, a value) value {
	if result, ok := downColumns(h, f, a); ok {
		return result
	}
	return predefined()[id.Transpose].Apply(h, byRows(h, f, predefined()[id.Transpose].Apply(h, a)))
}

// partitionOfPair gives the fault of an operation form with two parameters.
func partitionOfPair(h *heap.Heap, f operation, a value) value {
	if a.Tally() != 2 {
		return h.Fault("?op_parameter")
	}
	return partition(h, f, a.Item(0), a.Item(1))
}

func partition(h *heap.Heap, f operation, axes, a value) value {
	switch {
	case axes.Tally() != 1 && axes.Tally() != 2:
		return h.Fault("?the left argument of a PARTITION transform must have one or two items")
	case !hasFirst(a):
		return a
	}
	from, fromOK := axisNumbers(h, axes.Item(0))
	to, toOK := axisNumbers(h, axes.Item(axes.Tally()-1))
	if !fromOK || !toOK {
		return h.Fault("?the axes for a PARTITION transform must be integers")
	}
	return partitionAxes(h, f, from, to, a)
}

func axisNumbers(h *heap.Heap, a value) ([]int, bool) {
	integers, ok := h.Integers(a)
	axes := make([]int, len(integers))
	for i, axis := range integers {
		axes[i] = int(axis)
	}
	return axes, ok
}

func partitionAxes(h *heap.Heap, f operation, from, to []int, a value) value {
	if !hasFirst(a) {
		return a
	}
	order := axesLast(a.Valence(), from)
	if len(order) != a.Valence() {
		return h.Fault("?the axes to partition along must be distinct axes of the argument")
	}
	results := rank(h, f, heap.Int(len(from)), permute(h, a, order))
	valence := results.Valence()
	if len(to) == 0 && valence == 0 {
		return results.Item(0)
	}
	order = axesLast(valence, to)
	if len(order) != valence || valence != a.Valence()-len(from)+len(to) {
		return h.Fault("?the results for the partitions do not fit the axes that they are to fill")
	}
	inverse := make([]int, valence)
	for place, axis := range order {
		inverse[axis] = place
	}
	return permute(h, results, inverse)
}

// axesLast returns the axes of an array of some valence, with those in last moved to the end. The
// result is longer than the valence unless they are distinct axes of that array.
func axesLast(valence int, last []int) []int {
	moved := make([]bool, valence)
	for _, axis := range last {
		if 0 <= axis && axis < valence {
			moved[axis] = true
		}
	}
	order := make([]int, 0, valence)
	for axis := range valence {
		if !moved[axis] {
			order = append(order, axis)
		}
	}
	return append(order, last...)
}

// permute returns a with its axes in the given order.
func permute(h *heap.Heap, a value, order []int) value {
	if slices.IsSorted(order) {
		return a
	}
	return predefined()[id.Fuse].ApplyPair(h, h.IntList(order), a)
}
