package ops

import (
	"math"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var taking = prim.Group{
	Title: "Selection from the ends",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "take", Aliases: []string{"mold"}, Usage: "N take A",
			Help: "The first N items of A, or the last if N is negative; N has a number for each axis. It pads " +
				"with the type of the first item, or in V4 with the first item.",
			Example: "-2 take 'abcd'", Result: "'cd'"},
			Traits: prim.Traits{ID: id.Take}, Binary: take,
			Lifted: prim.Lifted{Binary: lift.Runs(takenRun), IsStructural: true}},
		{Doc: prim.Doc{Name: "drop", Usage: "N drop A",
			Help:    "A without its first N items, or its last if N is negative; N has a number for each axis.",
			Example: "1 drop 'abcd'", Result: "'bcd'"},
			Traits: prim.Traits{ID: id.Drop}, Binary: drop,
			Lifted: prim.Lifted{Binary: lift.Runs(leftRun), IsStructural: true}},
		{Doc: prim.Doc{Name: "takeright", Usage: "N takeright A",
			Help:    "Take, from the other end.",
			Example: "3 takeright 'abcd'", Result: "'bcd'"},
			Traits: prim.Traits{ID: id.TakeRight}, Unary: asForm(takeRight), Binary: takeRight,
			Lifted: prim.Lifted{Binary: lift.Runs(fromOtherEnd(takenRun)), IsStructural: true}},
		{Doc: prim.Doc{Name: "dropright", Usage: "N dropright A",
			Help:    "Drop, from the other end.",
			Example: "1 dropright 'abcd'", Result: "'abc'"},
			Traits: prim.Traits{ID: id.DropRight}, Unary: asForm(dropRight), Binary: dropRight,
			Lifted: prim.Lifted{Binary: lift.Runs(fromOtherEnd(leftRun)), IsStructural: true}},
		{Doc: prim.Doc{Name: "rest", Usage: "rest A",
			Help:    "The list of all the items of A but the first.",
			Example: "rest 4 5 6", Result: "5 6"},
			Traits: prim.Traits{ID: id.Rest}, Unary: rest,
			Lifted: lift.Shortened(1, 0)},
		{Doc: prim.Doc{Name: "front", Usage: "front A",
			Help:    "The list of all the items of A but the last.",
			Example: "front 4 5 6", Result: "4 5"},
			Traits: prim.Traits{ID: id.Front}, Unary: front,
			Lifted: lift.Shortened(0, 1)},
	},
}

func rest(h *heap.Heap, a value) value { return lists.Slice(h, a, 1, max(a.Tally()-1, 0)) }

func front(h *heap.Heap, a value) value { return lists.Slice(h, a, 0, max(a.Tally()-1, 0)) }

func takeRight(h *heap.Heap, n, a value) value { return take(h, otherEnd(h, n), a) }

func dropRight(h *heap.Heap, n, a value) value { return drop(h, otherEnd(h, n), a) }

// otherEnd negates the counts in n, which as in arithmetic may be Booleans.
func otherEnd(h *heap.Heap, n value) value {
	return lists.Map(h, n, func(item value) value {
		if truth, ok := item.Bool(); ok && truth {
			return arrays.Int(-1)
		} else if ok {
			return arrays.Int(0)
		}
		if i, ok := item.Int(); ok {
			return arrays.Int(-max(i, -math.MaxInt64))
		}
		return item
	})
}

// magnitude returns the absolute value of a count. For the least integer, whose absolute value would
// overflow, it returns the greatest.
func magnitude(n int) int { return max(n, -max(n, -math.MaxInt)) }

// takenFrom returns where the items that a count takes start on an axis, and how many are there.
func takenFrom(count, extent int) (start, n int) {
	if n = min(magnitude(count), extent); count < 0 {
		start = extent - n
	}
	return start, n
}

// leftBy returns where the items that remain after dropping count start on an axis, and how many there are.
func leftBy(count, extent int) (start, n int) {
	if n = max(extent-magnitude(count), 0); count > 0 {
		start = extent - n
	}
	return start, n
}

func take(h *heap.Heap, n, a value) value {
	if count, ok := n.Int(); ok && heap.IsList(a) {
		return takeFromList(h, int(count), a)
	}
	counts, ok := asNumbers(h, n)
	if !ok {
		return h.Fault("?left argument of take must be integers")
	}
	shape := make([]int, len(counts))
	for axis, count := range counts {
		shape[axis] = magnitude(count)
	}
	switch {
	case !model.CanTake(len(counts), a):
		return h.Fault("?left argument of take must have one integer for each axis")
	case len(counts) != a.Valence() || len(counts) == 0:
		return reshape(h, h.Like(h.IntList(shape), n), h.Single(heap.First(a)))
	}
	corner, extents := boxOf(a, counts, takenFrom)
	if slices.Equal(extents, shape) || slices.Contains(shape, 0) {
		return h.Fresh(lists.Block(h, a, corner, extents), shape)
	}
	box := a
	if !slices.Equal(extents, heap.ShapeOf(a)) {
		box = lists.Block(h, a, corner, extents)
	}
	list := padded(h, box, extents, counts, shape, model.Padding(h, a, prototypeOf))
	h.RecycleAfter(box, a) // which spares a itself
	return h.Fresh(list, shape)
}

func takeFromList(h *heap.Heap, count int, a value) value {
	start, n := takenFrom(count, a.Tally())
	missing := heap.TallyOf(magnitude(count)) - n
	if missing == 0 {
		return lists.Slice(h, a, start, n)
	}
	list, fill := h.Build(n+missing), model.Padding(h, a, prototypeOf)
	if count < 0 {
		list.AddCopies(fill, missing)
	}
	list.AddItems(a)
	list.AddCopies(fill, n+missing-list.Len())
	return list.List()
}

// boxOf returns the first corner and the extents of the block of a that span selects on each axis.
func boxOf(a value, counts []int, span func(count, extent int) (start, n int)) (corner, extents []int) {
	corner, extents = make([]int, len(counts)), make([]int, len(counts))
	for axis, extent := range heap.ShapeOf(a) {
		corner[axis], extents[axis] = span(counts[axis], extent)
	}
	return corner, extents
}

func padded(h *heap.Heap, items value, extents, counts, shape []int, fill value) value {
	n, last := heap.TallyOf(shape...), len(shape)-1
	var starts []int64 // of the rows of the block
	if items.Tally() > 0 {
		strides, start := lists.Strides(shape), 0
		for axis, count := range counts {
			if count < 0 {
				start += (shape[axis] - extents[axis]) * strides[axis]
			}
		}
		starts = lists.Lattice(h, start, extents[:last], strides[:last])
	}
	if layout := heap.LayoutOf(items); len(starts) > 1 && layout.IsFlat() && layout.Join(heap.NarrowLayout(fill)) == layout {
		list := h.New(layout, n)
		heap.Fill(list, 0, n, fill)
		lists.CopyRuns(list, starts, items, lists.Lattice(h, 0, []int{len(starts)}, extents[last:]), extents[last])
		return list
	}
	list := h.Build(n)
	for row, at := range starts {
		list.AddCopies(fill, int(at)-list.Len())
		list.AddRange(items, row*extents[last], extents[last])
	}
	list.AddCopies(fill, n-list.Len())
	return list.List()
}
func drop(h *heap.Heap, n, a value) value {
	if count, ok := n.Int(); ok && heap.IsList(a) {
		start, length := leftBy(int(count), a.Tally())
		return lists.Slice(h, a, start, length)
	}
	counts, ok := asNumbers(h, n)
	switch {
	case !ok:
		return h.Fault("?left argument of drop must be integers")
	case a.Valence() == 0 && len(counts) == 0:
		return a
	case a.Valence() == 0:
		return h.Vacate(a)
	case len(counts) != a.Valence():
		return h.Fault("?left argument of drop must have one integer for each axis")
	}
	corner, extents := boxOf(a, counts, leftBy)
	return h.Fresh(lists.Block(h, a, corner, extents), extents)
}

// takenRun and leftRun say which items of a list take and drop give, unless they have to pad.
func takenRun(count, length int) (start, n int, ok bool) {
	start, n = takenFrom(count, length)
	return start, n, n == magnitude(count)
}

func leftRun(count, length int) (start, n int, ok bool) {
	start, n = leftBy(count, length)
	return start, n, true
}

func fromOtherEnd(run func(count, length int) (int, int, bool)) func(count, length int) (int, int, bool) {
	return func(count, length int) (start, n int, ok bool) { return run(-max(count, -math.MaxInt), length) }
}
