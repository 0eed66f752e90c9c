package kernel

// Selection by a sparse mask steps from one true item to the next. For a dense mask, AVX-512 compresses
// a vector of any width at a time, and AVX2 moves 4 or 8 items at a time through a table of
// permutations. Booleans are selected a word at a time by PEXT.

import "math/bits"

// Where writes the positions of the true items of mask at the start of dst.
func Where(dst []int64, mask []uint64) { where(dst, mask) }

// WhereNarrow is Where for positions that all fit in 4 bytes.
func WhereNarrow(dst []int32, mask []uint64) { where(dst, mask) }

func where[T int32 | int64](dst []T, mask []uint64) {
	done, k := 0, 0
	if hasVBMI2 {
		if total := Count(mask); worthCompressing(total, len(mask), size[T]()) {
			if size[T]() == 4 {
				where32AVX512(memory(dst[:total]), mask)
			} else {
				where64AVX512(memory(dst[:total]), mask)
			}
			return
		}
	} else if done, k = densePrefix(mask); done > 0 {
		if size[T]() == 4 {
			where32AVX2(view[int32](dst[:k+spill]), mask[:done])
		} else {
			whereAVX2(view[int64](dst[:k+spill]), mask[:done])
		}
	}
	for i := done; i < len(mask); i++ {
		for w := mask[i]; w != 0; w &= w - 1 {
			dst[k] = T(i*64 + bits.TrailingZeros64(w))
			k++
		}
	}
}

// Compress writes the items of src at which mask is true at the start of dst.
func Compress[T Item](dst, src []T, mask []uint64) {
	done, k := 0, 0
	if hasVBMI2 {
		if total := Count(mask); worthCompressing(total, len(mask), size[T]()) {
			last := len(mask) - 1
			to, from := memory(dst[:total]), memory(src[:64*last+bits.Len64(mask[last])])
			switch size[T]() {
			case 1:
				compress8AVX512(to, from, mask)
			case 2:
				compress16AVX512(to, from, mask)
			case 4:
				compress32AVX512(to, from, mask)
			default:
				compress64AVX512(to, from, mask)
			}
			return
		}
	} else if done, k = densePrefix(mask); done > 0 {
		dst, src, mask := dst[:k+spill], src[:done*64], mask[:done]
		switch size[T]() {
		case 1:
			compressBytesAVX2(memory(dst), memory(src), mask)
		case 2:
			compress16AVX2(memory(dst), memory(src), mask)
		case 4:
			compress32AVX2(memory(dst), memory(src), mask)
		default:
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

// worthCompressing reports whether a mask selects an item for every two vectors or so.
func worthCompressing(selected, maskWords, itemSize int) bool {
	return selected >= vectorMin && 2*selected >= maskWords*itemSize
}

// spill is the most items that an AVX2 routine writes beyond those it selects.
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
	if hasPEXT {
		if len(dst) < len(mask) {
			dst = dst[:words(Count(mask))]
		}
		compressBitsPEXT(dst, src[:len(mask)], mask)
		return
	}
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
