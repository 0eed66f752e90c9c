// Package pervade extends an operation on atoms to all arrays. Atom by atom is the plain way, which
// defines the result. Flat arrays go through the operation's loops instead, and so do lists of small
// flat arrays, joined into one; whenever a loop gives up, the plain way takes over.
package pervade

import (
	"github.com/nial/nial/internal/block"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/prim"
)

type (
	value = flat.Value
	heap  = flat.Heap
)

// Unary declares the unary pervasive operation that is f on atoms. The loops may be nil.
func Unary(doc prim.Doc, f func(h *heap, a value) value, loops *block.Loops) prim.Op {
	u := &unary{f, loops}
	return prim.Op{Doc: doc, Unary: u.start, Pervasion: prim.UnaryPervasive, Loops: loops}
}

// Binary declares the binary pervasive operation that is f on atoms.
func Binary(doc prim.Doc, f func(h *heap, a, b value) value, loops *block.Loops) prim.Op {
	b := &binary{f, loops}
	return prim.Op{Doc: doc, Binary: b.start, Pervasion: prim.BinaryPervasive, Loops: loops}
}

// Multi declares the multi-pervasive operation that is pair on two atoms, and reduce on a simple
// array of any other tally.
func Multi(doc prim.Doc, pair func(h *heap, a, b value) value, reduce func(h *heap, a value) value, loops *block.Loops) prim.Op {
	m := &multi{binary{pair, loops}, reduce}
	return prim.Op{Doc: doc, Unary: m.startReducing, Binary: m.start, Pervasion: prim.MultiPervasive, Loops: loops}
}

// runFlat applies the loops to a and b, which are atoms or have the shape of model, if they have a
// loop for those layouts and it succeeds.
func runFlat(h *heap, loops *block.Loops, a, b, model value) (value, bool) {
	loop := loops.For(flat.FlatLayout(a), flat.FlatLayout(b))
	if loop == nil {
		return a, false
	}
	result, n := h.NewLike(loop.Result, model), model.Tally()
	if n <= block.Size {
		return result, loop.Run(h.Scratch(0), block.Span{Of: result}, block.Span{Of: a}, block.Span{Of: b}, n)
	}
	return result, block.Each(h, n, block.Cores(n, max(1, loops.Cost)), func(_ int, s *block.Scratch, at, n int) bool {
		return loop.Run(s, block.Span{Of: result, At: at}, block.Span{Of: a, At: at}, block.Span{Of: b, At: at}, n)
	})
}

// fewestJoined is the tally from which joining the items of an array pays.
const fewestJoined = 3

// cutLike cuts a slab into arrays like the items of model, in the shape of model.
func cutLike(h *heap, slab, model value) value {
	return h.Like(h.Pieces(slab, flat.ShapeOf(model.Item(0))), model)
}
