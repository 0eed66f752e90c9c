package kernel

import (
	"fmt"
	"testing"
)

func measure(b *testing.B, name string, items int, run func()) {
	b.Run(fmt.Sprintf("%s/%d", name, items), func(b *testing.B) {
		for b.Loop() {
			run()
		}
		b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(items), "ns/item")
	})
}

func BenchmarkLoops(b *testing.B) {
	s := seeded(0)
	for _, n := range []int{2, Block} {
		ints, reals := list(n, func(int) int64 { return s.Int64N(1e6) }), list(n, func(int) float64 { return 1 + s.Float64() })
		intDst, realDst, bitDst := make([]int64, n), make([]float64, n), s.junk(n)
		mask := packed(list(n, func(int) bool { return s.IntN(2) == 0 }))
		measure(b, "AddInts", n, func() { AddInts(intDst, ints, ints) })
		measure(b, "MulInts", n, func() { MulInts(intDst, ints, ints) })
		measure(b, "ModInts", n, func() { ModInts(intDst, ints, []int64{1009}) })
		measure(b, "MulReals", n, func() { MulReals(realDst, reals, []float64{3}) })
		measure(b, "DivReals", n, func() { DivReals(realDst, reals, reals) })
		measure(b, "SqrtReals", n, func() { SqrtReals(realDst, reals) })
		measure(b, "FloorReals", n, func() { FloorReals(intDst, reals) })
		measure(b, "IntsToReals", n, func() { IntsToReals(realDst, ints) })
		measure(b, "BitsToInts", n, func() { BitsToInts(intDst, mask) })
		measure(b, "CompareInts", n, func() { CompareInts(Less, bitDst, ints, []int64{5e5}, n) })
		measure(b, "Compress", n, func() { Compress(intDst, ints, mask) })
		measure(b, "SumInts", n, func() { SumInts(ints) })
		measure(b, "SumReals", n, func() { SumReals(reals) })
		measure(b, "AbsReals", n, func() { AbsReals(realDst, reals) })
		measure(b, "GreatestReal", n, func() { GreatestReal(reals) })
	}
}

func BenchmarkSortsAndSets(b *testing.B) {
	s := seeded(0)
	for _, n := range []int{200, 500_000} {
		narrow, wide := list(n, func(int) int64 { return s.Int64N(2 * int64(n)) }), list(n, func(int) int64 { return s.Int64() })
		reals := list(n, func(i int) float64 { return float64(narrow[i]) / 7 })
		dst, bitDst := make([]int64, n), s.junk(n)
		few := list(n, func(int) int64 { return s.Int64N(40) })
		for i, a := range [][]int64{few, narrow, wide} {
			kind := []string{"few", "narrow", "wide"}[i]
			measure(b, "ClassifyInts/"+kind, n, func() { ClassifyInts(dst, a, func() {}) })
			measure(b, "SortInts/"+kind, n, func() { copy(dst, a); SortInts(dst, nil) })
			measure(b, "GradeInts/"+kind, n, func() { GradeInts(dst, a, false, nil) })
			measure(b, "FindInts/"+kind, n, func() { FindInts(dst, a, a, func() {}) })
			measure(b, "MemberInts/"+kind, n, func() { MemberInts(bitDst, a, a, func() {}) })
			measure(b, "FirstInts/"+kind, n, func() { FirstInts(bitDst, a, func() {}) })
		}
		measure(b, "MemberInts/in 5", n, func() { MemberInts(bitDst, few, few[:5], func() {}) })
		measure(b, "GradeReals", n, func() { GradeReals(dst, reals, true, nil) })
	}
}

func BenchmarkTables(b *testing.B) {
	s := seeded(0)
	for _, n := range []int{3, 400} {
		a, dst := list(n*n, func(int) float64 { return s.Float64() }), make([]float64, n*n)
		measure(b, "MatMul", n*n*n, func() { MatMul(dst, a, a, n, n, n, nil) })
		measure(b, "Transpose", n*n, func() { Transpose(dst, a, n, n) })
	}
}
