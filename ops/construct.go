package ops

import (
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var constructing = prim.Group{
	Title: "Construction",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "single", Usage: "single A",
			Help:    "Wraps A in an array of valence 0. An atom already holds itself in that way, and so is unchanged.",
			Example: "valence single 1 2", Result: "0"}, Unary: (*heap.Heap).Single},
		{Doc: prim.Doc{Name: "solitary", Usage: "solitary A",
			Help:    "The list whose only item is A.",
			Example: "solitary 1 2", Result: "[1 2]"}, Unary: solitary,
			Lifted: prim.Lifted{Unary: lift.Solitary}},
		{Doc: prim.Doc{Name: "pair", Usage: "A pair B",
			Help:    "The list of A and B. Applied to any array it is 2 reshape.",
			Example: "1 pair 2 3", Result: "[1,2 3]"}, Unary: asPair, Binary: pairOf,
			Lifted: prim.Lifted{Binary: lift.Pair}},
		{Doc: prim.Doc{Name: "link", Usage: "A link B",
			Help: "The items of A and then those of B. Applied to any array, the list of the items of its " +
				"items.",
			Example: "link 'ab' 'c' 'de'", Result: "'abcde'"},
			Traits: prim.Traits{ID: id.Link, Scalar: prim.Joins, Reduction: id.Link}, Unary: lists.Link, Binary: linkPair,
			Lifted: prim.Lifted{Unary: lift.Link, Binary: lift.LinkPair}},
		{Doc: prim.Doc{Name: "append", Usage: "A append B",
			Help:    "The list of the items of A, and then B.",
			Example: "1 2 append 3 4", Result: "[1,2,3 4]"},
			Traits: prim.Traits{ID: id.Append, Scalar: prim.AddsLast}, Binary: lists.Append,
			Lifted: prim.Lifted{Binary: lift.Append}},
		{Doc: prim.Doc{Name: "hitch", Usage: "A hitch B",
			Help:    "The list of A, and then the items of B.",
			Example: "1 2 hitch 3 4", Result: "[1 2,3,4]"},
			Traits: prim.Traits{ID: id.Hitch, Scalar: prim.AddsFirst}, Binary: lists.Prepend,
			Lifted: prim.Lifted{Binary: lift.Hitch}},
		{Doc: prim.Doc{Name: "content", Usage: "content A",
			Help:    "The list of the atoms of A, at whatever depth.",
			Example: "content [1,[2,[3,4]]]", Result: "1 2 3 4"}, Unary: lists.Content,
			Lifted: prim.Lifted{Unary: lift.Content}},
		{Doc: prim.Doc{Name: "void", Usage: "void A",
			Help:    "An empty list. In V4 it hides A.",
			Example: "empty void 5", Result: "l"}, Unary: (*heap.Heap).Void},
		{Doc: prim.Doc{Name: "vacate", Usage: "vacate A",
			Help:    "An empty list. In V4 it hides the first item of A.",
			Example: "empty vacate 4 5", Result: "l"}, Unary: (*heap.Heap).Vacate},
		{Doc: prim.Doc{Name: "pass", Usage: "pass A",
			Help:    "A itself.",
			Example: "[pass,tally] 4 5", Result: "[4 5,2]"}, Unary: pass,
			Lifted: prim.Lifted{Unary: lift.Pass}},
	},
}

func solitary(h *heap.Heap, a value) value { return h.List(a) }

func asPair(h *heap.Heap, a value) value { return cycled(h, a, 2) }

func pairOf(h *heap.Heap, a, b value) value { return h.List(a, b) }

func linkPair(h *heap.Heap, a, b value) value {
	if b.Tally() == 0 {
		return h.AsList(a)
	}
	return lists.Concat(h, a, b)
}

func pass(_ *heap.Heap, a value) value { return a }
