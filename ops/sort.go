package ops

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/index"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/order"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var sorting = prim.Group{
	Title: "Ordering",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "up", Usage: "A up B",
			Help: "Whether A comes no later than B in the order of all arrays: atoms by type and then by value, " +
				"and other arrays item by item, like words.",
			Example: "'ab' up 'b'", Result: "l"},
			Traits: prim.Traits{ID: id.Up}, Binary: up,
			Lifted: prim.Lifted{Binary: lift.Up}},
		{Doc: prim.Doc{Name: "sortup", Usage: "sortup A",
			Help:    "A with its items in the order of up.",
			Example: "sortup 3 1 2", Result: "1 2 3"}, Unary: sortUp,
			Lifted: prim.Lifted{Unary: lift.SortUp}},
		{Doc: prim.Doc{Name: "gradeup", Usage: "gradeup A",
			Help:    "The addresses of the items of A in the order of up. Equal items keep their order.",
			Example: "gradeup 3 1 2", Result: "1 2 0"}, Unary: gradeUp,
			Lifted: prim.Lifted{Unary: lift.GradeUp}},
	},
}

func up(_ *heap.Heap, a, b value) value { return arrays.Bool(arrays.Compare(a, b) <= 0) }

func sortUp(h *heap.Heap, a value) value { return order.Sort(h, a, false) }

func gradeUp(h *heap.Heap, a value) value {
	return h.Like(index.Addresses(h, a, order.GradeList(h, a, false)), a)
}
