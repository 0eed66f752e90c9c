package transformers

import (
	"math"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/index"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/order"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
)

var sorting = prim.Group{
	Title: "Sorting in other orders",
	Ops: []prim.Op{
		{Unary: quickSort, Doc: prim.Doc{
			Name: "qsort", Usage: "qsort A",
			Help:    "Like sortup, but orders the characters of a string by their codes, and refuses a list of Booleans.",
			Example: "qsort 'bAaB'", Result: "'ABab'"}},
	},
	Transformers: []prim.Transformer{
		{ID: id.Sort, Unary: sort, Doc: prim.Doc{
			Name: "SORT", Usage: "SORT f A",
			Help: "Orders the items of A so that f holds between each and the next. Ties keep their order under " +
				"<=, >= and up, and are reversed under < and >.",
			Example: "SORT >= 3 1 4 1 5", Result: "5 4 3 1 1"}},
		{ID: id.Grade, Unary: grade, Doc: prim.Doc{
			Name: "GRADE", Usage: "GRADE f A",
			Help:    "Gives the addresses of the items of A in the order of SORT f A.",
			Example: "GRADE <= 30 10 20", Result: "1 2 0"}},
	},
}

func quickSort(h *heap.Heap, a value) value {
	switch a = h.Narrow(a); heap.LayoutOf(a) {
	case heap.Bits:
		return h.Fault("?qsort does not sort Booleans")
	case heap.Bytes:
		a = h.Copy(a)
		slices.Sort(heap.BytesOf(a))
		return a
	case heap.Runes:
		a = h.Copy(a)
		slices.Sort(heap.RunesOf(a))
		return a
	case heap.Atom, heap.Empty, heap.Int8s, heap.Int16s, heap.Int32s, heap.Ints, heap.Reals, heap.Values:
	}
	return order.Sort(h, a, false)
}

func sort(h *heap.Heap, f operation, a value) value {
	if a.Tally() <= 1 {
		return a
	}
	// Where the order is the standard one, tied items are equal, so it does not matter which comes first.
	if descending, _, ok := standardOrder(f, a); ok {
		return order.Sort(h, a, descending)
	}
	positions, ok := gradeList(h, f, a)
	if !ok {
		return h.Fault("?the comparator of SORT must give a Boolean")
	}
	items, _ := lists.Gather(h, a, heap.IntsOf(positions))
	return h.Like(items, a)
}

func grade(h *heap.Heap, f operation, a value) value {
	if a.Tally() <= 1 {
		return predefined()[id.Grid].Apply(h, a)
	}
	positions, ok := gradeList(h, f, a)
	if !ok {
		return h.Fault("?the comparator of GRADE must give a Boolean")
	}
	return h.Like(index.Addresses(h, a, positions), a)
}

func gradeList(h *heap.Heap, f operation, a value) (positions value, ok bool) {
	keys := a
	descending, strict, ok := standardOrder(f, a)
	if !ok {
		var compare operation
		if compare, keys, ok = sortKeys(h, f, a); ok {
			descending, strict, ok = standardOrder(compare, keys)
		}
	}
	if !ok {
		return mergeRuns(h, f, a)
	}
	positions = order.GradeList(h, keys, descending != strict)
	if strict {
		slices.Reverse(heap.IntsOf(positions))
	}
	return positions, true
}

// sortKeys takes apart a comparator that compares one key of each item, as (up EACH key) does, or an
// operation form that comes to the same. It returns the comparison, and the keys of the items of a.
func sortKeys(h *heap.Heap, f operation, a value) (compare operation, keys value, ok bool) {
	var key operation
	switch f := prim.Resolve(f).(type) {
	case *prim.Composition:
		compare = f.F
		key, ok = prim.OperandOf(id.Each, f.G)
	case prim.KeyComparator:
		compare, key, ok = f.ComparesKeys()
	}
	if !ok {
		return f, a, false
	}
	keys, ok = lift.Each(h, key, a.Tally(), items(a))
	return compare, keys, ok
}

// standardOrder reports whether f orders the items of a as up does or as its converse does, and
// whether it is false of ties.
func standardOrder(f operation, a value) (descending, strict, ok bool) {
	f, descending = prim.OperandOf(id.Converse, f)
	switch traits := prim.TraitsOf(f); {
	case traits.ID == id.Up:
		return descending, false, true
	case traits.IsOrdering():
		return descending != (traits.TrueOf&prim.Greater != 0), traits.TrueOf&prim.Equal == 0, ofOneOrderedKind(a)
	}
	return false, false, false
}

// ofOneOrderedKind reports whether the items of a are atoms of one kind, on which <= agrees with up.
func ofOneOrderedKind(a value) bool {
	switch heap.LayoutOf(a) {
	case heap.Reals:
		// One NaN makes the sum a NaN, and the sum is far quicker to find.
		items := heap.RealsOf(a)
		return !math.IsNaN(kernel.SumReals(items)) || !slices.ContainsFunc(items, math.IsNaN)
	case heap.Values:
		return !slices.ContainsFunc(heap.ValuesOf(a), func(item value) bool { return item.Kind() != arrays.KindPhrase })
	case heap.Atom, heap.Empty, heap.Bits, heap.Int8s, heap.Int16s, heap.Int32s, heap.Ints, heap.Bytes, heap.Runes:
	}
	return true
}

// mergeRuns lists the positions of the items of a in the order of any comparator, unless that gives
// something other than a Boolean. It cuts the items into the runs that are in order already, and
// merges neighbouring runs, taking from the left one where f holds, until one is left.
func mergeRuns(h *heap.Heap, f operation, a value) (positions value, ok bool) {
	ok = true
	precedes := func(i, j int64) bool {
		if !ok {
			return true
		}
		h.Poll()
		var holds bool
		holds, ok = f.ApplyPair(h, a.Item(int(i)), a.Item(int(j))).Bool()
		return holds
	}
	n := int64(a.Tally())
	positions, from := h.NewInts(int(n))
	spare, to := h.NewInts(int(n))
	kernel.Iota(from, 0)
	_, ends := h.NewInts(int(n))
	ends = ends[:0]
	for i := int64(1); i <= n; i++ {
		if i == n || !precedes(i-1, i) {
			ends = append(ends, i)
		}
	}
	for ok && len(ends) > 1 {
		merged, start := ends[:0], int64(0)
		for run := 0; run < len(ends); run += 2 {
			middle, end := ends[run], ends[min(run+1, len(ends)-1)]
			merge(to[start:end], from[start:middle], from[middle:end], precedes)
			merged, start = append(merged, end), end
		}
		ends, from, to, positions, spare = merged, to, from, spare, positions
	}
	return positions, ok
}

func merge(merged, left, right []int64, precedes func(i, j int64) bool) {
	for ; len(left) > 0 && len(right) > 0; merged = merged[1:] {
		if precedes(left[0], right[0]) {
			merged[0], left = left[0], left[1:]
		} else {
			merged[0], right = right[0], right[1:]
		}
	}
	copy(merged[copy(merged, left):], right)
}
