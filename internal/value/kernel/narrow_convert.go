package kernel

// These kernels change the width of integers, and make them from Booleans or into reals. A result of
// 32 bytes or more comes from an AVX2 routine for the pair of types, and a shorter one from the
// portable loop. Widening extends the sign as it loads. Narrowing packs vectors in pairs, and checks
// the range of what it loaded on the way.

// Convert copies a to dst, in another width, and fails if an item does not fit.
func Convert[To, From Integer](dst []To, a []From) bool {
	if a = a[:len(dst)]; fillsVector[To](len(dst)) {
		switch from, to := size[From](), size[To](); {
		case from == to:
			copy(dst, as[To](a))
		case from == 1 && to == 2:
			widen8To16AVX2(as[int16](dst), as[int8](a))
		case from == 1 && to == 4:
			widen8To32AVX2(as[int32](dst), as[int8](a))
		case from == 1 && to == 8:
			widen8To64AVX2(as[int64](dst), as[int8](a))
		case from == 2 && to == 1:
			return narrow16To8AVX2(as[int8](dst), as[int16](a))
		case from == 2 && to == 4:
			widen16To32AVX2(as[int32](dst), as[int16](a))
		case from == 2 && to == 8:
			widen16To64AVX2(as[int64](dst), as[int16](a))
		case from == 4 && to == 1:
			return narrow32To8AVX2(as[int8](dst), as[int32](a))
		case from == 4 && to == 2:
			return narrow32To16AVX2(as[int16](dst), as[int32](a))
		case from == 4 && to == 8:
			widen32To64AVX2(as[int64](dst), as[int32](a))
		case from == 8 && to == 1:
			return narrow64To8AVX2(as[int8](dst), as[int64](a))
		case from == 8 && to == 2:
			return narrow64To16AVX2(as[int16](dst), as[int64](a))
		case from == 8 && to == 4:
			return narrow64To32AVX2(as[int32](dst), as[int64](a))
		}
		return true
	}
	fits := true
	for i, x := range a {
		dst[i], fits = To(x), fits && From(To(x)) == x
	}
	return fits
}

// FromBits sets each item of dst to 0 or 1.
func FromBits[T Narrow](dst []T, bits []uint64) {
	if fillsVector[T](len(dst)) {
		perVector := vectorBytes / size[T]()
		last := loadBits(bits, len(dst)-perVector, perVector)
		switch size[T]() {
		case 1:
			bitsTo8AVX2(as[int8](dst), bits, last)
		case 2:
			bitsTo16AVX2(as[int16](dst), bits, last)
		default:
			bitsTo32AVX2(as[int32](dst), bits, last)
		}
		return
	}
	for i := range dst {
		dst[i] = T(bits[i>>6] >> (i & 63) & 1)
	}
}

// ToReals converts integers to reals.
func ToReals(dst []float64, a []int32) {
	if a = a[:len(dst)]; fillsVector[float64](len(dst)) {
		int32sToRealsAVX2(dst, a)
		return
	}
	for i, x := range a {
		dst[i] = float64(x)
	}
}
