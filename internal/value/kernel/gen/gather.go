package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// gathers defines routines that take n positions, a multiple of the items in a vector, and report
// whether none is beyond last.
func (g *generator) gathers() {
	g.lookUpBytes()
	for _, positionSize := range itemSizes {
		for _, size := range itemSizes {
			g.lookUp(size, positionSize)
		}
		g.gatherBits(positionSize)
	}
}

// lookUpBytes looks up bytes by bytes, in a table that is padded to 32.
func (g *generator) lookUpBytes() {
	g.routine("lookUpBytesAVX2", "(dst, table, at []byte, n, last int) bool")
	dst, table, at := base("dst"), base("table"), base("at")
	low, high, last, greatest := YMM(), YMM(), avx2.spread(integer("last"), 1), avx2.zero()
	VBROADCASTI128(table, low)
	VBROADCASTI128(table.Offset(16), high)
	repeat("vectors", integer("n"), 32, func() {
		i, x, y := avx2.load(at), YMM(), YMM()
		VPMAXUB(i, greatest, greatest)
		VPSHUFB(i, low, x)
		VPSHUFB(i, high, y)
		VPSLLW(Imm(3), i, i)
		VPBLENDVB(i, y, x, x)
		VMOVDQU(x, dst)
		advance(at, 32)
		advance(dst, 32)
	})
	VPSUBUSB(last, greatest, greatest)
	VPTEST(greatest, greatest)
	succeedIfZero()
}

// loadTable reads up to 128 bytes of table into two registers.
func loadTable() (halves [2]VecVirtual) {
	table, n := base("table"), length("table")
	for i := range halves {
		count, bound, present := GP64(), GP64(), K()
		LEAQ(Mem{Base: n, Disp: -64 * i}, count)
		XORQ(bound, bound)
		CMPQ(count, bound)
		CMOVQLT(bound, count)
		MOVQ(I32(-1), bound)
		BZHIQ(count, bound, bound)
		KMOVQ(bound, present)
		halves[i] = ZMM()
		VMOVDQU8_Z(table.Offset(64*i), present, halves[i])
	}
	return halves
}

// lookUp looks up items in a table of up to 128 bytes, which it keeps in registers.
func (g *generator) lookUp(size, positionSize int) {
	g.routine(fmt.Sprintf("lookUp%dBy%dAVX512", 8*size, 8*positionSize), "(dst, table, at []byte, n, last int) bool")
	wider := max(size, positionSize)
	items := 64 / wider
	dst, at, table, greatest := base("dst"), base("at"), loadTable(), avx512.zero()
	repeat("vectors", integer("n"), items, func() {
		x := ZMM()
		if positionSize < size {
			resize(positionSize, size)(at, x)
		} else {
			VMOVUPD(at, x)
		}
		sized{VPMAXUB, VPMAXUW, VPMAXUD, VPMAXUQ}.of(wider)(x, greatest, greatest)
		part := map[int]Register{8: x.AsX(), 16: x.AsX(), 32: x.AsY(), 64: x}[items*size]
		if positionSize > size {
			resize(positionSize, size)(x, part)
		}
		sized{VPERMI2B, VPERMI2W, VPERMI2D, VPERMI2Q}.of(size)(table[1], table[0], x)
		if items*size == 8 {
			VMOVQ(part, dst)
		} else {
			VMOVUPD(part, dst)
		}
		advance(at, items*positionSize)
		advance(dst, items*size)
	})
	succeedIfWithin(greatest, avx512.spread(integer("last"), wider), wider)
}

// resize is the instruction that extends the signs of integers or cuts them short.
func resize(from, to int) func(...Op) {
	return [4]sized{
		{1: VPMOVSXBW, 2: VPMOVSXBD, 3: VPMOVSXBQ},
		{0: VPMOVWB, 2: VPMOVSXWD, 3: VPMOVSXWQ},
		{0: VPMOVDB, 1: VPMOVDW, 3: VPMOVSXDQ},
		{0: VPMOVQB, 1: VPMOVQW, 2: VPMOVQD},
	}[log2(from)].of(to)
}

func succeedIfWithin(greatest, last VecVirtual, size int) {
	const greater = 6
	beyond := K()
	sized{VPCMPUB, VPCMPUW, VPCMPUD, VPCMPUQ}.of(size)(Imm(greater), last, greatest, beyond)
	KORTESTQ(beyond, beyond)
	succeedIfZero()
}

// gatherBits fetches the 32 bits around each position, from registers if the table fits in two, and
// rotates the one wanted to the bottom. Last must be below the greatest integer of 4 bytes.
func (g *generator) gatherBits(positionSize int) {
	g.routine(fmt.Sprintf("gatherBitsBy%dAVX512", 8*positionSize), "(dst, table, at []byte, n, last int) bool")
	dst, table, at, n := base("dst"), base("table"), base("at"), integer("n")
	last, one, greatest := avx512.spread(integer("last"), 4), avx512.spreadConstant(1, 4), avx512.zero()
	loop := func(label string, fetch func(i VecVirtual) VecVirtual) {
		repeat(label, n, 16, func() {
			i, unit, found := ZMM(), ZMM(), K()
			switch positionSize {
			case 4:
				VMOVUPD(at, i)
			case 8:
				VPMOVSQD(avx512.load(at), i.AsY())
				VPMOVSQD(avx512.load(at.Offset(64)), unit.AsY())
				VINSERTI64X4(Imm(1), unit.AsY(), i, i)
			default:
				resize(positionSize, 4)(at, i)
			}
			VPMAXUD(i, greatest, greatest)
			VPMINUD(last, i, unit)
			VPSRLD(Imm(5), unit, unit)
			x := fetch(unit)
			VPRORVD(i, x, x)
			VPTESTMD(one, x, found)
			KMOVW(found, dst)
			advance(at, 16*positionSize)
			advance(dst, 2)
		})
	}
	CMPQ(length("table"), U32(128))
	JG(LabelRef("large"))
	halves := loadTable()
	loop("inRegisters", func(i VecVirtual) VecVirtual {
		VPERMI2D(halves[1], halves[0], i)
		return i
	})
	JMP(LabelRef("check"))
	Label("large")
	loop("inMemory", func(i VecVirtual) VecVirtual {
		x, all := avx512.zero(), K()
		KXNORW(K0, K0, all)
		VPGATHERDD(table.Idx(i, 4), all, x)
		return x
	})
	Label("check")
	succeedIfWithin(greatest, last, 4)
}
