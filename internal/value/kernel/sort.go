package kernel

// Short lists are ordered by comparison, and integers of a small range by counting. The rest are
// ordered by radix on the bits in which they differ. If those are many, the leading ones put most
// items in place, and each run of ties is then sorted in its turn. Reals are mapped to integers
// of the same order, and a grade sorts words that hold a key above a position.

import (
	"math"
	"math/bits"
	"slices"
)

const (
	insertionMax = 24 // the longest list graded by insertion
	radixMin     = 96 // the shortest list sorted by radix
)

// SortInts sorts a in ascending order. It may allocate as much as a.
func SortInts(a []int64, stop func() bool) {
	if len(a) < radixMin {
		slices.Sort(a)
		return
	}
	if slices.IsSorted(a) || stopped(stop) {
		return
	}
	key, partial := keyField(a, 64)
	switch {
	case !partial && key.width() < bits.Len(uint(len(a)))-2:
		countingSort(a, key)
	case !partial && key.width() <= 32:
		sortNarrow(a, key, stop)
	default:
		radixSortInPlace(a, make([]int64, len(a)), key, stop)
		if partial && !stopped(stop) {
			eachTie(a, key, func(start, end int) { SortInts(a[start:end], stop) })
		}
	}
}

// sortNarrow sorts a by a field of up to 32 bits, which must include every bit in which the items
// differ. Narrowed to that field, the items take half of their own memory, and the other half is the
// radix sort's scratch space.
func sortNarrow(a []int64, key field, stop func() bool) {
	halves := view[uint32](a)
	narrow, spare := halves[:len(a)], halves[len(a):]
	for i, x := range a {
		narrow[i] = uint32(key.of(x))
	}
	radixSortInPlace(narrow, spare, field{mask: key.mask}, stop)
	for i, x := range slices.Backward(narrow) {
		a[i] = key.base + int64(x)<<(key.shift&63)
	}
}

func radixSortInPlace[T record](a, spare []T, key field, stop func() bool) {
	if sorted := radixSort(a, spare, key, stop); &sorted[0] != &a[0] {
		copy(a, sorted)
	}
}

// countingSort sorts a by a field, which must include every bit in which the items differ.
func countingSort(a []int64, key field) {
	counts := make([]int, key.mask+1)
	countDigits(counts, a, key)
	for d, n := range counts {
		Fill(a[:n], key.base+int64(d)<<key.shift)
		a = a[n:]
	}
}

// SortReals sorts a in ascending order, stably, with -0 equal to 0 and NaNs first. It allocates
// as SortInts does, and a copy of the zeros if some are negative.
func SortReals(a []float64, stop func() bool) {
	nans, negativeZero := 0, false
	for _, x := range a {
		nans += int(bit(math.IsNaN(x)))
		negativeZero = negativeZero || math.Float64bits(x) == 1<<63
	}
	if nans > 0 {
		numbers := slices.DeleteFunc(a, math.IsNaN)
		copy(a[nans:], numbers)
		Fill(a[:nans], math.NaN())
		a = a[nans:]
	}
	var zeros []float64
	if negativeZero {
		for _, x := range a {
			if x == 0 {
				zeros = append(zeros, x)
			}
		}
	}
	keys := view[int64](a)
	flipNegatives(keys)
	SortInts(keys, stop)
	flipNegatives(keys)
	if negativeZero {
		first, _ := slices.BinarySearch(a, 0)
		copy(a[first:], zeros)
	}
}

// flipNegatives turns the bits of reals into integers of the same order, and back.
func flipNegatives(a []int64) {
	for i, x := range a {
		a[i] = x ^ x>>63&math.MaxInt64
	}
}

// GradeInts fills dst with the positions that put keys in order, equal keys staying as they came.
// The two must not overlap. It may allocate twice as much as dst.
func GradeInts(dst, keys []int64, descending bool, stop func() bool) {
	flip := -int64(bit(descending))
	for i, x := range keys[:len(dst)] {
		dst[i] = x ^ flip
	}
	grade(dst, func(i int64) int64 { return keys[i] ^ flip }, stop)
}

// GradeReals is GradeInts for reals, with -0 equal to 0 and NaNs least.
func GradeReals(dst []int64, keys []float64, descending bool, stop func() bool) {
	flip := -int64(bit(descending))
	for i, x := range keys[:len(dst)] {
		dst[i] = ordinal(x) ^ flip
	}
	grade(dst, func(i int64) int64 { return ordinal(keys[i]) ^ flip }, stop)
}

// ordinal maps reals to integers of the same order, and equal reals to the same integer.
func ordinal(x float64) int64 {
	if math.IsNaN(x) {
		return math.MinInt64
	}
	word := int64(math.Float64bits(x))
	sign := word >> 63
	return (word&math.MaxInt64 ^ sign) - sign
}

// grade replaces the keys in a by their grade. keyAt recovers the key that was at a position.
func grade(a []int64, keyAt func(i int64) int64, stop func() bool) {
	if len(a) <= insertionMax {
		var keys [insertionMax]int64
		copy(keys[:], a)
		Iota(a, 0)
		insertionSort(keys[:len(a)], a)
		return
	}
	if slices.IsSorted(a) || stopped(stop) {
		Iota(a, 0)
		return
	}
	positionBits := bits.Len(uint(len(a) - 1))
	key, partial := keyField(a, 63-positionBits)
	if !partial && key.width() <= maxDigitBits && key.width() <= positionBits {
		countingGrade(a, key)
		return
	}
	for i, x := range a {
		a[i] = int64(key.of(x))<<(positionBits&63) | int64(i)
	}
	key = field{0, positionBits, key.mask}
	sorted := a
	if len(a) < radixMin {
		slices.Sort(a)
	} else {
		sorted = radixSort(a, make([]int64, len(a)), key, stop)
	}
	position := int64(lowBits(positionBits))
	if partial && !stopped(stop) {
		eachTie(sorted, key, func(start, end int) {
			tied := sorted[start:end]
			for i := range tied {
				tied[i] &= position
			}
			sortByKey(tied, keyAt, stop)
		})
	}
	for i, x := range sorted {
		a[i] = x & position
	}
}

// countingGrade replaces the keys in a by their grade. The field must include every bit in which
// they differ, and be no wider than a digit.
func countingGrade(a []int64, key field) {
	digits, next := make([]uint16, len(a)), make([]int, key.mask+1)
	for i, x := range a {
		d := key.of(x)
		digits[i] = uint16(d)
		next[d]++
	}
	total := 0
	for d, n := range next {
		next[d], total = total, total+n
	}
	for i, d := range digits {
		at := next[d]
		a[at], next[d] = int64(i), at+1
	}
}

// sortByKey sorts positions stably by their keys.
func sortByKey(positions []int64, keyAt func(i int64) int64, stop func() bool) {
	if len(positions) <= insertionMax {
		var keys [insertionMax]int64
		for i, at := range positions {
			keys[i] = keyAt(at)
		}
		insertionSort(keys[:len(positions)], positions)
		return
	}
	order := make([]int64, len(positions))
	for i, at := range positions {
		order[i] = keyAt(at)
	}
	grade(order, func(i int64) int64 { return keyAt(positions[i]) }, stop)
	Gather(order, positions, order)
	copy(positions, order)
}

// insertionSort sorts keys stably, and moves positions with them.
func insertionSort(keys, positions []int64) {
	for i := 1; i < len(keys); i++ {
		key, position, j := keys[i], positions[i], i
		for ; j > 0 && keys[j-1] > key; j-- {
			keys[j], positions[j] = keys[j-1], positions[j-1]
		}
		keys[j], positions[j] = key, position
	}
}
