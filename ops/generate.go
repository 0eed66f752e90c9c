package ops

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
)

var generating = prim.Group{
	Title: "Generation",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "tell", Usage: "tell S",
			Help:    "The integers below S, from 0. For a shape, the array of the addresses of that shape.",
			Example: "tell 4", Result: "0 1 2 3"},
			Traits: prim.Traits{ID: id.Tell}, Unary: tell},
		{Doc: prim.Doc{Name: "count", Usage: "count S",
			Help:    "As tell, but counting from 1.",
			Example: "count 4", Result: "1 2 3 4"},
			Traits: prim.Traits{ID: id.Count}, Unary: countFromOne},
		{Doc: prim.Doc{Name: "grid", Usage: "grid A",
			Help:    "The array of the addresses of the items of A.",
			Example: "grid 'abc'", Result: "0 1 2"},
			Traits: prim.Traits{ID: id.Grid}, Unary: grid},
		{Doc: prim.Doc{Name: "cart", Usage: "A cart B",
			Help: "Every way of choosing one item from each item of the argument. The shape is the link of " +
				"their shapes.",
			Example: "1 2 cart 3 4", Result: "2 2 reshape [1 3,1 4,2 3,2 4]"},
			Traits: prim.Traits{ID: id.Cart}, Unary: cart},
	},
}

func tell(h *heap.Heap, s value) value { return addressesFrom(h, 0, s) }

func countFromOne(h *heap.Heap, s value) value { return addressesFrom(h, 1, s) }

func grid(h *heap.Heap, a value) value { return tell(h, gageOfShape(h, a)) }

// addressesFrom returns the addresses of the shape s, counting from origin on each axis.
func addressesFrom(h *heap.Heap, origin int64, s value) value {
	if n, ok := s.Int(); ok && n >= 0 {
		return integersFrom(h, origin, int(n))
	}
	if model.TellsByShape(s) {
		shape, ok := asShape(h, s)
		switch {
		case !ok:
			return h.Fault("?shape")
		case s.IsAtom():
			return integersFrom(h, origin, 0)
		case heap.TallyOf(shape...) == 0:
			return h.Empty(shape, func() value { return h.Like(lists.Cycle(h, arrays.Int(origin), len(shape)), s) })
		}
	}
	return cart(h, lists.Map(h, s, func(item value) value { return addressesFrom(h, origin, item) }))
}

// integersFrom returns the list of n consecutive integers.
func integersFrom(h *heap.Heap, origin int64, n int) value {
	if n == 0 {
		return h.Void(arrays.Int(origin))
	}
	list, items := h.NewInts(n)
	kernel.Iota(items, origin)
	return list
}

func cart(h *heap.Heap, a value) value {
	if a.Tally() == 0 || heap.IsSimple(a) {
		return h.Single(lists.Map(h, a, heap.First))
	}
	var shape []int
	for _, item := range heap.ValuesOf(a) {
		h.Charge(8 * item.Valence())
		shape = append(shape, heap.ShapeOf(item)...)
	}
	n := heap.TallyOf(shape...)
	if n == 0 {
		return h.Empty(shape, func() value { return lists.Map(h, a, heap.First) })
	}
	return h.Shaped(lists.Pieces(h, allChoices(h, a, n), heap.ShapeOf(a)), shape)
}

// allChoices returns the n ways of choosing from the items of a, one after another in one list.
func allChoices(h *heap.Heap, a value, n int) value {
	pool, size := lists.Link(h, a), heap.TallyOf(n, a.Tally())
	if first := pool.Item(0); heap.IsList(first) && first.Tally() <= longestPoint {
		// Points stay numbers in one flat list, which has no pointers for the collector to follow.
		if numbers, ok := lists.Joined(h, pool); ok && holdsWords(first) {
			return lists.Pieces(h, choicesOfRuns(h, numbers, first.Tally(), heap.ValuesOf(a), size), []int{first.Tally()})
		}
	}
	return choicesOfRuns(h, pool, 1, heap.ValuesOf(a), size)
}

// longestPoint is the length up to which a list of numbers takes no more room than a reference to it.
const longestPoint = 2

// choicesOfRuns returns a list of n chosen items. The pool holds the items of all the sources in order,
// and each item of a source is a run of consecutive items of the pool, whose length is run.
func choicesOfRuns(h *heap.Heap, pool value, run int, sources []value, n int) value {
	size := heap.TallyOf(n, run)
	switch heap.LayoutOf(pool) {
	case heap.Ints:
		list, items := h.NewInts(size)
		fillChoices(items, heap.IntsOf(pool), run, sources)
		return list
	case heap.Reals:
		list, items := h.NewReals(size)
		fillChoices(items, heap.RealsOf(pool), run, sources)
		return list
	case heap.Values:
		list, items := h.NewItemsOf(pool, size)
		fillChoices(items, heap.ValuesOf(pool), run, sources)
		return list
	case heap.Atom, heap.Empty, heap.Bits, heap.Bytes, heap.Runes:
	}
	// In any other layout, choose among the positions and then gather the items.
	_, all := h.NewInts(pool.Tally())
	kernel.Iota(all, 0)
	_, positions := h.NewInts(size)
	fillChoices(positions, all, run, sources)
	list, _ := lists.Gather(h, pool, positions)
	return list
}

// fillChoices fills a table with one row for each way of choosing, and one column of runs for each source.
// The pool is the link of the sources. It works from the last source to the first, and copies the rows
// that are already filled once for each item of the current source.
func fillChoices[T int64 | float64 | value](table, pool []T, run int, sources []value) {
	width := run * len(sources)
	done := table[:width]
	for column, source := range slices.Backward(sources) {
		choices := pool[len(pool)-run*source.Tally():]
		for k := range source.Tally() {
			rows := table[k*len(done):][:len(done)]
			copy(rows, done)
			for j, item := range choices[k*run:][:run] {
				for i := run*column + j; i < len(rows); i += width {
					rows[i] = item
				}
			}
		}
		pool, done = pool[:len(pool)-len(choices)], table[:len(done)*source.Tally()]
	}
}
