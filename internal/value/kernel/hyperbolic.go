package kernel

import "math"

// The hyperbolic functions. Those of package math rest on math.Exp, which takes different steps on
// different processors, so they are used only near zero, where they are ratios of polynomials.

const (
	maxRoughExpArgument = 709
	sinhSeriesLimit     = 0.5
	tanhSeriesLimit     = 0.625
	tanhSaturation      = 45 // Well before this, the tangent rounds to 1.
)

// roughExpSeries is (exp r - 1) / r, from the last coefficient to the first.
var roughExpSeries = []float64{1.0 / 40320, 1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1}

// roughExp is e to the power x, rounded everywhere as math.Exp rounds it on amd64. That is less accurate
// than Exp, but programs have recorded those digits. It overflows and underflows a little early.
func roughExp(x float64) float64 {
	switch {
	case x > maxRoughExpArgument:
		return math.Inf(1)
	case x < -maxExpArgument:
		return 0
	case math.IsNaN(x):
		return x
	case hasAVX2 && hasFMA:
		return math.Exp(x)
	}
	return expBySquaring(x)
}

// expBySquaring is Shibata's method: a short series for a sixteenth of the reduced argument, squared
// four times.
func expBySquaring(x float64) float64 {
	const high = 0x1.62e42fefa3p-1 // the leading bits of ln 2
	k := float64(x*math.Log2E) + rounder - rounder
	r := math.FMA(k, high-math.Ln2, math.FMA(k, -high, x)) / 16
	// The power is kept less one, which loses fewer digits.
	excess := float64(r * horner(roughExpSeries, r))
	for range 3 {
		excess = float64(excess * (excess + 2))
	}
	return float64(math.FMA(excess, excess+2, 1) * math.Float64frombits(uint64(k+1023)<<52))
}

// Sinh returns the hyperbolic sine of x.
func Sinh(x float64) float64 {
	switch size := math.Abs(x); {
	case size > maxRoughExpArgument:
		return math.Copysign(Cosh(x), x)
	case size > sinhSeriesLimit:
		e := roughExp(size)
		return math.Copysign((e-1/e)/2, x)
	}
	return math.Sinh(x)
}

// Cosh returns the hyperbolic cosine of x.
func Cosh(x float64) float64 {
	size := math.Abs(x)
	if size > maxRoughExpArgument {
		// Half of e to that power may still be in range.
		root := roughExp(size / 2)
		return root / 2 * root
	}
	e := roughExp(size)
	return (e + 1/e) / 2
}

// Tanh returns the hyperbolic tangent of x.
func Tanh(x float64) float64 {
	switch size := math.Abs(x); {
	case size > tanhSaturation:
		return math.Copysign(1, x)
	case size >= tanhSeriesLimit:
		return math.Copysign(1-2/(roughExp(2*size)+1), x)
	}
	return math.Tanh(x)
}
