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

var scientificGroup = prim.Group{Title: "Scientific functions", Ops: []prim.Op{
	pervade.Binary(prim.Doc{
		Name: "power", Usage: "A power B",
		Help:    "A to the power B: by multiplication if B is an integer, and otherwise exp (B * ln A).",
		Example: "2 power 10 -1", Result: "1024 0.5",
	}, powerAtoms, powerLoops),
	realFunction{f: math.Sqrt, fault: "?sqrt", outside: isNegative, all: kernel.SqrtReals}.declare(prim.Doc{
		Name: "sqrt", Usage: "sqrt A", Help: "The square root of A, or ?sqrt if A is negative.",
		Example: "sqrt 4 6.25", Result: "2. 2.5",
	}),
	realFunction{f: kernel.Exp, fault: "?exp", all: kernel.ExpReals}.declare(prim.Doc{
		Name: "exp", Usage: "exp A", Help: "The number e to the power A.",
		Example: "exp 0", Result: "1.",
	}),
	realFunction{f: kernel.Log, fault: "?ln", outside: isNotPositive, all: kernel.LogReals}.declare(prim.Doc{
		Name: "ln", Usage: "ln A", Help: "The natural logarithm of A, or ?ln unless A is positive.",
		Example: "ln 1", Result: "0.",
	}),
	realFunction{f: log10, fault: "?log", outside: isNotPositive}.declare(prim.Doc{
		Name: "log", Usage: "log A", Help: "The logarithm of A to base 10, or ?log unless A is positive.",
		Example: "log 1000", Result: "3.",
	}),
	realFunction{f: kernel.Sin, fault: "?sin", all: kernel.SinReals}.declare(prim.Doc{
		Name: "sin", Usage: "sin A", Help: "The sine of the angle A, in radians.",
		Example: "sin (Pi / 2)", Result: "1.",
	}),
	realFunction{f: kernel.Cos, fault: "?cos", all: kernel.CosReals}.declare(prim.Doc{
		Name: "cos", Usage: "cos A", Help: "The cosine of the angle A, in radians.",
		Example: "cos Pi", Result: "-1.",
	}),
	realFunction{f: math.Tan, fault: "?A"}.declare(prim.Doc{
		Name: "tan", Usage: "tan A", Help: "The tangent of the angle A, in radians.",
		Example: "tan 0", Result: "0.",
	}),
	realFunction{f: arcsin, fault: "?arcsin", outside: exceedsOne}.declare(prim.Doc{
		Name: "arcsin", Usage: "arcsin A", Help: "The angle whose sine is A, in radians, or ?arcsin unless A is from -1 to 1.",
		Example: "arcsin 1 / Pi", Result: "0.5",
	}),
	realFunction{f: arccos, fault: "?arccos", outside: exceedsOne}.declare(prim.Doc{
		Name: "arccos", Usage: "arccos A", Help: "The angle whose cosine is A, in radians, or ?arccos unless A is from -1 to 1.",
		Example: "arccos -1 / Pi", Result: "1.",
	}),
	realFunction{f: math.Atan, fault: "?arctan"}.declare(prim.Doc{
		Name: "arctan", Usage: "arctan A", Help: "The angle whose tangent is A, in radians.",
		Example: "arctan 1 / Pi", Result: "0.25",
	}),
	realFunction{f: kernel.Sinh, fault: "?sinh"}.declare(prim.Doc{
		Name: "sinh", Usage: "sinh A", Help: "The hyperbolic sine of A.",
		Example: "sinh 0", Result: "0.",
	}),
	realFunction{f: kernel.Cosh, fault: "?cosh"}.declare(prim.Doc{
		Name: "cosh", Usage: "cosh A", Help: "The hyperbolic cosine of A.",
		Example: "cosh 0", Result: "1.",
	}),
	realFunction{f: kernel.Tanh, fault: "?A"}.declare(prim.Doc{
		Name: "tanh", Usage: "tanh A", Help: "The hyperbolic tangent of A.",
		Example: "tanh 0 100", Result: "0. 1.",
	}),
}}

// These are the costs of a scientific function for one item, with a vector kernel and without one.
// The unit is the cost of an addition.
const vectorCost, scalarCost = 4, 32

// A realFunction is a unary pervasive operation that widens a number to a real.
type realFunction struct {
	f       func(x float64) float64
	fault   string                      // the result for an atom outside the domain
	outside func(x float64) bool        // nil if every real is in the domain
	all     func(dst, a []float64) bool // a kernel, if there is one
}

func (r realFunction) declare(doc prim.Doc) prim.Op {
	if r.all != nil {
		return pervade.Unary(doc, r.ofAtom, &loops.Loops{Reals: loops.MapReals(r.all), Cost: vectorCost})
	}
	return pervade.Unary(doc, r.ofAtom, &loops.Loops{Reals: loops.MapReals(r.ofEach), Cost: scalarCost})
}

func (r *realFunction) ofAtom(h *heap.Heap, a value) value {
	switch x := realOf(a); {
	case a.Kind() == arrays.KindFault:
		return a
	case a.Kind() > arrays.KindReal || r.outside != nil && r.outside(x):
		return h.Fault(r.fault)
	default:
		return arrays.Real(r.f(x))
	}
}

func (r *realFunction) ofEach(dst, a []float64) bool {
	for i, x := range a {
		if r.outside != nil && r.outside(x) {
			return false
		}
		dst[i] = r.f(x)
	}
	return true
}

func isNegative(x float64) bool    { return x < 0 }
func isNotPositive(x float64) bool { return x <= 0 }
func exceedsOne(x float64) bool    { return math.Abs(x) > 1 }

// log10 is exact on the powers of ten, as math.Log10 is not.
func log10(x float64) float64 {
	y := kernel.Log(x) * math.Log10E
	if whole := math.RoundToEven(y); math.Abs(y-whole) < 1e-12 && math.Pow10(int(whole)) == x {
		return whole
	}
	return y
}

// arcsin and arccos keep their precision near 1 and -1, where those of package math lose it.
func arcsin(x float64) float64 { return math.Atan2(x, math.Sqrt((1-x)*(1+x))) }
func arccos(x float64) float64 { return math.Atan2(math.Sqrt((1-x)*(1+x)), x) }
