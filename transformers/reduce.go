package transformers

import (
	"math"
	"math/bits"
	"slices"

	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

var reducing = prim.Group{
	Title: "Reducing",
	Transformers: []prim.Transformer{
		{ID: id.Reduce, Unary: reduce, Doc: prim.Doc{
			Name: "REDUCE", Usage: "REDUCE f A",
			Help: "Places f between the items of A, grouping from the right. With no items that is ?identity, " +
				"unless f is one of the reductive operations, such as sum, max and link.",
			Example: "REDUCE - 10 4 3", Result: "9"}},
		{ID: id.Accumulate, Unary: accumulate, Doc: prim.Doc{
			Name: "ACCUMULATE", Usage: "ACCUMULATE f A",
			Help: "Reduces the first item of A, the first two, and so on, by f. The result has the shape of A. " +
				"It takes linear time if f is a reductive operation, and otherwise quadratic.",
			Example: "ACCUMULATE + 1 2 3 4", Result: "1 3 6 10"}},
		{Unary: leftReduce, Doc: prim.Doc{
			Name: "LEFTREDUCE", Soft: true, Usage: "LEFTREDUCE f A",
			Help:    "Like REDUCE, but groups from the left.",
			Example: "LEFTREDUCE - 10 4 3", Result: "3"}},
		{Unary: leftAccumulate, Doc: prim.Doc{
			Name: "LEFTACCUMULATE", Soft: true, Usage: "LEFTACCUMULATE f A",
			Help:    "Like ACCUMULATE, but groups from the left, and so takes linear time whatever f is.",
			Example: "LEFTACCUMULATE - 10 4 3", Result: "10 6 3"}},
		{ID: id.ReduceRows, Unary: reduceRows, Doc: prim.Doc{
			Name: "REDUCEROWS", Usage: "REDUCEROWS f A",
			Help:    "Reduces each row of A by f.",
			Example: "REDUCEROWS + (2 3 reshape count 6)", Result: "6 15"}},
		{ID: id.ReduceColumns, Unary: reduceColumns, Doc: prim.Doc{
			Name: "REDUCECOLS", Usage: "REDUCECOLS f A",
			Help:    "Reduces each column of A by f.",
			Example: "REDUCECOLS + (2 3 reshape count 6)", Result: "5 7 9"}},
	},
}

// reduction returns the predefined operation that REDUCE f is, or nil.
func reduction(f operation) operation {
	switch traits := prim.TraitsOf(f); {
	case !traits.IsAssociative():
		return nil
	case traits.Reduction == traits.ID:
		return prim.Resolve(f) // which may be a variant of the usual one, as under APL
	default:
		return predefined()[traits.Reduction]
	}
}

// reducer returns the operation REDUCE f.
func reducer(f operation) operation {
	if whole := reduction(f); whole != nil {
		return whole
	}
	return &prim.Transform{T: &prim.Transformer{Doc: prim.Doc{Name: "REDUCE"}, ID: id.Reduce, Unary: reduce}, F: f}
}

func reduce(h *heap.Heap, f operation, a value) value {
	if whole := reduction(f); whole != nil {
		return whole.Apply(h, a)
	}
	if a.Tally() == 0 {
		return h.Fault("?identity")
	}
	return reduceFront(h, f, a, a.Tally())
}

// reduceFront reduces the first n items of a from the right. There is at least one.
func reduceFront(h *heap.Heap, f operation, a value, n int) value {
	result := a.Item(n - 1)
	for i := n - 2; i >= 0; i-- {
		h.Poll()
		result = prim.PassRight(h, f, a.Item(i), result)
	}
	return result
}

func leftReduce(h *heap.Heap, f operation, a value) value {
	if a.Tally() == 0 {
		return reduce(h, f, a)
	}
	result := a.Item(0)
	for i := 1; i < a.Tally(); i++ {
		h.Poll()
		result = prim.PassLeft(h, f, result, a.Item(i))
	}
	return result
}

func leftAccumulate(h *heap.Heap, f operation, a value) value {
	if a.Tally() <= 1 || prim.TraitsOf(f).Reduction != 0 {
		return accumulate(h, f, a) // which goes from the left for these
	}
	return h.FreshLike(running(h, f, a), a)
}

// running lists the reductions from the left of the first item of a, the first two, and so on.
func running(h *heap.Heap, f operation, a value) value {
	results, sofar := h.Build(a.Tally()), a.Item(0)
	results.Add(sofar)
	for i := 1; i < a.Tally(); i++ {
		sofar = prim.PassLeft(h, f, sofar, a.Item(i))
		results.Add(sofar)
	}
	return results.List()
}

func reduceRows(h *heap.Heap, f operation, a value) value { return byRows(h, reducer(f), a) }

func reduceColumns(h *heap.Heap, f operation, a value) value {
	if exact := heap.HasIntegers(a) || heap.HasBits(a); exact && a.Valence() == 2 {
		// A pervasive reduction of the rows is that of each column, and needs no transposed copy.
		if whole := reduction(f); whole != nil && pervadesPairs(whole) && heap.ShapeOf(a)[1] >= longRow {
			return whole.Apply(h, cells(h, 1, a))
		}
	}
	itemAxes := axesLast(heap.First(a).Valence(), nil)
	return partitionAxes(h, reducer(f), []int{max(a.Valence()-2, 0)}, itemAxes, a)
}

func accumulate(h *heap.Heap, f operation, a value) value {
	n := a.Tally()
	if n <= 1 {
		return a
	}
	by := prim.TraitsOf(f).Reduction
	if flat, ok := runningFlat(h, by, a); ok {
		return h.Like(flat, a)
	}
	results := h.Build(n)
	if heap.HasBits(a) && by == id.Sum {
		results.Add(a.Item(0)) // which stays a Boolean
		count := 0
		for i, word := 0, heap.BitsOf(a); i < n; i++ {
			if count += int(word[i>>6] >> (i & 63) & 1); i > 0 {
				results.Add(heap.Int(count))
			}
		}
	} else if by != 0 {
		return h.Like(running(h, f, a), a)
	} else {
		for i := range n {
			results.Add(reduceFront(h, f, a, i+1))
		}
	}
	return h.Like(results.List(), a)
}

// runningFlat lists the accumulation of a by an associative operation, if it stays in a's layout.
func runningFlat(h *heap.Heap, by id.Op, a value) (list value, ok bool) {
	switch layout := heap.LayoutOf(a); {
	case layout.IsInteger() && layout != heap.Ints:
		return runningNarrow(h, by, a)
	case layout == heap.Ints && by == id.Sum:
		list, sums := h.NewInts(a.Tally())
		return list, kernel.RunningSumInts(sums, heap.IntsOf(a))
	case layout == heap.Ints && by == id.Max:
		list, greatest := h.NewInts(a.Tally())
		kernel.RunningMaxInts(greatest, heap.IntsOf(a))
		return list, true
	case layout == heap.Ints && by == id.Min:
		list, least := h.NewInts(a.Tally())
		kernel.RunningMinInts(least, heap.IntsOf(a))
		return list, true
	case layout == heap.Reals && (by == id.Sum || by == id.Product || by == id.Max || by == id.Min):
		return runningReals(h, by, a)
	case layout == heap.Bits && (by == id.Or || by == id.Max):
		return runningUntil(h, a, true), true
	case layout == heap.Bits && (by == id.And || by == id.Min):
		return runningUntil(h, a, false), true
	case layout == heap.Bits && by == id.Xor:
		return runningParity(h, a), true
	}
	return a, false
}

// runningNarrow is runningFlat for narrow integers. Sums are tried in 4 bytes first.
func runningNarrow(h *heap.Heap, by id.Op, a value) (list value, ok bool) {
	switch n := a.Tally(); {
	case by == id.Sum:
		list, ok = h.New(heap.Int32s, n), true
		sums, scratch := heap.Slots[int32](list), &h.Scratch(0)[0]
		for at, sum := 0, int32(0); at < n && ok; at += heap.LongBlock {
			block := sums[at:min(at+heap.LongBlock, n)]
			ok = kernel.RunningSum(block, loops.Narrow[int32](loops.Span{Of: a, At: at}, scratch, len(block)), sum)
			sum = block[len(block)-1]
		}
		if ok {
			return list, true
		}
		h.Recycle(list)
		return runningFlat(h, by, h.Widened(a))
	case by != id.Max && by != id.Min:
		return a, false
	case heap.LayoutOf(a) == heap.Int8s:
		return runningExtreme[int8](h, by, a), true
	case heap.LayoutOf(a) == heap.Int16s:
		return runningExtreme[int16](h, by, a), true
	}
	return runningExtreme[int32](h, by, a), true
}

func runningExtreme[T kernel.Narrow](h *heap.Heap, by id.Op, a value) value {
	list := h.NewAs(a, a.Tally())
	if by == id.Max {
		kernel.RunningMax(heap.Slots[T](list), heap.Slots[T](a))
	} else {
		kernel.RunningMin(heap.Slots[T](list), heap.Slots[T](a))
	}
	return list
}

func runningReals(h *heap.Heap, by id.Op, a value) (value, bool) {
	items := heap.RealsOf(a)
	list, results := h.NewReals(len(items))
	sofar := items[0]
	results[0] = sofar
	for i, x := range items[1:] {
		// An extreme seldom changes, and a comparison that says so is far quicker than max or min.
		switch {
		case by == id.Sum:
			sofar += x
		case by == id.Product:
			sofar *= x
		case by == id.Max && !(x < sofar):
			sofar = max(sofar, x)
		case by == id.Min && !(x > sofar):
			sofar = min(sofar, x)
		}
		results[i+1] = sofar
	}
	return list, !math.IsNaN(sofar)
}

// runningUntil lists the Booleans of a up to the first that is decisive, which then fills the rest.
func runningUntil(h *heap.Heap, a value, decisive bool) value {
	var undecided uint64
	if !decisive {
		undecided = ^undecided
	}
	words, n := heap.BitsOf(a), a.Tally()
	first := n
	if i := slices.IndexFunc(words, func(word uint64) bool { return word != undecided }); i >= 0 {
		first = min(64*i+bits.TrailingZeros64(words[i]^undecided), n)
	}
	list, results := h.NewBits(n)
	kernel.FillBits(results, 0, first, !decisive)
	kernel.FillBits(results, first, n-first, decisive)
	return list
}

func runningParity(h *heap.Heap, a value) value {
	n := a.Tally()
	list, results := h.NewBits(n)
	var carry uint64
	for i, word := range heap.BitsOf(a) {
		for shift := 1; shift < 64; shift *= 2 {
			word ^= word << shift
		}
		results[i] = word ^ carry
		carry = -(results[i] >> 63)
	}
	kernel.FillBits(results, n, 64*len(results)-n, false)
	return list
}
