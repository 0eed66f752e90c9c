package arraytest

import (
	"math"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// FlatAtoms returns a source of atoms that a flat layout holds, all of one kind. Some sources keep
// to atoms that all arithmetic accepts; others now and then give one at the edge of its range.
func (g *Generator) FlatAtoms() func() value {
	rarely := OneOf(g, math.MaxInt, math.MaxInt, math.MaxInt, 2000, 5)
	switch g.IntN(8) {
	case 0, 1:
		truths := OneOf(g, 2, 2, 3000)
		return func() value { return arrays.Bool(g.IntN(truths) > 0) }
	case 2, 3, 4:
		limit := OneOf(g, 3, 100, 1<<20)
		return func() value {
			if g.IntN(rarely) == 0 {
				return arrays.Int(OneOf[int64](g, 0, -1, -7, 1<<53+1, math.MaxInt64, math.MinInt64))
			}
			return heap.Int(1 + g.IntN(limit))
		}
	case 5, 6:
		return func() value {
			if g.IntN(rarely) == 0 {
				return arrays.Real(OneOf(g, 0, math.Copysign(0, -1), -2, 1e300, math.Inf(1), math.NaN()))
			}
			return arrays.Real(g.Float64())
		}
	}
	return func() value {
		if g.IntN(rarely) == 0 {
			return arrays.Char(OneOf(g, 'é', 'λ'))
		}
		return arrays.Char(rune(' ' + g.IntN(95)))
	}
}

// Identical is arrays.Equal, but it also tells the two real zeros apart.
func Identical(a, b value) bool {
	if !arrays.Equal(a, b) {
		return false
	}
	if a.IsAtom() {
		x, isReal := a.Real()
		y, _ := b.Real()
		return !isReal || x != 0 || math.Signbit(x) == math.Signbit(y)
	}
	for i, item := range a.Items() {
		if !Identical(item, b.Item(i)) {
			return false
		}
	}
	return true
}
