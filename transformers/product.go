package transformers

import (
	"slices"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
)

var products = prim.Group{
	Title: "Outer and inner products",
	Transformers: []prim.Transformer{
		{ID: id.Outer, Unary: outerAll, Binary: outer, Doc: prim.Doc{
			Name: "OUTER", Usage: "A OUTER f B",
			Help:    "Applies f between every item of A and every item of B. In general it is EACH f cart.",
			Example: "1 2 OUTER * 10 20 30", Result: "2 3 reshape 10 20 30 20 40 60"}},
		{ID: id.Inner, Unary: innerOfPair, Binary: inner, Doc: prim.Doc{
			Name: "INNER", Usage: "A INNER [f,g] B",
			Help: "Applies g between corresponding items of a row of A and a column of B, and reduces the results " +
				"with f, for every row and column. INNER [+,*] is the matrix product.",
			Example: "2 3 4 INNER [+,*] 4 5 6", Result: "47"}},
	},
}

func outerAll(h *heap.Heap, f operation, a value) value {
	if isPair(a) {
		return outer(h, f, a.Item(0), a.Item(1))
	}
	return each(h, f, predefined[id.Cart].Apply(h, a))
}

func outer(h *heap.Heap, f operation, a, b value) value {
	shape := slices.Concat(heap.ShapeOf(a), heap.ShapeOf(b))
	n := heap.TallyOf(shape...)
	if n == 0 {
		return h.Empty(shape, func() value { return f.ApplyPair(h, heap.First(a), heap.First(b)) })
	}
	if n >= fewItems*fewItems && pervadesPairs(f) {
		if results, ok := outerInBlocks(h, f, a, b); ok {
			return h.Shaped(results, shape)
		}
	}
	results := h.Build(n)
	for i := range a.Tally() {
		left := a.Item(i)
		for j := range b.Tally() {
			h.Poll()
			results.Add(f.ApplyPair(h, left, b.Item(j)))
		}
	}
	return h.Shaped(results.List(), shape)
}

// outerInBlocks lists the outer product by a pervasive f, if the items of a and b are all atoms or
// all flat lists of one length. It lays out the atoms of some rows of the product for the left and
// for the right, and applies f to them at once.
func outerInBlocks(h *heap.Heap, f operation, a, b value) (list value, ok bool) {
	lefts, width, ok := atomsOf(h, a)
	if !ok {
		return a, false
	}
	rights, rightWidth, ok := atomsOf(h, b)
	if !ok || width != rightWidth {
		return a, false
	}
	span, rowLength := max(width, 1), rights.Tally()
	results := h.Build(heap.TallyOf(a.Tally(), rowLength))
	if width == 0 && rowLength >= longRow {
		for _, left := range lefts.Items() {
			row := f.ApplyPair(h, left, rights)
			results.AddItems(row)
			h.Recycle(row)
		}
		return results.List(), true
	}
	rows := min(max(kernel.Block/rowLength, 1), a.Tally())
	rights = lists.Cycle(h, rights, rows*rowLength)
	for from := 0; from < a.Tally(); from += rows {
		to := min(from+rows, a.Tally())
		spread := h.Build((to - from) * rowLength)
		for i := from; i < to; i++ {
			spread.AddRange(lefts, i*span, span)
			spread.Repeat(span, rowLength-span)
		}
		left := spread.List()
		block := f.ApplyPair(h, left, heap.Window(rights, 0, left.Tally()))
		results.AddItems(block)
		h.Recycle(block)
		h.Recycle(left)
	}
	if width > 0 {
		return lists.Pieces(h, results.List(), []int{width}), true
	}
	return results.List(), true
}

// longRow is the length from which a row of an outer product is worth an application of its own.
const longRow = 128

// atomsOf lists the atoms of a, if its items are atoms in a flat layout, for which the width is 0,
// or are flat lists of one width.
func atomsOf(h *heap.Heap, a value) (atoms value, width int, ok bool) {
	if !heap.IsBoxed(a) {
		return h.AsList(a), 0, true
	}
	atoms, ok = lists.Joined(h, a)
	return atoms, a.Item(0).Tally(), ok && heap.IsList(a.Item(0))
}

// innerOfPair gives the faults of a transformer form with two parameters and an operation form with two.
func innerOfPair(h *heap.Heap, f operation, a value) value {
	switch {
	case len(atlasOf(f)) != 2:
		return h.Fault("?tr_parameter")
	case a.Tally() != 2:
		return h.Fault("?op_parameter")
	}
	return inner(h, f, a.Item(0), a.Item(1))
}

func inner(h *heap.Heap, f operation, a, b value) value {
	parts := atlasOf(f)
	if len(parts) != 2 {
		return h.Fault("?tr_parameter")
	}
	join, combine := parts[0], parts[1]
	if prim.TraitsOf(join).ID == id.Sum && prim.TraitsOf(combine).Reduction == id.Product {
		if product, ok := matrixProduct(h, h.Narrow(a), h.Narrow(b)); ok {
			return product
		}
	}
	if b.Valence() > 1 {
		b = permute(h, b, axesLast(b.Valence(), []int{0}))
	}
	dot := &prim.Op{Binary: func(h *heap.Heap, row, column value) value {
		return prim.Pass(h, join, eachBoth(h, combine, row, column))
	}}
	return outer(h, dot, cells(h, min(a.Valence(), 1), a), cells(h, min(b.Valence(), 1), b))
}
