package kernel

import "math/bits"

// These kernels move items by positions of any width, and scan integers of any width.

// Consecutive fills dst with the integers from start on, which all fit.
func Consecutive[T Integer](dst []T, start int64) {
	for i := range dst {
		dst[i] = T(start + int64(i))
	}
}

// WhereNarrow is Where for positions that all fit in 4 bytes.
func WhereNarrow(dst []int32, mask []uint64) {
	k := 0
	for i, w := range mask {
		for ; w != 0; w &= w - 1 {
			dst[k] = int32(i*64 + bits.TrailingZeros64(w))
			k++
		}
	}
}

// GatherBy is Gather for narrow positions.
func GatherBy[T Item, I Narrow](dst, src []T, at []I) bool {
	for i, j := range at[:len(dst)] {
		if uint(j) >= uint(len(src)) {
			return false
		}
		dst[i] = src[j]
	}
	return true
}

// GatherBits sets item i of dst, for each of the positions, to item at[i] of the n Booleans of src.
// It writes whole words, and fails on a position outside src.
func GatherBits[I Integer](dst, src []uint64, n int, at []I) bool {
	clear(dst[:words(len(at))])
	for i, j := range at {
		if uint(j) >= uint(n) {
			return false
		}
		dst[i>>6] |= src[int(j)>>6] >> (int(j) & 63) & 1 << (i & 63)
	}
	return true
}

// PlaceBit sets the Booleans of dst at the positions, which are in range, to b. The first is at bit offset.
func PlaceBit[I Integer](dst []uint64, offset int, at []I, b bool) {
	for _, j := range at {
		i := offset + int(j)
		dst[i>>6] = dst[i>>6]&^(1<<(i&63)) | bit(b)<<(i&63)
	}
}

// RunningSum sets each item of dst to start plus the sum of the items of a up to it, and fails if one does not fit.
func RunningSum(dst, a []int32, start int32) bool {
	sum, fits := int64(start), true
	for i, x := range a[:len(dst)] {
		sum += int64(x)
		dst[i], fits = int32(sum), fits && int64(int32(sum)) == sum
	}
	return fits
}

// RunningMax sets each item of dst to the greatest of the items of a up to it.
func RunningMax[T Narrow](dst, a []T) {
	greatest := a[0]
	for i, x := range a[:len(dst)] {
		greatest = max(greatest, x)
		dst[i] = greatest
	}
}

// RunningMin sets each item of dst to the least of the items of a up to it.
func RunningMin[T Narrow](dst, a []T) {
	least := a[0]
	for i, x := range a[:len(dst)] {
		least = min(least, x)
		dst[i] = least
	}
}

// RepeatBits fills the n Booleans of dst by going round its first period.
func RepeatBits(dst []uint64, period, n int) {
	for done := period; done < n; done *= 2 {
		CopyBits(dst, done, dst, 0, min(done, n-done))
	}
}
