package ops

import (
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var measuring = prim.Group{
	Title: "Measurement",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "shape", Usage: "shape A",
			Help:    "The extent of each axis of A. In V4 the shape of a list is an integer, not a list of one.",
			Example: "shape tell 2 3", Result: "2 3"}, Unary: model.Shape},
		{Doc: prim.Doc{Name: "tally", Usage: "tally A",
			Help:    "The number of items of A. An atom has one.",
			Example: "tally 'hello'", Result: "5"},
			Traits: prim.Traits{ID: id.Tally, Scalar: prim.CountsItems}, Unary: tallyOf,
			Lifted: prim.Lifted{Unary: lift.Tally}},
		{Doc: prim.Doc{Name: "valence", Usage: "valence A",
			Help:    "The number of axes of A.",
			Example: "valence tell 2 3", Result: "2"}, Unary: valenceOf},
		{Doc: prim.Doc{Name: "axes", Usage: "axes A",
			Help:    "The numbers of the axes of A, from 0.",
			Example: "axes tell 2 3 4", Result: "0 1 2"}, Unary: axesOf},
		{Doc: prim.Doc{Name: "depth", Usage: "depth A",
			Help: "How deep A is nested: 0 for an atom, and otherwise one more than the greatest depth of an " +
				"item.",
			Example: "depth [1,[2,[3]]]", Result: "3"}, Unary: depthOf},
		{Doc: prim.Doc{Name: "gage", Usage: "gage A",
			Help: "The atoms of A as an address: an integer if there is one, and otherwise a list. Each that is " +
				"not a positive integer becomes 0.",
			Example: "gage [4]", Result: "4"}, Unary: model.Gage},
	},
}

// gageOfShape returns the shape of a in the form of an address.
func gageOfShape(h *heap.Heap, a value) value {
	if heap.IsList(a) {
		return heap.Int(a.Tally())
	}
	return h.IntList(heap.ShapeOf(a))
}

func tallyOf(_ *heap.Heap, a value) value { return heap.Int(a.Tally()) }

func valenceOf(_ *heap.Heap, a value) value { return heap.Int(a.Valence()) }

func axesOf(h *heap.Heap, a value) value { return integersFrom(h, 0, a.Valence()) }

// depthOf returns the depth of a. If a contains no atom that is ?O, the result of max on an empty list.
func depthOf(h *heap.Heap, a value) value {
	if levels := levelsToAtoms(h, a); levels >= 0 {
		return heap.Int(levels)
	}
	return heap.Nadir
}

// levelsToAtoms returns how deep the deepest atom of a lies, or -1 if a contains no atom.
func levelsToAtoms(h *heap.Heap, a value) int {
	switch {
	case a.IsAtom():
		return 0
	case a.Tally() == 0:
		return -1
	case heap.IsFlat(a):
		return 1
	}
	h.Poll()
	deepest := -1
	parts, part := a.Tally(), a.Item
	if k := heap.ColumnCount(a); k > 0 {
		// The columns hold the same atoms at the same depths as the records, which need not be made.
		parts, part = k, func(k int) value { return heap.Column(a, k) }
	}
	var previous value
	for i := range parts {
		if item := part(i); i == 0 || item != previous {
			deepest, previous = max(deepest, levelsToAtoms(h, item)), item
		}
	}
	if deepest < 0 {
		return -1
	}
	return deepest + 1
}
