package transformers

import (
	"math"
	"slices"

	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
)

// matrixProduct is INNER [+,*] by the blocked kernel for reals. That serves integers too, where
// they are so small that no sum of products is rounded.
func matrixProduct(h *heap.Heap, a, b value) (product value, ok bool) {
	if a.Valence() == 0 || b.Valence() == 0 || a.Valence()+b.Valence() == 2 || !holdsNumbers(a) || !holdsNumbers(b) {
		return a, false
	}
	left, right := heap.ShapeOf(a), heap.ShapeOf(b)
	a, b = h.Widened(a), h.Widened(b)
	terms := right[0]
	exact := heap.LayoutOf(a) != heap.Reals && heap.LayoutOf(b) != heap.Reals
	if left[len(left)-1] != terms || exact && magnitude(a)*magnitude(b)*float64(terms) >= 1<<52 {
		return a, false
	}
	rows, columns := a.Tally()/terms, b.Tally()/terms
	product, sums := h.NewReals(heap.TallyOf(rows, columns))
	kernel.MatMul(sums, asReals(h, a), asReals(h, b), rows, terms, columns, h.Interrupted)
	h.Poll()
	if exact {
		var integers []int64
		product, integers = h.NewInts(len(sums))
		kernel.FloorReals(integers, sums)
	}
	return h.Shaped(product, slices.Concat(left[:len(left)-1], right[1:])), true
}

func holdsNumbers(a value) bool { return heap.LayoutOf(a).IsNumeric() }

// magnitude bounds the absolute values of an array of integers or Booleans.
func magnitude(a value) float64 {
	if heap.HasBits(a) {
		return 1
	}
	items := heap.IntsOf(a)
	return max(math.Abs(float64(kernel.LeastInt(items))), math.Abs(float64(kernel.GreatestInt(items))))
}

func asReals(h *heap.Heap, a value) []float64 {
	if reals, ok := heap.AsReals(a); ok {
		return reals
	} else if heap.HasBits(a) {
		list, integers := h.NewInts(a.Tally())
		kernel.BitsToInts(integers, heap.BitsOf(a))
		a = list
	}
	_, reals := h.NewReals(a.Tally())
	kernel.IntsToReals(reals, heap.IntsOf(a))
	return reals
}
