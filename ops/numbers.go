package ops

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/flat"
)

// The faults of arithmetic and logic.
var (
	arithmeticFault = arrays.Fault("?A")
	logicFault      = arrays.Fault("?L")
	divisionFault   = arrays.Fault("?div")
	overflowFault   = arrays.Fault("?Integer overflow")
)

// intOf returns a Boolean or an integer as an integer.
func intOf(a value) int64 {
	i, _ := a.Int()
	return i
}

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

// widestKind is widerKind for the items of a simple array. It is KindBool if there are none.
func widestKind(a value) arrays.Kind {
	switch {
	case a.Tally() == 0:
		return arrays.KindBool
	case flat.LayoutOf(a) != flat.Values:
		return a.Item(0).Kind()
	}
	widest := arrays.KindBool
	for _, item := range flat.ValuesOf(a) {
		widest = max(widest, item.Kind())
	}
	return widest
}

// checkedInt returns i, or the fault for overflow if it did not fit.
func checkedInt(h *heap, i int64, fits bool) value {
	if !fits {
		return h.Raise(overflowFault)
	}
	return arrays.Int(i)
}

// passOrRaise is the result of a unary operation on an atom outside its domain: a fault passes through.
func passOrRaise(h *heap, a, fault value) value {
	if a.Kind() == arrays.KindFault {
		return a
	}
	return h.Raise(fault)
}

// notNumbers is the result of arithmetic on two atoms, one of which is outside its domain. A fault
// passes beside itself or an atom of a kind up to tolerated.
func notNumbers(h *heap, a, b value, tolerated arrays.Kind) value {
	if a.Kind() != arrays.KindFault {
		a, b = b, a
	}
	if a.Kind() == arrays.KindFault && (b.Kind() <= tolerated || arrays.Equal(a, b)) {
		return a
	}
	return h.Raise(arithmeticFault)
}

// besideFault returns the widest kind of atom beside which a fault passes through an operation on
// numbers up to that kind: V6 lets it pass beside characters and phrases too.
func besideFault(number arrays.Kind) arrays.Kind {
	if arrays.V4 {
		return number
	}
	return arrays.KindPhrase
}

// reduceFaulty is the result of a reduction of atoms of which some are outside its domain: the
// only fault among them if it may pass beside all the others, and otherwise a new one.
func reduceFaulty(h *heap, a, otherwise value, passes func(fault, other value) bool) value {
	var fault value
	for _, item := range a.Items() {
		if item.Kind() == arrays.KindFault {
			fault = item
			break
		}
	}
	if fault.Kind() != arrays.KindFault {
		return h.Raise(otherwise)
	}
	for _, item := range a.Items() {
		if !arrays.Equal(item, fault) && (item.Kind() == arrays.KindFault || !passes(fault, item)) {
			return h.Raise(otherwise)
		}
	}
	return fault
}
