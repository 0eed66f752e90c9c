// Package order sorts the items of arrays in the order of arrays.Compare.
//
// Numbers are sorted by radix sort, and characters and Booleans by counting. Strings and phrases are
// sorted by a prefix that fits in an integer, and those with equal prefixes by the next part. Arrays
// of one shape are likewise sorted one field at a time. Anything else is sorted by comparison.
package order

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
)

type (
	value = heap.Value
)

// Grade returns the positions of the items of a in sorted order. Equal items keep their order.
func Grade(h *heap.Heap, a value, descending bool) []int64 {
	_, positions := h.NewInts(a.Tally())
	grade(h, positions, a, descending)
	return positions
}

// GradeList returns the result of Grade as a Nial list of integers.
func GradeList(h *heap.Heap, a value, descending bool) value {
	list, positions := h.NewInts(a.Tally())
	grade(h, positions, a, descending)
	return list
}

func grade(h *heap.Heap, positions []int64, a value, descending bool) {
	if len(positions) < 2 {
		clear(positions)
		return
	}
	h.Charge(scratchPerItem * len(positions))
	if heap.IsCompact(a) && gradeCompact(h, positions, a, descending) {
		h.Poll()
		return
	}
	switch heap.LayoutOf(a) {
	case heap.Int8s, heap.Int16s, heap.Int32s, heap.Ints:
		kernel.GradeInts(positions, heap.IntsOf(h.Widened(a)), descending, h.Interrupted)
	case heap.Reals:
		kernel.GradeReals(positions, heap.RealsOf(a), descending, h.Interrupted)
	case heap.Bits:
		gradeBits(h, positions, heap.BitsOf(a), descending)
	case heap.Bytes:
		kernel.GradeInts(positions, ranks(h, heap.BytesOf(a)), descending, h.Interrupted)
	case heap.Runes:
		kernel.GradeInts(positions, ranks(h, heap.RunesOf(a)), descending, h.Interrupted)
	case heap.Atom, heap.Empty, heap.Values:
		fallthrough
	default:
		s := sorter{h: h, items: itemsOf(h, a), descending: descending}
		s.sort(positions)
	}
	h.Poll()
}

// itemsOf returns the items of a, whatever its layout. The caller must not change them.
func itemsOf(h *heap.Heap, a value) []value {
	if heap.IsBoxed(a) {
		return heap.ValuesOf(a)
	}
	h.Charge(heap.Values.Size(a.Tally()))
	items := make([]value, a.Tally())
	for i := range items {
		items[i] = a.Item(i)
	}
	return items
}

// scratchPerItem is about how many bytes the kernels allocate for each item.
const scratchPerItem = 16

func gradeBits(h *heap.Heap, positions []int64, bits []uint64, descending bool) {
	_, opposite := h.NewBits(len(positions))
	kernel.Not(opposite, bits, len(positions))
	early, late := opposite, bits
	if descending {
		early, late = late, early
	}
	n := kernel.Count(early)
	kernel.Where(positions[:n], early)
	kernel.Where(positions[n:], late)
}

// ranks returns the places of characters in the collating sequence.
func ranks[T byte | rune](h *heap.Heap, text []T) []int64 {
	_, ranks := h.NewInts(len(text))
	for i, c := range text {
		ranks[i] = int64(heap.Collate(rune(c)))
	}
	return ranks
}

// Sort returns a with its items in sorted order. Equal items keep their order.
func Sort(h *heap.Heap, a value, descending bool) value {
	n := a.Tally()
	if n < 2 {
		return a
	}
	var list value
	if _, ok := heap.AsInts(a); ok {
		list = sortNumbers(h, a, heap.IntsOf, kernel.SortInts, descending)
	} else if heap.HasIntegers(a) {
		wide := h.Widened(a)
		list = h.InLayout(Sort(h, wide, descending), heap.LayoutOf(a))
		h.RecycleAfter(wide, list)
	} else if _, ok := heap.AsReals(a); ok {
		list = sortNumbers(h, a, heap.RealsOf, kernel.SortReals, descending)
	} else if chars, ok := heap.AsBytes(a); ok && n > fewItems {
		list = sortBytes(h, chars, descending)
	} else if n <= fewItems && !descending {
		list = sortFew(h, a)
	} else {
		positions := GradeList(h, a, descending)
		list, _ = lists.Gather(h, a, heap.IntsOf(positions))
		h.Recycle(positions)
	}
	return h.Like(list, a)
}

func sortNumbers[T int64 | float64](
	h *heap.Heap, a value, itemsOf func(value) []T, sort func([]T, func() bool), descending bool,
) value {
	sorted := h.Copy(a)
	items := itemsOf(sorted)
	h.Charge(8 * len(items))
	// Reversing before and after keeps the sort stable, which matters because 0. and -0. are equal.
	if descending {
		slices.Reverse(items)
		defer slices.Reverse(items)
	}
	sort(items, h.Interrupted)
	h.Poll()
	return sorted
}

func sortBytes(h *heap.Heap, text []byte, descending bool) value {
	var counts [256]int
	var byRank [256]byte
	for _, c := range text {
		counts[c]++
	}
	for c := range rune(256) {
		byRank[heap.Collate(c)] = byte(c)
	}
	if descending {
		slices.Reverse(byRank[:])
	}
	list, sorted := h.NewBytes(len(text))
	for _, c := range byRank {
		kernel.Fill(sorted[:counts[c]], c)
		sorted = sorted[counts[c]:]
	}
	return list
}

// sortFew sorts a short array upwards by insertion. Most records start with an integer, which settles
// most comparisons.
func sortFew(h *heap.Heap, a value) value {
	var (
		sorted [fewItems]value
		leads  [fewItems]int64
	)
	haveLeads := true
	for n := range a.Tally() {
		h.Poll()
		item, at := a.Item(n), n
		lead, isInt := heap.First(item).Int()
		haveLeads = haveLeads && isInt && !item.IsAtom() && item.Tally() > 0
		for ; at > 0; at-- {
			if haveLeads && leads[at-1] < lead || (!haveLeads || leads[at-1] == lead) && arrays.Compare(sorted[at-1], item) <= 0 {
				break
			}
			sorted[at], leads[at] = sorted[at-1], leads[at-1]
		}
		sorted[at], leads[at] = item, lead
	}
	return h.List(sorted[:a.Tally()]...)
}
