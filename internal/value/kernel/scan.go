package kernel

// A scan takes whole vectors, each in a logarithmic number of shifts, and the rest an item at a time.
// AVX2 serves integers of up to 4 bytes. Those of 8 need AVX-512, which also serves sums of 4.

// RunningSum sets each item of dst to start plus the sum of the items of a up to it, and fails if one does not fit.
func RunningSum(dst, a []int32, start int32) bool { return runningSum(dst, a, start) }

// RunningSumInts computes the sums of the prefixes of a, and fails on overflow.
func RunningSumInts(dst, a []int64) bool { return runningSum(dst, a, 0) }

func runningSum[T int32 | int64](dst, a []T, sum T) bool {
	a = a[:len(dst)]
	done := len(dst) &^ 15
	if done > 0 && (hasAVX512 || hasAVX2 && size[T]() == 4) {
		var fits bool
		switch to, from := memory(dst[:done]), memory(a); {
		case size[T]() == 8:
			fits = runningSum64AVX512(to, from, int64(sum))
		case hasAVX512:
			fits = runningSum32AVX512(to, from, int64(sum))
		default:
			fits = runningSum32AVX2(to, from, int64(sum))
		}
		if !fits {
			return false
		}
		sum, dst, a = dst[done-1], dst[done:], a[done:]
	}
	var overflow T
	for i, x := range a[:len(dst)] {
		next := sum + x
		overflow |= (next ^ sum) & (next ^ x)
		sum, dst[i] = next, next
	}
	return overflow >= 0
}

// scannable is the number of the first n items that a vector routine for maxima or minima takes.
func scannable[T Integer](n int) int {
	switch {
	case size[T]() == 8 && hasAVX512:
		return n &^ 7
	case size[T]() < 8 && hasAVX2:
		return n &^ (vectorBytes/size[T]() - 1)
	}
	return 0
}

// RunningMaxInts computes the greatest item of each prefix of a.
func RunningMaxInts(dst, a []int64) { RunningMax(dst, a) }

// RunningMax sets each item of dst to the greatest of the items of a up to it.
func RunningMax[T Integer](dst, a []T) {
	if a = a[:len(dst)]; len(a) == 0 {
		return
	}
	greatest, done := a[0], scannable[T](len(a))
	if done > 0 {
		switch to, from := memory(dst[:done]), memory(a); size[T]() {
		case 1:
			runningMax8AVX2(to, from, int64(greatest))
		case 2:
			runningMax16AVX2(to, from, int64(greatest))
		case 4:
			runningMax32AVX2(to, from, int64(greatest))
		default:
			runningMax64AVX512(to, from, int64(greatest))
		}
		greatest = dst[done-1]
	}
	for i := done; i < len(a); i++ {
		greatest = max(greatest, a[i])
		dst[i] = greatest
	}
}

// RunningMinInts computes the least item of each prefix of a.
func RunningMinInts(dst, a []int64) { RunningMin(dst, a) }

// RunningMin sets each item of dst to the least of the items of a up to it.
func RunningMin[T Integer](dst, a []T) {
	if a = a[:len(dst)]; len(a) == 0 {
		return
	}
	least, done := a[0], scannable[T](len(a))
	if done > 0 {
		switch to, from := memory(dst[:done]), memory(a); size[T]() {
		case 1:
			runningMin8AVX2(to, from, int64(least))
		case 2:
			runningMin16AVX2(to, from, int64(least))
		case 4:
			runningMin32AVX2(to, from, int64(least))
		default:
			runningMin64AVX512(to, from, int64(least))
		}
		least = dst[done-1]
	}
	for i := done; i < len(a); i++ {
		least = min(least, a[i])
		dst[i] = least
	}
}
