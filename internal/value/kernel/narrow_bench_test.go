package kernel

import (
	"fmt"
	"slices"
	"testing"
)

func BenchmarkNarrow(b *testing.B) {
	for _, n := range []int{5, 45, 4 * Block} {
		measureWidth[int8](b, n)
		measureWidth[int16](b, n)
		measureWidth[int32](b, n)
		s := seeded(0)
		a, wide, dst, reals := integers[int32](s, n, 32), s.ints(n), make([]int32, n), make([]float64, n)
		measure(b, "Bounds/int64", n, func() { Bounds(wide) })
		measure(b, "QuotientBy", n, func() { QuotientBy(dst, a, 1009) })
		measure(b, "ModBy", n, func() { ModBy(dst, a, 1009) })
		measure(b, "ModByPowerOfTwo", n, func() { ModBy(dst, a, 1024) })
		measure(b, "ToReals", n, func() { ToReals(reals, a) })
	}
}

func measureWidth[T Narrow](b *testing.B, n int) {
	s := seeded(0)
	x, y, dst, wide, mask := slices.Clone(integers[T](s, n, 4)), slices.Clone(integers[T](s, n, 4)), make([]T, n), make([]int64, n), s.junk(n)
	run := func(name string, kernel func()) { measure(b, fmt.Sprintf("%s/%T", name, x[0]), n, kernel) }
	for _, op := range narrowOperations[T]() {
		run(op.name, func() { op.kernel(dst, x, y) })
	}
	run("AddAtom", func() { Add(dst, x, y[:1]) })
	run("MaxInPlaceUnaligned", func() { Max(dst[1:], dst[1:], x) })
	run("AddUnaligned", func() { Add(dst[3:], x[1:], y[2:]) })
	run("Abs", func() { Abs(dst, x) })
	run("Compare", func() { CompareNarrow(Less, mask, x, y[:1], n) })
	run("Sum", func() { Sum(x) })
	run("Bounds", func() { Bounds(x) })
	run("Widen", func() { Convert(wide, x) })
	run("Narrow", func() { Convert(dst, wide) })
	run("FromBits", func() { FromBits(dst, mask) })
}

// BenchmarkBooleans counts words as items.
func BenchmarkBooleans(b *testing.B) {
	s := seeded(0)
	for _, n := range []int{8, 64, 2000} {
		x, y, dst := s.junk(64*n), s.junk(64*n), s.junk(64*n)
		measure(b, "And", n, func() { And(dst, x, y) })
		measure(b, "Not", n, func() { Not(dst, x, 64*n) })
		measure(b, "Count", n, func() { Count(x) })
		measure(b, "CopyBits", n, func() { CopyBits(dst, 3, x, 10, 64*n-10) })
	}
}
