package search

import (
	"math/bits"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
)

// Records that are stored as columns are searched column by column, because putting one together
// takes many times as long as comparing it.

// isRecordFor reports whether x has the shape of the records of a.
func isRecordFor(x, a value) bool { return heap.IsList(x) && x.Tally() == heap.ColumnCount(a) }

// scanRecords is scan for columns. It looks at the other fields only where the first one matches.
func scanRecords(h *heap.Heap, x, a value) int {
	if !isRecordFor(x, a) {
		return -1
	}
	first, n := heap.Column(a, 0), a.Tally()
	for at := 0; at < n; at++ {
		skipped := scan(h, x.Item(0), heap.Window(first, at, n-at))
		if h.Poll(); skipped < 0 {
			break
		}
		at += skipped
		k := 1
		for k < x.Tally() && arrays.Equal(x.Item(k), heap.Column(a, k).Item(at)) {
			k++
		}
		if k == x.Tally() {
			return at
		}
	}
	return -1
}

// matchingRecords is matching for columns.
func matchingRecords(h *heap.Heap, x, a value) []uint64 {
	_, mask := h.NewBits(a.Tally())
	if isRecordFor(x, a) {
		kernel.FillBits(mask, 0, a.Tally(), true)
		for k, field := range x.Items() {
			kernel.And(mask, mask, matching(h, field, heap.Column(a, k)))
		}
	}
	return mask
}

// classifyRecords is Classify for columns. Each column in turn splits the classes of those before it.
func classifyRecords(h *heap.Heap, a value) (classes []int64, count int) {
	classes, count = Classify(h, heap.Column(a, 0))
	for k := 1; k < heap.ColumnCount(a) && count < len(classes); k++ {
		keys, _ := Classify(h, heap.Column(a, k))
		for i, class := range classes {
			keys[i] |= class << 32 // no tally needs more than 32 bits
		}
		count = kernel.ClassifyInts(classes, keys, h.Poll)
	}
	return classes, count
}

// findAmongFew fills in Positions, by one pass over the columns of a for each item of in.
func findAmongFew(h *heap.Heap, positions []int64, a, in value) {
	kernel.Fill(positions, int64(in.Tally()))
	for at := in.Tally() - 1; at >= 0; at-- {
		for k, word := range matchingRecords(h, in.Item(at), a) {
			for ; word != 0; word &= word - 1 {
				positions[64*k+bits.TrailingZeros64(word)] = int64(at)
			}
		}
	}
}

// findRecords fills in Positions, for two arrays with the same number of columns.
func findRecords(h *heap.Heap, positions []int64, a, in value) {
	classes, _ := Classify(h, lists.Join(h, []value{h.AsList(in), h.AsList(a)}))
	kernel.FindInts(positions, classes[in.Tally():], classes[:in.Tally()], h.Poll)
}
