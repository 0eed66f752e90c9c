package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// divisions defines the routines that divide integers by one divisor of 2 or more. A product with its
// reciprocal, in reals, is within one of the quotient, and the remainder shows which way. They stop
// at the first line in which a magnitude passes most, and return how many items are left.
func (g *generator) divisions() {
	for _, name := range []string{"quotient", "remainder"} {
		g.routine(name+"sAVX512", "(dst, a []int64, y, most int64, reciprocal float64) (left int)")
		dst, a, n := base("dst"), base("a"), length("dst")
		y, most, reciprocal, allOnes, zero := ZMM(), ZMM(), ZMM(), ZMM(), avx512.zero()
		VPBROADCASTQ(Load(Param("y"), GP64()), y)
		VPBROADCASTQ(Load(Param("most"), GP64()), most)
		VBROADCASTSD(Load(Param("reciprocal"), XMM()), reciprocal)
		VPTERNLOGQ(U8(0xff), zero, zero, allOnes)
		Label("lines")
		CMPQ(n, Imm(line/8))
		JL(LabelRef("done"))
		x, q, r, lanes := avx512.load(a), ZMM(), ZMM(), K()
		VPABSQ(x, q)
		VPCMPUQ(U8(6), most, q, lanes) // greater
		KORTESTB(lanes, lanes)
		JNE(LabelRef("done"))
		VCVTQQ2PD(x, q)
		VMULPD(reciprocal, q, q)
		VCVTPD2QQ(q, q) // to the nearest, so that it is right or one too great
		VPMULLQ(y, q, r)
		VPSUBQ(r, x, r)
		VPMOVQ2M(r, lanes)
		if name == "quotient" {
			VPADDQ(allOnes, q, lanes, q)
			VMOVDQU64(q, dst)
		} else {
			VPADDQ(y, r, lanes, r)
			VMOVDQU64(r, dst)
		}
		advance(dst, line)
		advance(a, line)
		SUBQ(Imm(line/8), n)
		JMP(LabelRef("lines"))
		Label("done")
		Store(n, ReturnIndex(0))
		finish()
	}
}
