// Package pack implements pack and flip, which transpose an array of arrays: item K of item I of the
// argument becomes item I of item K of the result. The inner arrays must first be given one shape,
// as must the arguments of pervasive operations and of EACHBOTH. Package model decides which shape.
package pack

import (
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
)

type (
	value = heap.Value
)

// Align brings a and b to their common shape, except that one with no axes is left as it is. It
// reports false, in V6 only, if they do not conform.
func Align(h *heap.Heap, a, b value) (a2, b2 value, ok bool) {
	if heap.SameShape(a, b) || a.Valence() == 0 || b.Valence() == 0 {
		return a, b, true
	}
	shape, ok := model.CommonShape([]value{a, b})
	if !ok {
		return a, b, false
	}
	return model.Fit(h, a, shape), model.Fit(h, b, shape), true
}
