package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// Predicates of VCMPPD, all false for a NaN.
const (
	equal     = U8(0x00)
	less      = U8(0x11)
	lessEqual = U8(0x12)
)

// A formula leaves in x its result for the lanes of x and y. A unary one ignores y.
type formula func(x, y VecVirtual)

// A failure gathers the lanes that need the slow path: as sign bits in AVX2, as a mask in AVX-512.
type failure struct {
	isa
	lanes Register
}

// ifNegative fails the lanes whose sign bit is set.
func (f *failure) ifNegative(v VecVirtual) { VPOR(v, f.lanes, f.lanes) }

// ifHolds fails the lanes in which the reals x and y satisfy a predicate.
func (f *failure) ifHolds(x VecVirtual, predicate U8, y VecVirtual) {
	if f.isa == avx512 {
		holds := K()
		VCMPPD(predicate, y, x, holds)
		KORB(holds, f.lanes, f.lanes)
		return
	}
	holds := YMM()
	VCMPPD(predicate, y, x, holds)
	f.ifNegative(holds)
}

func (s isa) failure() *failure {
	if s == avx512 {
		none := K()
		KXORB(none, none, none)
		return &failure{s, none}
	}
	return &failure{s, s.zero()}
}

// report returns whether no lane has failed.
func (f *failure) report() {
	if f.isa == avx512 {
		KORTESTB(f.lanes, f.lanes)
	} else {
		VTESTPD(f.lanes, f.lanes)
	}
	ok := GP8()
	SETEQ(ok)
	Store(ok, ReturnIndex(0))
}

// elementwise applies a formula to whole lines of the operands, then to each item left over.
func (s isa) elementwise(apply formula, slices ...string) {
	dst, n := base("dst"), length("dst")
	var operands []operand
	for _, slice := range slices {
		operands = append(operands, s.operand(slice, VPBROADCASTQ))
	}
	compute := func(load func(...Op), at int) VecVirtual {
		var xy [2]VecVirtual
		for i, o := range operands {
			xy[i] = s.register()
			load(o.Offset(at), xy[i])
		}
		apply(xy[0], xy[1])
		return xy[0]
	}
	next := func(bytes int) {
		advance(dst, bytes)
		for _, o := range operands {
			o.next()
		}
	}
	repeat("lines", n, line/8, func() {
		for at := 0; at < line; at += s.bytes {
			VMOVUPD(compute(VMOVUPD, at), dst.Offset(at))
		}
		next(line)
	})
	for _, o := range operands {
		SHRQ(Imm(3), o.stride)
	}
	repeat("items", n, 1, func() {
		VMOVQ(compute(VPBROADCASTQ, 0).AsX(), dst)
		next(8)
	})
}

// checked defines an elementwise routine that reports failure. prepare runs before the loop.
func (g *generator) checked(s isa, name, item string, arity int, prepare func(*failure) formula) {
	g.routine(name+s.name, "(dst, "+[]string{"a", "a, b"}[arity-1]+" []"+item+") bool")
	fail := s.failure()
	s.elementwise(prepare(fail), []string{"a", "b"}[:arity]...)
	fail.report()
	finish()
}

// total defines a binary routine that never fails.
func (g *generator) total(name, item string, apply formula) {
	g.checked(avx2, name, item, 2, func(*failure) formula { return apply })
}

func minInts(x, y VecVirtual) {
	greater := YMM()
	VPCMPGTQ(y, x, greater)
	VBLENDVPD(greater, y, x, x)
}

func maxInts(x, y VecVirtual) {
	lesser := YMM()
	VPCMPGTQ(x, y, lesser)
	VBLENDVPD(lesser, y, x, x)
}

func addReals(x, y VecVirtual) { VADDPD(y, x, x) }

// On a tie or a NaN these instructions give the operand that is written first.
func minReals(x, y VecVirtual) { VMINPD(x, y, x) }
func maxReals(x, y VecVirtual) { VMAXPD(x, y, x) }

func (g *generator) arithmetic() {
	g.checked(avx2, "addInts", "int64", 2, func(fail *failure) formula {
		return func(x, y VecVirtual) {
			differ := YMM()
			VPXOR(y, x, differ)
			VPADDQ(y, x, x)
			VPXOR(x, y, y)
			VPANDN(y, differ, y) // like signs, and a sum of the other sign
			fail.ifNegative(y)
		}
	})
	g.checked(avx2, "subInts", "int64", 2, func(fail *failure) formula {
		return func(x, y VecVirtual) {
			differ := YMM()
			VPXOR(y, x, differ)
			VPSUBQ(y, x, x)
			VPXOR(x, y, y)
			VPANDN(differ, y, y) // unlike signs, and a difference with the sign of y
			fail.ifNegative(y)
		}
	})
	g.mulInts()
	g.total("minInts", "int64", minInts)
	g.total("maxInts", "int64", maxInts)
	g.checked(avx2, "absInts", "int64", 1, func(fail *failure) formula {
		zero := avx2.zero()
		return func(x, _ VecVirtual) {
			opposite := YMM()
			VPSUBQ(x, zero, opposite)
			VBLENDVPD(x, opposite, x, x)
			fail.ifNegative(x)
		}
	})

	g.total("addReals", "float64", addReals)
	g.total("subReals", "float64", func(x, y VecVirtual) { VSUBPD(y, x, x) })
	g.total("mulReals", "float64", func(x, y VecVirtual) { VMULPD(y, x, x) })
	g.total("minReals", "float64", minReals)
	g.total("maxReals", "float64", maxReals)
	g.checked(avx2, "absReals", "float64", 1, func(*failure) formula {
		magnitude := constant(math.MaxInt64)
		return func(x, _ VecVirtual) { VANDPD(magnitude, x, x) }
	})
	for _, s := range []isa{avx2, avx512} {
		g.checked(s, "divReals", "float64", 2, func(fail *failure) formula {
			zero := s.zero()
			return func(x, y VecVirtual) {
				fail.ifHolds(y, equal, zero)
				VDIVPD(y, x, x)
			}
		})
		g.checked(s, "sqrtReals", "float64", 1, func(fail *failure) formula {
			zero := s.zero()
			return func(x, _ VecVirtual) {
				fail.ifHolds(x, less, zero)
				VSQRTPD(x, x)
			}
		})
	}
}

// mulInts multiplies in vectors while the factors fit in 32 bits, which is all that AVX2 offers,
// and goes on item by item from the first line in which one does not.
func (g *generator) mulInts() {
	g.routine("mulIntsAVX2", "(dst, a, b []int64) bool")
	dst, n := base("dst"), length("dst")
	a, b := avx2.operand("a", VPBROADCASTQ), avx2.operand("b", VPBROADCASTQ)
	bias, highHalf := constant(1<<31), constant(math.MaxUint32<<32)
	next := func(bytes int) {
		advance(dst, bytes)
		a.next()
		b.next()
	}
	Label("lines")
	CMPQ(n, Imm(line/8))
	JL(LabelRef("wide"))
	factors := []VecVirtual{avx2.load(a.Mem), avx2.load(b.Mem), avx2.load(a.Offset(32)), avx2.load(b.Offset(32))}
	seen := YMM()
	VPADDQ(bias, factors[0], seen)
	for _, x := range factors[1:] {
		biased := YMM()
		VPADDQ(bias, x, biased)
		VPOR(biased, seen, seen)
	}
	VPTEST(highHalf, seen)
	JNE(LabelRef("wide"))
	for i := 0; i < len(factors); i += 2 {
		VPMULDQ(factors[i+1], factors[i], factors[i])
		VMOVDQU(factors[i], dst.Offset(16*i))
	}
	next(line)
	SUBQ(Imm(line/8), n)
	JMP(LabelRef("lines"))

	Label("wide")
	SHRQ(Imm(3), a.stride)
	SHRQ(Imm(3), b.stride)
	repeat("items", n, 1, func() {
		product := GP64()
		MOVQ(a.Mem, product)
		IMULQ(b.Mem, product)
		JO(LabelRef("done"))
		MOVQ(product, dst)
		next(8)
	})
	Label("done")
	ok := GP8()
	SETOC(ok) // counting down to zero leaves the overflow flag clear
	Store(ok, ReturnIndex(0))
	finish()
}
