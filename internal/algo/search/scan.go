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
	"math/bits"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

type (
	value = heap.Value
)

// Index returns the first position of x among the items of a, or -1.
func Index(h *heap.Heap, x, a value) int {
	if a.Tally() < 2*scansPerTable(a) {
		return scan(h, x, a)
	}
	return memoryOf(h).Index(h, x, a)
}

func scan(h *heap.Heap, x, a value) int {
	switch heap.LayoutOf(a) {
	case heap.Ints:
		if n, ok := x.Int(); ok {
			return kernel.IndexInt(heap.IntsOf(a), n)
		}
		return -1
	case heap.Int8s:
		return scanNarrow(heap.Slots[int8](a), x)
	case heap.Int16s:
		return scanNarrow(heap.Slots[int16](a), x)
	case heap.Int32s:
		return scanNarrow(heap.Slots[int32](a), x)
	case heap.Bytes:
		if c, ok := x.Char(); ok && c < 256 {
			return bytes.IndexByte(heap.BytesOf(a), byte(c))
		}
		return -1
	case heap.Reals:
		if r, ok := x.Real(); ok && !math.IsNaN(r) {
			return slices.Index(heap.RealsOf(a), r)
		}
	case heap.Values:
		if heap.ColumnCount(a) > 0 {
			return scanRecords(h, x, a)
		} else if x.Kind() == arrays.KindPhrase && !heap.IsCompact(a) {
			return slices.IndexFunc(heap.ValuesOf(a), func(item value) bool { return isPhrase(item, x) })
		}
	case heap.Atom, heap.Empty, heap.Bits, heap.Runes:
	}
	for i := range a.Tally() {
		if h.Poll(); arrays.Equal(x, a.Item(i)) {
			return i
		}
	}
	return -1
}

// Indexes returns the list of all the positions of x among the items of a.
func Indexes(h *heap.Heap, x, a value) value { return lists.Where(h, matching(h, x, a), a.Tally()) }

// matching returns a bit for each item of a, which is set if it equals x. The caller must not change them.
func matching(h *heap.Heap, x, a value) []uint64 {
	if heap.ColumnCount(a) > 0 {
		return matchingRecords(h, x, a)
	}
	n := a.Tally()
	_, mask := h.NewBits(n)
	number, isInt := x.Int()
	r, isReal := x.Real()
	c, isChar := x.Char()
	if heap.HasIntegers(a) && isInt {
		kernel.CompareInts(kernel.Equal, mask, heap.IntsOf(h.Widened(a)), []int64{number}, n)
	} else if reals, ok := heap.AsReals(a); ok && isReal && !math.IsNaN(r) {
		kernel.CompareReals(kernel.Equal, mask, reals, []float64{r}, n)
	} else if chars, ok := heap.AsBytes(a); ok && isChar && c < 256 {
		kernel.CompareBytes(kernel.Equal, mask, chars, []byte{byte(c)}, n)
	} else if heap.HasBits(a) && x == arrays.Bool(true) {
		mask = heap.BitsOf(a)
	} else if heap.IsBoxed(a) && x.Kind() == arrays.KindPhrase && !heap.IsCompact(a) {
		for i, item := range heap.ValuesOf(a) {
			if isPhrase(item, x) {
				setBit(mask, i)
			}
		}
	} else {
		for i := range n {
			if h.Poll(); arrays.Equal(x, a.Item(i)) {
				setBit(mask, i)
			}
		}
	}
	return mask
}

func setBit(mask []uint64, i int) { mask[i>>6] |= 1 << (i & 63) }

func scanNarrow[T kernel.Narrow](items []T, x value) int {
	n, ok := x.Int()
	if !ok || int64(T(n)) != n {
		return -1
	}
	var mask [4]uint64
	for at := 0; at < len(items); at += 64 * len(mask) {
		some := items[at:min(at+64*len(mask), len(items))]
		if len(some) < 64 {
			if i := slices.Index(some, T(n)); i >= 0 {
				return at + i
			}
			break
		}
		kernel.CompareNarrow(kernel.Equal, mask[:(len(some)+63)/64], some, []T{T(n)}, len(some))
		for k, word := range mask[:(len(some)+63)/64] {
			if word != 0 {
				return at + 64*k + bits.TrailingZeros64(word)
			}
		}
	}
	return -1
}

// isPhrase is arrays.Equal for a phrase, whose bits are a hash of its text.
func isPhrase(item, phrase value) bool {
	return store.Ref(item).Bits() == store.Ref(phrase).Bits() && (item == phrase || arrays.Equal(item, phrase))
}

// Matches returns the list of Booleans that says of each item of a, which has some, whether it equals x.
func Matches(h *heap.Heap, x, a value) value {
	list, mask := h.NewBits(a.Tally())
	copy(mask, matching(h, x, a))
	return list
}
