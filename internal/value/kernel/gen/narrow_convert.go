package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// narrowConversions defines the routines that change the width of integers, or make them from bits
// or into reals. Each needs a vector of results or more.
func (g *generator) narrowConversions() {
	for _, narrow := range narrowInts {
		for _, wide := range allInts {
			if wide > narrow {
				g.widening(narrow, wide)
				g.narrowing(wide, narrow)
			}
		}
		g.fromBits(narrow)
	}
	g.routine("int32sToRealsAVX2", "(dst []float64, a []int32)")
	intWidth(8).fillByLoading(VCVTDQ2PD, 4)
	finish()
}

// fillByLoading computes dst with one instruction that reads narrower items of a.
func (w intWidth) fillByLoading(load func(...Op), from intWidth) {
	w.fillVectors(func(at []Mem) VecVirtual {
		x := YMM()
		load(at[0], x)
		return x
	}, from.cursor("a"))
}

func (g *generator) widening(from, to intWidth) {
	g.routine(to.routine(fmt.Sprint("widen", from.bits(), "To")), "(dst []"+to.goType()+", a []"+from.goType()+")")
	to.fillByLoading(from.choose(
		to.choose(nil, VPMOVSXBW, VPMOVSXBD, VPMOVSXBQ),
		to.choose(nil, nil, VPMOVSXWD, VPMOVSXWQ),
		VPMOVSXDQ), from)
	finish()
}

func (g *generator) narrowing(from, to intWidth) {
	g.routine(to.routine(fmt.Sprint("narrow", from.bits(), "To")), "(dst []"+to.goType()+", a []"+from.goType()+") bool")
	check, order := newRangeCheck(from, to), packedOrder(from, to)
	to.fillVectors(func(at []Mem) VecVirtual {
		var vectors []VecVirtual
		for i := range int(from / to) {
			vectors = append(vectors, avx2.load(at[0].Offset(i*avx2.bytes)))
		}
		check.include(vectors...)
		return packVectors(vectors, from, to, order)
	}, from.cursor("a"))
	check.report()
	finish()
}

// packVectors makes one vector from several whose items fit in a narrower width. The instructions
// that halve the width work within each half of a register, so a permutation follows.
func packVectors(vectors []VecVirtual, from, to intWidth, order VecVirtual) VecVirtual {
	halve := func(after func(x VecVirtual)) {
		for i := range len(vectors) / 2 {
			x, y := vectors[2*i], vectors[2*i+1]
			if from == 8 {
				VSHUFPS(Imm(0b10001000), y, x, x)
			} else {
				from.choose(nil, VPACKSSWB, VPACKSSDW)(y, x, x)
			}
			after(x)
			vectors[i] = x
		}
		vectors, from = vectors[:len(vectors)/2], from/2
	}
	if from == 4*to || from == 8*to {
		halve(func(VecVirtual) {})
		halve(func(x VecVirtual) { VPERMD(x, order, x) })
	}
	if from == 2*to {
		halve(func(x VecVirtual) { VPERMQ(Imm(0b11011000), x, x) })
	}
	return vectors[0]
}

// packedOrder returns the permutation that packVectors needs after halving twice, or nil if it does not.
func packedOrder(from, to intWidth) VecVirtual {
	if from < 4*to {
		return nil
	}
	order := YMM()
	VPMOVZXBD(constant(0x07_03_06_02_05_01_04_00).AsX(), order)
	return order
}

// fromBits copies the bits of a vector's items into every lane, where each keeps its own. The
// caller passes the bits of the last vector, which need not start at a byte.
func (g *generator) fromBits(w intWidth) {
	g.routine(w.routine("bitsTo"), "(dst []"+w.goType()+", bits []uint64, last uint64)")
	var masks [4]uint64
	for i := range w.perVector() {
		masks[i*w.bits()/64] |= 1 << (i % w.bits()) << (i * w.bits() % 64)
	}
	own, one := avx2.load(data(fmt.Sprint("ownBit", w.bits()), masks[:]...)), w.each(1)
	var ownByte VecVirtual
	if w == 1 {
		const ones = 0x0101010101010101
		ownByte = avx2.load(data("ownByte", 0, ones, 2*ones, 3*ones))
	}
	expand := func(bits Op, to Mem) {
		x := YMM()
		w.choose(VPBROADCASTD, VPBROADCASTW, VPBROADCASTB)(bits, x)
		if w == 1 {
			VPSHUFB(ownByte, x, x)
		}
		VMOVDQU(do(w.choose(VPMINUB, VPMINUW, VPMINUD), and(x, own), one), to)
	}
	dst, n, bits, last, bytes := w.cursor("dst"), length("dst"), base("bits"), XMM(), w.perVector()/8
	VMOVQ(Load(Param("last"), GP64()), last)
	expand(last, dst.lastOf(n, w.perVector()))
	sweep(n, w.perVector(), unrolled, []cursor{dst},
		func(i int, at []Mem) { expand(bits.Offset(i*bytes), at[0]) },
		func(groups int) { advance(bits, groups*bytes) })
	finish()
}
