package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// lanes is the number of items that a reduction takes at a step, in four registers.
const lanes = 16

// reductions defines routines over lists of 16 items or more. The sums and the search need a
// multiple of 16.
func (g *generator) reductions() {
	g.sumInts()
	g.sumReals()
	g.extreme("greatestInt", "int64", maxInts)
	g.extreme("leastInt", "int64", minInts)
	g.extreme("greatestReal", "float64", maxReals)
	g.extreme("leastReal", "float64", minReals)
	g.skipUnequal()
}

// accumulate combines the next 16 items of a into four registers, and steps past them.
func accumulate(into [4]VecVirtual, a Mem, combine formula) {
	for i, x := range into {
		combine(x, avx2.load(a.Offset(32*i)))
	}
	advance(a, 8*lanes)
}

// foldRegisters and foldLanes combine the upper half into the lower until one is left.
func foldRegisters(x [4]VecVirtual, combine formula) VecVirtual {
	combine(x[0], x[2])
	combine(x[1], x[3])
	combine(x[0], x[1])
	return x[0]
}

func foldLanes(x VecVirtual, combine formula) Register {
	for _, swap := range []uint64{0b01001110, 0b10110001} {
		other := YMM()
		VPERMPD(Imm(swap), x, other)
		combine(x, other)
	}
	return x.AsX()
}

// give returns the lowest lane of x as the result with the given index.
func give(x Register, result int) {
	slot, err := ReturnIndex(result).Resolve()
	if err != nil {
		panic(err)
	}
	VMOVQ(x, slot.Addr)
}

// sumInts returns the sum modulo 2^64, and the sum of the items' high halves, each raised by 2^31.
func (g *generator) sumInts() {
	g.routine("sumIntsAVX2", "(a []int64) (wrapped, biased int64)")
	add := func(x, y VecVirtual) { VPADDQ(y, x, x) }
	a, sign := base("a"), constant(1<<63)
	var wrapped, biased [4]VecVirtual
	for i := range wrapped {
		wrapped[i], biased[i] = avx2.zero(), avx2.zero()
	}
	repeat("items", length("a"), lanes, func() {
		for i := range wrapped {
			x := avx2.load(a.Offset(32 * i))
			add(wrapped[i], x)
			VPXOR(sign, x, x)
			VPSRLQ(Imm(32), x, x)
			add(biased[i], x)
		}
		advance(a, 8*lanes)
	})
	give(foldLanes(foldRegisters(wrapped, add), add), 0)
	give(foldLanes(foldRegisters(biased, add), add), 1)
	finish()
}

func (g *generator) sumReals() {
	g.routine("sumRealsAVX2", "(a []float64) float64")
	a := base("a")
	var sums [4]VecVirtual
	for i := range sums {
		sums[i] = constant(1 << 63) // -0, the identity of addition
	}
	repeat("items", length("a"), lanes, func() { accumulate(sums, a, addReals) })
	give(foldLanes(foldRegisters(sums, addReals), addReals), 0)
	finish()
}

func (g *generator) extreme(name, item string, better formula) {
	g.routine(name+"AVX2", "(a []"+item+") "+item)
	a, n := base("a"), length("a")
	var best [4]VecVirtual
	for i := range best {
		best[i] = YMM()
		VPBROADCASTQ(a, best[i])
	}
	repeat("items", n, lanes, func() { accumulate(best, a, better) })
	LEAQ(a.Idx(n, 8).Offset(-8*lanes), a.Base) // the last 16, some of them for the second time
	accumulate(best, a, better)
	give(foldLanes(foldRegisters(best, better), better), 0)
	finish()
}

// skipUnequal returns the start of the first 16 items that include x, or len(a).
func (g *generator) skipUnequal() {
	g.routine("skipUnequalAVX2", "(a []int64, x int64) int")
	a, x, skipped := base("a"), splat(Load(Param("x"), GP64())), GP64()
	XORQ(skipped, skipped)
	repeat("items", length("a"), lanes, func() {
		var same [4]VecVirtual
		for i := range same {
			same[i] = YMM()
			VPCMPEQQ(a.Idx(skipped, 8).Offset(32*i), x, same[i])
		}
		found := foldRegisters(same, func(x, y VecVirtual) { VPOR(y, x, x) })
		VPTEST(found, found)
		JNE(LabelRef("done"))
		ADDQ(Imm(lanes), skipped)
	})
	Label("done")
	Store(skipped, ReturnIndex(0))
	finish()
}
