package kernel

// These are the reductions of integers of any width. A list of 32 bytes or more goes to an AVX2
// routine, and a shorter one to the portable loop. Sums are gathered in lanes of 32 bits, a piece of
// the list at a time. The bounds of 8-byte integers use AVX-512 from 8 items on, because AVX2 has no
// minimum or maximum of that width.

// narrowSumMax is the most items of 16 bits whose sum is sure to fit in 32.
const narrowSumMax = 1 << 16

// Sum returns the sum of a, which is too short to overflow.
func Sum[T Narrow](a []T) (sum int64) {
	for fillsVector[T](len(a)) {
		piece := a[:min(len(a), narrowSumMax)]
		switch size[T]() {
		case 1:
			sum += int64(sum8AVX2(as[int8](piece)))
		case 2:
			sum += int64(sum16AVX2(as[int16](piece)))
		default:
			wrapped, highHalves := sum32AVX2(as[int32](piece))
			lowHalves := uint32(wrapped - highHalves<<16)
			sum += int64(highHalves)<<16 + int64(lowHalves)
		}
		a = a[len(piece):]
	}
	for _, x := range a {
		sum += int64(x)
	}
	return sum
}

// Bounds returns the least and the greatest of a, which is not empty.
func Bounds[T Integer](a []T) (least, greatest int64) {
	if fillsVector[T](len(a)) {
		switch {
		case size[T]() == 1:
			least, greatest = bounds8AVX2(as[int8](a))
		case size[T]() == 2:
			least, greatest = bounds16AVX2(as[int16](a))
		case size[T]() == 4:
			least, greatest = bounds32AVX2(as[int32](a))
		case hasAVX512 && len(a) >= 8:
			least, greatest = bounds64AVX512(as[int64](a))
		default:
			least, greatest = bounds64AVX2(as[int64](a))
		}
		return int64(T(least)), int64(T(greatest)) // only the low bits of each are an item
	}
	low, high := a[0], a[0]
	for _, x := range a {
		low, high = min(low, x), max(high, x)
	}
	return int64(low), int64(high)
}
