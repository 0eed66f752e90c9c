package ops

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/index"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

var eliding = prim.Group{
	Title: "Elided items and prototypes",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "elided", Soft: true, Usage: "elided A",
			Help:    "Whether A is ?noexpr, the value of an item that is left out of a list.",
			Example: "EACH elided [1,,3]", Result: "olo"}, Unary: isElided},
		{Doc: prim.Doc{Name: "default", Soft: true, Usage: "D default A",
			Help: "A with each elided item replaced by the item of D at the same address, or by the item of D " +
				"if it has only one.",
			Example: "10 20 30 default [1,,3]", Result: "1 20 3"}, Binary: withDefaults},
		{Doc: prim.Doc{Name: "prototype", Soft: true, V4Only: true, Usage: "prototype A",
			Help:    "The type of the first item of A, real or virtual.",
			Example: "prototype void 4 5", Result: "0 0"}, Unary: prototypeOf},
	},
}

func isElided(_ *heap.Heap, a value) value { return arrays.Bool(heap.IsNoExpr(a)) }

func withDefaults(h *heap.Heap, defaults, a value) value {
	i := -1
	return lists.Map(h, a, func(item value) value {
		switch i++; {
		case !heap.IsNoExpr(item):
			return item
		case defaults.Tally() == 1:
			return defaults.Item(0)
		}
		return pick(h, index.Address(h, a, i), defaults)
	})
}

func prototypeOf(h *heap.Heap, a value) value { return typeOp.Unary(h, heap.First(a)) }
