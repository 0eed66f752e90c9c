package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// These formulas follow those of ../elementary.go step by step, and its comments explain them.

const (
	rounder         = 0x1.8p52
	ln2High, ln2Low = 0x1.62e42fefa38p-1, math.Ln2 - 0x1.62e42fefa38p-1
	halfPi1         = 0x1.921fb54442d18p0
	halfPi2         = 0x1.1a62633145c07p-54
	halfPi3         = math.Pi/2 - halfPi1 - halfPi2
)

// literals are the constants that formulas read from memory, each in all four lanes.
type literals map[uint64]Mem

func (l literals) word(w uint64) Mem {
	if _, ok := l[w]; !ok {
		l[w] = data(fmt.Sprintf("lanes%x", w), w, w, w, w)
	}
	return l[w]
}

func (l literals) of(x float64) Mem { return l.word(math.Float64bits(x)) }

// do returns a new register with the result of an instruction on x and y, in that order.
func do(instruction func(...Op), x VecVirtual, y Op) VecVirtual {
	result := YMM()
	instruction(y, x, result)
	return result
}

func plus(x VecVirtual, y Op) VecVirtual  { return do(VADDPD, x, y) }
func minus(x VecVirtual, y Op) VecVirtual { return do(VSUBPD, x, y) }
func times(x VecVirtual, y Op) VecVirtual { return do(VMULPD, x, y) }

func copyOf(x Op) VecVirtual {
	result := YMM()
	VMOVUPD(x, result)
	return result
}

// fma is x*y + z, and fnma is z - x*y, each rounded once.
func fma(x VecVirtual, y, z Op) VecVirtual  { return fused(VFMADD231PD, x, y, z) }
func fnma(x VecVirtual, y, z Op) VecVirtual { return fused(VFNMADD231PD, x, y, z) }

func fused(instruction func(...Op), x VecVirtual, y, z Op) VecVirtual {
	result := copyOf(z)
	instruction(y, x, result)
	return result
}

// horner sums the series whose coefficients are those of last, last - step and so on down to first.
func (l literals) horner(x VecVirtual, first, last, step int, coefficient func(n int) float64) VecVirtual {
	sum := copyOf(l.of(coefficient(last)))
	for n := last - step; n >= first; n -= step {
		VFMADD213PD(l.of(coefficient(n)), x, sum)
	}
	return sum
}

func inverseFactorial(n int) float64 {
	factorial := 1.0
	for i := 2; i <= n; i++ {
		factorial *= float64(i)
	}
	return 1 / factorial
}

func alternating(n int) float64 { return float64(1-n&2) * inverseFactorial(n) }

func (l literals) exp(x, _ VecVirtual) {
	shifted := fma(x, l.of(math.Log2E), l.of(rounder))
	k := minus(shifted, l.of(rounder))
	high, low := fma(k, l.of(-ln2High), x), times(k, l.of(-ln2Low))
	r, lead := plus(high, low), plus(high, l.of(1))
	lost := plus(plus(minus(copyOf(l.of(1)), lead), high), low)
	tail := fma(times(r, r), l.horner(r, 2, 13, 1, inverseFactorial), lost)
	VPADDQ(do(VPSLLQ, shifted, Imm(52)), plus(lead, tail), x)
}

func (l literals) log(x, _ VecVirtual) {
	// AVX2 can neither shift a signed word nor convert one, so the exponent is taken with its bias.
	const one, bias = 0x3ff << 52, 0x3ff
	biased := do(VPSRLQ, do(VPADDQ, x, l.word(one-math.Float64bits(math.Sqrt2/2))), Imm(52))
	k := minus(do(VPADDQ, biased, l.of(rounder)), l.of(rounder+bias))
	f := minus(do(VPSUBQ, do(VPADDQ, x, l.word(one)), do(VPSLLQ, biased, Imm(52))), l.of(1))
	s := do(VDIVPD, f, plus(f, l.of(2)))
	z, twice, whole := times(s, s), plus(s, s), times(k, l.of(ln2High))
	lead := plus(whole, twice)
	tail := fma(k, l.of(ln2Low), plus(minus(whole, lead), twice))
	tail = fma(fnma(s, f, minus(f, twice)), minus(copyOf(l.of(1)), s), tail)
	series := l.horner(z, 3, 21, 2, func(n int) float64 { return 2 / float64(n) })
	VADDPD(fma(times(s, z), series, tail), lead, x)
}

func (l literals) sine(rightAngles uint64) formula {
	return func(x, _ VecVirtual) {
		shifted := fma(x, l.of(2/math.Pi), l.of(rounder))
		k := minus(shifted, l.of(rounder))
		rough := fma(k, l.of(-halfPi1), x)
		r := fma(k, l.of(-halfPi2), rough)
		low := fma(k, l.of(-halfPi3), fma(k, l.of(-halfPi2), minus(rough, r)))
		z, half := times(r, r), times(r, l.of(-0.5))
		lead := fma(half, r, l.of(1))
		sin := plus(r, fma(times(r, z), l.horner(z, 3, 17, 2, alternating), times(low, lead)))
		lost := fnma(r, low, fma(half, r, minus(copyOf(l.of(1)), lead)))
		cos := plus(lead, fma(times(z, z), l.horner(z, 4, 16, 2, alternating), lost))
		quadrant := do(VPADDQ, shifted, l.word(rightAngles))
		VBLENDVPD(do(VPSLLQ, quadrant, Imm(63)), cos, sin, x)
		VPXOR(do(VPSLLQ, do(VPSRLQ, quadrant, Imm(1)), Imm(63)), x, x)
	}
}

func (g *generator) elementary() {
	l := literals{}
	define := func(name string, apply formula) {
		g.checked(avx2, name, "float64", 1, func(*failure) formula { return apply })
	}
	define("expReals", l.exp)
	define("logReals", l.log)
	define("sinReals", l.sine(0))
	define("cosReals", l.sine(1))
	g.within()
}

// within defines the test that four or more reals all lie in a range, which no NaN does.
func (g *generator) within() {
	const notLessEqual = U8(0x16)
	g.routine("withinAVX2", "(a []float64, low, high float64) bool")
	a, n, low, high, fail := base("a"), length("a"), YMM(), YMM(), avx2.failure()
	VBROADCASTSD(Load(Param("low"), XMM()), low)
	VBROADCASTSD(Load(Param("high"), XMM()), high)
	check := func(at Mem) {
		x := avx2.load(at)
		fail.ifHolds(low, notLessEqual, x)
		fail.ifHolds(x, notLessEqual, high)
	}
	check(a.Idx(n, 8).Offset(-avx2.bytes))
	repeat("vectors", n, avx2.bytes/8, func() {
		check(a)
		advance(a, avx2.bytes)
	})
	fail.report()
	finish()
}
