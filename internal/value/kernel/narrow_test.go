package kernel

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"
)

// These tests hold the kernels to arithmetic in 64 bits. They run with and without vector routines.

// everyLength runs a property on each length up to a few steps of the widest loop, and on some long ones.
func everyLength(t *testing.T, property func(s source, n int)) {
	t.Helper()
	const short = 300
	for seed := range 3*short + 30 {
		s, n := seeded(seed), seed/3
		if n >= short {
			n = s.IntN(5000)
		}
		if property(s, n); t.Failed() {
			t.Fatalf("failed with seed %d", seed)
		}
	}
}

func limits[T Integer]() (least, greatest T) {
	least = T(1) << (8*size[T]() - 1)
	return least, ^least
}

// integers have up to the given number of bits, with the ends of that range, and lie at any alignment.
func integers[T Integer](s source, n, width int) []T {
	skip, least := s.IntN(32), T(-1)<<(width-1)
	a := list(skip+n, func(int) T { return T(int64(s.Uint64()) >> (64 - width)) })[skip:]
	return sprinkle(s, a, 0, -1, least, ^least)
}

// mostlySmall integers often have sums and products that fit, but for an item or so.
func mostlySmall[T Integer](s source, n int) []T {
	full := 8 * size[T]()
	a := integers[T](s, n, pick(s, 2, full/2, full/2, full-1, full))
	if least, greatest := limits[T](); n > 0 && s.IntN(2) == 0 {
		a[pick(s, 0, n-1, s.IntN(n))] = pick(s, least, least+1, greatest, greatest/2+1, least/2, T(s.Uint64()))
	}
	return a
}

// fenced returns a destination at any alignment, and a check that nothing around it was written.
func fenced[T Item | uint64](t *testing.T, s source, n int) (dst []T, check func()) {
	const fence = 85
	start := 32 + s.IntN(32)
	all := list(start+n+32, func(int) T { return fence })
	return all[start : start+n], func() {
		t.Helper()
		if slices.ContainsFunc(slices.Concat(all[:start], all[start+n:]), func(x T) bool { return x != fence }) {
			t.Errorf("wrote outside a destination of %d items", n)
		}
	}
}

// expectExact checks that a kernel fails just if a result does not fit, and is right otherwise.
func expectExact[T Integer](t *testing.T, name string, dst []T, run func() bool, exact func(i int) int64) {
	t.Helper()
	want := list(len(dst), exact)
	fits := !slices.ContainsFunc(want, func(x int64) bool { return int64(T(x)) != x })
	if ok := run(); ok != fits {
		t.Errorf("%s to %d of %T: reports %t, want %t", name, len(dst), T(0), ok, fits)
	} else if ok {
		expect(t, name, list(len(dst), func(i int) int64 { return int64(dst[i]) }), want)
	}
}

type narrowOperation[T Narrow] struct {
	name   string
	kernel func(dst, a, b []T) bool
	exact  func(x, y int64) int64
}

func narrowOperations[T Narrow]() []narrowOperation[T] {
	return []narrowOperation[T]{
		{"Add", Add[T], func(x, y int64) int64 { return x + y }},
		{"Subtract", Subtract[T], func(x, y int64) int64 { return x - y }},
		{"Multiply", Multiply[T], func(x, y int64) int64 { return x * y }},
		{"Min", Min[T], func(x, y int64) int64 { return min(x, y) }},
		{"Max", Max[T], func(x, y int64) int64 { return max(x, y) }},
	}
}

func (op narrowOperation[T]) check(t *testing.T, dst, a, b []T) {
	t.Helper()
	expectExact(t, op.name, dst, func() bool { return op.kernel(dst, a, b) },
		func(i int) int64 { return op.exact(int64(item(a, i)), int64(item(b, i))) })
}

func TestNarrowArithmetic(t *testing.T) {
	narrowArithmetic[int8](t)
	narrowArithmetic[int16](t)
	narrowArithmetic[int32](t)
}

func narrowArithmetic[T Narrow](t *testing.T) {
	everyLength(t, func(s source, n int) {
		items := func(n int) []T { return mostlySmall[T](s, n) }
		dst, checkFence := fenced[T](t, s, n)
		for _, op := range narrowOperations[T]() {
			copy(dst, items(n))
			op.check(t, dst, pick(s, dst, items(n), items(1)), pick(s, dst, items(n), items(1)))
		}
		copy(dst, items(n))
		a := pick(s, dst, items(n))
		expectExact(t, "Abs", dst, func() bool { return Abs(dst, a) }, func(i int) int64 { return max(int64(a[i]), -int64(a[i])) })
		checkFence()
	})

	// Each pair of edge values stands alone, so that no other overflow can hide a missed one.
	least, greatest := limits[T]()
	root := T(math.Sqrt(float64(greatest)))
	edges := []T{least, least + 1, least / 2, least/2 - 1, -root - 1, -root, -2, -1, 0, 1, 2, root, root + 1, 1 << (4 * size[T]()), greatest / 2, greatest/2 + 1, greatest}
	for _, op := range narrowOperations[T]() {
		for i := range len(edges) * len(edges) * 2 {
			const n = 71
			a, b := make([]T, n), make([]T, n)
			a[i%n], b[i%n] = item(edges, i/2), edges[i/2/len(edges)]
			op.check(t, make([]T, n), a, b)
		}
	}
}

func TestCompareNarrow(t *testing.T) {
	compareNarrow[int8](t)
	compareNarrow[int16](t)
	compareNarrow[int32](t)
}

func compareNarrow[T Narrow](t *testing.T) {
	everyLength(t, func(s source, n int) {
		items := func(n int) []T { return mostlySmall[T](s, n) }
		a, b := operand(s, n, items), operand(s, n, items)
		for r := Less; r <= Greater; r++ {
			dst, checkFence := fenced[uint64](t, s, words(n))
			copy(dst, s.junk(n))
			CompareNarrow(r, dst, a, b, n)
			expect(t, fmt.Sprint("relation ", r), dst, packed(list(n, func(i int) bool {
				x, y := item(a, i), item(b, i)
				return [...]bool{x < y, x <= y, x == y, x != y, x >= y, x > y}[r]
			})))
			checkFence()
		}
	})
}

func TestNarrowSum(t *testing.T) {
	narrowSum[int8](t)
	narrowSum[int16](t)
	narrowSum[int32](t)
}

func narrowSum[T Narrow](t *testing.T) {
	everyLength(t, func(s source, n int) {
		a, want := mostlySmall[T](s, n), int64(0)
		for _, x := range a {
			want += int64(x)
		}
		expectOne(t, "Sum", Sum(a), want)
	})
	least, greatest := limits[T]()
	for _, x := range []T{least, -1, greatest} {
		for _, n := range []int{narrowSumMax, narrowSumMax + 1, 3*narrowSumMax + 77} {
			expectOne(t, "Sum of copies", Sum(slices.Repeat([]T{x}, n)), int64(n)*int64(x))
		}
	}
}

func TestBoundsAndConvert(t *testing.T) {
	boundsAndConvert[int8](t)
	boundsAndConvert[int16](t)
	boundsAndConvert[int32](t)
	boundsAndConvert[int64](t)
}

func boundsAndConvert[T Integer](t *testing.T) {
	everyLength(t, func(s source, n int) {
		a := mostlySmall[T](s, n+1)
		least, greatest := Bounds(a)
		expect(t, "Bounds", []int64{least, greatest}, []int64{int64(slices.Min(a)), int64(slices.Max(a))})
		convertTo[int8, T](t, s, n)
		convertTo[int16, T](t, s, n)
		convertTo[int32, T](t, s, n)
		convertTo[int64, T](t, s, n)
	})
}

func convertTo[To, From Integer](t *testing.T, s source, n int) {
	a := integers[From](s, n, 8*min(size[To](), size[From]()))
	if n > 0 && s.IntN(2) == 0 {
		least, greatest := limits[To]()
		lowest, highest := limits[From]()
		a[pick(s, 0, n-1, s.IntN(n))] = pick(s, From(least)-1, From(greatest)+1, lowest, highest, 1<<s.IntN(8*size[From]()))
	}
	dst, checkFence := fenced[To](t, s, n)
	expectExact(t, fmt.Sprintf("Convert %T", a), dst, func() bool { return Convert(dst, a) }, func(i int) int64 { return int64(a[i]) })
	checkFence()
}

func TestFromBitsAndToReals(t *testing.T) {
	everyLength(t, func(s source, n int) {
		fromBits[int8](t, s, n)
		fromBits[int16](t, s, n)
		fromBits[int32](t, s, n)
		a := integers[int32](s, n, 32)
		dst, checkFence := fenced[float64](t, s, n)
		ToReals(dst, a)
		expect(t, "ToReals", dst, list(n, func(i int) float64 { return float64(a[i]) }))
		checkFence()
	})
}

func fromBits[T Narrow](t *testing.T, s source, n int) {
	a := s.booleans(n)
	dst, checkFence := fenced[T](t, s, n)
	FromBits(dst, packed(a))
	expect(t, "FromBits", dst, list(n, func(i int) T { return T(bit(a[i])) }))
	checkFence()
}

func TestDivisionByOneDivisor(t *testing.T) {
	everyLength(t, func(s source, n int) {
		power := int32(1) << s.IntN(31)
		y := max(1, pick(s, power, power-1, power+1, math.MaxInt32, s.Int32N(20), s.Int32N(power)+power))
		top := math.MaxInt32 / y * y // a reciprocal is least exact next to the greatest multiple
		a := sprinkle(s, integers[int32](s, n, 32), top, top-1, -top, -top-1, y, y-1, -y, -y-1)
		remainder := func(i int) int64 { return (int64(a[i])%int64(y) + int64(y)) % int64(y) }
		dst, checkFence := fenced[int32](t, s, n)
		copy(dst, a)
		ModBy(dst, pick(s, a, dst), y)
		expect(t, fmt.Sprint("ModBy ", y), dst, list(n, func(i int) int32 { return int32(remainder(i)) }))
		copy(dst, a)
		QuotientBy(dst, pick(s, a, dst), y)
		expect(t, fmt.Sprint("QuotientBy ", y), dst, list(n, func(i int) int32 { return int32((int64(a[i]) - remainder(i)) / int64(y)) }))
		checkFence()
	})
}

func TestLongBooleans(t *testing.T) {
	everyLength(t, func(s source, n int) {
		n %= 150
		a, b := s.junk(64*n), s.junk(64*n)
		dst, checkFence := fenced[uint64](t, s, n)
		check := func(name string, kernel func(dst, a, b []uint64), want func(i int) uint64) {
			copy(dst, a)
			kernel(dst, pick(s, a, dst), b)
			expect(t, name, dst, list(n, want))
		}
		check("And", And, func(i int) uint64 { return a[i] & b[i] })
		check("Or", Or, func(i int) uint64 { return a[i] | b[i] })
		check("Xor", Xor, func(i int) uint64 { return a[i] ^ b[i] })
		check("Not", func(dst, a, _ []uint64) { Not(dst, a, 64*n) }, func(i int) uint64 { return ^a[i] })

		ones := 0
		for _, w := range sprinkle(s, b, 0, math.MaxUint64) {
			ones += bits.OnesCount64(w)
		}
		expectOne(t, "Count", int64(Count(b)), int64(ones))

		from := s.IntN(min(64*n, 400) + 1)
		at, count := s.IntN(from+1), 64*n-from-s.IntN(min(64*n-from, 70)+1)
		want := list(64*n, func(i int) bool { return a[i/64]>>(i%64)&1 == 1 })
		copy(want[at:], want[from:from+count])
		copy(dst, a)
		CopyBits(dst, at, pick(s, a, dst), from, count)
		expect(t, "CopyBits", dst, packed(want))
		checkFence()
	})
}
