package transformers

import (
	"slices"

	"github.com/nial/nial/internal/algo/fuse"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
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
	return each(h, f, predefined()[id.Cart].Apply(h, a))
}

func outer(h *heap.Heap, f operation, a, b value) value {
	shape := slices.Concat(heap.ShapeOf(a), heap.ShapeOf(b))
	n := heap.TallyOf(shape...)
	if n == 0 {
		return h.Empty(shape, func() value { return f.ApplyPair(h, heap.First(a), heap.First(b)) })
	}
	if pervadesPairs(f) && n >= lift.FewestRows {
		if results, ok := outerOfFlat(h, f, a, b); ok && slices.Equal(heap.ShapeOf(results), shape) {
			return results
		} else if ok {
			return h.Shaped(results, shape)
		}
	}
	if results, ok := lift.Outer(h, f, a, b); ok {
		return h.Shaped(results, shape)
	}
	results := h.Build(n)
	for i := range a.Tally() {
		left := a.Item(i)
		for j := range b.Tally() {
			h.Poll()
			results.Add(f.ApplyPair(h, left, b.Item(j)))
		}
	}
	return h.Fresh(results.List(), shape)
}

// outerOfFlat lists the outer product by a pervasive f, if a and b are flat, or are records in columns
// that are.
func outerOfFlat(h *heap.Heap, f operation, a, b value) (value, bool) {
	if k := heap.ColumnCount(a); k > 0 && heap.ColumnCount(b) == k {
		columns, ok := make([]value, k), true
		for k := 0; k < len(columns) && ok; k++ {
			columns[k], ok = outerOfFlat(h, f, heap.Column(a, k), heap.Column(b, k))
		}
		if !ok {
			return a, false
		}
		for k, column := range columns {
			columns[k] = h.AsList(column)
		}
		return h.Columns(columns), true
	}
	op, ok := prim.Resolve(f).(*prim.Op)
	if !ok || !heap.IsFlat(a) || !heap.IsFlat(b) || b.Tally() < fuse.ShortestRow {
		return a, false
	}
	var results [1]value
	machine, n := fuse.Machine{}, heap.TallyOf(a.Tally(), b.Tally())
	if heap.IsList(a) && heap.IsList(b) {
		a, b = lists.NarrowedFor(h, a, n), lists.NarrowedFor(h, b, n)
	}
	if machine.Run(h, []value{a, b}, []fuse.Step{{Op: op, IsOuter: true, A: 0, B: 1, Keep: true}}, results[:]) == 0 {
		return a, false
	}
	return results[0], true
}

// longRow is the length from which a row of an outer product is worth an application of its own.
const longRow = 128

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
