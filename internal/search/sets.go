package search

import (
	"math"

	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/kernel"
)

// Classify numbers the distinct items of a from 0 in order of appearance. It returns the number of
// each item, and how many there are.
func Classify(h *heap, a value) (classes []int64, count int) {
	_, classes = h.NewInts(a.Tally())
	if isFlat(a) {
		return classes, kernel.ClassifyInts(classes, keysOf(h, a))
	}
	var seen table
	for i := range classes {
		if first := seen.add(h, a, i); first < i {
			classes[i] = classes[first]
		} else {
			classes[i] = int64(seen.count - 1)
		}
	}
	return classes, seen.count
}

// Firsts returns a bit for each item of a, which says that no earlier item equals it.
func Firsts(h *heap, a value) []uint64 {
	_, mask := h.NewBits(a.Tally())
	switch {
	case flat.LayoutOf(a) == flat.Bytes:
		var seen [256]bool
		for i, c := range flat.BytesOf(a) {
			if !seen[c] {
				seen[c] = true
				setBit(mask, i)
			}
		}
	case isFlat(a):
		kernel.FirstInts(mask, keysOf(h, a))
	default:
		var seen table
		for i := range a.Tally() {
			if seen.add(h, a, i) == i {
				setBit(mask, i)
			}
		}
	}
	return mask
}

// Members returns a new list of Booleans that says of each item of a whether it is an item of set.
func Members(h *heap, a, set value) value {
	list, mask := h.NewBits(a.Tally())
	switch {
	case flat.LayoutOf(a) == flat.Bytes && flat.LayoutOf(set) == flat.Bytes:
		var member [256]uint8
		for _, c := range flat.BytesOf(set) {
			member[c] = 1
		}
		for i, c := range flat.BytesOf(a) {
			mask[i>>6] |= uint64(member[c]) << (i & 63)
		}
	case keyedAlike(a, set):
		kernel.MemberInts(mask, keysOf(h, a), keysOf(h, set))
	default:
		findEach(h, a, set, func(i, _ int) { setBit(mask, i) })
	}
	return list
}

// Positions returns the first position of each item of a among the items of in, or else in's tally.
func Positions(h *heap, a, in value) []int64 {
	_, positions := h.NewInts(a.Tally())
	if keyedAlike(a, in) {
		kernel.FindInts(positions, keysOf(h, a), keysOf(h, in))
		return positions
	}
	kernel.Fill(positions, int64(in.Tally()))
	findEach(h, a, in, func(i, at int) { positions[i] = int64(at) })
	return positions
}

// fewItems is how many items, on either side, make scanning quicker than a table.
const fewItems = 4

// findEach calls found for each item i of a that is in the array in, with its first position there.
func findEach(h *heap, a, in value, found func(i, at int)) {
	var t table
	few := min(a.Tally(), in.Tally()) <= fewItems
	for j := 0; !few && j < in.Tally(); j++ {
		t.add(h, in, j)
	}
	for i := range a.Tally() {
		h.Poll()
		var at int
		if few {
			at = scan(h, a.Item(i), in)
		} else {
			at = t.find(in, a.Item(i))
		}
		if at >= 0 {
			found(i, at)
		}
	}
}

func isFlat(a value) bool { return flat.LayoutOf(a) > flat.Empty && flat.LayoutOf(a) != flat.Values }

// keyedAlike reports whether a and b are flat and hold atoms of one type, so that their keys compare.
func keyedAlike(a, b value) bool {
	return isFlat(a) && isFlat(b) && a.Item(0).Kind() == b.Item(0).Kind()
}

// tableBytesPerKey is about how much memory the kernels' tables take.
const tableBytesPerKey = 32

// keysOf returns integers that are equal where the items of the flat array a are.
func keysOf(h *heap, a value) []int64 {
	h.Charge(tableBytesPerKey * a.Tally())
	if flat.LayoutOf(a) == flat.Ints {
		return flat.IntsOf(a)
	}
	_, keys := h.NewInts(a.Tally())
	switch flat.LayoutOf(a) {
	case flat.Bits:
		kernel.BitsToInts(keys, flat.BitsOf(a))
	case flat.Bytes:
		kernel.BytesToInts(keys, flat.BytesOf(a))
	case flat.Runes:
		for i, c := range flat.RunesOf(a) {
			keys[i] = int64(c)
		}
	default:
		for i, x := range flat.RealsOf(a) {
			keys[i] = realKey(x)
		}
	}
	return keys
}

// realKey is the same for both zeros, and for every NaN.
func realKey(x float64) int64 {
	switch {
	case x == 0:
		return 0
	case math.IsNaN(x):
		return -1
	}
	return int64(math.Float64bits(x))
}
