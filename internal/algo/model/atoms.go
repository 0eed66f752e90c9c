package model

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// HasKind reports whether the model has atoms of that kind. Only V4 has complex numbers.
func HasKind(kind arrays.Kind) bool { return arrays.V4 || kind != arrays.KindComplex }

// AreOrdered reports whether < and the other comparisons order two atoms that are not both numbers.
// V6 orders atoms of unlike types by their types, while V4 leaves them incomparable.
// The caller deals with ?O and ?I, which are below and above all other atoms in both models.
func AreOrdered(a, b value) bool { return !arrays.V4 || a.Kind() == b.Kind() }

// ArithmeticFaultPassesUpTo returns the last kind of atom beside which a fault passes through an
// operation that accepts numbers up to the kind widest. A fault passes through arithmetic beside a
// number in V4, and beside a character or a phrase as well in V6.
func ArithmeticFaultPassesUpTo(widest arrays.Kind) arrays.Kind {
	if arrays.V4 {
		return widest
	}
	return arrays.KindPhrase
}

// FaultPassesAnyAtom reports whether and, or, max and min return the fault when it meets an atom of
// another kind. Every fault passes in V6, but only ?O and ?I do in V4.
func FaultPassesAnyAtom(fault value) bool {
	return !arrays.V4 || arrays.Equal(fault, heap.Nadir) || arrays.Equal(fault, heap.Zenith)
}
