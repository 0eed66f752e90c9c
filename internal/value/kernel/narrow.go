package kernel

import "unsafe"

// These are the kernels for integers of 1, 2 and 4 bytes. Arithmetic keeps the width, and fails if a
// result does not fit, so that the caller can try again with a wider one.
//
// A list of 32 bytes or more goes to an AVX2 routine for its width, and a shorter one to the portable
// loop. The routines detect overflow exactly: a sum by its saturated twin, or by its sign at 4 bytes,
// and a product by its high half. Comparisons need 32 items, which make half a word of results.
// Each width is compiled apart, so a switch on the size of T costs nothing.

// Narrow is an integer of fewer than 8 bytes.
type Narrow interface{ int8 | int16 | int32 }

// Integer is an integer of any width.
type Integer interface{ Narrow | int64 }

// Reinterpret returns the memory of some words as narrower integers.
func Reinterpret[T Integer](words []int64) []T { return view[T](words) }

// vectorBytes is the size of an AVX2 register.
const vectorBytes = 32

// fillsVector reports whether there are vector routines, and n items are enough for them.
func fillsVector[T Item | uint64](n int) bool { return hasAVX2 && n*size[T]() >= vectorBytes }

// as gives a list the name of its type, once a switch on the size of T has found that out.
func as[Same, T Integer](a []T) []Same { return *(*[]Same)(unsafe.Pointer(&a)) }

// Add computes a + b.
func Add[T Narrow](dst, a, b []T) bool {
	if fillsVector[T](len(dst)) && vector(len(dst), a, b) {
		switch size[T]() {
		case 1:
			return add8AVX2(as[int8](dst), as[int8](a), as[int8](b))
		case 2:
			return add16AVX2(as[int16](dst), as[int16](a), as[int16](b))
		default:
			return add32AVX2(as[int32](dst), as[int32](a), as[int32](b))
		}
	}
	ma, mb, fits := indexMask(a), indexMask(b), true
	for i := range dst {
		x := int64(a[i&ma]) + int64(b[i&mb])
		dst[i], fits = T(x), fits && int64(T(x)) == x
	}
	return fits
}

// Subtract computes a - b.
func Subtract[T Narrow](dst, a, b []T) bool {
	if fillsVector[T](len(dst)) && vector(len(dst), a, b) {
		switch size[T]() {
		case 1:
			return subtract8AVX2(as[int8](dst), as[int8](a), as[int8](b))
		case 2:
			return subtract16AVX2(as[int16](dst), as[int16](a), as[int16](b))
		default:
			return subtract32AVX2(as[int32](dst), as[int32](a), as[int32](b))
		}
	}
	ma, mb, fits := indexMask(a), indexMask(b), true
	for i := range dst {
		x := int64(a[i&ma]) - int64(b[i&mb])
		dst[i], fits = T(x), fits && int64(T(x)) == x
	}
	return fits
}

// Multiply computes a * b.
func Multiply[T Narrow](dst, a, b []T) bool {
	if fillsVector[T](len(dst)) && vector(len(dst), a, b) {
		switch size[T]() {
		case 1:
			return multiply8AVX2(as[int8](dst), as[int8](a), as[int8](b))
		case 2:
			return multiply16AVX2(as[int16](dst), as[int16](a), as[int16](b))
		default:
			return multiply32AVX2(as[int32](dst), as[int32](a), as[int32](b))
		}
	}
	ma, mb, fits := indexMask(a), indexMask(b), true
	for i := range dst {
		x := int64(a[i&ma]) * int64(b[i&mb])
		dst[i], fits = T(x), fits && int64(T(x)) == x
	}
	return fits
}

// Min computes the lesser of a and b. It never fails.
func Min[T Narrow](dst, a, b []T) bool {
	if fillsVector[T](len(dst)) && vector(len(dst), a, b) {
		switch size[T]() {
		case 1:
			min8AVX2(as[int8](dst), as[int8](a), as[int8](b))
		case 2:
			min16AVX2(as[int16](dst), as[int16](a), as[int16](b))
		default:
			min32AVX2(as[int32](dst), as[int32](a), as[int32](b))
		}
		return true
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		dst[i] = min(a[i&ma], b[i&mb])
	}
	return true
}

// Max computes the greater of a and b. It never fails.
func Max[T Narrow](dst, a, b []T) bool {
	if fillsVector[T](len(dst)) && vector(len(dst), a, b) {
		switch size[T]() {
		case 1:
			max8AVX2(as[int8](dst), as[int8](a), as[int8](b))
		case 2:
			max16AVX2(as[int16](dst), as[int16](a), as[int16](b))
		default:
			max32AVX2(as[int32](dst), as[int32](a), as[int32](b))
		}
		return true
	}
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		dst[i] = max(a[i&ma], b[i&mb])
	}
	return true
}

// Abs computes the magnitude of a, which is not broadcast.
func Abs[T Narrow](dst, a []T) bool {
	if a = a[:len(dst)]; fillsVector[T](len(dst)) {
		switch size[T]() {
		case 1:
			return abs8AVX2(as[int8](dst), as[int8](a))
		case 2:
			return abs16AVX2(as[int16](dst), as[int16](a))
		default:
			return abs32AVX2(as[int32](dst), as[int32](a))
		}
	}
	var signs T
	for i, x := range a {
		dst[i] = max(x, -x)
		signs |= dst[i]
	}
	return signs >= 0
}

// CompareNarrow is CompareInts for narrower integers.
func CompareNarrow[T Narrow](r Relation, dst []uint64, a, b []T, n int) {
	if n < 32 || !vector(n, a, b) {
		compare(r, dst, a, b, 0, n)
		return
	}
	dst[words(n)-1] = 0
	invert := uint32(plain)
	if r == NotEqual || r == LessEqual || r == GreaterEqual {
		invert = inverted
	}
	if r == Equal || r == NotEqual {
		switch size[T]() {
		case 1:
			equal8AVX2(dst, as[int8](a), as[int8](b), n, invert)
		case 2:
			equal16AVX2(dst, as[int16](a), as[int16](b), n, invert)
		default:
			equal32AVX2(dst, as[int32](a), as[int32](b), n, invert)
		}
		return
	}
	if r == Less || r == GreaterEqual {
		a, b = b, a
	}
	switch size[T]() {
	case 1:
		greater8AVX2(dst, as[int8](a), as[int8](b), n, invert)
	case 2:
		greater16AVX2(dst, as[int16](a), as[int16](b), n, invert)
	default:
		greater32AVX2(dst, as[int32](a), as[int32](b), n, invert)
	}
}
