package ops

import (
	"slices"

	"github.com/nial/nial/internal/algo/index"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var inserting = prim.Group{
	Title: "Insertion",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "place", Usage: "X I place A",
			Help:    "A with X as its item at the address I. If there is no such item it is ?address, or in V4 A.",
			Example: "9 1 place 4 5 6", Result: "4 9 6"},
			Traits: prim.Traits{ID: id.Place}, Binary: place},
		{Doc: prim.Doc{Name: "placeall", Usage: "X I placeall A",
			Help:    "A with the items of X, taken round and round, at the addresses in I.",
			Example: "[8 9,0 2] placeall 4 5 6", Result: "8 5 9"},
			Traits: prim.Traits{ID: id.PlaceAll}, Binary: placeAll},
		{Doc: prim.Doc{Name: "deepplace", Usage: "X P deepplace A",
			Help:    "A with X as its part at the path P.",
			Example: "[9,1 0] deepplace [4,5 6]", Result: "[4,9 6]"},
			Traits: prim.Traits{ID: id.DeepPlace}, Binary: deepPlace},
	},
}

func needsPair(h *heap.Heap, name string) value {
	return h.Fault("?left argument of " + name + " must be a pair")
}

// misplaced returns the result of inserting at an address that a lacks: a itself, or the fault.
func misplaced(h *heap.Heap, a value, fault string) value {
	if model.IgnoresBadAddress() {
		return a
	}
	return h.Fault(fault)
}

func place(h *heap.Heap, what, a value) value {
	if what.Tally() != 2 {
		return needsPair(h, "place")
	}
	i, ok := index.Position(a, what.Item(1))
	if !ok {
		return misplaced(h, a, "?address")
	}
	return lists.Replace(h, a, i, what.Item(0))
}

func placeAll(h *heap.Heap, what, a value) value {
	if what.Tally() != 2 {
		return needsPair(h, "placeall")
	}
	addresses := what.Item(1)
	items, result, replace := cycled(h, what.Item(0), addresses.Tally()), a, lists.Replace
	if positions, ok := index.Positions(h, a, addresses); ok && len(positions) > 0 && a.Valence() > 0 {
		return lists.Scatter(h, h.Copy(a), positions, items)
	}
	for k := range addresses.Tally() {
		i, ok := index.Position(a, addresses.Item(k))
		if ok {
			result, replace = replace(h, result, i, items.Item(k)), lists.Overwrite
		} else if !model.IgnoresBadAddress() {
			return h.Fault("?addresses")
		}
	}
	return result
}

func deepPlace(h *heap.Heap, what, a value) value {
	if what.Tally() != 2 {
		return needsPair(h, "deepplace")
	}
	type step struct {
		array    value
		position int
	}
	path, part, steps := what.Item(1), a, make([]step, 0, 8)
	for k := range path.Tally() {
		i, ok := index.Position(part, path.Item(k))
		if !ok {
			return misplaced(h, a, "?path")
		}
		steps, part = append(steps, step{part, i}), part.Item(i)
	}
	part = what.Item(0)
	for _, s := range slices.Backward(steps) {
		part = lists.Replace(h, s.array, s.position, part)
	}
	return part
}
