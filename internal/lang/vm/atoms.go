package vm

import (
	"math"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// These are the machine's short cuts for atoms. All that the loop uses are small enough to be inlined.

// integer and boolean return the bits of r, which mean nothing unless it has that type.
func integer(r ref) (i int64, ok bool) { return int64(r.Bits()), r.IsInt() }
func boolean(r ref) (b, ok bool)       { return r.Bits() != 0, r.IsBool() }

// reals returns two reals.
func reals(a, b ref) (x, y float64, ok bool) {
	x, y = math.Float64frombits(a.Bits()), math.Float64frombits(b.Bits())
	return x, y, a.IsReal() && b.IsReal()
}

// numbers returns two integers or reals as reals.
func numbers(a, b ref) (x, y float64, ok bool) {
	return a.AsReal(), b.AsReal(), a.IsNumber() && b.IsNumber()
}

// sumFits reports whether x+y gave sum without overflow.
func sumFits(x, y, sum int64) bool { return (x^sum)&(y^sum) >= 0 }

// productFits reports whether x*y is sure not to overflow.
func productFits(x, y int64) bool { return math.Abs(float64(x)*float64(y)) < 1<<62 }

// outcome compares x with y.
func outcome[T int64 | float64](x, y T) prim.Outcomes {
	o := prim.Equal
	if x < y {
		o = prim.Less
	}
	if x > y {
		o = prim.Greater
	}
	return o
}

// quotient and remainder want an x that is not negative and a y that is positive.
func quotient(x, y int64) int64 {
	if y == 2 {
		return x >> 1
	}
	return int64(uint64(x) / uint64(y))
}

func remainder(x, y int64) int64 {
	if y&(y-1) == 0 {
		return x & (y - 1)
	}
	return int64(uint64(x) % uint64(y))
}

// reduceAtoms does max or min on integers, and the operations and or or on Booleans.
func reduceAtoms(op prim.Scalar, items []value) (value, bool) {
	least, greatest, ofBools := int64(math.MaxInt64), int64(math.MinInt64), op == prim.Conjoins || op == prim.Disjoins
	for _, item := range items {
		if ofBools && !ref(item).IsBool() || !ofBools && !ref(item).IsInt() {
			return item, false
		}
		least, greatest = min(least, int64(ref(item).Bits())), max(greatest, int64(ref(item).Bits()))
	}
	switch op {
	case prim.TakesLesser:
		return arrays.Int(least), true
	case prim.TakesGreater:
		return arrays.Int(greatest), true
	case prim.Conjoins:
		return arrays.Bool(least == 1), true
	}
	return arrays.Bool(greatest == 1), true
}

// compareAtoms returns the outcome for two atoms on which all the comparisons with those outcomes agree.
func compareAtoms(outcomes prim.Outcomes, a, b ref) (o prim.Outcomes, ok bool) {
	if a.IsChar() && b.IsChar() {
		return outcome(int64(heap.Collate(rune(a.Bits()))), int64(heap.Collate(rune(b.Bits())))), true
	}
	x, y, ok := numbers(a, b)
	exact := math.Abs(x) < 1<<53 && math.Abs(y) < 1<<53
	return outcome(x, y), ok && exact && (!outcomes.IsEquality() || a.IsInt() == b.IsInt())
}
