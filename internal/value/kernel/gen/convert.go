package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// conversions defines the routines that make numbers. All but the first need a multiple of 8 items.
func (g *generator) conversions() {
	// Each half of an integer is planted in the mantissa of a real. Taking away the scaffolding is
	// exact, so the only rounding is that of the final sum.
	g.routine("intsToRealsAVX2", "(dst []float64, a []int64)")
	low := constant(math.Float64bits(0x1p52))
	high := constant(math.Float64bits(0x1p84 + 0x1p63))
	both := constant(math.Float64bits(0x1p84 + 0x1p63 + 0x1p52))
	avx2.elementwise(func(x, _ VecVirtual) {
		upper := YMM()
		VPSRLQ(Imm(32), x, upper)
		VPXOR(high, upper, upper)
		VSUBPD(both, upper, upper)
		VPBLENDD(Imm(0b01010101), x, low, x)
		VADDPD(upper, x, x)
	}, "a")
	finish()

	g.routine("bytesToIntsAVX2", "(dst []int64, a []byte)")
	bytes := base("a")
	fillLines(func(half int, x VecVirtual) { VPMOVZXBQ(bytes.Offset(4*half), x) }, func() { advance(bytes, 8) })

	positions := data("positions", 0, 1, 2, 3, 4, 5, 6, 7)
	firstEight := func() [2]VecVirtual { return [2]VecVirtual{avx2.load(positions), avx2.load(positions.Offset(32))} }

	g.routine("bitsToIntsAVX2", "(dst []int64, bits []uint64)")
	bits, shifts, one := base("bits"), firstEight(), constant(1)
	fillLines(func(half int, x VecVirtual) {
		VPBROADCASTB(bits, x)
		VPSRLVQ(shifts[half], x, x)
		VPAND(one, x, x)
	}, func() { advance(bits, 1) })
}

// fillLines ends a routine with a loop that computes the two halves of each line of dst.
func fillLines(compute func(half int, x VecVirtual), next func()) {
	dst := base("dst")
	repeat("lines", length("dst"), line/8, func() {
		for half := range 2 {
			x := YMM()
			compute(half, x)
			VMOVDQU(x, dst.Offset(32*half))
		}
		advance(dst, line)
		next()
	})
	finish()
}
