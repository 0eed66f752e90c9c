package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// narrowArithmetic defines the elementwise routines on integers of 1, 2 and 4 bytes. Each needs a
// vector of items or more.
func (g *generator) narrowArithmetic() {
	for _, w := range narrowInts {
		g.narrowSum(w, "add", false)
		g.narrowSum(w, "subtract", true)
		g.narrowProduct(w)
		g.narrowExtreme(w, "min", w.choose(VPMINSB, VPMINSW, VPMINSD))
		g.narrowExtreme(w, "max", w.choose(VPMAXSB, VPMAXSW, VPMAXSD))
		g.narrowAbs(w)
		g.narrowComparison(w, "greater", w.choose(VPCMPGTB, VPCMPGTW, VPCMPGTD))
		g.narrowComparison(w, "equal", w.choose(VPCMPEQB, VPCMPEQW, VPCMPEQD))
	}
	g.narrowDivisions()
}

// fillFromPair computes dst from a and b, either of which may be broadcast.
func (w intWidth) fillFromPair(compute func(x, y VecVirtual) VecVirtual) {
	w.fillVectors(func(at []Mem) VecVirtual { return compute(avx2.load(at[0]), avx2.load(at[1])) },
		w.broadcastCursor("a"), w.broadcastCursor("b"))
}

// narrowSum detects overflow as a difference from the saturated result. Four bytes have no
// saturating instructions, so there the result must lie on the side of x that the sign of y says.
func (g *generator) narrowSum(w intWidth, verb string, subtract bool) {
	g.routine(w.routine(verb), "(dst, a, b []"+w.goType()+") bool")
	wrap, saturate := w.choose(VPADDB, VPADDW, VPADDD), w.choose(VPADDSB, VPADDSW, nil)
	if subtract {
		wrap, saturate = w.choose(VPSUBB, VPSUBW, VPSUBD), w.choose(VPSUBSB, VPSUBSW, nil)
	}
	seen := avx2.zero()
	w.fillFromPair(func(x, y VecVirtual) VecVirtual {
		result := do(wrap, x, y)
		switch {
		case saturate != nil:
			VPOR(xor(do(saturate, x, y), result), seen, seen)
		case subtract:
			VPOR(xor(do(VPCMPGTD, result, x), y), seen, seen)
		default:
			VPOR(xor(do(VPCMPGTD, x, result), y), seen, seen)
		}
		return result
	})
	reportClear(seen, w.each(1<<(w.bits()-1)))
	finish()
}

// A rangeCheck finds out whether integers fit in a narrower width. One that does has no high bits
// once half of the narrower range is added to it.
type rangeCheck struct {
	from, to   intWidth
	half, seen VecVirtual
}

func newRangeCheck(from, to intWidth) rangeCheck {
	return rangeCheck{from, to, from.each(1 << (to.bits() - 1)), avx2.zero()}
}

func (c rangeCheck) include(vectors ...VecVirtual) {
	add := c.from.choose(VPADDB, VPADDW, VPADDD, VPADDQ)
	raised := do(add, vectors[0], c.half)
	for _, x := range vectors[1:] {
		VPOR(do(add, x, c.half), raised, raised)
	}
	VPOR(raised, c.seen, c.seen)
}

func (c rangeCheck) report() { reportClear(c.seen, c.from.each(^uint64(0)<<c.to.bits())) }

// narrowProduct computes whole products, so that overflow is detected exactly. With 1 and 4 bytes
// the even and the odd items are multiplied apart, in lanes of twice the width.
func (g *generator) narrowProduct(w intWidth) {
	g.routine(w.routine("multiply"), "(dst, a, b []"+w.goType()+") bool")
	switch w {
	case 1:
		check, highByte := newRangeCheck(2, 1), intWidth(2).each(0xff00)
		w.fillFromPair(func(x, y VecVirtual) VecVirtual {
			even := do(VPMULHW, do(VPSLLW, x, Imm(8)), do(VPSLLW, y, Imm(8)))
			odd := do(VPMULHW, and(x, highByte), and(y, highByte))
			check.include(even, odd)
			return or(andNot(highByte, even), do(VPSLLW, odd, Imm(8)))
		})
		check.report()
	case 2:
		seen := avx2.zero()
		w.fillFromPair(func(x, y VecVirtual) VecVirtual {
			low := do(VPMULLW, x, y)
			VPOR(xor(do(VPMULHW, x, y), do(VPSRAW, low, Imm(15))), seen, seen)
			return low
		})
		reportClear(seen, seen)
	case 4:
		check := newRangeCheck(8, 4)
		w.fillFromPair(func(x, y VecVirtual) VecVirtual {
			even, odd := do(VPMULDQ, x, y), do(VPMULDQ, highHalves(x), highHalves(y))
			check.include(even, odd)
			return interleave(even, do(VPSLLQ, odd, Imm(32)))
		})
		check.report()
	}
	finish()
}

// highHalves moves the high half of each word down.
func highHalves(x VecVirtual) VecVirtual { return do(VPSRLQ, x, Imm(32)) }

// interleave takes the low half of each word from low, and the high half from high.
func interleave(low, high VecVirtual) VecVirtual {
	result := YMM()
	VPBLENDD(Imm(0b10101010), high, low, result)
	return result
}

func (g *generator) narrowExtreme(w intWidth, verb string, better func(...Op)) {
	g.routine(w.routine(verb), "(dst, a, b []"+w.goType()+")")
	w.fillFromPair(func(x, y VecVirtual) VecVirtual { return do(better, x, y) })
	finish()
}

func (g *generator) narrowAbs(w intWidth) {
	g.routine(w.routine("abs"), "(dst, a []"+w.goType()+") bool")
	seen := avx2.zero()
	w.fillVectors(func(at []Mem) VecVirtual {
		x := YMM()
		w.choose(VPABSB, VPABSW, VPABSD)(at[0], x)
		VPOR(x, seen, seen)
		return x
	}, w.cursor("a"))
	reportClear(seen, w.each(1<<(w.bits()-1)))
	finish()
}

// narrowComparison defines a routine that packs n verdicts, 32 or more, into dst. It writes half
// words, so the caller clears the last word.
func (g *generator) narrowComparison(w intWidth, verb string, test func(...Op)) {
	const group = 32
	g.routine(w.routine(verb), "(dst []uint64, a, b []"+w.goType()+", n int, invert uint32)")
	operands := []cursor{w.broadcastCursor("a"), w.broadcastCursor("b")}
	dst, n, invert := base("dst"), Load(Param("n"), GP64()), Load(Param("invert"), GP32())
	order := packedOrder(w, 1)
	verdicts := func(at []Mem) GPVirtual {
		var vectors []VecVirtual
		for i := range int(w) {
			vectors = append(vectors, do(test, avx2.load(at[0].Offset(i*avx2.bytes)), at[1].Offset(i*avx2.bytes)))
		}
		bits := GP32()
		VPMOVMSKB(packVectors(vectors, w, 1, order), bits)
		XORL(invert, bits)
		return bits
	}
	sweep(n, group, unrolled/int(w), operands,
		func(i int, at []Mem) { MOVL(verdicts(at), dst.Offset(4*i)) },
		func(groups int) { advance(dst, 4*groups) })
	TESTQ(n, n)
	JE(LabelRef("done"))
	last := verdicts(lastGroups(n, group, operands))
	MOVQ(n, RCX)
	NEGQ(RCX)
	SHRL(CL, last) // by 32 - n, to drop the verdicts that are stored already
	MOVL(last, dst)
	Label("done")
	finish()
}

// narrowDivisions defines the routines that divide by one positive divisor. ../narrow_divide.go
// explains the method.
func (g *generator) narrowDivisions() {
	const w = intWidth(4)
	parameter := func(name string) VecVirtual {
		v := YMM()
		VMOVD(Load(Param(name), GP32()), v.AsX())
		VPBROADCASTD(v.AsX(), v)
		return v
	}
	define := func(verb, parameters string, prepare func() func(x VecVirtual) VecVirtual) {
		g.routine(w.routine(verb), "(dst, a []int32, "+parameters+" uint32)")
		compute := prepare()
		w.fillVectors(func(at []Mem) VecVirtual { return compute(avx2.load(at[0])) }, w.cursor("a"))
		finish()
	}
	quotient := func() func(x VecVirtual) VecVirtual {
		multiplier, shift := parameter("multiplier"), parameter("shift")
		return func(x VecVirtual) VecVirtual {
			sign := do(VPSRAD, x, Imm(31))
			natural := xor(x, sign)
			even, odd := do(VPMULUDQ, natural, multiplier), do(VPMULUDQ, highHalves(natural), multiplier)
			return xor(do(VPSRLVD, interleave(highHalves(even), odd), shift), sign)
		}
	}
	define("quotient", "multiplier, shift", quotient)
	define("remainder", "y, multiplier, shift", func() func(x VecVirtual) VecVirtual {
		divide, y := quotient(), parameter("y")
		return func(x VecVirtual) VecVirtual { return do(VPSUBD, x, do(VPMULLD, divide(x), y)) }
	})
	define("shiftAndMask", "shift, mask", func() func(x VecVirtual) VecVirtual {
		shift, mask := parameter("shift"), parameter("mask")
		return func(x VecVirtual) VecVirtual { return and(do(VPSRAVD, x, shift), mask) }
	})
}
