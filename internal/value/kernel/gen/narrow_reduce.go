package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// narrowReductions defines the sums and bounds of lists of a vector or more.
func (g *generator) narrowReductions() {
	const set = 1<<64 - 1
	ramp := data("clearThenSet", 0, 0, 0, 0, set, set, set, set)
	for _, w := range narrowInts {
		g.narrowTotal(w, ramp)
		g.bounds(avx2, w, inPlace(w.choose(VPMINSB, VPMINSW, VPMINSD)), inPlace(w.choose(VPMAXSB, VPMAXSW, VPMAXSD)))
	}
	g.bounds(avx2, 8, minInts, maxInts)
	g.bounds(avx512, 8, inPlace(VPMINSQ), inPlace(VPMAXSQ))
}

func inPlace(instruction func(...Op)) formula { return func(x, y VecVirtual) { instruction(y, x, x) } }

// foldItems combines the items of a vector of 32 bytes into its lowest.
func (w intWidth) foldItems(x VecVirtual, combine formula) VecVirtual {
	upper := YMM()
	VPERMQ(Imm(0b01001110), x, upper)
	combine(x, upper)
	for bytes := 8; bytes >= int(w); bytes /= 2 {
		VPSRLDQ(Imm(uint64(bytes)), x, upper)
		combine(x, upper)
	}
	return x
}

// narrowTotal adds in lanes of 32 bits, and returns the sum modulo 2^32. For items of 4 bytes it
// also returns the sum of their high halves. ramp is a vector of clear bytes and one of set bytes.
func (g *generator) narrowTotal(w intWidth, ramp Mem) {
	results, count := "int32", 1
	if w == 4 {
		results, count = "(wrapped, high int32)", 2
	}
	g.routine(w.routine("sum"), "(a []"+w.goType()+") "+results)
	sums := make([][unrolled]VecVirtual, count)
	for k := range sums {
		for i := range unrolled {
			sums[k][i] = avx2.zero()
		}
	}
	add := inPlace(VPADDD)
	var include func(i int, x VecVirtual)
	switch w {
	case 1:
		byteOnes, ones := w.each(1), intWidth(2).each(1)
		include = func(i int, x VecVirtual) { add(sums[0][i], do(VPMADDWD, do(VPMADDUBSW, byteOnes, x), ones)) }
	case 2:
		ones := w.each(1)
		include = func(i int, x VecVirtual) { add(sums[0][i], do(VPMADDWD, x, ones)) }
	case 4:
		include = func(i int, x VecVirtual) {
			add(sums[0][i], x)
			add(sums[1][i], do(VPSRAD, x, Imm(16)))
		}
	}
	a, n, fresh := w.cursor("a"), length("a"), Mem{Base: GP64()}
	sweep(n, w.perVector(), unrolled, []cursor{a}, func(i int, at []Mem) { include(i, avx2.load(at[0])) }, nil)
	LEAQ(ramp, fresh.Base) // to mask the items of the last vector that have been added already
	include(1, and(avx2.load(a.lastOf(n, w.perVector())), fresh.Idx(n, uint8(w))))
	for k := range sums {
		total := GP32()
		VMOVD(intWidth(4).foldItems(foldRegisters(sums[k], add), add).AsX(), total)
		Store(total, ReturnIndex(k))
	}
	finish()
}

// bounds returns the least and the greatest item, each in the low bits of a word.
func (g *generator) bounds(s isa, w intWidth, lesser, greater formula) {
	g.routine(fmt.Sprint("bounds", w.bits(), s.name), "(a []"+w.goType()+") (least, greatest int64)")
	a, n, group := w.cursor("a"), length("a"), s.bytes/int(w)
	better, last := []formula{lesser, greater}, a.lastOf(n, group)
	var best [2][unrolled]VecVirtual
	for i := range unrolled {
		best[0][i], best[1][i] = s.load(last), s.load(last)
	}
	sweep(n, group, unrolled, []cursor{a}, func(i int, at []Mem) {
		x := s.load(at[0])
		lesser(best[0][i], x)
		greater(best[1][i], x)
	}, nil)
	for k, combine := range better {
		x := foldRegisters(best[k], combine)
		if s == avx512 {
			x = foldWideWords(x, combine)
		} else {
			x = w.foldItems(x, combine)
		}
		give(x.AsX(), k)
	}
	finish()
}

// foldWideWords combines the words of a vector of 64 bytes into its lowest.
func foldWideWords(x VecVirtual, combine formula) VecVirtual {
	for words := uint64(4); words > 0; words /= 2 {
		rotated := ZMM()
		VALIGNQ(Imm(words), x, x, rotated)
		combine(x, rotated)
	}
	return x
}
