package kernel

// Lists of 32 bytes or more are reversed, filled and counted by AVX2, whatever their width, and shorter
// ones an item at a time. A pattern of Booleans is doubled until it fills whole words, and then copied.

import "math/bits"

// Reverse writes src backwards to dst, which has the same length and may be the same slice.
func Reverse[T Item](dst, src []T) {
	src = src[:len(dst)]
	i := 0
	if hasAVX2 && len(dst)*size[T]() >= vectorBytes {
		var left int
		switch to, from := memory(dst), memory(src); size[T]() {
		case 1:
			left = reverse8AVX2(to, from)
		case 2:
			left = reverse16AVX2(to, from)
		case 4:
			left = reverse32AVX2(to, from)
		default:
			left = reverse64AVX2(to, from)
		}
		i = (len(dst) - left/size[T]()) / 2
	}
	for j := len(dst) - 1 - i; i <= j; i, j = i+1, j-1 {
		dst[i], dst[j] = src[j], src[i]
	}
}

// Fill sets every item of dst to x.
func Fill[T Item](dst []T, x T) {
	if hasAVX2 && len(dst)*size[T]() >= vectorBytes {
		fillAVX2(memory(dst), everywhere(x))
		return
	}
	seed := dst[:min(len(dst), 32)]
	for i := range seed {
		seed[i] = x
	}
	for done := len(seed); done < len(dst); {
		done += copy(dst[done:], dst[:min(done, Block)])
	}
}

// Iota fills dst with the integers from start on.
func Iota(dst []int64, start int64) { Consecutive(dst, start) }

// Consecutive fills dst with the integers from start on, which all fit.
func Consecutive[T Integer](dst []T, start int64) {
	if step := vectorBytes / size[T](); hasAVX2 && len(dst) >= max(step, vectorMin) {
		switch to, lastStart := memory(dst), start+int64(len(dst)-step); size[T]() {
		case 1:
			consecutive8AVX2(to, start, lastStart)
		case 2:
			consecutive16AVX2(to, start, lastStart)
		case 4:
			consecutive32AVX2(to, start, lastStart)
		default:
			consecutive64AVX2(to, start, lastStart)
		}
		return
	}
	for i := range dst {
		dst[i] = T(start + int64(i))
	}
}

// RepeatBits fills the n Booleans of dst by going round its first period.
func RepeatBits(dst []uint64, period, n int) {
	if period >= n {
		return
	}
	cycle := period >> min(6, bits.TrailingZeros(uint(period))) // the words after which the words repeat
	done := period
	if period < 64 && n >= 64*cycle {
		repeatShort(dst[:cycle], uint(period))
		done = 64 * cycle
	}
	for ; done < min(n, 64*cycle); done *= 2 {
		CopyBits(dst, done, dst, 0, min(done, n-done))
	}
	for done < n { // Copying from the start, in pieces that the cache holds, spares reading what was written.
		piece := min(n-done, done, 64*cycle*(1+Block/cycle))
		CopyBits(dst, done, dst, 0, piece)
		done += piece
	}
}

// repeatShort fills whole words with a period of fewer than 64 Booleans.
func repeatShort(dst []uint64, period uint) {
	w := dst[0] & lowBits(int(period))
	for filled := period; filled < 64; filled *= 2 {
		w |= w << filled
	}
	// Each word starts further round the pattern than the last by the same step.
	step := 64 % period
	for i := range dst {
		dst[i], w = w, w>>step|w<<(period-step)
	}
}
