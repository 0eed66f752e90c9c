package ops

import (
	"math"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/pervade"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

var magnitudeGroup = prim.Group{Title: "Sign and rounding", Ops: []prim.Op{
	pervade.Unary(prim.Doc{
		Name: "abs", Usage: "abs A",
		Help:    "The magnitude of a number. A Boolean becomes an integer.",
		Example: "abs -2 3.5 l", Result: "2 3.5 1",
	}, absAtom, &loops.Loops{Ints: loops.MapInts(kernel.AbsInts).Twinned(absOf[int8], absOf[int16], absOf[int32]), Reals: loops.MapReals(kernel.AbsReals)}),
	pervade.Unary(prim.Doc{
		Name: "opposite", Aliases: []string{"opp"}, Usage: "opposite A",
		Help:    "The number with the other sign: 0 - A.",
		Example: "opposite 2 -3.5", Result: "-2 3.5",
	}, func(h *heap.Heap, a value) value { return subtractAtoms(h, arrays.Int(0), a) }, &loops.Loops{
		Ints:  withLeft(arrays.Int(0), loops.OnInts(kernel.SubInts)).Twinned(oppositeOf[int8], oppositeOf[int16], oppositeOf[int32]),
		Reals: withLeft(arrays.Int(0), loops.OnReals(kernel.SubReals)),
	}),
	pervade.Unary(prim.Doc{
		Name: "reciprocal", Aliases: []string{"recip"}, Usage: "reciprocal A",
		Help:    "The real 1 / A, or ?div if A is zero.",
		Example: "reciprocal 2 0.25", Result: "0.5 4.",
	}, func(h *heap.Heap, a value) value { return divideAtoms(h, arrays.Int(1), a) }, &loops.Loops{
		Reals: withLeft(arrays.Int(1), loops.OnReals(kernel.DivReals)),
	}),
	rounding(prim.Doc{
		Name: "floor", Usage: "floor A",
		Help:    "The greatest integer that is not above A, or ?A if that is out of range.",
		Example: "floor 2.5 -2.5", Result: "2 -3",
	}, math.Floor, kernel.FloorReals),
	rounding(prim.Doc{
		Name: "ceiling", Usage: "ceiling A",
		Help:    "The least integer that is not below A, or ?A if that is out of range.",
		Example: "ceiling 2.5 -2.5", Result: "3 -2",
	}, math.Ceil, kernel.CeilReals),
}}

func absAtom(h *heap.Heap, a value) value {
	switch a.Kind() {
	case arrays.KindBool, arrays.KindInt:
		i := intOf(a)
		return checkedInt(h, max(i, -i), i != math.MinInt64)
	case arrays.KindReal:
		return arrays.Real(math.Abs(realOf(a)))
	case arrays.KindComplex:
		z := complexOf(a)
		return arrays.Real(math.Hypot(real(z), imag(z)))
	}
	return passOrRaise(h, a, arithmeticFault)
}

// withLeft makes a unary loop of a binary one.
func withLeft(left value, loop *loops.Loop) *loops.Loop {
	return &loops.Loop{Result: loop.Result, Run: func(s *loops.Scratch, dst, a, _ loops.Span, n int) bool {
		return loop.Run(s, dst, loops.Span{Of: left}, a, n)
	}}
}

// asInts is the loop that gives Booleans, integers or the codes of characters as integers.
var asInts = loops.MapInts(func(dst, a []int64) bool {
	copy(dst, a)
	return true
}).Narrowing(narrowestCode, func(s *loops.Scratch, dst, a, _ loops.Span, n int) bool {
	if heap.HasIntegers(a.Of) {
		return heap.CopyIntegers(dst.Of, dst.At, a.Of, a.At, n)
	}
	return heap.WriteIntegers(dst.Of, dst.At, a.Ints(&s[0], n))
})

// narrowestCode returns the first layout to try for integers, or for the codes of characters.
func narrowestCode(a, _ heap.Layout) heap.Layout {
	if a.IsText() {
		return heap.Int8s
	}
	return a
}

func rounding(doc prim.Doc, round func(float64) float64, roundAll func(dst []int64, a []float64) bool) prim.Op {
	onAtom := func(h *heap.Heap, a value) value {
		if a.Kind() <= arrays.KindInt {
			return arrays.Int(intOf(a))
		}
		if x, ok := a.Real(); ok && x >= -0x1p63 && x < 0x1p63 {
			return arrays.Int(int64(round(x)))
		}
		return passOrRaise(h, a, arithmeticFault)
	}
	onReals := func(s *loops.Scratch, dst, a, _ loops.Span, n int) bool {
		return roundAll(dst.Ints(nil, n), a.Reals(&s[0], n))
	}
	ofReals := (&loops.Loop{Result: heap.Ints, Run: onReals}).Narrowing(
		func(_, _ heap.Layout) heap.Layout { return heap.Int16s },
		func(s *loops.Scratch, dst, a, _ loops.Span, n int) bool {
			return roundAll(s[1].Results[:n], a.Reals(&s[0], n)) && heap.WriteIntegers(dst.Of, dst.At, s[1].Results[:n])
		})
	return pervade.Unary(doc, onAtom, &loops.Loops{Ints: asInts, Reals: ofReals})
}

func absOf[T kernel.Narrow](dst, a, _ []T) bool { return kernel.Abs(dst, a) }

func oppositeOf[T kernel.Narrow](dst, a, _ []T) bool { return kernel.Subtract(dst, []T{0}, a) }
