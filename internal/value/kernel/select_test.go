package kernel

import (
	"slices"
	"testing"
)

func TestLogic(t *testing.T) {
	trials(t, 200, func(s source) {
		n := s.length()
		a, b := s.booleans(n), s.booleans(n)
		check := func(name string, kernel func(dst, a, b []uint64), rule func(i int) bool) {
			dst := s.junk(n)
			kernel(dst, packed(a), packed(b))
			expect(t, name, dst, packed(list(n, rule)))
		}
		check("And", And, func(i int) bool { return a[i] && b[i] })
		check("Or", Or, func(i int) bool { return a[i] || b[i] })
		check("Xor", Xor, func(i int) bool { return a[i] != b[i] })
		check("Not", func(dst, a, _ []uint64) { Not(dst, a, n) }, func(i int) bool { return !a[i] })

		ints := s.ints(n)
		BitsToInts(ints, packed(a))
		expect(t, "BitsToInts", ints, list(n, func(i int) int64 { return int64(bit(a[i])) }))
		expectOne(t, "Count", int64(Count(packed(a))), int64(len(chosen(a, a))))
	})
}

func TestBitRanges(t *testing.T) {
	trials(t, 1000, func(s source) {
		margin := func() int { return pick(s, 0, 64, s.IntN(200)) }
		n, at, from := s.length(), margin(), margin()
		src, want := s.booleans(from+n), s.booleans(at+n+margin())
		dst := packed(want)
		CopyBits(dst, at, packed(src), from, n)
		copy(want[at:], src[from:])
		expect(t, "CopyBits", dst, packed(want))

		back := s.IntN(at + 1)
		CopyBits(dst, back, dst, at, n)
		copy(want[back:], want[at:at+n])
		expect(t, "CopyBits within a list", dst, packed(want))

		b := pick(s, true, false)
		FillBits(dst, at, n, b)
		copy(want[at:], slices.Repeat([]bool{b}, n))
		expect(t, "FillBits", dst, packed(want))
	})
}

func chosen[T any](a []T, mask []bool) (kept []T) {
	for i, x := range a {
		if mask[i] {
			kept = append(kept, x)
		}
	}
	return kept
}

// checkSelection also holds the kernel to leaving the rest of a roomy dst alone.
func checkSelection[T Item](t *testing.T, name string, a []T, mask []bool, kernel func(dst, a []T, mask []uint64)) {
	t.Helper()
	want := append(chosen(a, mask), slices.Repeat([]T{77}, 16)...)
	dst := slices.Repeat([]T{77}, len(want))
	kernel(dst, a, packed(mask))
	expect(t, name, dst, want)
}

func TestSelection(t *testing.T) {
	trials(t, 400, func(s source) {
		n := s.length()
		mask := s.booleans(n)
		checkSelection(t, "Compress of integers", s.ints(n), mask, Compress)
		checkSelection(t, "Compress of reals", s.reals(n), mask, Compress)
		checkSelection(t, "Compress of bytes", s.bytes(n), mask, Compress)
		checkSelection(t, "Compress of runes", list(n, func(int) rune { return s.Int32() }), mask, Compress)
		checkSelection(t, "Where", list(n, func(i int) int64 { return int64(i) }), mask,
			func(dst, _ []int64, mask []uint64) { Where(dst, mask) })

		a := s.booleans(n)
		want := chosen(a, mask)
		dst := s.junk(len(want))
		CompressBits(dst, packed(a), packed(mask))
		expect(t, "CompressBits", dst, packed(want))
	})
}

func TestGather(t *testing.T) {
	trials(t, 100, func(s source) {
		src := s.reals(1 + s.length())
		at := list(1+s.length(), func(int) int64 { return s.Int64N(int64(len(src))) })
		dst := make([]float64, len(at))
		if !Gather(dst, src, at) {
			t.Error("Gather refuses good positions")
		}
		expect(t, "Gather", dst, list(len(at), func(i int) float64 { return src[at[i]] }))
		at[s.IntN(len(at))] = pick(s, -1, int64(len(src)))
		if Gather(dst, src, at) {
			t.Error("Gather accepts a bad position")
		}
	})
}

func TestMoves(t *testing.T) {
	trials(t, 200, func(s source) {
		rows, cols := s.IntN(40), s.IntN(40)
		n := rows * cols
		a, dst := s.ints(n), s.ints(n)
		Transpose(dst, a, rows, cols)
		expect(t, "Transpose", dst, list(n, func(i int) int64 { return a[i%rows*cols+i/rows] }))
		Reverse(dst, a)
		expect(t, "Reverse", dst, list(n, func(i int) int64 { return a[n-1-i] }))
		Reverse(dst, dst)
		expect(t, "Reverse in place", dst, a)

		x := s.Int64() - 1<<62
		dst = s.ints(3 * s.length())
		Fill(dst, x)
		expect(t, "Fill", dst, slices.Repeat([]int64{x}, len(dst)))
		Iota(dst, x)
		expect(t, "Iota", dst, list(len(dst), func(i int) int64 { return x + int64(i) }))
	})
}
