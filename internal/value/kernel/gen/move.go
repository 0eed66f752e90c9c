package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// moves defines the routines that fill, reverse and transpose.
func (g *generator) moves() {
	g.fill()
	for _, size := range itemSizes {
		g.consecutive(size)
		g.reverse(size)
		g.transposeStrip(size)
	}
	for ways := 2; ways <= 4; ways++ {
		g.permute(ways)
	}
}

// fill repeats a word over 32 bytes or more. The stores at the two ends overlap the aligned ones
// between, which is harmless if the word repeats an item to whose size dst is aligned.
func (g *generator) fill() {
	g.routine("fillAVX2", "(dst []byte, word uint64)")
	dst, n, x := base("dst"), length("dst"), splat(integer("word"))
	VMOVDQU(x, dst)
	VMOVDQU(x, dst.Idx(n, 1).Offset(-32))
	ADDQ(dst.Base, n)
	advance(dst, 32)
	ANDQ(I32(-32), dst.Base)
	SUBQ(dst.Base, n)
	for _, vectors := range []int{4, 1} {
		repeat(fmt.Sprint("by", vectors), n, 32*vectors, func() {
			for i := range vectors {
				VMOVDQU(x, dst.Offset(32*i))
			}
			advance(dst, 32*vectors)
		})
	}
	finish()
}

// consecutive counts over 32 bytes or more. The last vector overlaps the one before.
func (g *generator) consecutive(size int) {
	name := fmt.Sprintf("consecutive%dAVX2", 8*size)
	offsets := byteTable(name+"Offsets", 32, func(i int) int { return i / size >> (8 * (i % size)) })
	g.routine(name, "(dst []byte, start, lastStart int64)")
	add, dst, n := sizedAdd.of(size), base("dst"), length("dst")
	x, last, step := avx2.spread(integer("start"), size), avx2.spread(integer("lastStart"), size), avx2.spreadConstant(int64(32/size), size)
	add(offsets, x, x)
	add(offsets, last, last)
	VMOVDQU(last, dst.Idx(n, 1).Offset(-32))
	repeat("vectors", n, 32, func() {
		VMOVDQU(x, dst)
		add(step, x, x)
		advance(dst, 32)
	})
	finish()
}

// reverse swaps vectors from the two ends, and returns how many bytes are left in the middle.
// That is negative if the last two vectors overlapped.
func (g *generator) reverse(size int) {
	name := fmt.Sprintf("reverse%dAVX2", 8*size)
	backwards := byteTable(name+"Order", 32, func(i int) int { return i%16 ^ (16 - size) })
	g.routine(name, "(dst, src []byte) (left int)")
	dst, src, n, order := base("dst"), base("src"), length("dst"), avx2.load(backwards)
	Label("ends")
	low, high := avx2.load(src), avx2.load(src.Idx(n, 1).Offset(-32))
	for _, x := range []VecVirtual{low, high} {
		VPSHUFB(order, x, x)
		VPERMQ(Imm(0b01001110), x, x)
	}
	VMOVDQU(high, dst)
	VMOVDQU(low, dst.Idx(n, 1).Offset(-32))
	advance(dst, 32)
	advance(src, 32)
	SUBQ(Imm(64), n)
	CMPQ(n, Imm(32))
	JGE(LabelRef("ends"))
	Store(n, ReturnIndex(0))
	finish()
}

// transposeStrip transposes a strip of tiles that are 16 bytes wide, going down src. The upper rows
// of a tile go in the low halves of the registers and the lower rows in the high halves. Interleaving
// the registers as cards are riffled, once for each bit of a row's number, turns rows into columns.
func (g *generator) transposeStrip(size int) {
	g.routine(fmt.Sprintf("transposeStrip%dAVX2", 8*size), "(dst, src []byte, dstStride, srcStride, tiles int)")
	low, high := sized{VPUNPCKLBW, VPUNPCKLWD, VPUNPCKLDQ, VPUNPCKLQDQ}, sized{VPUNPCKHBW, VPUNPCKHWD, VPUNPCKHDQ, VPUNPCKHQDQ}
	dst, src, dstStride, srcStride := base("dst"), base("src"), integer("dstStride"), integer("srcStride")
	repeat("tiles", integer("tiles"), 1, func() {
		// The registers are named here, since avo would choose some that AVX2 lacks.
		rows := []VecPhysical{Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7}[:min(8, 16/size)]
		riffled := []VecPhysical{Y8, Y9, Y10, Y11, Y12, Y13, Y14, Y15}[:len(rows)]
		for _, x := range rows {
			VMOVDQU(src, x.AsX())
			ADDQ(srcStride, src.Base)
		}
		for _, x := range rows {
			VINSERTI128(Imm(1), src, x, x)
			ADDQ(srcStride, src.Base)
		}
		for range log2(len(rows)) {
			for i, x := range rows[:len(rows)/2] {
				low.of(size)(rows[i+len(rows)/2], x, riffled[2*i])
				high.of(size)(rows[i+len(rows)/2], x, riffled[2*i+1])
			}
			rows, riffled = riffled, rows
		}
		to := Mem{Base: GP64()}
		MOVQ(dst.Base, to.Base)
		for _, x := range rows {
			if size == 1 { // A register holds two columns.
				VPERMQ(Imm(0b11011000), x, x)
				VMOVDQU(x.AsX(), to)
				ADDQ(dstStride, to.Base)
				VEXTRACTI128(Imm(1), x, to)
			} else {
				VMOVDQU(x, to)
			}
			ADDQ(dstStride, to.Base)
		}
		advance(dst, 2*len(rows)*size)
	})
	finish()
}

// permute reads a few vectors at each step, a gap apart, and writes as many. Byte i of those written
// is byte order[i] of those read.
func (g *generator) permute(ways int) {
	g.routine(fmt.Sprintf("permute%dAVX512", ways), "(dst, src, order []byte, dstGap, dstStep, srcGap, srcStep, steps int)")
	dst, src, order := base("dst"), base("src"), base("order")
	dstGap, dstStep, srcGap, srcStep := integer("dstGap"), integer("dstStep"), integer("srcGap"), integer("srcStep")
	orders, late := make([]VecVirtual, ways), make([]OpmaskVirtual, ways)
	for i := range orders {
		orders[i], late[i] = avx512.load(order.Offset(64*i)), K()
		VPMOVB2M(orders[i], late[i])
	}
	repeat("steps", integer("steps"), 1, func() {
		at, in := Mem{Base: GP64()}, make([]VecVirtual, ways)
		MOVQ(src.Base, at.Base)
		for i := range in {
			in[i] = avx512.load(at)
			ADDQ(srcGap, at.Base)
		}
		MOVQ(dst.Base, at.Base)
		for i := range in {
			x := ZMM()
			VMOVAPD(orders[i], x)
			VPERMI2B(in[1], in[0], x)
			if ways > 2 {
				y := ZMM()
				VMOVAPD(orders[i], y)
				VPERMI2B(in[ways-1], in[2], y)
				VMOVDQU8(y, late[i], x)
			}
			VMOVUPD(x, at)
			ADDQ(dstGap, at.Base)
		}
		ADDQ(srcStep, src.Base)
		ADDQ(dstStep, dst.Base)
	})
	finish()
}
