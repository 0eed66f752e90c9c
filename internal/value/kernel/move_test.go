package kernel

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

// integersOf start at any alignment, and may reach the ends of their type's range.
func integersOf[T Integer](s source, n int) []T {
	skip, shift, least := s.IntN(9), pick(s, 0, 7, s.IntN(8*size[T]())), T(1)<<(8*size[T]()-1)
	a := list(skip+n, func(int) T { return T(s.Uint64()) >> shift })
	return sprinkle(s, a[skip:], 0, -1, least, ^least)
}

// expectWritten holds a kernel to writing want, and nothing on either side of it.
func expectWritten[T Integer](t *testing.T, s source, name string, want []T, kernel func(dst []T)) {
	t.Helper()
	before := s.IntN(70)
	room := slices.Repeat([]T{77}, before+len(want)+70)
	whole := slices.Clone(room)
	copy(whole[before:], want)
	kernel(room[before:][:len(want):len(want)])
	expect(t, name, room, whole)
}

func TestMovesOfEveryWidth(t *testing.T) {
	t.Run("1", testMoves[int8])
	t.Run("2", testMoves[int16])
	t.Run("4", testMoves[int32])
	t.Run("8", testMoves[int64])
}

func testMoves[T Integer](t *testing.T) {
	trials(t, 300, func(s source) {
		n := s.length()
		a, mask, x := integersOf[T](s, n), s.booleans(n), T(s.Uint64())
		expectWritten(t, s, "Compress", chosen(a, mask), func(dst []T) { Compress(dst, a, packed(mask)) })
		expectWritten(t, s, "WhereNarrow", chosen(list(n, func(i int) int32 { return int32(i) }), mask),
			func(dst []int32) { WhereNarrow(dst, packed(mask)) })
		expectWritten(t, s, "Fill", slices.Repeat([]T{x}, n), func(dst []T) { Fill(dst, x) })
		expectWritten(t, s, "Consecutive", list(n, func(i int) T { return x + T(i) }), func(dst []T) { Consecutive(dst, int64(x)) })

		unary := func(name string, kernel func(dst, a []T), rule func(i int) T) {
			want := list(n, rule)
			expectWritten(t, s, name, want, func(dst []T) { kernel(dst, a) })
			expectWritten(t, s, name+" in place", want, func(dst []T) { copy(dst, a); kernel(dst, dst) })
		}
		unary("Reverse", Reverse, func(i int) T { return a[n-1-i] })
		if s.IntN(2) == 0 { // A drift makes new records all along the list.
			drift := pick(s, T(1), -1)
			a = list(n, func(i int) T { return drift*T(i/8) + T(s.IntN(9)) })
		}
		unary("RunningMax", RunningMax, func(i int) T { return slices.Max(a[:i+1]) })
		unary("RunningMin", RunningMin, func(i int) T { return slices.Min(a[:i+1]) })

		length := s.IntN(34)
		src, runs := integersOf[T](s, 9*length), list(s.IntN(20), func(int) int64 { return s.Int64N(9) })
		expectWritten(t, s, "GatherRuns", list(len(runs)*length, func(i int) T { return src[int(runs[i/length])*length+i%length] }),
			func(dst []T) { GatherRuns(dst, src, runs, length) })

		rows, cols := s.shape()
		table := integersOf[T](s, rows*cols)
		expectWritten(t, s, "Transpose", transposed(table, rows, cols), func(dst []T) { Transpose(dst, table, rows, cols) })

		checkGather[T, int8](t, s)
		checkGather[T, int16](t, s)
		checkGather[T, int32](t, s)
		checkGather[T, int64](t, s)
		checkBitsByPosition[T](t, s)
	})
}

func (s source) shape() (rows, cols int) {
	side := func() int { return pick(s, s.IntN(6), s.IntN(40), s.IntN(200)) }
	long := 120 + s.IntN(400)
	shape := pick(s, [2]int{side(), side()}, [2]int{side(), side()}, [2]int{long, s.IntN(6)}, [2]int{s.IntN(6), long})
	return shape[0], shape[1]
}

func transposed[T any](a []T, rows, cols int) []T {
	return list(len(a), func(i int) T { return a[i%rows*cols+i/rows] })
}

// positionsIn returns good positions in a list of n items, and the same with one spoilt.
func positionsIn[I Integer](s source, n int) (good, bad []I) {
	least := I(1) << (8*size[I]() - 1)
	good = list(1+s.length(), func(int) I { return I(s.Int64N(min(int64(n-1), int64(^least)) + 1)) })
	wrong := []I{-1, least}
	for _, j := range []int64{int64(n), 1 << 8, 1 << 16, 1 << 32, int64(^least)} {
		if j >= int64(n) && j <= int64(^least) {
			wrong = append(wrong, I(j))
		}
	}
	bad = slices.Clone(good)
	bad[s.IntN(len(bad))] = pick(s, wrong...)
	return good, bad
}

func checkGather[T, I Integer](t *testing.T, s source) {
	src := integersOf[T](s, pick(s, 1+s.IntN(33), 1+s.IntN(130), registerTable/size[T]()+s.IntN(2), 1+s.length()))
	at, bad := positionsIn[I](s, len(src))
	expectWritten(t, s, "gather", list(len(at), func(i int) T { return src[at[i]] }), func(dst []T) {
		if gather(dst, src, bad) || gather(dst, nil, at) || !gather(dst, src, at) {
			t.Errorf("gather misjudges positions of %d bytes in %d items", size[I](), len(src))
		}
	})
}

func checkBitsByPosition[I Integer](t *testing.T, s source) {
	src := s.booleans(pick(s, 1+s.length(), 1024+s.IntN(2), 3000))
	at, bad := positionsIn[I](s, len(src))
	dst, n := s.junk(len(at)), len(src)
	if GatherBits(dst, packed(src), n, bad) || GatherBits(dst, nil, 0, at) || !GatherBits(dst, packed(src), n, at) {
		t.Errorf("GatherBits misjudges positions in %d items", n)
	}
	expect(t, "GatherBits", dst, packed(list(len(at), func(i int) bool { return src[at[i]] })))

	offset, b := s.IntN(100), pick(s, true, false)
	want := s.booleans(offset + n)
	dst = packed(want)
	PlaceBit(dst, offset, at, b)
	for _, j := range at {
		want[offset+int(j)] = b
	}
	expect(t, "PlaceBit", dst, packed(want))
}

func TestRunningSumOfNarrowIntegers(t *testing.T) {
	trials(t, 1000, func(s source) {
		a, start := integersOf[int32](s, s.length()), pick(s, 0, s.Int32(), math.MaxInt32, math.MinInt32)
		sum, fits := int64(start), true
		want := list(len(a), func(i int) int32 {
			sum += int64(a[i])
			fits = fits && sum == int64(int32(sum))
			return int32(sum)
		})
		if got := RunningSum(a, a, start); got != fits {
			t.Errorf("RunningSum gives %t, want %t", got, fits)
		} else if fits {
			expect(t, "RunningSum", a, want)
		}
	})
}

func TestBooleanPatternsAndTables(t *testing.T) {
	trials(t, 600, func(s source) {
		pattern := list(1+pick(s, s.IntN(8), s.IntN(70), s.length()), func(int) bool { return s.IntN(2) == 0 })
		n := len(pattern) + pick(s, s.length(), s.length(), s.IntN(10_000), s.IntN(1+s.IntN(300_000)))
		dst := make([]uint64, words(n))
		copy(dst, packed(pattern))
		RepeatBits(dst, len(pattern), n)
		expect(t, "RepeatBits", dst, packed(list(n, func(i int) bool { return item(pattern, i) })))

		rows, cols := s.shape()
		table := s.booleans(rows * cols)
		dst = s.junk(len(table))
		TransposeBits(dst, packed(table), rows, cols)
		expect(t, "TransposeBits", dst, packed(transposed(table, rows, cols)))
	})
}

func BenchmarkMoves(b *testing.B) {
	b.Run("1", benchmarkMoves[int8])
	b.Run("2", benchmarkMoves[int16])
	b.Run("4", benchmarkMoves[int32])
	b.Run("8", benchmarkMoves[int64])
	s := seeded(0)
	const n = 1 << 20
	a, mask, dst, ints := s.junk(n), s.junk(n), s.junk(n), make([]int32, 4*Block)
	measure(b, "CompressBits", n, func() { CompressBits(dst, a, mask) })
	measure(b, "RepeatBits", n, func() { RepeatBits(dst, 3, n) })
	measure(b, "TransposeBits", 1e6, func() { TransposeBits(dst, a, 1000, 1000) })
	measure(b, "RunningSum", len(ints), func() { RunningSum(ints, ints, 0) })
	measure(b, "WhereNarrow", len(ints), func() { WhereNarrow(ints, mask[:len(ints)/64]) })
	multiples := list(len(ints), func(i int) int32 { return int32(3 * i) })
	measure(b, "PlaceBit", len(ints), func() { PlaceBit(dst, 0, multiples, false) })
	keys, order := list(n/8, func(int) int64 { return s.Int64N(100) }), make([]int64, n/8)
	measure(b, "GradeInts", len(keys), func() { GradeInts(order, keys, false, nil) })
}

func benchmarkMoves[T Integer](b *testing.B) {
	s := seeded(0)
	for _, n := range []int{4, 4 * Block} {
		a, dst, at := integersOf[T](s, n), make([]T, n), list(n, func(int) T { return T(s.IntN(min(n, 16))) })
		mask, bitDst := packed(list(n, func(int) bool { return s.IntN(2) == 0 })), s.junk(n)
		measure(b, "Compress", n, func() { Compress(dst, a, mask) })
		measure(b, "RunningMax", n, func() { RunningMax(dst, a) })
		measure(b, "Fill", n, func() { Fill(dst, 1) })
		measure(b, "Consecutive", n, func() { Consecutive(dst, 0) })
		measure(b, "Reverse", n, func() { Reverse(dst, a) })
		measure(b, "Gather/small", n, func() { gather(dst, a[:min(n, 16)], at) })
		measure(b, "Gather/large", n, func() { gather(dst, a, at) })
		measure(b, "GatherBits", n, func() { GatherBits(bitDst, mask, n, at) })
	}
	for _, shape := range [][2]int{{3, 3}, {5000, 3}, {3, 5000}, {500, 500}} {
		rows, cols := shape[0], shape[1]
		a, dst := integersOf[T](s, rows*cols), make([]T, rows*cols)
		measure(b, fmt.Sprintf("Transpose/%dx%d", rows, cols), len(a), func() { Transpose(dst, a, rows, cols) })
	}
}
