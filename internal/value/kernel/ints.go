package kernel

import (
	"math"
	"math/bits"
)

// AddInts computes a + b, and fails on overflow.
func AddInts(dst, a, b []int64) bool {
	if vector(len(dst), a, b) {
		return addIntsAVX2(dst, a, b)
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		sum := x + y
		if (sum^x)&(sum^y) < 0 {
			return false
		}
		dst[i] = sum
	}
	return true
}

// SubInts computes a - b, and fails on overflow.
func SubInts(dst, a, b []int64) bool {
	if vector(len(dst), a, b) {
		return subIntsAVX2(dst, a, b)
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		difference := x - y
		if (x^y)&(difference^x) < 0 {
			return false
		}
		dst[i] = difference
	}
	return true
}

// MulInts computes a * b, and fails on overflow.
func MulInts(dst, a, b []int64) bool {
	if vector(len(dst), a, b) {
		return mulIntsAVX2(dst, a, b)
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		hi, lo := bits.Mul64(uint64(x), uint64(y))
		if signedHi := int64(hi) - x>>63&y - y>>63&x; signedHi != int64(lo)>>63 {
			return false
		}
		dst[i] = int64(lo)
	}
	return true
}

// MinInts computes the lesser of a and b. It never fails.
func MinInts(dst, a, b []int64) bool {
	if vector(len(dst), a, b) {
		return minIntsAVX2(dst, a, b)
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		dst[i] = min(a[i&ma], b[i&mb])
	}
	return true
}

// MaxInts computes the greater of a and b. It never fails.
func MaxInts(dst, a, b []int64) bool {
	if vector(len(dst), a, b) {
		return maxIntsAVX2(dst, a, b)
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		dst[i] = max(a[i&ma], b[i&mb])
	}
	return true
}

// AbsInts computes the magnitude of a, and fails on overflow.
func AbsInts(dst, a []int64) bool {
	if vector(len(dst), a, a) {
		return absIntsAVX2(dst, a)
	}
	ma := indexMask(a)
	for i := range dst {
		x := a[i&ma]
		if x == math.MinInt64 {
			return false
		}
		dst[i] = max(x, -x)
	}
	return true
}

// QuotientInts computes a / b rounded down, or 0 where b is 0. It fails on a negative divisor.
func QuotientInts(dst, a, b []int64) bool {
	if worthReciprocal(dst, a, b) {
		if hasAVX512 {
			done := len(dst) - quotientsAVX512(dst, a[:len(dst)], b[0], greatestDividend(b[0]), 1/float64(b[0]))
			dst, a = dst[done:], a[done:]
		}
		r := reciprocalOf(b[0])
		for i, x := range a[:len(dst)] {
			dst[i] = r.quotient(x)
		}
		return true
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		if y < 0 {
			return false
		}
		dst[i], _ = divide(x, y)
	}
	return true
}

// ModInts computes the remainder that goes with QuotientInts. It fails on a negative divisor.
func ModInts(dst, a, b []int64) bool {
	if worthReciprocal(dst, a, b) {
		modByAtom(dst, a[:len(dst)], b[0])
		return true
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		if y < 0 {
			return false
		}
		_, dst[i] = divide(x, y)
	}
	return true
}

func modByAtom(dst, a []int64, y int64) {
	if hasAVX512 {
		done := len(dst) - remaindersAVX512(dst, a, y, greatestDividend(y), 1/float64(y))
		dst, a = dst[done:], a[done:]
	}
	dst = dst[:len(a)]
	if y&(y-1) == 0 {
		for i, x := range a {
			dst[i] = x & (y - 1)
		}
		return
	}
	r := reciprocalOf(y)
	for i, x := range a {
		dst[i] = x - r.quotient(x)*y
	}
}

// divide is floored division by a y that is not negative.
func divide(x, y int64) (q, r int64) {
	if y == 0 {
		return 0, x
	}
	q, r = x/y, x%y
	return q + r>>63, r + r>>63&y
}

func worthReciprocal(dst, a, b []int64) bool {
	return len(dst) >= 4 && len(a) > 1 && len(b) == 1 && b[0] > 1
}

// greatestDividend returns the largest dividend for which the quotient by y stays below 2^49, so that
// four rounding errors change it by less than a half.
func greatestDividend(y int64) int64 { return min(y, 1<<13) << 49 }

// A reciprocal divides by multiplying, after Granlund and Montgomery. The factor is
// 2^(64+shift) / y rounded up, which gives the exact quotient of any dividend below 2^63.
type reciprocal struct {
	factor uint64
	shift  uint
}

// reciprocalOf returns the reciprocal of y, which must be at least 2.
func reciprocalOf(y int64) reciprocal {
	shift := uint(bits.Len64(uint64(y-1)) - 1)
	factor, _ := bits.Div64(1<<shift, uint64(y-1), uint64(y))
	return reciprocal{factor, shift}
}

// quotient rounds down, because the quotient of a negative x is the complement of that of ^x.
func (r reciprocal) quotient(x int64) int64 {
	sign := x >> 63
	hi, _ := bits.Mul64(uint64(x^sign), r.factor)
	return int64(hi>>(r.shift&63)) ^ sign
}
