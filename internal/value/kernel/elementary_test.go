package kernel

import (
	"math"
	"testing"
)

// arguments are mostly ones that the vector routines take.
func (s source) arguments(n int) []float64 {
	scale, lowest := pick(s, 1e-9, 1, 4, 700, 1e6, 1e300), pick(s, 0, -0.5)
	a := list(n, func(int) float64 { return (s.Float64() + lowest) * scale })
	if s.IntN(3) == 0 {
		sprinkle(s, a, 0, math.Copysign(0, -1), 1, math.Pi, 705, -720, math.Inf(1), math.NaN())
	}
	return a
}

func TestElementaryKernelsEqualTheirFunctions(t *testing.T) {
	total := func(f func(float64) float64) func(float64) (float64, bool) {
		return func(x float64) (float64, bool) { return f(x), true }
	}
	checkUnary(t, "ExpReals", source.arguments, ExpReals, total(Exp))
	checkUnary(t, "SinReals", source.arguments, SinReals, total(Sin))
	checkUnary(t, "CosReals", source.arguments, CosReals, total(Cos))
	checkUnary(t, "LogReals", source.arguments, LogReals, func(x float64) (float64, bool) { return Log(x), !(x <= 0) })
}

func TestElementaryFunctionsAreAccurate(t *testing.T) {
	for name, c := range map[string]struct {
		ours, theirs func(float64) float64
		slack        float64 // package math loses digits near the zeros of sin and cos
	}{"Exp": {Exp, math.Exp, 0}, "Log": {Log, math.Log, 0}, "Sin": {Sin, math.Sin, 1e-16}, "Cos": {Cos, math.Cos, 1e-16}} {
		trials(t, 100, func(s source) {
			for _, x := range s.arguments(50) {
				got, want := c.ours(x), c.theirs(x)
				if math.Abs(got-want) > 5e-16*math.Abs(want)+c.slack+5e-324 {
					t.Errorf("%s %g is %g, not %g", name, x, got, want)
				}
			}
		})
	}
	expect(t, "well-known values",
		[]float64{Exp(1), Exp(0), Log(10), Log(2), Log(1), Sin(math.Pi), Cos(math.Pi / 2), Cos(math.Pi)},
		[]float64{math.E, 1, math.Ln10, math.Ln2, 0, 2 * halfPi2, halfPi2, -1})
}
