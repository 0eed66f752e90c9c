package model

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

// MissingItem returns what is selected from a at an address that it lacks. V4 gives the first item,
// real or virtual, while V6 gives nothing, and the operation then returns a fault.
func MissingItem(a value) (item value, ok bool) {
	if arrays.V4 {
		return a.First()
	}
	return item, false
}

// RepairAddress returns the address to try when the given one finds no item. V4 tries the gage of
// the address, while V6 tries no other.
func RepairAddress(h *heap.Heap, address value) (repaired value, ok bool) {
	if arrays.V4 {
		return Gage(h, address), true
	}
	return address, false
}

// Padding returns the item with which take pads a. V4 pads with the first item, and V6 with the type
// of the first item, which the caller supplies as a function of a.
func Padding(h *heap.Heap, a value, typeOfFirst func(*heap.Heap, value) value) value {
	if arrays.V4 || a.Tally() == 0 {
		return Fill(h, a)
	}
	return typeOfFirst(h, a)
}

// CanTake reports whether take accepts that number of counts for a. V6 wants one count for each axis
// unless a has no axes, while V4 accepts any number and repeats the first item.
func CanTake(counts int, a value) bool { return arrays.V4 || counts == a.Valence() || a.Valence() == 0 }

// IgnoresBadAddress reports what place, placeall and deepplace do with an address that the array
// lacks. V4 changes nothing there, while V6 returns a fault.
func IgnoresBadAddress() bool { return arrays.V4 }

// ReadMask returns m as the Booleans of a mask, or reports false. V4 counts every item other than l
// as o, real or virtual, while V6 refuses a mask that holds anything but Booleans.
func ReadMask(h *heap.Heap, m value) (mask value, ok bool) {
	if arrays.V4 {
		return lists.Map(h, m, func(item value) value { return arrays.Bool(item == arrays.Bool(true)) }), true
	}
	for i := range m.Tally() {
		if m.Item(i).Kind() != arrays.KindBool {
			return m, false
		}
	}
	return m, true
}
