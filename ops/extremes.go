package ops

import (
	"math"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/algo/pervade"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

var extremesGroup = prim.Group{Title: "Greatest and least", Ops: []prim.Op{
	extreme{beats: isGreater, unit: heap.Nadir, limit: heap.Zenith}.declare(prim.Doc{
		Name: "max", Usage: "max A, A max B",
		Help:    "The greatest item of A, in the widest type among them. It is ?I if they are incomparable, and ?O if there are none.",
		Example: "max 3 45 2.5", Result: "45.",
	}, &loops.Loops{
		Bits: orLoops.Bits, Ints: maxInts, Reals: loops.OnReals(kernel.MaxReals),
		Bytes:    extremeBytes(isGreater),
		FoldBits: orLoops.FoldBits, FoldInts: loops.ExtremeInteger(true), FoldReals: extremeReal(kernel.GreatestReal),
	}).With(prim.Traits{ID: id.Max, Scalar: prim.TakesGreater, Reduction: id.Max}),
	extreme{beats: isLess, unit: heap.Zenith, limit: heap.Nadir}.declare(prim.Doc{
		Name: "min", Usage: "min A, A min B",
		Help:    "The least item of A, in the widest type among them. It is ?O if they are incomparable, and ?I if there are none.",
		Example: "3 min 1 5 2", Result: "1 3 2",
	}, &loops.Loops{
		Bits: andLoops.Bits, Ints: minInts, Reals: loops.OnReals(kernel.MinReals),
		Bytes:    extremeBytes(isLess),
		FoldBits: andLoops.FoldBits, FoldInts: loops.ExtremeInteger(false), FoldReals: extremeReal(kernel.LeastReal),
	}).With(prim.Traits{ID: id.Min, Scalar: prim.TakesLesser, Reduction: id.Min}),
}}

// An extreme is max or min.
type extreme struct {
	beats       ordering // how the chosen atom stands to the other
	unit, limit value    // the ends of the lattice that every atom beats, and that beats every atom
}

func (e extreme) declare(doc prim.Doc, loops *loops.Loops) prim.Op {
	return pervade.Multi(doc, e.ofPair, e.ofAll, loops)
}

func (e *extreme) ofAll(h *heap.Heap, a value) value {
	if a.Tally() == 0 {
		return e.unit
	}
	best := a.Item(0)
	for i := 1; i < a.Tally(); i++ {
		best = e.ofPair(h, best, a.Item(i))
	}
	return best
}

func (e *extreme) ofPair(_ *heap.Heap, a, b value) value {
	kind := widerKind(a, b)
	if kind == arrays.KindFault {
		return e.withFault(a, b)
	}
	ordering := compareAtoms(b, a)
	if kind == arrays.KindComplex && ordering == 0 || kind > arrays.KindComplex && a.Kind() != b.Kind() {
		return e.limit
	}
	if ordering == e.beats {
		a = b
	}
	switch kind {
	case arrays.KindInt:
		return arrays.Int(intOf(a))
	case arrays.KindReal:
		return arrays.Real(realOf(a))
	case arrays.KindComplex:
		return arrays.Complex(complexOf(a))
	}
	return a
}

func (e *extreme) withFault(a, b value) value {
	if a.Kind() != arrays.KindFault {
		a, b = b, a
	}
	switch {
	case arrays.Equal(a, b):
		return a
	case b.Kind() == arrays.KindFault || !model.FaultPassesAnyAtom(a):
		return e.limit
	case arrays.Equal(a, e.unit):
		return b
	}
	return a
}

var (
	maxInts = loops.OnInts(kernel.MaxInts).Total().Twinned(kernel.Max[int8], kernel.Max[int16], kernel.Max[int32])
	minInts = loops.OnInts(kernel.MinInts).Total().Twinned(kernel.Min[int8], kernel.Min[int16], kernel.Min[int32])
)

// extremeReal gives up on a block that starts with a NaN, because no later item would replace it.
func extremeReal(f func([]float64) float64) loops.Fold {
	return loops.FoldReals(func(a []float64) (float64, bool) { return f(a), !math.IsNaN(a[0]) })
}

func extremeBytes(beats ordering) *loops.Loop {
	return &loops.Loop{Result: heap.Bytes, Run: func(s *loops.Scratch, dst, a, b loops.Span, n int) bool {
		best, left, right := dst.Bytes(nil, n), a.Bytes(&s[0], n), b.Bytes(&s[1], n)
		for i := range best {
			c, d := left[min(i, len(left)-1)], right[min(i, len(right)-1)]
			if heap.Collate(rune(d)) > heap.Collate(rune(c)) == (beats == isGreater) {
				c = d
			}
			best[i] = c
		}
		return true
	}}
}
