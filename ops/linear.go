package ops

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/linear"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
)

var linearGroup = prim.Group{Title: "Linear algebra", Ops: []prim.Op{
	{Doc: prim.Doc{
		Name: "innerproduct", Aliases: []string{"ip"}, Usage: "A innerproduct B",
		Help:    "The matrix product of lists or tables of numbers, in reals. An atom is repeated to fit.",
		Example: "(2 2 reshape 1 2 3 4) ip 10 1", Result: "12. 34.",
	}, Binary: innerProduct},
	{Doc: prim.Doc{
		Name: "inverse", Aliases: []string{"inv"}, Usage: "inverse A",
		Help:    "The inverse of the square table A, or a fault if A is singular within rounding error, whatever the scale of its rows and columns.",
		Example: "inverse (2 2 reshape 2 0 0 4)", Result: "2 2 reshape 0.5 0. 0. 0.25",
	},
		Traits: prim.Traits{ID: id.Inverse}, Unary: inverse},
	{Doc: prim.Doc{
		Name: "solve", Usage: "A solve B",
		Help:    "The X for which A ip X is B, where A is a square table and B a list or a table. A singular A gives a fault.",
		Example: "(2 2 reshape 2 0 0 4) solve 1 1", Result: "0.5 0.25",
	},
		Traits: prim.Traits{ID: id.Solve}, Binary: solve},
}}

// isMatrix reports whether a is an atom, list or table of numbers, none of them complex.
func isMatrix(a value) bool { return a.Valence() <= 2 && widestKind(a) <= arrays.KindReal }

func innerProduct(h *heap.Heap, a, b value) value {
	if !isMatrix(a) || !isMatrix(b) {
		return h.Fault("?innerproduct needs atoms, lists or tables of numbers")
	}
	switch {
	case a.IsAtom() && b.IsAtom():
		return arrays.Real(realOf(a) * realOf(b))
	case a.IsAtom():
		a = lists.Cycle(h, a, heap.ShapeOf(b)[0])
	case b.IsAtom():
		b = lists.Cycle(h, b, heap.ShapeOf(a)[a.Valence()-1])
	}
	left, right := heap.ShapeOf(a), heap.ShapeOf(b)
	rows, inner, cols := left[:len(left)-1], left[len(left)-1], right[1:]
	if inner != right[0] {
		return h.Fault("?conform error in innerproduct")
	}
	shape := slices.Concat(rows, cols)
	if heap.TallyOf(shape...) == 0 {
		return h.Empty(shape, func() value {
			return innerProduct(h, lists.Cycle(h, a, inner), lists.Cycle(h, lists.Transposed(h, b, inner), inner))
		})
	}
	product, items := h.NewReals(heap.TallyOf(shape...))
	kernel.MatMul(items, realItems(h, a), realItems(h, b), heap.TallyOf(rows...), inner, heap.TallyOf(cols...), h.Interrupted)
	h.Poll()
	return h.Shaped(product, shape)
}

func inverse(h *heap.Heap, a value) value {
	if !isSquare(a) {
		return notSquare(h, "inverse")
	}
	n := heap.ShapeOf(a)[0]
	identity, items := h.NewReals(n * n)
	clear(items)
	for i := range n {
		items[i*n+i] = 1
	}
	return solve(h, a, h.Like(identity, a))
}

func solve(h *heap.Heap, a, b value) value {
	switch {
	case !isSquare(a):
		return notSquare(h, "solve")
	case !isMatrix(b) || b.IsAtom():
		return h.Fault("?right argument of solve must be a list or table of numbers")
	case heap.ShapeOf(b)[0] != heap.ShapeOf(a)[0]:
		return h.Fault("?shapes do not conform in solve")
	}
	_, factors := h.NewReals(a.Tally())
	solution, items := h.NewReals(b.Tally())
	copy(items, realItems(h, b))
	shape := heap.ShapeOf(b)
	if !linear.Solve(realItems(h, a), factors, items, shape[0], heap.TallyOf(shape[1:]...), h.Poll) {
		return h.Fault("?singular matrix")
	}
	return h.Shaped(solution, shape)
}

func isSquare(a value) bool {
	return a.Valence() == 2 && heap.ShapeOf(a)[0] == heap.ShapeOf(a)[1] && isMatrix(a)
}

func notSquare(h *heap.Heap, name string) value {
	return h.Fault("?" + name + " needs a square table of numbers")
}
