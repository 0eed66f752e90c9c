package transformers

import (
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/search"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
)

// The EACH family does without a loop of applications where it knows the operand:
//   - a pervasive operation maps itself, with the vector kernels, and = between atoms is match;
//   - a search for many items builds one table, and a pick of many is one gather;
//   - a measure of many small lists, such as tally or sum, is read straight from their stores.
//
// Each function reports false if it has no shorter way.

// fewItems is the tally below which looking at the operand costs more than it saves.
const fewItems = 4

func eachAtOnce(h *heap.Heap, f operation, a value) (value, bool) {
	if pervades(f) {
		return f.Apply(h, a), true
	}
	switch f := prim.Resolve(f).(type) {
	case *prim.Op:
		return measureEach(h, f.ID, a)
	case *prim.Curried:
		return eachRightAtOnce(h, f.F, f.Left, a)
	}
	return a, false
}

func eachRightAtOnce(h *heap.Heap, f operation, a, b value) (value, bool) {
	if pervadesPairs(f) {
		return f.ApplyPair(h, h.Single(a), b), true
	}
	if op := prim.TraitsOf(f).ID; op == id.Equal || op == id.Unequal {
		return eachLeftAtOnce(h, f, b, a)
	}
	if g, ok := prim.OperandOf(id.Converse, f); ok {
		return eachLeftAtOnce(h, g, b, a)
	}
	return a, false
}

func eachLeftAtOnce(h *heap.Heap, f operation, a, b value) (value, bool) {
	if pervadesPairs(f) {
		return f.ApplyPair(h, a, h.Single(b)), true
	}
	atoms := b.IsAtom() && !heap.IsBoxed(a)
	switch op := prim.TraitsOf(f).ID; {
	case op == id.Equal && atoms:
		return predefined[id.Match].ApplyPair(h, a, b), true
	case op == id.Unequal && atoms:
		return predefined[id.Not].Apply(h, predefined[id.Match].ApplyPair(h, a, b)), true
	case op == id.In:
		return h.Like(search.Members(h, a, b), a), true
	case op == id.NotIn:
		return h.Like(predefined[id.Not].Apply(h, search.Members(h, a, b)), a), true
	case op == id.Find && heap.IsList(b):
		list, positions := h.NewInts(a.Tally())
		copy(positions, search.Positions(h, a, b))
		return h.Like(list, a), true
	case op == id.Pick && heap.IsList(b) && heap.LayoutOf(a) == heap.Ints:
		if picked, ok := lists.Gather(h, b, heap.IntsOf(a)); ok {
			return h.Like(picked, a), true
		}
	}
	return a, false
}

// measureEach is EACH of an operation, if that gives an integer for every item.
func measureEach(h *heap.Heap, op id.Op, a value) (value, bool) {
	measure := measureOf(op)
	if measure == nil || !heap.IsBoxed(a) {
		return a, false
	}
	if _, ok := measure(a.Item(0)); !ok {
		return a, false
	}
	list, measures := h.NewInts(a.Tally())
	if whole, ok := heap.Uncut(a); ok && op == id.Sum && kernel.SumRuns(measures, heap.IntsOf(whole)) {
		return h.Like(list, a), true
	}
	for i := range measures {
		h.Poll()
		n, ok := measure(a.Item(i))
		if !ok {
			return a, false
		}
		measures[i] = n
	}
	return h.Like(list, a), true
}

func measureOf(op id.Op) func(item value) (n int64, ok bool) {
	switch op {
	case id.Tally:
		return tallyOf
	case id.Sum:
		return sumOfInts
	case id.Max:
		return greatestOfInts
	case id.Min:
		return leastOfInts
	}
	return nil
}

func tallyOf(a value) (int64, bool) { return int64(a.Tally()), true }

func sumOfInts(a value) (int64, bool) {
	if heap.LayoutOf(a) != heap.Ints {
		return 0, false
	}
	return kernel.SumInts(heap.IntsOf(a))
}

func greatestOfInts(a value) (int64, bool) {
	if heap.LayoutOf(a) != heap.Ints {
		return 0, false
	}
	return kernel.GreatestInt(heap.IntsOf(a)), true
}

func leastOfInts(a value) (int64, bool) {
	if heap.LayoutOf(a) != heap.Ints {
		return 0, false
	}
	return kernel.LeastInt(heap.IntsOf(a)), true
}
