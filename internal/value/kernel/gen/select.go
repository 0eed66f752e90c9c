package main

import (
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
