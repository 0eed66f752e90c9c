package kernel

// These are the kernels for integers of 1, 2 and 4 bytes. Arithmetic keeps the width, and fails if a
// result does not fit, so that the caller can try again with a wider one.

// Narrow is an integer of fewer than 8 bytes.
type Narrow interface{ int8 | int16 | int32 }

// Integer is an integer of any width.
type Integer interface{ Narrow | int64 }

// Reinterpret returns the memory of some words as narrower integers.
func Reinterpret[T Integer](words []int64) []T { return view[T](words) }

// Add computes a + b.
func Add[T Narrow](dst, a, b []T) bool {
	ma, mb, fits := indexMask(a), indexMask(b), true
	for i := range dst {
		x := int64(a[i&ma]) + int64(b[i&mb])
		dst[i], fits = T(x), fits && int64(T(x)) == x
	}
	return fits
}

// Subtract computes a - b.
func Subtract[T Narrow](dst, a, b []T) bool {
	ma, mb, fits := indexMask(a), indexMask(b), true
	for i := range dst {
		x := int64(a[i&ma]) - int64(b[i&mb])
		dst[i], fits = T(x), fits && int64(T(x)) == x
	}
	return fits
}

// Multiply computes a * b.
func Multiply[T Narrow](dst, a, b []T) bool {
	ma, mb, fits := indexMask(a), indexMask(b), true
	for i := range dst {
		x := int64(a[i&ma]) * int64(b[i&mb])
		dst[i], fits = T(x), fits && int64(T(x)) == x
	}
	return fits
}

// Min computes the lesser of a and b. It never fails.
func Min[T Narrow](dst, a, b []T) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		dst[i] = min(a[i&ma], b[i&mb])
	}
	return true
}

// Max computes the greater of a and b. It never fails.
func Max[T Narrow](dst, a, b []T) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		dst[i] = max(a[i&ma], b[i&mb])
	}
	return true
}

// Abs computes the magnitude of a, which is not broadcast.
func Abs[T Narrow](dst, a []T) bool {
	var signs T
	for i, x := range a[:len(dst)] {
		dst[i] = max(x, -x)
		signs |= dst[i]
	}
	return signs >= 0
}

// QuotientBy computes a / y rounded down, for a positive y. a is not broadcast.
func QuotientBy(dst, a []int32, y int32) {
	for i, x := range a[:len(dst)] {
		q, _ := divide(int64(x), int64(y))
		dst[i] = int32(q)
	}
}

// ModBy computes the remainder that goes with QuotientBy.
func ModBy(dst, a []int32, y int32) {
	for i, x := range a[:len(dst)] {
		_, r := divide(int64(x), int64(y))
		dst[i] = int32(r)
	}
}

// CompareNarrow is CompareInts for narrower integers.
func CompareNarrow[T Narrow](r Relation, dst []uint64, a, b []T, n int) { compare(r, dst, a, b, 0, n) }

// Sum returns the sum of a, which is too short to overflow.
func Sum[T Narrow](a []T) (sum int64) {
	for _, x := range a {
		sum += int64(x)
	}
	return sum
}

// Bounds returns the least and the greatest of a, which is not empty.
func Bounds[T Integer](a []T) (least, greatest int64) {
	low, high := a[0], a[0]
	for _, x := range a {
		low, high = min(low, x), max(high, x)
	}
	return int64(low), int64(high)
}

// Convert copies a to dst, in another width, and fails if an item does not fit.
func Convert[To, From Integer](dst []To, a []From) bool {
	fits := true
	for i, x := range a[:len(dst)] {
		dst[i], fits = To(x), fits && From(To(x)) == x
	}
	return fits
}

// FromBits sets each item of dst to 0 or 1.
func FromBits[T Narrow](dst []T, bits []uint64) {
	for i := range dst {
		dst[i] = T(bits[i>>6] >> (i & 63) & 1)
	}
}

// ToReals converts integers to reals.
func ToReals(dst []float64, a []int32) {
	for i, x := range a[:len(dst)] {
		dst[i] = float64(x)
	}
}
