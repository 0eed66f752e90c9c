package transformers

import (
	"math"
	"slices"

	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/kernel"
)

// matrixProduct is INNER [+,*] by the blocked kernel for reals. That serves integers too, where
// they are so small that no sum of products is rounded.
func matrixProduct(h *heap, a, b value) (product value, ok bool) {
	if a.Valence() == 0 || b.Valence() == 0 || a.Valence()+b.Valence() == 2 || !holdsNumbers(a) || !holdsNumbers(b) {
		return a, false
	}
	left, right := flat.ShapeOf(a), flat.ShapeOf(b)
	terms := right[0]
	exact := flat.LayoutOf(a) != flat.Reals && flat.LayoutOf(b) != flat.Reals
	if left[len(left)-1] != terms || exact && magnitude(a)*magnitude(b)*float64(terms) >= 1<<52 {
		return a, false
	}
	rows, columns := a.Tally()/terms, b.Tally()/terms
	product, sums := h.NewReals(flat.TallyOf(rows, columns))
	kernel.MatMul(sums, asReals(h, a), asReals(h, b), rows, terms, columns, h.Interrupted)
	h.Poll()
	if exact {
		var integers []int64
		product, integers = h.NewInts(len(sums))
		kernel.FloorReals(integers, sums)
	}
	return h.Shaped(product, slices.Concat(left[:len(left)-1], right[1:])), true
}

func holdsNumbers(a value) bool {
	layout := flat.LayoutOf(a)
	return layout == flat.Bits || layout == flat.Ints || layout == flat.Reals
}

// magnitude bounds the absolute values of an array of integers or Booleans.
func magnitude(a value) float64 {
	if flat.LayoutOf(a) == flat.Bits {
		return 1
	}
	items := flat.IntsOf(a)
	return max(math.Abs(float64(kernel.LeastInt(items))), math.Abs(float64(kernel.GreatestInt(items))))
}

func asReals(h *heap, a value) []float64 {
	switch flat.LayoutOf(a) {
	case flat.Reals:
		return flat.RealsOf(a)
	case flat.Bits:
		list, integers := h.NewInts(a.Tally())
		kernel.BitsToInts(integers, flat.BitsOf(a))
		a = list
	}
	_, reals := h.NewReals(a.Tally())
	kernel.IntsToReals(reals, flat.IntsOf(a))
	return reals
}
