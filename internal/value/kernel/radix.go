package kernel

import (
	"math/bits"
	"runtime"
)

const (
	maxDigitBits = 11      // the buckets of a digit fit the first-level cache
	coreShare    = 1 << 16 // the fewest items worth giving to a core
)

// A field is the sort key that consists of some bits of x-base, starting at shift. Items that agree in
// those bits are ties, even if they differ in lower ones.
type field struct {
	base  int64
	shift int
	mask  uint64
}

func (f field) of(x int64) uint64 { return uint64(x-f.base) >> (f.shift & 63) & f.mask }

func (f field) width() int { return bits.Len64(f.mask) }

// A record is what a radix sort moves.
type record interface{ int64 | uint32 }

// keyField finds the bits in which the items of a differ. If they are more than limit, or more
// than it takes to tell most items apart, it keeps the leading ones and reports that it is partial.
func keyField(a []int64, limit int) (f field, partial bool) {
	least, extent := bounds(a)
	var varying int64
	for _, x := range a {
		if varying |= x - least; varying&1 != 0 {
			break
		}
	}
	top := bits.Len64(extent)
	width := max(0, top-bits.TrailingZeros64(uint64(varying)))
	kept := min(width, limit, bits.Len(uint(len(a)))+14)
	return field{least, top - kept, lowBits(kept)}, kept < width
}

// bounds gives the least item of a list that is not empty, and the distance to the greatest.
func bounds(a []int64) (least int64, extent uint64) {
	least = LeastInt(a)
	return least, uint64(GreatestInt(a) - least)
}

// radixSort sorts a stably by a field, least significant digit first. Each pass moves the items between
// a and spare, which must be as long. It returns the slice that holds the result.
func radixSort[T record](a, spare []T, key field, stop func() bool) []T {
	widest := min(maxDigitBits, bits.Len(uint(len(a))))
	shares := 1
	if len(a) >= 2*coreShare {
		shares = min(len(a)/coreShare, runtime.GOMAXPROCS(0))
	}
	counts := make([]int, shares<<widest)
	for passes := (key.width() + widest - 1) / widest; passes > 0 && !stopped(stop); passes-- {
		width := key.width() / passes
		if distribute(spare, a, field{key.base, key.shift, lowBits(width)}, counts[:shares<<width]) {
			a, spare = spare, a
		}
		key.shift, key.mask = key.shift+width, key.mask>>width
	}
	return a
}

// distribute moves src to dst in the order of a digit, unless that digit is constant. Each core's share
// of src has its own row of buckets in counts, so that the shares can be moved in parallel.
func distribute[T record](dst, src []T, digit field, counts []int) (moved bool) {
	buckets := 1 << digit.width()
	shares := len(counts) / buckets
	share := func(i int) ([]T, []int) {
		length := (len(src) + shares - 1) / shares
		return src[i*length : min((i+1)*length, len(src))], counts[i*buckets:][:buckets]
	}
	clear(counts)
	parallel(shares, func(i int) {
		items, row := share(i)
		countDigits(row, items, digit)
	})
	total := 0
	for d := range buckets {
		start := total
		for i := d; i < len(counts); i += buckets {
			counts[i], total = total, total+counts[i]
		}
		if total-start == len(src) {
			return false
		}
	}
	parallel(shares, func(i int) {
		items, row := share(i)
		scatter(dst, row, items, digit)
	})
	return true
}

func countDigits[T record](counts []int, a []T, digit field) {
	for _, x := range a {
		counts[digit.of(int64(x))]++
	}
}

func scatter[T record](dst []T, next []int, a []T, digit field) {
	for _, x := range a {
		at := &next[digit.of(int64(x))]
		dst[*at] = x
		*at++
	}
}

// eachTie calls visit with every run of two or more neighbours that agree in a field.
func eachTie(a []int64, key field, visit func(start, end int)) {
	for end := 1; end < len(a); end++ {
		start, digit := end-1, key.of(a[end-1])
		for end < len(a) && key.of(a[end]) == digit {
			end++
		}
		if end-start > 1 {
			visit(start, end)
		}
	}
}
