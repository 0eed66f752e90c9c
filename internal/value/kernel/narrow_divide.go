package kernel

import (
	"math"
	"math/bits"
)

// These kernels divide integers of 4 bytes by one positive divisor. With AVX2 and 8 items or more, a
// power of two takes a shift or a mask, and any other divisor a product with its reciprocal in fixed
// point, as Granlund and Montgomery describe. A negative x is complemented before and after, since
// x / y rounded down is ^(^x / y). Shorter lists are divided item by item.

// QuotientBy computes a / y rounded down, for a positive y. a is not broadcast.
func QuotientBy(dst, a []int32, y int32) {
	if a = a[:len(dst)]; fillsVector[int32](len(dst)) {
		if y&(y-1) == 0 {
			shiftAndMask32AVX2(dst, a, uint32(bits.TrailingZeros32(uint32(y))), math.MaxUint32)
		} else {
			multiplier, shift := reciprocal32(uint32(y))
			quotient32AVX2(dst, a, multiplier, shift)
		}
		return
	}
	for i, x := range a {
		q, _ := divide(int64(x), int64(y))
		dst[i] = int32(q)
	}
}

// ModBy computes the remainder that goes with QuotientBy.
func ModBy(dst, a []int32, y int32) {
	if a = a[:len(dst)]; fillsVector[int32](len(dst)) {
		if y&(y-1) == 0 {
			shiftAndMask32AVX2(dst, a, 0, uint32(y-1))
		} else {
			multiplier, shift := reciprocal32(uint32(y))
			remainder32AVX2(dst, a, uint32(y), multiplier, shift)
		}
		return
	}
	for i, x := range a {
		_, r := divide(int64(x), int64(y))
		dst[i] = int32(r)
	}
}

// reciprocal32 returns the numbers for which x / y is x * multiplier >> 32 >> shift, for every x below
// 2^31. y is not a power of two. Rounding the multiplier up adds less than 1 / y to the quotient.
func reciprocal32(y uint32) (multiplier, shift uint32) {
	shift = uint32(bits.Len32(y) - 1)
	return uint32(1<<(32+shift)/uint64(y) + 1), shift
}
