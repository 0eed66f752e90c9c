package ops

import (
	"github.com/nial/nial/internal/algo/index"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var selecting = prim.Group{
	Title: "Selection by address",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "first", Usage: "first A",
			Help:    "The first item of A. If A is empty that is ?address, or in V4 its virtual item.",
			Example: "first 4 5 6", Result: "4"},
			Traits: prim.Traits{ID: id.First, Scalar: prim.TakesItem}, Unary: firstItem,
			Lifted: lift.Item(0)},
		{Doc: prim.Doc{Name: "second", Usage: "second A",
			Help:    "The second item of A, row by row.",
			Example: "second 4 5 6", Result: "5"},
			Traits: prim.Traits{ID: id.Second, Scalar: prim.TakesItem, Position: 1}, Unary: secondItem,
			Lifted: lift.Item(1)},
		{Doc: prim.Doc{Name: "third", Usage: "third A",
			Help:    "The third item of A, row by row.",
			Example: "third 4 5 6", Result: "6"},
			Traits: prim.Traits{Scalar: prim.TakesItem, Position: 2}, Unary: thirdItem,
			Lifted: lift.Item(2)},
		{Doc: prim.Doc{Name: "last", Usage: "last A",
			Help:    "The last item of A.",
			Example: "last 4 5 6", Result: "6"},
			Traits: prim.Traits{Scalar: prim.TakesItem, Position: -1}, Unary: lastItem,
			Lifted: lift.Item(-1)},
		{Doc: prim.Doc{Name: "pick", Usage: "I pick A",
			Help: "The item of A at the address I, counting from 0. If there is none it is ?address, or in V4 " +
				"the first item.",
			Example: "1 pick 4 5 6", Result: "5"},
			Traits: prim.Traits{ID: id.Pick, Scalar: prim.Picks}, Binary: pick,
			Lifted: prim.Lifted{Binary: lift.Pick}},
		{Doc: prim.Doc{Name: "choose", Usage: "I choose A",
			Help:    "The items of A at the addresses in I, in the shape of I.",
			Example: "2 0 1 choose 'act'", Result: "'tac'"},
			Traits: prim.Traits{ID: id.Choose}, Binary: choose,
			Lifted: prim.Lifted{Binary: lift.Choose, IsStructural: true}},
		{Doc: prim.Doc{Name: "reach", Usage: "P reach A",
			Help:    "The part of A that is found by picking with each address in the path P in turn, or ?path.",
			Example: "1 0 reach [4,5 6]", Result: "5"}, Binary: reach},
		{Doc: prim.Doc{Name: "slice", Soft: true, Usage: "I slice A",
			Help: "A|I as an operation: each item of I holds positions on one axis of A, or is elided and " +
				"stands for them all.",
			Example: "[,1] slice (2 2 reshape count 4)", Result: "2 4"}, Binary: slice},
	},
}

func firstItem(h *heap.Heap, a value) value { return nthItem(h, a, 0) }

func secondItem(h *heap.Heap, a value) value { return nthItem(h, a, 1) }

func thirdItem(h *heap.Heap, a value) value { return nthItem(h, a, 2) }

func lastItem(h *heap.Heap, a value) value { return nthItem(h, a, a.Tally()-1) }

func nthItem(h *heap.Heap, a value, i int) value {
	if uint(i) < uint(a.Tally()) {
		return a.Item(i)
	}
	if item, ok := model.MissingItem(a); ok {
		return item
	}
	return h.Fault("?address")
}

func pick(h *heap.Heap, address, a value) value {
	if item, ok := index.Pick(h, a, address); ok {
		return item
	}
	return h.Fault("?address")
}

func choose(h *heap.Heap, addresses, a value) value {
	var items value
	ok := false
	if heap.IsList(a) && heap.HasIntegers(addresses) {
		items, ok = lists.GatherBy(h, a, addresses) // which checks their range
	} else if !addresses.IsAtom() && addresses.Tally() > 0 {
		if positions, exist := index.Positions(h, a, addresses); exist {
			items, ok = lists.Gather(h, a, positions)
		}
	}
	if ok && heap.IsList(addresses) {
		return items
	} else if ok {
		return h.Fresh(items, heap.ShapeOf(addresses))
	}
	return lists.Map(h, addresses, func(address value) value { return pick(h, address, a) })
}

func reach(h *heap.Heap, path, a value) value {
	for i := range path.Tally() {
		item, ok := index.Pick(h, a, path.Item(i))
		if !ok {
			return h.Fault("?path")
		}
		a = item
	}
	return a
}

func slice(h *heap.Heap, spec, a value) value { return index.Slice(h, a, spec) }
