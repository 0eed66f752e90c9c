package search

import (
	"math"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/order"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
)

// Classify numbers the distinct items of a from 0 in order of appearance. It returns the number of
// each item, and how many there are.
func Classify(h *heap.Heap, a value) (classes []int64, count int) {
	_, classes = h.NewInts(a.Tally())
	return classes, ClassifyInto(h, classes, a)
}

// ClassifyInto is Classify into memory that the caller has.
func ClassifyInto(h *heap.Heap, classes []int64, a value) (count int) {
	if heap.IsFlat(a) {
		keys := keysOf(h, a)
		defer keys.recycle(h)
		return kernel.ClassifyInts(classes, keys.ints, h.Poll)
	}
	if keys, _, ok := order.Keys(h, a); ok {
		return kernel.ClassifyInts(classes, keys, h.Poll)
	} else if heap.ColumnCount(a) > 0 {
		records, count := classifyRecords(h, a)
		copy(classes, records)
		return count
	}
	count = kernel.ClassifyInts(classes, hashesOf(h, a), h.Poll)
	if classesAreExact(h, a, classes, count) {
		return count
	}
	var seen table
	for i := range classes {
		if first := seen.add(h, a, i); first < i {
			classes[i] = classes[first]
		} else {
			classes[i] = int64(seen.count - 1)
		}
	}
	return seen.count
}

// classesAreExact reports whether each item of a equals the first one in its class.
func classesAreExact(h *heap.Heap, a value, classes []int64, count int) bool {
	_, firsts := h.NewInts(count)
	firsts = firsts[:0]
	for i, class := range classes {
		if int(class) == len(firsts) {
			firsts = append(firsts, int64(i))
		} else if h.Poll(); !arrays.Equal(a.Item(i), a.Item(int(firsts[class]))) {
			return false
		}
	}
	return true
}

// Firsts returns a bit for each item of a, which is set if no earlier item equals it.
func Firsts(h *heap.Heap, a value) []uint64 {
	_, mask := h.NewBits(a.Tally())
	switch chars, isBytes := heap.AsBytes(a); {
	case isBytes:
		var seen [256]bool
		for i, c := range chars {
			if !seen[c] {
				seen[c] = true
				setBit(mask, i)
			}
		}
	case a.Tally()*a.Tally() <= 2*fewComparisons:
		for i := range a.Tally() {
			if scan(h, a.Item(i), a) == i {
				setBit(mask, i)
			}
		}
	case heap.IsFlat(a):
		keys := keysOf(h, a)
		defer keys.recycle(h)
		kernel.FirstInts(mask, keys.ints, h.Poll)
	default:
		classes, _ := Classify(h, a)
		next := int64(0)
		for i, class := range classes {
			if class == next {
				setBit(mask, i)
				next++
			}
		}
	}
	return mask
}

// Members returns a new list of Booleans that says of each item of a whether it is an item of set.
func Members(h *heap.Heap, a, set value) value {
	list, mask := h.NewBits(a.Tally())
	chars, isBytes := heap.AsBytes(a)
	switch setChars, setIsBytes := heap.AsBytes(set); {
	case isBytes && setIsBytes:
		var member [256]uint8
		for _, c := range setChars {
			member[c] = 1
		}
		for i, c := range chars {
			mask[i>>6] |= uint64(member[c]) << (i & 63)
		}
	case heap.IsBoxed(a) && set.Tally() <= fewItems && a.Tally() > 2*fewItems && a.Item(0).IsAtom():
		for _, x := range set.Items() {
			kernel.Or(mask, mask, matching(h, x, a))
		}
	case a.Tally()*set.Tally() <= fewComparisons:
		for i := range a.Tally() {
			if scan(h, a.Item(i), set) >= 0 {
				setBit(mask, i)
			}
		}
	case haveComparableKeys(a, set):
		keys, setKeys := keysOf(h, a), keysOf(h, set)
		defer keys.recycle(h)
		defer setKeys.recycle(h)
		kernel.MemberInts(mask, keys.ints, setKeys.ints, h.Poll)
	default:
		for i, at := range Positions(h, a, set) {
			if int(at) < set.Tally() {
				setBit(mask, i)
			}
		}
	}
	return list
}

// fewComparisons is how many comparisons of items cost less than setting up a table.
const fewComparisons = 100

// FewIntsExcept returns the items of a that are not in b, if both are a few integers.
func FewIntsExcept(h *heap.Heap, a, b value) (list value, ok bool) {
	ints, ok := heap.AsInts(a)
	others, areInts := heap.AsInts(b)
	if !ok || !areInts || max(len(ints), len(others)) > fewComparisons {
		return a, false
	}
	var all, set uint64 // a set of integers below 64 is one word
	for _, x := range others {
		all, set = all|uint64(x), set|1<<(x&63)
	}
	if all >= 64 && len(ints)*len(others) > fewComparisons {
		return a, false
	}
	list, kept := h.NewInts(len(ints))
	n := 0
	for _, x := range ints {
		if kept[n] = x; all < 64 {
			n += int(^set>>uint64(x)&1 | min(uint64(x)>>6, 1))
		} else if !slices.Contains(others, x) {
			n++
		}
	}
	if n == 0 {
		h.Recycle(list)
		return h.Vacate(a), true
	}
	return heap.Window(list, 0, n), true
}

// Positions returns the first position of each item of a among the items of in. An item that is
// absent gets the tally of in.
func Positions(h *heap.Heap, a, in value) []int64 {
	if a.Tally() == 0 {
		return nil
	}
	return heap.IntsOf(PositionList(h, a, in))
}

// PositionList is Positions as a new list, for an a that has items.
func PositionList(h *heap.Heap, a, in value) value {
	list, positions := h.NewInts(a.Tally())
	absent := int64(in.Tally())
	record := func(i, at int) {
		if positions[i] = int64(at); at < 0 {
			positions[i] = absent
		}
	}
	switch {
	case heap.LayoutOf(a) == heap.Bytes && heap.LayoutOf(in) == heap.Bytes && len(positions) >= fewComparisons:
		var firsts [256]int64
		kernel.Fill(firsts[:], absent)
		for at, c := range slices.Backward(heap.BytesOf(in)) {
			firsts[c] = int64(at)
		}
		for i, c := range heap.BytesOf(a) {
			positions[i] = firsts[c]
		}
	case haveComparableKeys(a, in):
		keys, inKeys := keysOf(h, a), keysOf(h, in)
		defer keys.recycle(h)
		defer inKeys.recycle(h)
		kernel.FindInts(positions, keys.ints, inKeys.ints, h.Poll)
	case heap.ColumnCount(a) > 0 && in.Tally() <= fewItems && a.Tally() >= heap.FewestCompact:
		findAmongFew(h, positions, a, in)
	case min(a.Tally(), in.Tally()) <= fewItems:
		for i := range positions {
			record(i, scan(h, a.Item(i), in))
		}
	case heap.ColumnCount(a) > 0 && heap.ColumnCount(a) == heap.ColumnCount(in) && a.Tally() <= heap.MaxTally-in.Tally():
		findRecords(h, positions, a, in)
	default:
		kernel.FindInts(positions, hashesOf(h, a), hashesOf(h, in), h.Poll)
		var exact table
		for i, at := range positions {
			if h.Poll(); at != absent && !arrays.Equal(a.Item(i), in.Item(int(at))) {
				exact.addAll(h, in)
				record(i, exact.find(in, a.Item(i)))
			}
		}
	}
	return list
}

// Scanning is faster than building a table if either array has at most fewItems items.
const fewItems = 4

// haveComparableKeys reports whether a and b are flat and hold atoms of one type, so that their keys compare.
func haveComparableKeys(a, b value) bool {
	return heap.IsFlat(a) && heap.IsFlat(b) && a.Item(0).Kind() == b.Item(0).Kind()
}

// tableBytesPerKey is about how much memory the kernels' tables take.
const tableBytesPerKey = 32

// flatKeys are integers that are equal where the items of a flat array are.
type flatKeys struct {
	ints      []int64
	temporary value // that holds them, unless the array itself does
}

func (k flatKeys) recycle(h *heap.Heap) { h.Recycle(k.temporary) }

func keysOf(h *heap.Heap, a value) flatKeys {
	h.Charge(tableBytesPerKey * a.Tally())
	if ints, ok := heap.AsInts(a); ok {
		return flatKeys{ints: ints}
	}
	list, keys := h.NewInts(a.Tally())
	switch heap.LayoutOf(a) {
	case heap.Int8s, heap.Int16s, heap.Int32s:
		heap.ReadIntegers(keys, a, 0)
	case heap.Bits:
		kernel.BitsToInts(keys, heap.BitsOf(a))
	case heap.Bytes:
		kernel.BytesToInts(keys, heap.BytesOf(a))
	case heap.Runes:
		for i, c := range heap.RunesOf(a) {
			keys[i] = int64(c)
		}
	case heap.Reals:
		for i, x := range heap.RealsOf(a) {
			keys[i] = realKey(x)
		}
	case heap.Atom, heap.Empty, heap.Ints, heap.Values:
		for i := range keys {
			keys[i] = atomKey(a.Item(i))
		}
	}
	return flatKeys{keys, list}
}

// atomKey returns the key of a Boolean, an integer, a real or a character, which are the atoms that
// a flat array can hold. It is the same key whatever the layout of the array.
func atomKey(atom value) int64 {
	if n, ok := atom.Int(); ok {
		return n
	}
	if x, ok := atom.Real(); ok {
		return realKey(x)
	}
	if c, ok := atom.Char(); ok {
		return int64(c)
	}
	if atom == arrays.Bool(true) {
		return 1
	}
	return 0
}

// hashesOf returns integers that are equal where the items of a are, and seldom elsewhere.
func hashesOf(h *heap.Heap, a value) []int64 {
	h.Charge(tableBytesPerKey * a.Tally())
	_, hashes := h.NewInts(a.Tally())
	for i := range hashes {
		h.Poll()
		hashes[i] = int64(arrays.Hash(a.Item(i)))
	}
	return hashes
}

// realKey returns the key of a real. Both zeros have one key, and so have all NaNs, since they are equal.
func realKey(x float64) int64 {
	switch {
	case x == 0:
		return 0
	case math.IsNaN(x):
		return -1
	}
	return int64(math.Float64bits(x))
}
