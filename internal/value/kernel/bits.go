package kernel

import "math/bits"

// These are the kernels for packed Booleans. Eight words or more go to an AVX2 routine, and fewer to
// the portable loop. Count looks up each half of a byte in a register, unless AVX-512 can count whole
// words. CopyBits aligns the destination to a word, then joins two shifted loads of the source.

// And computes len(dst) words of a and b. No operand is broadcast.
func And(dst, a, b []uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	if hasAVX2 && len(dst) >= vectorMin {
		andWordsAVX2(dst, a, b)
		return
	}
	for i := range dst {
		dst[i] = a[i] & b[i]
	}
}

// Or computes len(dst) words of a or b. No operand is broadcast.
func Or(dst, a, b []uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	if hasAVX2 && len(dst) >= vectorMin {
		orWordsAVX2(dst, a, b)
		return
	}
	for i := range dst {
		dst[i] = a[i] | b[i]
	}
}

// Xor computes len(dst) words of a xor b. No operand is broadcast.
func Xor(dst, a, b []uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	if hasAVX2 && len(dst) >= vectorMin {
		xorWordsAVX2(dst, a, b)
		return
	}
	for i := range dst {
		dst[i] = a[i] ^ b[i]
	}
}

// Not negates n Booleans.
func Not(dst, a []uint64, n int) {
	dst, a = dst[:words(n)], a[:words(n)]
	if hasAVX2 && len(dst) >= vectorMin {
		notWordsAVX2(dst, a)
	} else {
		for i, w := range a {
			dst[i] = ^w
		}
	}
	if n&63 != 0 {
		dst[n>>6] &= lowBits(n & 63)
	}
}

// Count is the number of true items.
func Count(a []uint64) (n int) {
	if hasAVX2 && len(a) >= vectorMin {
		if hasAVX512 && hasVectorCount {
			return countBitsAVX512(a)
		}
		return countBitsAVX2(a)
	}
	for _, w := range a {
		n += bits.OnesCount64(w)
	}
	return n
}

// CopyBits copies n Booleans, from position from in src to position at in dst, and leaves the
// rest of dst alone. The two ranges may overlap only if at is not beyond from.
func CopyBits(dst []uint64, at int, src []uint64, from, n int) {
	if head := min(n, -at&63); head > 0 {
		storeBits(dst, at, head, loadBits(src, from, head))
		at, from, n = at+head, from+head, n-head
	}
	if n >= 64 {
		copyWords(dst[at>>6:][:n>>6], src[from>>6:], uint(from&63))
	}
	if tail := n & 63; tail > 0 {
		storeBits(dst, at+n-tail, tail, loadBits(src, from+n-tail, tail))
	}
}

// PackBitRuns fills dst, from its start, with the runs of n Booleans that begin in src at each of the
// positions plus offset.
func PackBitRuns(dst, src []uint64, offset int, starts []int64, n int) {
	var pending uint64 // the bits that follow those of the words that are stored
	stored, count := 0, uint(0)
	for _, start := range starts {
		from := offset + int(start)
		words, skip, to := src[from>>6:], uint(from&63), dst[stored:][:n>>6]
		if skip == 0 {
			for i, w := range words[:len(to)] {
				to[i], pending = pending|w<<(count&63), w>>1>>(^count&63)
			}
		} else if len(to) > 0 {
			low := words[0]
			for i, high := range words[1:][:len(to)] {
				w := low>>(skip&63) | high<<(-skip&63)
				to[i], pending, low = pending|w<<(count&63), w>>1>>(^count&63), high
			}
		}
		if stored += len(to); n&63 > 0 {
			w := loadBits(src, from+n&^63, n&63) & lowBits(n&63)
			pending |= w << (count & 63)
			if total := count + uint(n&63); total >= 64 {
				dst[stored], pending, stored = pending, w>>1>>(^count&63), stored+1
			}
			count = (count + uint(n)) & 63
		}
	}
	if count > 0 {
		dst[stored] = pending
	}
}

// copyWords fills dst with the bits of src that follow the first skip, which is below 64.
func copyWords(dst, src []uint64, skip uint) {
	if skip == 0 {
		copy(dst, src[:len(dst)])
		return
	}
	if hasAVX2 && len(dst) >= vectorMin {
		shiftWordsAVX2(dst, src[:len(dst)+1], skip)
		return
	}
	low := src[0]
	for i, high := range src[1:][:len(dst)] {
		dst[i] = low>>(skip&63) | high<<(-skip&63)
		low = high
	}
}

// FillBits sets n Booleans to b from position at on, and leaves the rest of dst alone.
func FillBits(dst []uint64, at, n int, b bool) {
	w := -bit(b)
	if head := min(n, -at&63); head > 0 {
		storeBits(dst, at, head, w)
		at, n = at+head, n-head
	}
	if n >= 64 {
		Fill(view[int64](dst[at>>6:][:n>>6]), int64(w))
	}
	if tail := n & 63; tail > 0 {
		storeBits(dst, at+n-tail, tail, w)
	}
}

// loadBits returns a word that starts with the n Booleans at position from. Its other bits are arbitrary.
func loadBits(src []uint64, from, n int) uint64 {
	w := src[from>>6] >> (from & 63)
	if from&63+n > 64 {
		w |= src[from>>6+1] << (-from & 63)
	}
	return w
}

// storeBits writes the n lowest bits of w at position at. They must fall within one word.
func storeBits(dst []uint64, at, n int, w uint64) {
	field := lowBits(n) << (at & 63)
	dst[at>>6] = dst[at>>6]&^field | w<<(at&63)&field
}
