package ops

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var generating = prim.Group{
	Title: "Generation",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "tell", Usage: "tell S",
			Help:    "The integers below S, from 0. For a shape, the array of the addresses of that shape.",
			Example: "tell 4", Result: "0 1 2 3"},
			Traits: prim.Traits{ID: id.Tell}, Unary: tell,
			Lifted: lift.Integers(0)},
		{Doc: prim.Doc{Name: "count", Usage: "count S",
			Help:    "As tell, but counting from 1.",
			Example: "count 4", Result: "1 2 3 4"},
			Traits: prim.Traits{ID: id.Count}, Unary: countFromOne,
			Lifted: lift.Integers(1)},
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
	list := h.New(h.IntegerLayout(n, origin, origin+int64(n-1)), n)
	heap.Consecutive(list, 0, n, origin)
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
	// Item k of the choices repeats each item of a source so often, and the whole so many times.
	columns, repeats := make([]value, a.Tally()), n
	for k, source := range heap.ValuesOf(a) {
		repeats /= source.Tally()
		columns[k] = lists.Repeated(h, source, repeats, n)
	}
	if heap.IsList(a) && len(columns) <= heap.MostColumns && n >= heap.FewestCompact {
		return h.Shaped(h.Columns(columns), shape)
	}
	return h.Shaped(lists.Pieces(h, lists.Interleave(h, columns), heap.ShapeOf(a)), shape)
}
