package kernel

import (
	"math"
	"math/bits"
)

// The loops in this file go over many short runs of a list, given by where each starts and ends. The
// end of such a run is hard for the processor to predict, so where they can, they do a fixed number
// of items at a time and let the next run overwrite the surplus.

const stride = 8

// PackRuns copies the runs of src to dst, one after another.
func PackRuns[T Item](dst, src []T, starts, ends []uint32) {
	for i, start := range starts {
		n := int(ends[i] - start)
		CopyRun(dst, src[start:], n)
		dst = dst[n:]
	}
}

// CopyRun copies n items. It may overwrite later items of dst too.
func CopyRun[T Item](dst, src []T, n int) {
	if n <= stride && len(dst) >= stride && len(src) >= stride {
		run := [stride]T(src)
		*(*[stride]T)(dst) = run
	} else {
		copy(dst, src[:n])
	}
}

// RunPositions writes the positions of the items of the runs to dst, one run after another.
func RunPositions(dst []int64, starts, ends []uint32) {
	at := 0
	for i, start := range starts {
		n := int(ends[i] - start)
		Ramp(dst[at:], n, int64(start), 1)
		at += n
	}
}

// Ramp sets the first n items of dst to first, first+step and so on. It may overwrite later items too.
func Ramp(dst []int64, n int, first, step int64) {
	i := 0
	for ; i+4 <= len(dst); i, first = i+4, first+4*step {
		four := (*[4]int64)(dst[i:])
		four[0], four[1], four[2], four[3] = first, first+step, first+2*step, first+3*step
		if i+4 >= n {
			return
		}
	}
	for ; i < n; i, first = i+1, first+step {
		dst[i] = first
	}
}

// SumSegments sets each item of dst to the sum of a run of a, where the runs adjoin and cover a. It
// fails if the integers are so large that a sum might overflow.
func SumSegments(dst, a []int64, ends []uint32, running []int64) bool {
	var sum, magnitudes int64
	for i, x := range a {
		sum, magnitudes = sum+x, magnitudes|(x^x>>63)
		running[i+1] = sum
	}
	running[0], sum = 0, 0
	for i, end := range ends {
		dst[i], sum = running[end]-sum, running[end]
	}
	return magnitudes < math.MaxInt64/int64(len(a)+1)
}

// CountUpTo sets each item of dst to the number of true items of mask before one of the ends, which ascend.
func CountUpTo(dst []uint32, mask []uint64, ends []uint32) {
	before, word := 0, 0
	for i, end := range ends {
		for ; word < int(end>>6); word++ {
			before += bits.OnesCount64(mask[word])
		}
		if dst[i] = uint32(before); word < len(mask) {
			dst[i] += uint32(bits.OnesCount64(mask[word] & lowBits(int(end&63))))
		}
	}
}

// SortFew sorts a list that is usually short.
func SortFew(a []int64) {
	if len(a) > 16 {
		SortInts(a, nil)
		return
	}
	// Each item sinks all the way by exchanges that take no branch, which beats stopping early.
	for i := 1; i < len(a); i++ {
		x := a[i]
		for j := i; j > 0; j-- {
			a[j], x = max(a[j-1], x), min(a[j-1], x)
		}
		a[0] = x
	}
}
