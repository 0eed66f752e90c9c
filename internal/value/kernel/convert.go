package kernel

import "math"

// FloorReals rounds a down, and fails where the result is no integer of 64 bits.
func FloorReals(dst []int64, a []float64) bool {
	ma := indexMask(a)
	for i := range dst {
		x := a[i&ma]
		if !fitsInt(x) {
			return false
		}
		dst[i] = int64(math.Floor(x))
	}
	return true
}

// CeilReals rounds a up, and fails where the result is no integer of 64 bits.
func CeilReals(dst []int64, a []float64) bool {
	ma := indexMask(a)
	for i := range dst {
		x := a[i&ma]
		if !fitsInt(x) {
			return false
		}
		dst[i] = int64(math.Ceil(x))
	}
	return true
}

func fitsInt(x float64) bool { return x >= -0x1p63 && x < 0x1p63 }

// IntsToReals converts each item to the nearest real.
func IntsToReals(dst []float64, a []int64) {
	if vector(len(dst), a, a) {
		intsToRealsAVX2(dst, a)
		return
	}
	ma := indexMask(a)
	for i := range dst {
		dst[i] = float64(a[i&ma])
	}
}

// BytesToInts widens each item.
func BytesToInts(dst []int64, a []byte) {
	done := 0
	if hasAVX2 && len(dst) >= vectorMin && len(a) >= len(dst) {
		done = len(dst) &^ 7
		bytesToIntsAVX2(dst[:done], a)
	}
	ma := indexMask(a)
	for i := done; i < len(dst); i++ {
		dst[i] = int64(a[i&ma])
	}
}

// BitsToInts unpacks the first len(dst) Booleans as ones and zeros.
func BitsToInts(dst []int64, bits []uint64) {
	done := 0
	if hasAVX2 && len(dst) >= vectorMin {
		done = len(dst) &^ 7
		bitsToIntsAVX2(dst[:done], bits[:words(done)])
	}
	for i := done; i < len(dst); i++ {
		dst[i] = int64(bits[i>>6] >> (i & 63) & 1)
	}
}
