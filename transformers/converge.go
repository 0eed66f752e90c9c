package transformers

import (
	"math/cmplx"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

func converge(h *heap.Heap, f operation, a value) value {
	var watch roundingWatch
	for {
		h.Poll()
		mark := h.Hold(a)
		next := f.Apply(h, a)
		if h.Release(mark); arrays.Equal(next, a) || watch.hasComeRound(h, a, next) {
			return next
		}
		h.RecycleAfter(a, next)
		a = next
	}
}

// A roundingWatch notices an iteration that has settled as far as reals allow, and would go round among neighbouring
// ones for ever, as Newton's method does for the root of 2. By Brent's method, it notes a result whenever the count of
// steps has doubled, and waits for that to come again.
type roundingWatch struct {
	steps     int
	isWaiting bool
	awaited   uint64 // a hash, so that the result itself need not be kept
}

func (w *roundingWatch) hasComeRound(h *heap.Heap, previous, next value) bool {
	if w.isWaiting && arrays.Hash(next) == w.awaited && differByRounding(h, previous, next) {
		return true
	}
	const patience = 16 // Most iterations end sooner, and so pay nothing.
	if w.steps++; w.steps >= patience && w.steps&(w.steps-1) == 0 {
		if w.isWaiting = differByRounding(h, previous, next); w.isWaiting {
			w.awaited = arrays.Hash(next)
		}
	}
	return false
}

// differByRounding reports whether two arrays are equal but for the last digits of reals and complex numbers.
func differByRounding(h *heap.Heap, a, b value) bool {
	const tolerance = 1e-12
	switch h.Poll(); {
	case arrays.Equal(a, b):
		return true
	case a.IsAtom() || b.IsAtom():
		x, isInexact := inexact(a)
		y, isOtherInexact := inexact(b)
		return isInexact && isOtherInexact && cmplx.Abs(x-y) < tolerance*min(cmplx.Abs(x), cmplx.Abs(y))
	case a.Tally() == 0 || !slices.Equal(a.Shape(), b.Shape()):
		return false
	}
	for i, item := range a.Items() {
		if !differByRounding(h, item, b.Item(i)) {
			return false
		}
	}
	return true
}

// inexact returns a real or a complex number, and false for anything else.
func inexact(v value) (complex128, bool) {
	if x, ok := v.Real(); ok {
		return complex(x, 0), true
	}
	return v.Complex()
}
