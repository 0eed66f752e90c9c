package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// scans defines routines that take whole vectors. They scan each vector by itself, and then combine
// it with the total of those before, so that only one instruction a step waits for the last step.
func (g *generator) scans() {
	greater, lesser := sized{VPMAXSB, VPMAXSW, VPMAXSD, VPMAXSQ}, sized{VPMINSB, VPMINSW, VPMINSD, VPMINSQ}
	for _, size := range itemSizes {
		s, least := avx2, int64(-1)<<(8*size-1)
		if size == 8 {
			s = avx512
		}
		g.scan("Max", s, size, greater.of(size), least)
		g.scan("Min", s, size, lesser.of(size), ^least)
	}
	g.scan("Sum", avx2, 4, VPADDD, 0)
	g.scan("Sum", avx512, 4, VPADDD, 0)
	g.scan("Sum", avx512, 8, VPADDQ, 0)
}

func (g *generator) scan(name string, s isa, size int, combine func(...Op), identity int64) {
	routine, checked := fmt.Sprintf("running%s%d%s", name, 8*size, s.name), name == "Sum"
	signature := "(dst, a []byte, start int64)"
	if checked {
		signature += " bool"
	}
	var lastOfHalf Mem
	if s == avx2 {
		lastOfHalf = byteTable(routine+"Last", 32, func(i int) int { return 16 - size + i%size })
	}
	g.routine(routine, signature)
	dst, a := base("dst"), base("a")
	carry, neutral, overflow := s.spread(integer("start"), size), s.spreadConstant(identity, size), s.zero()
	var last VecVirtual
	if s == avx2 {
		last = s.load(lastOfHalf)
	} else {
		last = s.spreadConstant(int64(64/size-1), size)
	}
	repeat("vectors", length("dst"), s.bytes, func() {
		items, x, total := s.load(a), s.register(), s.register()
		VMOVAPD(items, x)
		if s == avx2 {
			scanHalves(x, total, neutral, last, size, combine)
		} else {
			for shift := size; shift < 64; shift *= 2 {
				VALIGND(Imm(uint64(16-shift/4)), neutral, x, total)
				combine(total, x, x)
			}
			sized{2: VPERMD, 3: VPERMQ}.of(size)(x, last, total)
		}
		combine(carry, x, x)
		combine(total, carry, carry)
		VMOVUPD(x, dst)
		if checked { // A sum overflows if its sign differs from those of both its terms.
			before := s.register()
			sized{2: VPSUBD, 3: VPSUBQ}.of(size)(items, x, before)
			VXORPD(x, before, before)
			VXORPD(x, items, items)
			VANDPD(before, items, items)
			VORPD(items, overflow, overflow)
		}
		advance(a, s.bytes)
		advance(dst, s.bytes)
	})
	switch {
	case !checked:
		finish()
	case s == avx2:
		VTESTPS(overflow, overflow)
		succeedIfZero()
	default:
		signs := K()
		if size == 4 {
			VPMOVD2M(overflow, signs)
		} else {
			VPMOVQ2M(overflow, signs)
		}
		KORTESTW(signs, signs)
		succeedIfZero()
	}
}

// scanHalves scans x, whose two halves AVX2 shifts apart, and puts its last item all over total.
func scanHalves(x, total, neutral, last VecVirtual, size int, combine func(...Op)) {
	other := YMM()
	for shift := size; shift < 16; shift *= 2 {
		VPALIGNR(Imm(uint64(16-shift)), neutral, x, other)
		combine(other, x, x)
	}
	VPSHUFB(last, x, total)
	VPERM2I128(Imm(1), total, total, other)
	combine(other, total, total)
	VPBLENDD(Imm(0x0f), neutral, other, other)
	combine(other, x, x)
}
