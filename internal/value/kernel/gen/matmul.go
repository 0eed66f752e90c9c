package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// tile defines the heart of the matrix product, for four rows by two registers of columns.
// It multiplies and adds apart, since a fused instruction would round differently.
func (g *generator) tile(s isa) {
	g.routine("addTile"+s.name, "(sums []float64, sumStride int, a []float64, aStride int, panel []float64)")
	sumRows, aRows := fourRows("sums", "sumStride"), fourRows("a", "aStride")
	var sums [4][2]VecVirtual
	for i, row := range sumRows {
		sums[i] = [2]VecVirtual{s.load(row), s.load(row.Offset(s.bytes))}
	}
	panel := base("panel")
	repeat("depth", length("panel"), 2*s.bytes/8, func() {
		ys := []VecVirtual{s.load(panel), s.load(panel.Offset(s.bytes))}
		for i, row := range aRows {
			x := s.register()
			VBROADCASTSD(row, x)
			for j, y := range ys {
				product := s.register()
				VMULPD(y, x, product)
				addReals(sums[i][j], product)
			}
		}
		advance(aRows[0], 8)
		advance(panel, 2*s.bytes)
	})
	for i, row := range sumRows {
		VMOVUPD(sums[i][0], row)
		VMOVUPD(sums[i][1], row.Offset(s.bytes))
	}
	finish()
}

// fourRows addresses the first rows of a table, all from one base register.
func fourRows(slice, stride string) [4]Mem {
	first, one, three := base(slice), Load(Param(stride), GP64()), GP64()
	SHLQ(Imm(3), one)
	LEAQ(Mem{Base: one}.Idx(one, 2), three)
	return [4]Mem{first, first.Idx(one, 1), first.Idx(one, 2), first.Idx(three, 1)}
}
