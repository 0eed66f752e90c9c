// Package model holds the rules in which the two models of array theory, V4 and V6, differ. Each rule
// is a function whose comment states it in one sentence. Operations are written once and call these
// functions, so they do not ask which model the build follows.
//
//	empty arrays     VirtualItem, Fill, CanMoveAxes
//	shapes           Shape, ReadShape, TellsByShape
//	missing items    MissingItem, RepairAddress, Padding, CanTake, IgnoresBadAddress, ReadMask
//	unequal shapes   CommonShape, Conform, CanMix, FlipConforms
//	atoms            HasKind, AreOrdered, ArithmeticFaultPassesUpTo, FaultPassesAnyAtom
//
// Three other things differ:
//
//   - The virtual item is part of a value, so package [arrays] stores it and compares it: see
//     [arrays.Void], [arrays.Value.First] and [arrays.Equal]. Operations make their empty results with
//     [heap.Heap.Void] and [heap.Heap.Empty], which drop the item in V6.
//   - Package syntax accepts dots, galaxies, complex constants and four more juxtapositions in V4.
//     FormsTransformers tells code that writes Nial of the last.
//   - The names that are declared V4Only, such as suit and trim, are not defined in V6.
//
// docs/models.md describes the same differences for those who program in Nial.
package model

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

type value = heap.Value

// VirtualItem returns the item that a hides. An empty array hides one item in V4, and none in V6.
func VirtualItem(a value) (item value, ok bool) {
	if !arrays.V4 || a.Tally() > 0 {
		return item, false
	}
	return a.First()
}

// Fill returns the item that fills a result made from a, which is its first. An empty array fills
// with its virtual item in V4, and with ?fill in V6.
func Fill(h *heap.Heap, a value) value {
	if item, ok := a.First(); ok {
		return item
	}
	return h.Fault("?fill")
}

// CanMoveAxes reports whether split and blend can move the axes of a between levels. V4 moves those
// of an empty array to and from its virtual item, while V6 needs a real item.
func CanMoveAxes(a value) bool { return arrays.V4 || a.Tally() > 0 }
