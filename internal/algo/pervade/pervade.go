// Package pervade extends an operation on atoms to all arrays. The result is defined by applying the
// operation to one atom, or pair of atoms, at a time. For speed, a flat array goes through the
// operation's loops instead, and so does a list of small flat arrays, after they are joined into one.
// Whenever a loop gives up, the work is done again atom by atom.
//
// Throughout the package, a template is an array whose shape the result is to have.
package pervade

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

type (
	value = heap.Value
)

// Unary declares the unary pervasive operation that is f on atoms. The kernels may be nil.
func Unary(doc prim.Doc, f func(h *heap.Heap, a value) value, kernels *loops.Loops) prim.Op {
	u := &unary{f, kernels}
	return prim.Op{Doc: doc, Unary: u.start, Pervasion: prim.UnaryPervasive, Loops: kernels}
}

// Binary declares the binary pervasive operation that is f on atoms.
func Binary(doc prim.Doc, f func(h *heap.Heap, a, b value) value, kernels *loops.Loops) prim.Op {
	b := &binary{f, kernels}
	return prim.Op{Doc: doc, Binary: b.start, Pervasion: prim.BinaryPervasive, Loops: kernels}
}

// Multi declares the multi-pervasive operation that is pair on two atoms, and reduce on a simple
// array of any other tally.
func Multi(doc prim.Doc, pair func(h *heap.Heap, a, b value) value, reduce func(h *heap.Heap, a value) value, kernels *loops.Loops) prim.Op {
	m := &multi{binary{pair, kernels}, reduce}
	return prim.Op{Doc: doc, Unary: m.startReducing, Binary: m.start, Pervasion: prim.MultiPervasive, Loops: kernels}
}

// runFlat applies the loops to a and b, which are atoms or have the shape of the template, if they have
// a loop for those layouts and it succeeds.
func runFlat(h *heap.Heap, kernels *loops.Loops, a, b, template value) (value, bool) {
	left, right, n := heap.NarrowLayout(a), heap.NarrowLayout(b), template.Tally()
	widest := kernels.For(left, right)
	if widest == nil {
		return a, false
	}
	for least := h.IntegerLayout(n, 0, 0); ; least++ {
		loop, width := widest.Narrowest(left, right, least)
		result := h.NewLike(loop.Result, template)
		var ok bool
		if n <= loops.Size {
			ok = loop.Run(h.Scratch(0), loops.Span{Of: result}, loops.Span{Of: a}, loops.Span{Of: b}, n)
		} else {
			bytes := max(loop.Result.Width(), left.Width(), right.Width())
			ok = loops.Plan(n, max(1, kernels.Cost)*bytes, bytes).Each(h, func(_ int, s *loops.Scratch, at, n int) bool {
				return loop.Run(s, loops.Span{Of: result, At: at}, loops.Span{Of: a, At: at}, loops.Span{Of: b, At: at}, n)
			})
		}
		if ok || loop == widest {
			return result, ok
		}
		h.Recycle(result)
		least = width
	}
}
