package model

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

// Shape returns the shape of a as a Nial value. The shape of a list is an integer in V4, and a list
// of one integer in V6.
func Shape(h *heap.Heap, a value) value {
	if arrays.V4 && heap.IsList(a) {
		return heap.Int(a.Tally())
	}
	return h.IntList(heap.ShapeOf(a))
}

// ReadShape returns the array to use where s is given as a shape. V4 makes a shape of any array by
// taking its gage, while V6 uses it as it is, and so may refuse it.
func ReadShape(h *heap.Heap, s value) value {
	if arrays.V4 {
		return Gage(h, s)
	}
	return s
}

// TellsByShape reports whether tell reads s as a shape. V6 reads every argument so, while V4 applies
// tell to each item of a nested or empty one and takes the cart of the results.
func TellsByShape(s value) bool { return !arrays.V4 || heap.IsSimple(s) && s.Tally() > 0 }

// Gage returns the atoms of a as a shape or an address: each that is not a positive integer is 0,
// and one alone is not put in a list.
func Gage(h *heap.Heap, a value) value {
	if a.IsAtom() {
		return natural(a)
	}
	switch atoms := lists.Content(h, a); atoms.Tally() {
	case 0:
		return arrays.Null()
	case 1:
		return natural(atoms.Item(0))
	default:
		return lists.Map(h, atoms, natural)
	}
}

func natural(atom value) value {
	if n, ok := atom.Int(); ok && n > 0 {
		return atom
	}
	return arrays.Int(0)
}
