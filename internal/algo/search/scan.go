// Package search finds items in arrays, by arrays.Equal.
//
// One item is found by a linear scan, unless the array is searched repeatedly. To find many, each item
// is turned into an integer key for the kernels' lookup tables. In a flat array the keys are exact.
// In any other they are hashes, so each match is checked, and a hash table of the items themselves
// resolves the collisions.
package search

import (
	"bytes"
	"math"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
)

type (
	value = heap.Value
)

// Index returns the first position of x among the items of a, or -1.
func Index(h *heap.Heap, x, a value) int {
	if a.Tally() < 2*scansPerTable(a) {
		return scan(h, x, a)
	}
	if h.Finder == nil {
		h.Finder = new(memory)
	}
	return h.Finder.Index(h, x, a)
}

func scan(h *heap.Heap, x, a value) int {
	switch heap.LayoutOf(a) {
	case heap.Ints:
		if n, ok := x.Int(); ok {
			return kernel.IndexInt(heap.IntsOf(a), n)
		}
		return -1
	case heap.Bytes:
		if c, ok := x.Char(); ok && c < 256 {
			return bytes.IndexByte(heap.BytesOf(a), byte(c))
		}
		return -1
	case heap.Reals:
		if r, ok := x.Real(); ok && !math.IsNaN(r) {
			return slices.Index(heap.RealsOf(a), r)
		}
	case heap.Atom, heap.Empty, heap.Bits, heap.Runes, heap.Values:
	}
	for i := range a.Tally() {
		if h.Poll(); arrays.Equal(x, a.Item(i)) {
			return i
		}
	}
	return -1
}

// Indexes returns the list of all the positions of x among the items of a.
func Indexes(h *heap.Heap, x, a value) value {
	n := a.Tally()
	_, mask := h.NewBits(n)
	number, isInt := x.Int()
	r, isReal := x.Real()
	c, isChar := x.Char()
	if ints, ok := heap.AsInts(a); ok && isInt {
		kernel.CompareInts(kernel.Equal, mask, ints, []int64{number}, n)
	} else if reals, ok := heap.AsReals(a); ok && isReal && !math.IsNaN(r) {
		kernel.CompareReals(kernel.Equal, mask, reals, []float64{r}, n)
	} else if chars, ok := heap.AsBytes(a); ok && isChar && c < 256 {
		kernel.CompareBytes(kernel.Equal, mask, chars, []byte{byte(c)}, n)
	} else if heap.HasBits(a) && x == arrays.Bool(true) {
		mask = heap.BitsOf(a)
	} else {
		for i := range n {
			if h.Poll(); arrays.Equal(x, a.Item(i)) {
				setBit(mask, i)
			}
		}
	}
	list, positions := h.NewInts(kernel.Count(mask))
	kernel.Where(positions, mask)
	return list
}

func setBit(mask []uint64, i int) { mask[i>>6] |= 1 << (i & 63) }
