package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// selections defines routines that store a whole group of items for each group of bits in the
// mask, the chosen ones first, and step over only those. So they write past the last one chosen.
func (g *generator) selections() {
	byByte := data("chosenBytes", chosenBytes()...)
	byNibble := data("chosenInts", chosenInts()...)

	g.routine("compressIntsAVX2", "(dst, src []int64, mask []uint64)")
	src, table := base("src"), address(byNibble)
	eachGroup(4, 8, func(dst Mem, group Register, at int) {
		offset, x := GP64(), YMM()
		IMUL3Q(Imm(32), group, offset)
		VMOVDQU(table.Idx(offset, 1), x)
		VPERMD(src.Offset(8*at), x, x)
		VMOVDQU(x, dst)
	}, func() { advance(src, 8*8) })

	g.routine("compressBytesAVX2", "(dst, src []byte, mask []uint64)")
	src, table = base("src"), address(byByte)
	eachGroup(8, 1, func(dst Mem, group Register, _ int) {
		x, order := XMM(), XMM()
		VMOVQ(src, x)
		VMOVQ(table.Idx(group, 8), order)
		VPSHUFB(order, x, x)
		VMOVQ(x, dst)
	}, func() { advance(src, 8) })

	g.routine("whereAVX2", "(dst []int64, mask []uint64)")
	table = address(byByte)
	start, eight := avx2.zero(), constant(8)
	eachGroup(8, 8, func(dst Mem, group Register, _ int) {
		for half := range 2 {
			x := YMM()
			VPMOVZXBQ(table.Idx(group, 8).Offset(4*half), x)
			VPADDQ(start, x, x)
			VMOVDQU(x, dst.Offset(32*half))
		}
	}, func() { VPADDQ(eight, start, start) })

	g.narrowSelections(byByte)
	g.exactSelections()
	g.compressBits()
}

func (g *generator) narrowSelections(byByte Mem) {
	g.routine("compress16AVX2", "(dst, src []byte, mask []uint64)")
	src, table, second := base("src"), address(byByte), avx2.spreadConstant(0x100, 2)
	eachGroup(8, 2, func(dst Mem, group Register, _ int) {
		x, order := XMM(), XMM()
		VMOVQ(table.Idx(group, 8), order)
		VPADDB(order, order, order)
		VPUNPCKLBW(order, order, order)
		VPADDB(second.AsX(), order, order)
		VMOVDQU(src, x)
		VPSHUFB(order, x, x)
		VMOVDQU(x, dst)
	}, func() { advance(src, 8*2) })

	g.routine("compress32AVX2", "(dst, src []byte, mask []uint64)")
	src, table = base("src"), address(byByte)
	eachGroup(8, 4, func(dst Mem, group Register, _ int) {
		x := YMM()
		VPMOVZXBD(table.Idx(group, 8), x)
		VPERMD(src, x, x)
		VMOVDQU(x, dst)
	}, func() { advance(src, 8*4) })

	g.routine("where32AVX2", "(dst []int32, mask []uint64)")
	table = address(byByte)
	start, eight := avx2.zero(), avx2.spreadConstant(8, 4)
	eachGroup(8, 4, func(dst Mem, group Register, _ int) {
		x := YMM()
		VPMOVZXBD(table.Idx(group, 8), x)
		VPADDD(start, x, x)
		VMOVDQU(x, dst)
	}, func() { VPADDD(eight, start, start) })
}

// exactSelections defines routines that read and write only the items chosen.
func (g *generator) exactSelections() {
	positions := byteTable("firstPositions", 16, func(i int) int { return i })
	for _, size := range itemSizes {
		g.routine(fmt.Sprintf("compress%dAVX512", 8*size), "(dst, src []byte, mask []uint64)")
		src := base("src")
		compressVectors(size, func(x VecVirtual, chosen Register) {
			[]func(from, mask, to Op){VMOVDQU8_Z, VMOVDQU16_Z, VMOVDQU32_Z, VMOVDQU64_Z}[log2(size)](src, chosen, x)
			advance(src, 64)
		})
		if size >= 4 {
			g.routine(fmt.Sprintf("where%dAVX512", 8*size), "(dst []byte, mask []uint64)")
			next, step := ZMM(), avx512.spreadConstant(int64(64/size), size)
			resize(1, size)(positions, next)
			compressVectors(size, func(x VecVirtual, _ Register) {
				VMOVAPD(next, x)
				sizedAdd.of(size)(step, next, next)
			})
		}
	}
}

// compressVectors ends a routine with a loop that packs the chosen items of each vector into dst.
func compressVectors(size int, load func(x VecVirtual, chosen Register)) {
	dst, mask, n, ones := base("dst"), base("mask"), length("mask"), GP64()
	MOVQ(I32(-1), ones)
	repeat("words", n, 1, func() {
		for part := range size {
			group, x, chosen, kept := GP64(), ZMM(), K(), K()
			[]func(from, to Op){MOVQ, MOVLQZX, MOVWQZX, MOVBQZX}[log2(size)](mask.Offset(part*8/size), group)
			KMOVQ(group, chosen)
			load(x, chosen)
			sized{VPCOMPRESSB, VPCOMPRESSW, VPCOMPRESSD, VPCOMPRESSQ}.of(size)(x, chosen, x)
			POPCNTQ(group, group)
			first := GP64()
			BZHIQ(group, ones, first)
			KMOVQ(first, kept)
			sizedMove.of(size)(x, kept, dst)
			LEAQ(dst.Idx(group, uint8(size)), dst.Base)
		}
		advance(mask, 8)
	})
	finish()
}

// compressBits gathers bits in a word, and stores the word when it is full and at the end.
func (g *generator) compressBits() {
	g.routine("compressBitsPEXT", "(dst, src, mask []uint64)")
	dst, src, mask := base("dst"), base("src"), base("mask")
	pending, used := GP64(), GP64()
	XORQ(pending, pending)
	XORQ(used, used)
	repeat("words", length("mask"), 1, func() {
		kept, count, shifted, room := GP64(), GP64(), GP64(), GP64()
		MOVQ(src, kept)
		PEXTQ(mask, kept, kept)
		POPCNTQ(mask, count)
		SHLXQ(used, kept, shifted)
		ORQ(shifted, pending)
		MOVQ(used, room)
		ADDQ(count, used)
		CMPQ(used, Imm(64))
		JL(LabelRef("next"))
		MOVQ(pending, dst)
		advance(dst, 8)
		SUBQ(Imm(64), used)
		NOTQ(room) // The shift is by 64 less the bits that were used, in two steps since it may be 64.
		SHRQ(Imm(1), kept)
		SHRXQ(room, kept, pending)
		Label("next")
		advance(src, 8)
		advance(mask, 8)
	})
	TESTQ(used, used)
	JE(LabelRef("done"))
	MOVQ(pending, dst)
	Label("done")
	RET()
}

// eachGroup ends a routine with a loop over the bytes of mask. It calls store with each group of
// bits and its position in the byte, and next after each byte.
func eachGroup(groupBits int, itemBytes uint8, store func(dst Mem, group Register, at int), next func()) {
	dst, mask, n := base("dst"), base("mask"), length("mask")
	SHLQ(Imm(3), n)
	repeat("bytes", n, 1, func() {
		for at := 0; at < 8; at += groupBits {
			group := GP64()
			MOVBQZX(mask, group)
			if at > 0 {
				SHRQ(Imm(uint64(at)), group)
			} else if groupBits < 8 {
				ANDQ(Imm(1<<groupBits-1), group)
			}
			store(dst, group, at)
			POPCNTQ(group, group)
			LEAQ(dst.Idx(group, itemBytes), dst.Base)
		}
		advance(mask, 1)
		next()
	})
	finish()
}

func address(table Mem) Mem {
	r := GP64()
	LEAQ(table, r)
	return Mem{Base: r}
}

// chosenBytes has a word for each group of 8 bits, whose bytes are the positions of its ones.
func chosenBytes() []uint64 {
	table := make([]uint64, 256)
	for group := range table {
		for i, at := range ones(group) {
			table[group] |= at << (8 * i)
		}
	}
	return table
}

// chosenInts has four words for each group of 4 bits. They name the halves of its items for VPERMD.
func chosenInts() []uint64 {
	table := make([]uint64, 16*4)
	for group := range 16 {
		for i, at := range ones(group) {
			table[4*group+i] = 2*at | (2*at+1)<<32
		}
	}
	return table
}

func ones(group int) (positions []uint64) {
	for at := range uint64(8) {
		if group>>at&1 != 0 {
			positions = append(positions, at)
		}
	}
	return positions
}
