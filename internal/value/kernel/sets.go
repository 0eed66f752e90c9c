package kernel

// Short lists are searched item by item. Integers of a small range index a direct table, or a
// bitmap where a Boolean is all that is asked. The rest go through a hash table. For long input
// these kernels allocate a table, of up to about 16 bytes an item. No dst may overlap an operand.
// While they work on a hash table they call poll now and then, which may panic to end the work.

import (
	"math"
	"slices"
)

const (
	searchMax = 12 // the longest list, or the most items sought, for which no table is built

	// The widest range for each item of input that is given a direct table, or a bitmap.
	directSpread = 4
	bitmapSpread = 128

	// With this many items for each value in the range, a new value is rare enough to branch on.
	manyRepeats = 32
)

// IndexInt is the first position of x in a, or -1.
func IndexInt(a []int64, x int64) int {
	skipped := 0
	if hasAVX2 && len(a) >= lanes {
		skipped = skipUnequalAVX2(a[:len(a)&^(lanes-1)], x)
	}
	for i := skipped; i < len(a); i++ {
		if a[i] == x {
			return i
		}
	}
	return -1
}

// FindInts gives the first position in the list in of each item of a, or len(in) if it has none.
func FindInts(dst, a, in []int64, poll func()) {
	dst = dst[:len(a)]
	scanEach := func() {
		for i, x := range a {
			dst[i] = int64(min(uint(IndexInt(in, x)), uint(len(in))))
		}
	}
	if len(a) <= searchMax || len(in) == 0 {
		scanEach()
		return
	}
	if least, extent := bounds(in); fitsDirect(extent, len(a)+len(in)) {
		// Counting from the end makes zero mean absent. The last entry stands for all items out of range.
		fromEnd := make([]int32, extent+2)
		for i, x := range slices.Backward(in) {
			fromEnd[x-least] = int32(len(in) - i)
		}
		for i, x := range a {
			dst[i] = int64(len(in)) - int64(fromEnd[min(uint64(x-least), extent+1)])
		}
		return
	} else if len(in) <= searchMax {
		scanEach()
		return
	}
	f := newFinder(a, in, poll)
	for i, x := range a {
		f.pollSometimes(i)
		dst[i] = int64(f.position(x))
	}
}

// MemberInts packs into dst whether each item of a occurs in set.
func MemberInts(dst []uint64, a, set []int64, poll func()) {
	if len(a) <= searchMax || len(set) == 0 {
		pack(dst, a, func(_ int, x int64) bool { return IndexInt(set, x) >= 0 })
		return
	}
	if memberOfSmall(dst, a, set) {
		return
	}
	if least, extent := bounds(set); fitsBitmap(extent, len(a)+len(set)) {
		present := make([]uint64, (extent+1)>>6+1) // the last bit stands for all items out of range
		for _, x := range set {
			at := uint64(x - least)
			present[at>>6] |= 1 << (at & 63)
		}
		pack(dst, a, func(_ int, x int64) bool {
			at := min(uint64(x-least), extent+1)
			return present[at>>6]>>(at&63)&1 != 0
		})
		return
	}
	f := newFinder(a, set, poll)
	pack(dst, a, func(i int, x int64) bool {
		f.pollSometimes(i)
		return f.position(x) < len(set)
	})
}

// memberOfSmall is MemberInts for items that can index a bitmap in registers. It fails on others.
func memberOfSmall(dst []uint64, a, set []int64) bool {
	const limit = 8 * registerTable
	if !hasVBMI2 || len(a) < max(64, len(set)) || uint64(a[0]|a[len(a)/2]|a[len(a)-1]) >= limit {
		return false
	}
	var present [limit / 64]uint64
	for _, x := range set {
		if uint64(x) < limit {
			present[x>>6] |= 1 << (x & 63)
		}
	}
	return GatherBits(dst, present[:], limit, a)
}

// FirstInts packs into dst whether each item of a is the first with its value.
func FirstInts(dst []uint64, a []int64, poll func()) {
	if len(a) <= searchMax {
		pack(dst, a, func(i int, x int64) bool { return !slices.Contains(a[:i], x) })
		return
	}
	least, extent := bounds(a)
	if extent < uint64(len(a)/manyRepeats) {
		clear(dst[:words(len(a))])
		seen, unseen := make([]bool, extent+1), extent+1
		for i := 0; i < len(a) && unseen > 0; i++ {
			if at := a[i] - least; !seen[at] {
				seen[at], unseen = true, unseen-1
				dst[i>>6] |= 1 << (i & 63)
			}
		}
		return
	}
	if fitsBitmap(extent, len(a)) {
		seen := make([]uint64, extent>>6+1)
		pack(dst, a, func(_ int, x int64) bool {
			at := uint64(x - least)
			w := seen[at>>6]
			seen[at>>6] = w | 1<<(at&63)
			return w>>(at&63)&1 == 0
		})
		return
	}
	t := newTable(a, poll)
	pack(dst, a, func(i int, _ int64) bool { return t.add(i) == i })
}

// ClassifyInts numbers the distinct values of a from 0 in order of appearance, gives each item
// the number of its value, and returns how many there are.
func ClassifyInts(dst, a []int64, poll func()) (classes int) {
	dst = dst[:len(a)]
	if len(a) <= searchMax {
		distinct := make([]int64, 0, searchMax)
		for i, x := range a {
			class := slices.Index(distinct, x)
			if class < 0 {
				class, distinct = len(distinct), append(distinct, x)
			}
			dst[i] = int64(class)
		}
		return len(distinct)
	}
	if least, extent := bounds(a); fitsDirect(extent, len(a)) {
		numbers := zeroed[int32](int(extent + 1)) // from 1, so that zero means unseen
		if extent < uint64(len(a)/manyRepeats) {
			for i, x := range a {
				if numbers[x-least] == 0 {
					classes++
					numbers[x-least] = int32(classes)
				}
				dst[i] = int64(numbers[x-least] - 1)
			}
			return classes
		}
		for i, x := range a {
			number := numbers[x-least]
			unseen := bit(number == 0)
			classes += int(unseen)
			number |= int32(classes) & -int32(unseen)
			numbers[x-least], dst[i] = number, int64(number-1)
		}
		return classes
	}
	t := newTable(a, poll)
	for i := range a {
		if first := t.add(i); first == i {
			dst[i] = int64(classes)
			classes++
		} else {
			dst[i] = dst[first]
		}
	}
	return classes
}

func fitsDirect(extent uint64, items int) bool {
	return items <= math.MaxInt32 && extent < directSpread*uint64(items)+256
}

func fitsBitmap(extent uint64, items int) bool { return extent < bitmapSpread*uint64(items) }

// pack tests the items of a in order, and packs the answers into dst. It is small enough to be
// inlined together with the test.
func pack(dst []uint64, a []int64, test func(i int, x int64) bool) {
	var w uint64
	for i, x := range a {
		if i&63 == 0 {
			w = 0
		}
		w |= bit(test(i, x)) << (i & 63)
		dst[i>>6] = w
	}
}
