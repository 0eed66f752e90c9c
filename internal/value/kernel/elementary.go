package kernel

import "math"

// The exponential, logarithm, sine and cosine. Each reduces its argument exactly, sums a Taylor
// series, and carries the rounding error of the leading terms to the last addition, so nearly every
// result is the correctly rounded one. The vector routines take the very same steps. Arguments so
// large or small that those steps don't hold are left to roughExp and package math.

const (
	// rounder, added to a real, leaves the nearest integer in the low bits.
	rounder = 0x1.8p52

	ln2High, ln2Low = 0x1.62e42fefa38p-1, math.Ln2 - 0x1.62e42fefa38p-1 // high times an exponent is exact

	halfPi1 = 0x1.921fb54442d18p0
	halfPi2 = 0x1.1a62633145c07p-54
	halfPi3 = math.Pi/2 - halfPi1 - halfPi2

	maxExpArgument = 700
	maxAngle       = 0x1p30
	minNormal      = 0x1p-1022
)

// The series, from the last coefficient to the first.
var (
	expSeries = []float64{ // (exp r - 1 - r) / r²
		1.0 / 6227020800, 1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320,
		1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2,
	}
	logSeries = []float64{ // (2 artanh s - 2s) / s³, in s²
		2.0 / 21, 2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3,
	}
	sinSeries = []float64{ // (sin r - r) / r³, in r²
		1.0 / 355687428096000, -1.0 / 1307674368000, 1.0 / 6227020800, -1.0 / 39916800,
		1.0 / 362880, -1.0 / 5040, 1.0 / 120, -1.0 / 6,
	}
	cosSeries = []float64{ // (cos r - 1 + r²/2) / r⁴, in r²
		1.0 / 20922789888000, -1.0 / 87178291200, 1.0 / 479001600, -1.0 / 3628800,
		1.0 / 40320, -1.0 / 720, 1.0 / 24,
	}
)

func horner(series []float64, x float64) float64 {
	sum := series[0]
	for _, c := range series[1:] {
		sum = math.FMA(sum, x, c)
	}
	return sum
}

// Exp returns e to the power x.
func Exp(x float64) float64 {
	if !(math.Abs(x) <= maxExpArgument) {
		half := roughExp(x / 2)
		return half * half
	}
	shifted := math.FMA(x, math.Log2E, rounder)
	k := shifted - rounder
	high, low := math.FMA(k, -ln2High, x), float64(k*-ln2Low)
	r, lead := high+low, 1+high
	tail := math.FMA(r*r, horner(expSeries, r), 1-lead+high+low)
	return math.Float64frombits(math.Float64bits(lead+tail) + math.Float64bits(shifted)<<52)
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	switch {
	case x > 0 && x < minNormal:
		return Log(x*0x1p64) - 64*math.Ln2
	case !(x > 0 && x <= math.MaxFloat64):
		return math.Log(x)
	}
	// x is 2^k (1+f), with 1+f within a factor of √2 of 1. Then log (1+f) is 2 artanh s.
	exponent := int64(math.Float64bits(x)-math.Float64bits(math.Sqrt2/2)) >> 52
	k, f := float64(exponent), math.Float64frombits(math.Float64bits(x)-uint64(exponent)<<52)-1
	s := f / (2 + f)
	z, twice, whole := float64(s*s), s+s, float64(k*ln2High)
	lead := whole + twice
	tail := math.FMA(k, ln2Low, whole-lead+twice)
	tail = math.FMA(math.FMA(-s, f, f-twice), 1-s, tail) // for the error of the division
	return lead + math.FMA(s*z, horner(logSeries, z), tail)
}

// Sin returns the sine of x radians.
func Sin(x float64) float64 {
	if !(math.Abs(x) <= maxAngle) {
		return math.Sin(x)
	}
	return sine(x, 0)
}

// Cos returns the cosine of x radians.
func Cos(x float64) float64 {
	if !(math.Abs(x) <= maxAngle) {
		return math.Cos(x)
	}
	return sine(x, 1)
}

// sine returns the sine of x plus that many right angles.
func sine(x float64, quadrant uint64) float64 {
	shifted := math.FMA(x, 2/math.Pi, rounder)
	k := shifted - rounder
	rough := math.FMA(k, -halfPi1, x)
	r := math.FMA(k, -halfPi2, rough)
	low := math.FMA(k, -halfPi3, math.FMA(k, -halfPi2, rough-r))
	z, half := float64(r*r), float64(r*-0.5)
	lead := math.FMA(half, r, 1)
	var y float64
	if quadrant += math.Float64bits(shifted); quadrant&1 == 0 {
		y = r + math.FMA(r*z, horner(sinSeries, z), low*lead)
	} else {
		y = lead + math.FMA(z*z, horner(cosSeries, z), math.FMA(-r, low, math.FMA(half, r, 1-lead)))
	}
	return math.Float64frombits(math.Float64bits(y) ^ quadrant>>1<<63)
}

// within reports whether a vector routine should compute dst from a, and a lies from low to high.
func within(dst, a []float64, low, high float64) bool {
	return hasAVX2 && hasFMA && len(dst) >= vectorMin && len(a) == len(dst) && withinAVX2(a, low, high)
}

func each(dst, a []float64, f func(float64) float64) bool {
	ma := indexMask(a)
	for i := range dst {
		dst[i] = f(a[i&ma])
	}
	return true
}

// ExpReals computes Exp of a. It never fails.
func ExpReals(dst, a []float64) bool {
	if within(dst, a, -maxExpArgument, maxExpArgument) {
		return expRealsAVX2(dst, a)
	}
	return each(dst, a, Exp)
}

// LogReals computes Log of a, and fails on an item that is zero or negative.
func LogReals(dst, a []float64) bool {
	if within(dst, a, minNormal, math.MaxFloat64) {
		return logRealsAVX2(dst, a)
	}
	for _, x := range a[:min(len(a), len(dst))] {
		if x <= 0 {
			return false
		}
	}
	return each(dst, a, Log)
}

// SinReals computes Sin of a. It never fails.
func SinReals(dst, a []float64) bool {
	if within(dst, a, -maxAngle, maxAngle) {
		return sinRealsAVX2(dst, a)
	}
	return each(dst, a, Sin)
}

// CosReals computes Cos of a. It never fails.
func CosReals(dst, a []float64) bool {
	if within(dst, a, -maxAngle, maxAngle) {
		return cosRealsAVX2(dst, a)
	}
	return each(dst, a, Cos)
}
