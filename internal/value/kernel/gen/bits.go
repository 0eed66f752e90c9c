package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// wholeWord is the width in which packed Booleans are handled.
const wholeWord = intWidth(8)

// booleans defines the routines on packed Booleans. Each needs four words or more.
func (g *generator) booleans() {
	g.logic("and", and)
	g.logic("or", or)
	g.logic("xor", xor)

	g.routine("notWordsAVX2", "(dst, a []uint64)")
	set := constant(1<<64 - 1)
	wholeWord.fillVectors(func(at []Mem) VecVirtual { return xor(set, at[0]) }, wholeWord.cursor("a"))
	finish()

	// This reads one word more than it writes, and shifts by less than a word.
	g.routine("shiftWordsAVX2", "(dst, a []uint64, skip uint)")
	down := splat(Load(Param("skip"), GP64()))
	up := do(VPSUBQ, constant(64), down)
	wholeWord.fillVectors(func(at []Mem) VecVirtual {
		return or(do(VPSRLVQ, avx2.load(at[0]), down), do(VPSLLVQ, avx2.load(at[0].Offset(8)), up))
	}, wholeWord.cursor("a"))
	finish()

	g.countBits(avx2, func() formula {
		counts := avx2.load(data("nibbleCounts", 0x0302020102010100, 0x0403030203020201, 0x0302020102010100, 0x0403030203020201))
		nibble, zero := intWidth(1).each(0x0f), avx2.zero()
		return func(x, _ VecVirtual) {
			low, high := and(x, nibble), and(do(VPSRLW, x, Imm(4)), nibble)
			VPSADBW(zero, do(VPADDB, do(VPSHUFB, counts, low), do(VPSHUFB, counts, high)), x)
		}
	})
	g.countBits(avx512, func() formula { return func(x, _ VecVirtual) { VPOPCNTQ(x, x) } })
}

func (g *generator) logic(name string, combine func(x VecVirtual, y Op) VecVirtual) {
	g.routine(name+"WordsAVX2", "(dst, a, b []uint64)")
	wholeWord.fillVectors(func(at []Mem) VecVirtual { return combine(avx2.load(at[0]), at[1]) },
		wholeWord.cursor("a"), wholeWord.cursor("b"))
	finish()
}

// countBits sums a formula that counts the bits of each word. Words left over are counted singly.
func (g *generator) countBits(s isa, prepare func() formula) {
	g.routine("countBits"+s.name, "(a []uint64) int")
	a, n, count, add := wholeWord.cursor("a"), length("a"), prepare(), inPlace(VPADDQ)
	sums := [unrolled]VecVirtual{s.zero(), s.zero(), s.zero(), s.zero()}
	sweep(n, s.bytes/8, unrolled, []cursor{a}, func(i int, at []Mem) {
		x := s.load(at[0])
		count(x, nil)
		add(sums[i], x)
	}, nil)
	fold, total := wholeWord.foldItems, GP64()
	if s == avx512 {
		fold = foldWideWords
	}
	VMOVQ(fold(foldRegisters(sums, add), add).AsX(), total)
	repeat("words", n, 1, func() {
		ones := GP64()
		POPCNTQ(a.Mem, ones)
		ADDQ(ones, total)
		a.skip(1)
	})
	Store(total, ReturnIndex(0))
	finish()
}

// These return a new register, like do. andNot complements x.
func and(x VecVirtual, y Op) VecVirtual    { return bitwise(VPAND, x, y) }
func andNot(x VecVirtual, y Op) VecVirtual { return bitwise(VPANDN, x, y) }
func or(x VecVirtual, y Op) VecVirtual     { return bitwise(VPOR, x, y) }
func xor(x VecVirtual, y Op) VecVirtual    { return bitwise(VPXOR, x, y) }

func bitwise(instruction func(y, x, result Op), x VecVirtual, y Op) VecVirtual {
	result := YMM()
	instruction(y, x, result)
	return result
}
