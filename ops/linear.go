package ops

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/kernel"
	"github.com/nial/nial/internal/linear"
	"github.com/nial/nial/internal/prim"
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
	}, Unary: inverse},
	{Doc: prim.Doc{
		Name: "solve", Usage: "A solve B",
		Help:    "The X for which A ip X is B, where A is a square table and B a list or a table. A singular A gives a fault.",
		Example: "(2 2 reshape 2 0 0 4) solve 1 1", Result: "0.5 0.25",
	}, Binary: solve},
}}

// isMatrix reports whether a is an atom, list or table of numbers, none of them complex.
func isMatrix(a value) bool { return a.Valence() <= 2 && widestKind(a) <= arrays.KindReal }

func innerProduct(h *heap, a, b value) value {
	if !isMatrix(a) || !isMatrix(b) {
		return h.Fault("?innerproduct needs atoms, lists or tables of numbers")
	}
	switch {
	case a.IsAtom() && b.IsAtom():
		return arrays.Real(realOf(a) * realOf(b))
	case a.IsAtom():
		a = h.Cycle(a, flat.ShapeOf(b)[0])
	case b.IsAtom():
		b = h.Cycle(b, flat.ShapeOf(a)[a.Valence()-1])
	}
	left, right := flat.ShapeOf(a), flat.ShapeOf(b)
	rows, inner, cols := left[:len(left)-1], left[len(left)-1], right[1:]
	if inner != right[0] {
		return h.Fault("?conform error in innerproduct")
	}
	shape := slices.Concat(rows, cols)
	if flat.TallyOf(shape...) == 0 {
		return h.Empty(shape, func() value {
			return innerProduct(h, h.Cycle(a, inner), h.Cycle(h.Transposed(b, inner), inner))
		})
	}
	product, items := h.NewReals(flat.TallyOf(shape...))
	kernel.MatMul(items, realItems(h, a), realItems(h, b), flat.TallyOf(rows...), inner, flat.TallyOf(cols...), h.Interrupted)
	h.Poll()
	return h.Shaped(product, shape)
}

func inverse(h *heap, a value) value {
	if !isSquare(a) {
		return notSquare(h, "inverse")
	}
	n := flat.ShapeOf(a)[0]
	identity, items := h.NewReals(n * n)
	clear(items)
	for i := range n {
		items[i*n+i] = 1
	}
	return solve(h, a, h.Like(identity, a))
}

func solve(h *heap, a, b value) value {
	switch {
	case !isSquare(a):
		return notSquare(h, "solve")
	case !isMatrix(b) || b.IsAtom():
		return h.Fault("?right argument of solve must be a list or table of numbers")
	case flat.ShapeOf(b)[0] != flat.ShapeOf(a)[0]:
		return h.Fault("?shapes do not conform in solve")
	}
	_, factors := h.NewReals(a.Tally())
	solution, items := h.NewReals(b.Tally())
	copy(items, realItems(h, b))
	shape := flat.ShapeOf(b)
	if !linear.Solve(realItems(h, a), factors, items, shape[0], flat.TallyOf(shape[1:]...), h.Poll) {
		return h.Fault("?singular matrix")
	}
	return h.Shaped(solution, shape)
}

func isSquare(a value) bool {
	return a.Valence() == 2 && flat.ShapeOf(a)[0] == flat.ShapeOf(a)[1] && isMatrix(a)
}

func notSquare(h *heap, name string) value {
	return h.Fault("?" + name + " needs a square table of numbers")
}
