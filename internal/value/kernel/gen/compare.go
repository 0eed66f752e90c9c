package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// comparisons defines routines that fill whole words of dst. Swapping the operands and inverting
// the results give the other relations.
func (g *generator) comparisons() {
	reals := func(predicate U8) formula { return func(x, y VecVirtual) { VCMPPD(predicate, y, x, x) } }
	g.compareWords("lessInts", "int64", func(x, y VecVirtual) { VPCMPGTQ(x, y, x) })
	g.compareWords("equalInts", "int64", func(x, y VecVirtual) { VPCMPEQQ(y, x, x) })
	g.compareWords("lessReals", "float64", reals(less))
	g.compareWords("lessEqualReals", "float64", reals(lessEqual))
	g.compareWords("equalReals", "float64", reals(equal))
	g.compareBytes("equalBytes", func(x, y VecVirtual) { VPCMPEQB(y, x, x) })
	g.compareBytes("lessEqualBytes", func(x, y VecVirtual) {
		VPMINUB(y, x, y)
		VPCMPEQB(y, x, x)
	})
}

// compareWords makes a byte of dst from each line of eight-byte items.
func (g *generator) compareWords(name, item string, test formula) {
	g.comparison(name, item, VPBROADCASTQ, 8, test, func(low, high VecVirtual, invert Register, to Mem) {
		bits := GP32()
		VSHUFPS(Imm(0b10001000), high, low, low)
		VPERMPD(Imm(0b11011000), low, low)
		VMOVMSKPS(low, bits)
		XORL(invert, bits)
		MOVB(bits.As8(), to)
	})
}

// compareBytes makes a word of dst from each line.
func (g *generator) compareBytes(name string, test formula) {
	g.comparison(name, "byte", VPBROADCASTB, 1, test, func(low, high VecVirtual, invert Register, to Mem) {
		for i, half := range []VecVirtual{low, high} {
			bits := GP32()
			VPMOVMSKB(half, bits)
			XORL(invert, bits)
			MOVL(bits, to.Offset(4*i))
		}
	})
}

// A packer stores the verdicts on the two halves of a line as bits.
type packer func(low, high VecVirtual, invert Register, to Mem)

func (g *generator) comparison(name, item string, broadcast func(...Op), linesPerWord int, test formula, pack packer) {
	g.routine(name+"AVX2", "(dst []uint64, a, b []"+item+", invert uint32)")
	dst, invert := base("dst"), Load(Param("invert"), GP32())
	a, b := avx2.operand("a", broadcast), avx2.operand("b", broadcast)
	repeat("words", length("dst"), 1, func() {
		for i := range linesPerWord {
			low, high := avx2.load(a.Mem), avx2.load(a.Offset(32))
			test(low, avx2.load(b.Mem))
			test(high, avx2.load(b.Offset(32)))
			pack(low, high, invert, dst.Offset(i))
			a.next()
			b.next()
		}
		advance(dst, 8)
	})
	finish()
}
