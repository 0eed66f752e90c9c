package apl

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/pack"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

// ApplyAPL applies f to a under APL's rule for empty arrays: an empty result hides the type of what
// the prototype function gives for the prototypes of the arguments, and a fault that arises there
// is the result.
func ApplyAPL(h *heap.Heap, f operation, a value) value {
	var r run
	underAPL := rewritten{rule: &rule{primitive: r.primitive, transform: r.transform}, original: f}
	result := underAPL.Apply(h, a)
	if r.failed {
		return h.Raise(r.failure)
	}
	return result
}

// A run is one application under APL's rule. It remembers the first fault from a prototype function.
type run struct {
	failed  bool
	failure value
}

// virtualItem returns the virtual item of an empty result of mapping f, where a is the virtual item of
// the argument.
func (r *run) virtualItem(h *heap.Heap, f operation, a value) value {
	return h.Quietly(func() value {
		result := prim.Pass(h, Function(f), predefined()[id.Type].Apply(h, a))
		if !r.failed {
			r.failure, r.failed = newFault(h, result)
		}
		return predefined()[id.Type].Apply(h, result)
	})
}

// newFault returns the first fault in a, other than the type of faults, which a prototype may hold.
func newFault(h *heap.Heap, a value) (fault value, found bool) {
	if a.IsAtom() {
		return a, a.Kind() == arrays.KindFault && !arrays.Equal(a, predefined()[id.Type].Apply(h, a))
	}
	h.Poll()
	for i := 0; i < max(a.Tally(), 1) && !found; i++ {
		fault, found = newFault(h, extendedItem(a, i))
	}
	return fault, found
}

// mapped returns the operand for a mapping that is about to start. It applies onItem to real items, and
// the prototype function of f to a virtual item. It tells them apart by the heap's count of how often
// faults are muted, which is one higher exactly while a virtual item is being mapped.
func (r *run) mapped(h *heap.Heap, f, onItem operation) *prim.Op {
	quiet := h.Quiet
	return &prim.Op{Traits: prim.TraitsOf(onItem), Unary: func(h *heap.Heap, item value) value {
		if h.Quiet > quiet {
			return r.virtualItem(h, f, item)
		}
		return prim.Pass(h, onItem, item)
	}}
}

// primitive returns op, made to descend by APL's rule if it is pervasive.
func (r *run) primitive(op *prim.Op) operation {
	if op.Pervasion == prim.NotPervasive {
		return op
	}
	descending := &prim.Op{Doc: op.Doc, Traits: op.Traits, Effect: prim.Stateful} // it records the first fault
	descending.Unary = func(h *heap.Heap, a value) value {
		a = argumentFor(h, op, a)
		switch {
		case op.Pervasion == prim.UnaryPervasive:
			if a.Tally() == 0 || !heap.IsSimple(a) {
				return r.each(h, op, descending, a)
			}
		case op.Pervasion == prim.MultiPervasive || a.Tally() == 2:
			if !heap.IsSimple(a) {
				return r.each(h, op, descending, pack.Pack(h, a))
			}
		}
		return op.Apply(h, a)
	}
	return descending
}

func (r *run) each(h *heap.Heap, f, onItem operation, a value) value {
	operand := r.mapped(h, f, onItem)
	return lists.Map(h, a, func(item value) value { return operand.Apply(h, item) })
}

// argumentFor returns a with the empty string made numeric, if f is arithmetic: a itself, or its
// items if f takes several.
func argumentFor(h *heap.Heap, f operation, a value) value {
	switch op, ok := prim.Resolve(f).(*prim.Op); {
	case !ok || !isArithmetic(op):
		return a
	case op.Pervasion == prim.UnaryPervasive || heap.IsSimple(a):
		return asNumeric(h, a)
	}
	return lists.Map(h, a, func(item value) value { return asNumeric(h, item) })
}

func (r *run) transform(t *prim.Transform, operand operation) operation {
	var apply func(h *heap.Heap, a value) value
	switch t.T.ID {
	case id.Each, id.EachLeft, id.EachRight, id.EachBoth, id.EachAll, id.Leaf, id.Twig, id.Outer:
		apply = func(h *heap.Heap, a value) value {
			return t.T.Apply(h, r.mapped(h, t.F, operand), argumentFor(h, t.F, a))
		}
	case id.Rank, id.RankBoth, id.ByRows, id.ByColumns, id.Partition, id.ReduceRows, id.ReduceColumns:
		apply = func(h *heap.Heap, a value) value { return t.T.Apply(h, r.mapped(h, t.F, operand), a) }
	case id.Inner:
		apply = func(h *heap.Heap, a value) value { return r.inner(h, t, operand, a) }
	default:
		return &prim.Transform{T: t.T, F: operand}
	}
	return &prim.Op{Effect: prim.Evaluates, Unary: apply}
}

// inner follows the paper's table. With items on both sides the product is the usual one. Otherwise
// only the prototype function of g is applied, and f once, to an empty list, if the result has items.
func (r *run) inner(h *heap.Heap, t *prim.Transform, operand operation, pair value) value {
	parts, ok := prim.Resolve(t.F).(*prim.Atlas)
	if !ok || len(parts.Ops) != 2 || pair.Tally() != 2 || pair.Item(0).Tally() > 0 && pair.Item(1).Tally() > 0 {
		return t.T.Apply(h, operand, pair)
	}
	f, g := prim.Resolve(operand).(*prim.Atlas).Ops[0], parts.Ops[1]
	pair = argumentFor(h, g, pair)
	a, b := pair.Item(0), pair.Item(1)
	left, right := heap.ShapeOf(a), heap.ShapeOf(b)
	shape := slices.Concat(left[:max(len(left)-1, 0)], right[min(len(right), 1):])
	items := h.Void(r.virtualItem(h, g, h.List(heap.First(a), heap.First(b))))
	if n := heap.TallyOf(shape...); n > 0 {
		items = lists.Cycle(h, h.List(f.Apply(h, items)), n)
	}
	return h.Shaped(items, shape)
}
