package kernel

import "math"

// AddReals computes a + b. It never fails.
func AddReals(dst, a, b []float64) bool {
	if vector(len(dst), a, b) {
		return addRealsAVX2(dst, a, b)
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		dst[i] = a[i&ma] + b[i&mb]
	}
	return true
}

// SubReals computes a - b. It never fails.
func SubReals(dst, a, b []float64) bool {
	if vector(len(dst), a, b) {
		return subRealsAVX2(dst, a, b)
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		dst[i] = a[i&ma] - b[i&mb]
	}
	return true
}

// MulReals computes a * b. It never fails.
func MulReals(dst, a, b []float64) bool {
	if vector(len(dst), a, b) {
		return mulRealsAVX2(dst, a, b)
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		dst[i] = a[i&ma] * b[i&mb]
	}
	return true
}

// DivReals computes a / b, and fails on a zero divisor.
func DivReals(dst, a, b []float64) bool {
	if vector(len(dst), a, b) {
		if hasAVX512 {
			return divRealsAVX512(dst, a, b)
		}
		return divRealsAVX2(dst, a, b)
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		if y == 0 {
			return false
		}
		dst[i] = x / y
	}
	return true
}

// MinReals takes b where it is less than a, and a elsewhere. It never fails.
func MinReals(dst, a, b []float64) bool {
	if vector(len(dst), a, b) {
		return minRealsAVX2(dst, a, b)
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		if y < x {
			x = y
		}
		dst[i] = x
	}
	return true
}

// MaxReals takes b where it is greater than a, and a elsewhere. It never fails.
func MaxReals(dst, a, b []float64) bool {
	if vector(len(dst), a, b) {
		return maxRealsAVX2(dst, a, b)
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		if y > x {
			x = y
		}
		dst[i] = x
	}
	return true
}

// AbsReals computes the magnitude of a. It never fails.
func AbsReals(dst, a []float64) bool {
	if vector(len(dst), a, a) {
		return absRealsAVX2(dst, a)
	}
	ma := indexMask(a)
	for i := range dst {
		dst[i] = math.Abs(a[i&ma])
	}
	return true
}

// SqrtReals computes the square root of a, and fails on a negative item.
func SqrtReals(dst, a []float64) bool {
	if vector(len(dst), a, a) {
		if hasAVX512 {
			return sqrtRealsAVX512(dst, a)
		}
		return sqrtRealsAVX2(dst, a)
	}
	ma := indexMask(a)
	for i := range dst {
		x := a[i&ma]
		if x < 0 {
			return false
		}
		dst[i] = math.Sqrt(x)
	}
	return true
}
