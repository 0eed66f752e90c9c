package ops

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

// The faults of arithmetic and logic.
var (
	arithmeticFault = arrays.Fault("?A")
	logicFault      = arrays.Fault("?L")
	divisionFault   = arrays.Fault("?div")
	overflowFault   = arrays.Fault("?Integer overflow")
)

// intOf returns a Boolean, an integer or the code of a character as an integer.
func intOf(a value) int64 { return int64(store.Ref(a).Bits()) }

// realOf returns a number that is not complex as a real.
func realOf(a value) float64 {
	if x, ok := a.Real(); ok {
		return x
	}
	return float64(intOf(a))
}

// complexOf returns any number as a complex one.
func complexOf(a value) complex128 {
	if z, ok := a.Complex(); ok {
		return z
	}
	return complex(realOf(a), 0)
}

// widerKind returns the kind to which two numbers widen. It is beyond KindComplex unless both are numbers.
func widerKind(a, b value) arrays.Kind { return max(a.Kind(), b.Kind()) }

// widestKind returns the kind to which all the items of a simple array widen, or KindBool if it is empty.
func widestKind(a value) arrays.Kind {
	switch {
	case a.Tally() == 0:
		return arrays.KindBool
	case a.IsAtom() || heap.IsFlat(a):
		return a.Item(0).Kind()
	}
	widest := arrays.KindBool
	for i := range a.Tally() {
		widest = max(widest, a.Item(i).Kind())
	}
	return widest
}

// checkedInt returns i, or the fault for overflow if it did not fit.
func checkedInt(h *heap.Heap, i int64, fits bool) value {
	if !fits {
		return h.Raise(overflowFault)
	}
	return arrays.Int(i)
}

// passOrRaise is the result of a unary operation on an atom outside its domain: a fault passes through.
func passOrRaise(h *heap.Heap, a, fault value) value {
	if a.Kind() == arrays.KindFault {
		return a
	}
	return h.Raise(fault)
}

// faultyPair is the result of an operation on two atoms, one of which is outside its domain. If one
// is a fault, it is the result provided that the other is the same fault or has a kind up to tolerated.
func faultyPair(h *heap.Heap, a, b value, tolerated arrays.Kind, otherwise value) value {
	if a.Kind() != arrays.KindFault {
		a, b = b, a
	}
	if b.Kind() <= tolerated || arrays.Equal(a, b) {
		return passOrRaise(h, a, otherwise)
	}
	return h.Raise(otherwise)
}

// notNumbers is the result of an operation that accepts numbers up to the kind widest, when a or b is
// something else. The model decides whether a fault among them passes through.
func notNumbers(h *heap.Heap, a, b value, widest arrays.Kind) value {
	return faultyPair(h, a, b, model.ArithmeticFaultPassesUpTo(widest), arithmeticFault)
}

// reduceFaulty is the result of a reduction of atoms of which some are outside its domain: the
// only fault among them if all the others are numbers, and otherwise a new one.
func reduceFaulty(h *heap.Heap, a, otherwise value) value {
	var fault value
	for _, item := range a.Items() {
		switch {
		case item.Kind() <= arrays.KindComplex:
		case item.Kind() == arrays.KindFault && fault.Kind() != arrays.KindFault:
			fault = item
		case !arrays.Equal(item, fault):
			return h.Raise(otherwise)
		}
	}
	return passOrRaise(h, fault, otherwise)
}
