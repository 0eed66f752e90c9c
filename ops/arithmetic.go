package ops

import (
	"math/bits"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/pervade"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

var arithmeticGroup = prim.Group{Title: "Arithmetic", Ops: []prim.Op{
	pervade.Multi(prim.Doc{
		Name: "sum", Aliases: []string{"+"}, Usage: "sum A, A + B",
		Help:    "Adds the items of A. Booleans count as 0 and 1, and the result has the widest type among them.",
		Example: "sum [1 2,3 4,10]", Result: "14 16",
	}, addAtoms, sumAtoms, sumLoops).With(prim.Traits{ID: id.Sum, Scalar: prim.Adds, Reduction: id.Sum}),
	pervade.Binary(prim.Doc{
		Name: "plus", Usage: "A plus B",
		Help:    "Adds B to A. It is sum for a pair only.",
		Example: "1 2 3 plus 10", Result: "11 12 13",
	}, addAtoms, sumLoops).With(prim.Traits{ID: id.Plus, Scalar: prim.Adds, Reduction: id.Sum}),
	pervade.Binary(prim.Doc{
		Name: "minus", Aliases: []string{"-"}, Usage: "A - B",
		Help:    "Subtracts B from A. Leave a blank after the sign: -1 is a number.",
		Example: "10 - 1 2 3", Result: "9 8 7",
	}, subtractAtoms, &loops.Loops{Ints: subtractInts, Reals: loops.OnReals(kernel.SubReals)}).With(prim.Traits{Scalar: prim.Subtracts}),
	pervade.Multi(prim.Doc{
		Name: "product", Aliases: []string{"*", "prod"}, Usage: "product A, A * B",
		Help:    "Multiplies the items of A. Booleans count as 0 and 1, and the result has the widest type among them.",
		Example: "product 1 2 3 4", Result: "24",
	}, multiplyAtoms, productAtoms, productLoops).With(prim.Traits{ID: id.Product, Scalar: prim.Multiplies, Reduction: id.Product}),
	pervade.Binary(prim.Doc{
		Name: "times", Usage: "A times B",
		Help:    "Multiplies A by B. It is product for a pair only.",
		Example: "1 2 3 times 10", Result: "10 20 30",
	}, multiplyAtoms, productLoops).With(prim.Traits{ID: id.Times, Scalar: prim.Multiplies, Reduction: id.Product}),
	pervade.Binary(prim.Doc{
		Name: "divide", Aliases: []string{"/", "div"}, Usage: "A / B",
		Help:    "Divides A by B, giving a real, or ?div if B is zero.",
		Example: "1 2 3 / 2", Result: "0.5 1. 1.5",
	}, divideAtoms, &loops.Loops{Reals: loops.OnReals(kernel.DivReals)}).With(prim.Traits{Scalar: prim.Divides}),
	pervade.Binary(prim.Doc{
		Name: "quotient", Usage: "A quotient B",
		Help:    "Divides the integer A by the integer B and rounds down. It is 0 if B is 0, and a fault if B is negative.",
		Example: "7 -7 quotient 2", Result: "3 -4",
	}, quotientAtoms, &loops.Loops{Ints: loops.Dividing(leftLayout, kernel.QuotientInts, kernel.QuotientBy)}).With(prim.Traits{Scalar: prim.DividesIntegers}),
	pervade.Binary(prim.Doc{
		Name: "mod", Usage: "A mod B",
		Help:    "The remainder that goes with quotient, from 0 to B - 1. It is A if B is 0, and a fault if B is negative.",
		Example: "7 -7 mod 3", Result: "1 2",
	}, modAtoms, &loops.Loops{Ints: loops.Dividing(rightLayout, kernel.ModInts, kernel.ModBy)}).With(prim.Traits{Scalar: prim.TakesRemainder}),
}}

// A quotient is no wider than its dividend, and a remainder no wider than its divisor unless that is 0.
func leftLayout(a, _ heap.Layout) heap.Layout  { return a }
func rightLayout(_, b heap.Layout) heap.Layout { return b }

var subtractInts = loops.OnInts(kernel.SubInts).Twinned(kernel.Subtract[int8], kernel.Subtract[int16], kernel.Subtract[int32])

var sumLoops = &loops.Loops{
	Ints:      loops.OnInts(kernel.AddInts).Twinned(kernel.Add[int8], kernel.Add[int16], kernel.Add[int32]),
	Reals:     loops.OnReals(kernel.AddReals),
	FoldBits:  loops.FoldCount(func(count, _ int) value { return heap.Int(count) }),
	FoldInts:  loops.SumIntegers,
	FoldReals: loops.FoldReals(func(a []float64) (float64, bool) { return kernel.SumReals(a), true }),
	BitRows: func(s *heap.Scratch, dst loops.Span, rows []value, n int, stop func() bool) {
		row := func(i int) []uint64 { return loops.Span{Of: rows[i], At: dst.At}.Bits(s, n) }
		kernel.CountRows(dst.Ints(nil, n), len(rows), row, stop)
	},
	RealRows: func(s *heap.Scratch, dst loops.Span, rows []value, n int, stop func() bool) {
		row := func(i int) []float64 { return loops.Span{Of: rows[i], At: dst.At}.Reals(s, n) }
		kernel.SumRows(dst.Reals(nil, n), len(rows), row, stop)
	},
}

var productLoops = &loops.Loops{
	Ints:     loops.OnInts(kernel.MulInts).Twinned(kernel.Multiply[int8], kernel.Multiply[int16], kernel.Multiply[int32]),
	Reals:    loops.OnReals(kernel.MulReals),
	FoldBits: loops.FoldCount(func(count, n int) value { return heap.Int(count / n) }),
}

func addAtoms(h *heap.Heap, a, b value) value {
	switch widerKind(a, b) {
	case arrays.KindBool, arrays.KindInt:
		i, j := intOf(a), intOf(b)
		sum := i + j
		return checkedInt(h, sum, (sum^i)&(sum^j) >= 0)
	case arrays.KindReal:
		return arrays.Real(realOf(a) + realOf(b))
	case arrays.KindComplex:
		return arrays.Complex(complexOf(a) + complexOf(b))
	}
	return notNumbers(h, a, b, arrays.KindComplex)
}

func subtractAtoms(h *heap.Heap, a, b value) value {
	switch widerKind(a, b) {
	case arrays.KindBool, arrays.KindInt:
		i, j := intOf(a), intOf(b)
		difference := i - j
		return checkedInt(h, difference, (i^j)&(difference^i) >= 0)
	case arrays.KindReal:
		return arrays.Real(realOf(a) - realOf(b))
	case arrays.KindComplex:
		return arrays.Complex(complexOf(a) - complexOf(b))
	}
	return notNumbers(h, a, b, arrays.KindComplex)
}

func multiplyAtoms(h *heap.Heap, a, b value) value {
	switch widerKind(a, b) {
	case arrays.KindBool, arrays.KindInt:
		product, fits := multiplyInts(intOf(a), intOf(b))
		return checkedInt(h, product, fits)
	case arrays.KindReal:
		return arrays.Real(realOf(a) * realOf(b))
	case arrays.KindComplex:
		return arrays.Complex(multiplyComplex(complexOf(a), complexOf(b)))
	}
	return notNumbers(h, a, b, arrays.KindComplex)
}

func multiplyInts(i, j int64) (product int64, fits bool) {
	high, low := bits.Mul64(uint64(i), uint64(j))
	return int64(low), int64(high)-i>>63&j-j>>63&i == int64(low)>>63
}

func divideAtoms(h *heap.Heap, a, b value) value {
	switch kind := widerKind(a, b); {
	case kind <= arrays.KindReal && realOf(b) != 0:
		return arrays.Real(realOf(a) / realOf(b))
	case kind > arrays.KindComplex:
		return notNumbers(h, a, b, arrays.KindComplex)
	case complexOf(b) == 0:
		return h.Raise(divisionFault)
	}
	return arrays.Complex(divideComplex(complexOf(a), complexOf(b)))
}

func quotientAtoms(h *heap.Heap, a, b value) value {
	quotient, _ := divideInts(h, a, b)
	return quotient
}

func modAtoms(h *heap.Heap, a, b value) value {
	_, remainder := divideInts(h, a, b)
	return remainder
}

func divideInts(h *heap.Heap, a, b value) (quotient, remainder value) {
	var fault value
	switch i, j := intOf(a), intOf(b); {
	case widerKind(a, b) > arrays.KindInt:
		fault = notNumbers(h, a, b, arrays.KindReal)
	case j < 0:
		fault = h.Fault("?negative divisor")
	case j == 0:
		return arrays.Int(0), arrays.Int(i)
	default:
		q, r := i/j, i%j
		return arrays.Int(q + r>>63), arrays.Int(r + r>>63&j)
	}
	return fault, fault
}

// sumAtoms widens all the items before it adds any. Integers overflow only if their total does.
func sumAtoms(h *heap.Heap, a value) value {
	switch widestKind(a) {
	case arrays.KindBool, arrays.KindInt:
		sum, fits := kernel.SumInts(intItems(h, a))
		return checkedInt(h, sum, fits)
	case arrays.KindReal:
		return arrays.Real(kernel.SumReals(realItems(h, a)))
	case arrays.KindComplex:
		return foldComplex(a, func(z, w complex128) complex128 { return z + w })
	}
	return reduceFaulty(h, a, arithmeticFault)
}

func productAtoms(h *heap.Heap, a value) value {
	switch widestKind(a) {
	case arrays.KindBool, arrays.KindInt:
		product, fits := int64(1), true
		for _, i := range intItems(h, a) {
			if product, fits = multiplyInts(product, i); !fits {
				break
			}
		}
		return checkedInt(h, product, fits)
	case arrays.KindReal:
		product := 1.0
		for _, x := range realItems(h, a) {
			product *= x
		}
		return arrays.Real(product)
	case arrays.KindComplex:
		return foldComplex(a, multiplyComplex)
	}
	return reduceFaulty(h, a, arithmeticFault)
}

func foldComplex(a value, f func(z, w complex128) complex128) value {
	total := complexOf(a.Item(0))
	for i := 1; i < a.Tally(); i++ {
		total = f(total, complexOf(a.Item(i)))
	}
	return arrays.Complex(total)
}

// intItems returns the items of a, all Booleans or integers, as integers.
// The caller must not change them.
func intItems(h *heap.Heap, a value) []int64 {
	if heap.HasIntegers(a) {
		return heap.IntsOf(h.Widened(a))
	}
	_, items := h.NewInts(a.Tally())
	for i, item := range a.Items() {
		items[i] = intOf(item)
	}
	return items
}

// realItems returns the items of a, all numbers and none complex, as reals.
// The caller must not change them.
func realItems(h *heap.Heap, a value) []float64 {
	if reals, ok := heap.AsReals(a); ok {
		return reals
	}
	_, items := h.NewReals(a.Tally())
	if heap.HasIntegers(a) {
		wide := h.Widened(a)
		if kernel.IntsToReals(items, heap.IntsOf(wide)); wide != a {
			h.Recycle(wide)
		}
		return items
	}
	for i, item := range a.Items() {
		items[i] = realOf(item)
	}
	return items
}
