package kernel

// Selection by a sparse mask steps from one true item to the next. A dense mask goes to a vector
// routine, which moves a group of items at a time through a table of permutations.

import "math/bits"

// Where writes the positions of the true items of mask at the start of dst.
func Where(dst []int64, mask []uint64) {
	done, k := densePrefix(mask)
	if done > 0 {
		whereAVX2(dst[:k+spill], mask[:done])
	}
	for i := done; i < len(mask); i++ {
		for w := mask[i]; w != 0; w &= w - 1 {
			dst[k] = int64(i*64 + bits.TrailingZeros64(w))
			k++
		}
	}
}

// Compress writes the items of src at which mask is true at the start of dst.
func Compress[T Item](dst, src []T, mask []uint64) {
	done, k := 0, 0
	if size[T]() == 1 || size[T]() == 8 {
		done, k = densePrefix(mask)
	}
	if done > 0 {
		dst, src, mask := dst[:k+spill], src[:done*64], mask[:done]
		if size[T]() == 1 {
			compressBytesAVX2(view[byte](dst), view[byte](src), mask)
		} else {
			compressIntsAVX2(view[int64](dst), view[int64](src), mask)
		}
	}
	for i := done; i < len(mask); i++ {
		for w := mask[i]; w != 0; w &= w - 1 {
			dst[k] = src[i*64+bits.TrailingZeros64(w)]
			k++
		}
	}
}

// spill is the most items that a vector routine writes beyond those it selects.
const spill = 8

// densePrefix says how many words of mask a vector routine should take, and how many items they select.
// It leaves enough true items for the portable loop to overwrite the extra items that the routine
// writes.
func densePrefix(mask []uint64) (length, selected int) {
	if !hasAVX2 || len(mask) < 2 {
		return 0, 0
	}
	total := Count(mask)
	if total < spill || total < 6*len(mask) {
		return 0, 0
	}
	length, selected = len(mask), total
	for selected > total-spill {
		length--
		selected -= bits.OnesCount64(mask[length])
	}
	return length, selected
}

// CompressBits is Compress for Booleans.
func CompressBits(dst, src, mask []uint64) {
	var pending uint64 // the last k%64 items selected
	k := 0
	for i, w := range mask {
		kept, n := extract(src[i], w), bits.OnesCount64(w)
		pending |= kept << (k & 63)
		if room := 64 - k&63; n >= room {
			dst[k>>6], pending = pending, kept>>room
		}
		k += n
	}
	if k&63 != 0 {
		dst[k>>6] = pending
	}
}

// extract packs the bits of x under mask into the low end of a word.
func extract(x, mask uint64) (packed uint64) {
	if mask == lowBits(64) {
		return x
	}
	for next := uint64(1); mask != 0; mask, next = mask&(mask-1), next<<1 {
		packed |= next & -bit(x&mask&-mask != 0)
	}
	return packed
}

// Gather sets each item of dst to src[at[i]], and fails on a position outside src.
func Gather[T Item](dst, src []T, at []int64) bool {
	for i, j := range at[:len(dst)] {
		if uint64(j) >= uint64(len(src)) {
			return false
		}
		dst[i] = src[j]
	}
	return true
}
