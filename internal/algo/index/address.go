// Package index turns addresses and slices into row-major positions, for the operations that
// select and insert and for the indexing notations alike.
package index

import (
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
)

type (
	value = heap.Value
)

// Position returns the position in a of the item at an address, and whether there is such an item.
// An address is an array of any shape that holds one integer for each axis.
func Position(a, address value) (i int, ok bool) {
	if n, ok := address.Int(); ok && heap.IsList(a) {
		return int(n), uint64(n) < uint64(a.Tally())
	}
	shape := heap.ShapeOf(a)
	if address.Tally() != len(shape) {
		return 0, false
	}
	if coordinates, ok := heap.AsInts(address); ok {
		for axis, n := range coordinates {
			if uint64(n) >= uint64(shape[axis]) {
				return 0, false
			}
			i = i*shape[axis] + int(n)
		}
		return i, true
	}
	for axis, extent := range shape {
		n, ok := address.Item(axis).Int()
		if !ok || uint64(n) >= uint64(extent) {
			return 0, false
		}
		i = i*extent + int(n)
	}
	return i, true
}

// Positions returns the position in a of each of the addresses, and whether a has them all.
// The caller must not change the result.
func Positions(h *heap.Heap, a, addresses value) (positions []int64, ok bool) {
	if heap.HasIntegers(addresses) && heap.IsList(a) {
		positions = heap.IntsOf(h.Widened(addresses))
		return positions, within(positions, a.Tally())
	}
	_, positions = h.NewInts(addresses.Tally())
	if heap.ColumnCount(addresses) > 0 {
		return positions, positionsByColumns(h, positions, heap.ShapeOf(a), addresses)
	}
	for k := range positions {
		i, ok := Position(a, addresses.Item(k))
		if !ok {
			return nil, false
		}
		positions[k] = int64(i)
	}
	return positions, true
}

// positionsByColumns fills in Positions an axis at a time, for addresses that are stored as columns.
func positionsByColumns(h *heap.Heap, positions []int64, shape []int, addresses value) bool {
	if heap.ColumnCount(addresses) != len(shape) {
		return false
	}
	clear(positions)
	for axis, extent := range shape {
		coordinates, ok := h.Integers(heap.Column(addresses, axis))
		if !ok || !within(coordinates, extent) {
			return false
		}
		for k, n := range coordinates {
			positions[k] = positions[k]*int64(extent) + n
		}
	}
	return true
}

func within(positions []int64, extent int) bool {
	for _, i := range positions {
		if uint64(i) >= uint64(extent) {
			return false
		}
	}
	return true
}

// Address returns the address of position i in a: an integer if a is a list, and otherwise a list.
// Position 0 has the address of zeros even if a is empty.
func Address(h *heap.Heap, a value, i int) value {
	if heap.IsList(a) {
		return heap.Int(i)
	}
	address, coordinates := h.NewInts(a.Valence())
	setCoordinates(coordinates, heap.ShapeOf(a), int64(i))
	return address
}

// Addresses returns the list of the addresses in a of a list of positions.
func Addresses(h *heap.Heap, a, positions value) value {
	valence := a.Valence()
	switch {
	case valence == 1:
		return positions
	case valence == 0 || positions.Tally() == 0:
		return lists.Map(h, positions, func(value) value { return Address(h, a, 0) })
	}
	ints, _ := h.Integers(positions)
	all, coordinates := h.NewInts(heap.TallyOf(positions.Tally(), valence))
	for k, i := range ints {
		setCoordinates(coordinates[k*valence:], heap.ShapeOf(a), i)
	}
	return lists.Pieces(h, all, []int{valence})
}

func setCoordinates(coordinates []int64, shape []int, i int64) {
	for axis := len(shape) - 1; axis >= 0; axis-- {
		extent := int64(max(shape[axis], 1))
		i, coordinates[axis] = i/extent, i%extent
	}
}

// Pick returns the item of a at an address. If a has no such item, the model decides the result.
func Pick(h *heap.Heap, a, address value) (item value, ok bool) {
	if i, ok := Position(a, address); ok {
		return a.Item(i), true
	}
	if repaired, ok := model.RepairAddress(h, address); ok {
		if i, ok := Position(a, repaired); ok {
			return a.Item(i), true
		}
	}
	return model.MissingItem(a)
}
