package kernel

import (
	"math"
	"math/bits"
	"slices"
)

// lanes is the number of items that a vector reduction takes at a step.
const lanes = 16

// SumInts adds the items, and reports whether the total fits in 64 bits. Overflow in a partial sum does
// not matter.
func SumInts(a []int64) (sum int64, ok bool) {
	var hi int64 // with lo, the total in 128 bits
	var lo, carry uint64
	if n := len(a) &^ (lanes - 1); hasAVX2 && n > 0 && n <= math.MaxInt32 {
		wrapped, biased := sumIntsAVX2(a[:n])
		highHalves := biased - int64(n)<<31
		lowHalves := uint64(wrapped - highHalves<<32)
		hi, lo = (highHalves+int64(lowHalves>>32))>>32, uint64(wrapped)
		a = a[n:]
	}
	for _, x := range a {
		lo, carry = bits.Add64(lo, uint64(x), 0)
		hi += x>>63 + int64(carry)
	}
	return int64(lo), hi == int64(lo)>>63
}

// sequentialMax is the length up to which reals are added from left to right.
const sequentialMax = 64

// SumReals adds the items in an order that depends only on their number: up to 64 from left to
// right, and up to Block in 16 interleaved sums. The sum of a longer list is the left-to-right
// sum of SumReals of its pieces of Block items, so a caller may add the pieces itself.
func SumReals(a []float64) float64 {
	var sum float64
	switch {
	case len(a) == 0:
		return 0
	case len(a) <= sequentialMax:
		sum, a = a[0], a[1:]
	case len(a) <= Block:
		n := len(a) &^ (lanes - 1)
		sum, a = sumInterleaved(a[:n]), a[n:]
	default:
		sum = SumReals(a[:Block])
		for i := Block; i < len(a); i += Block {
			sum += SumReals(a[i:min(i+Block, len(a))])
		}
		return sum
	}
	for _, x := range a {
		sum += x
	}
	return sum
}

// sumInterleaved adds item i into lane i%16, then folds the lanes in half until one is left.
func sumInterleaved(a []float64) float64 {
	if hasAVX2 {
		return sumRealsAVX2(a)
	}
	var folded [4]float64
	for j := range folded {
		s0, s4, s8, s12 := a[j], a[j+4], a[j+8], a[j+12]
		for i := j + lanes; i+12 < len(a); i += lanes {
			s0, s4, s8, s12 = s0+a[i], s4+a[i+4], s8+a[i+8], s12+a[i+12]
		}
		folded[j] = (s0 + s8) + (s4 + s12)
	}
	return (folded[0] + folded[2]) + (folded[1] + folded[3])
}

// GreatestInt is the greatest item of a list that is not empty.
func GreatestInt(a []int64) int64 {
	if hasAVX2 && len(a) >= lanes {
		return greatestIntAVX2(a)
	}
	return slices.Max(a)
}

// LeastInt is the least item of a list that is not empty.
func LeastInt(a []int64) int64 {
	if hasAVX2 && len(a) >= lanes {
		return leastIntAVX2(a)
	}
	return slices.Min(a)
}

// GreatestReal folds a list that is not empty from the left, by the rule of MaxReals.
func GreatestReal(a []float64) float64 {
	if hasAVX2 && len(a) >= lanes {
		return firstEqual(a, greatestRealAVX2(a))
	}
	greatest := a[0]
	for _, x := range a {
		if x > greatest {
			greatest = x
		}
	}
	return greatest
}

// LeastReal folds a list that is not empty from the left, by the rule of MinReals.
func LeastReal(a []float64) float64 {
	if hasAVX2 && len(a) >= lanes {
		return firstEqual(a, leastRealAVX2(a))
	}
	least := a[0]
	for _, x := range a {
		if x < least {
			least = x
		}
	}
	return least
}

// firstEqual returns the first item of a that equals x. That differs from x only in the sign of a zero.
func firstEqual(a []float64, x float64) float64 {
	if x == 0 {
		return a[slices.Index(a, 0)]
	}
	return x
}
