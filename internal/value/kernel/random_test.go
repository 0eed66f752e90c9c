package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// A source makes the random input of the property tests.
type source struct{ *rand.Rand }

func seeded(seed int) source { return source{rand.New(rand.NewPCG(uint64(seed), 1))} }

// trials runs a property on the same n sources every time.
func trials(t *testing.T, n int, property func(s source)) {
	t.Helper()
	for seed := range n {
		if property(seeded(seed)); t.Failed() {
			t.Fatalf("failed with seed %d", seed)
		}
	}
}

func pick[T any](s source, choices ...T) T { return choices[s.IntN(len(choices))] }

func list[T any](n int, item func(i int) T) []T {
	a := make([]T, n)
	for i := range a {
		a[i] = item(i)
	}
	return a
}

// length is as often tiny as long, and often near a multiple of a vector or a word.
func (s source) length() int {
	return pick(s, s.IntN(4), s.IntN(40), s.IntN(300), 64*(1+s.IntN(4))-1+s.IntN(3), s.IntN(1500))
}

// sprinkle puts special values in no place, in one, or in many.
func sprinkle[T any](s source, a []T, special ...T) []T {
	for range min(len(a), pick(s, 0, 0, 1, len(a)/3)) {
		a[s.IntN(len(a))] = pick(s, special...)
	}
	return a
}

// ints have a random width, scale and offset, and may come in clusters or in order.
func (s source) ints(n int) []int64 {
	shift, scale := s.IntN(64), pick(s, 0, 0, s.IntN(40))
	centres := list(pick(s, 1, 1, 3), func(int) int64 { return pick(s, 0, 0, 1<<(63-shift), int64(s.Uint64())) })
	a := list(n, func(int) int64 { return pick(s, centres...) + int64(s.Uint64())>>shift<<scale })
	if s.IntN(10) == 0 {
		slices.Sort(a)
	}
	return sprinkle(s, a, 0, 1, -1, math.MinInt64, math.MaxInt64, math.MinInt32, math.MaxInt32, 1<<31, 1<<32, 1<<53+1)
}

func (s source) finiteReals(n int) []float64 {
	scale, magnitudes := pick(s, 1, 7, 1e9), s.IntN(3) == 0
	ints := s.ints(n)
	return list(n, func(i int) float64 {
		if magnitudes {
			return math.Abs(float64(ints[i]) / scale)
		}
		return float64(ints[i]) / scale
	})
}

func (s source) reals(n int) []float64 {
	negativeZero := math.Copysign(0, -1)
	a := sprinkle(s, s.finiteReals(n), 0, negativeZero)
	return sprinkle(s, a, negativeZero, math.NaN(), math.Inf(1), math.Inf(-1), 0x1p63, -0x1p63, 5e-324, -0.5)
}

func (s source) bytes(n int) []byte {
	spread := pick(s, 2, 256)
	return list(n, func(int) byte { return byte(127 + s.IntN(spread)) })
}

func (s source) booleans(n int) []bool {
	density, cutoff := pick(s, 0, 0.02, 0.2, 0.5, 0.99, 1), pick(s, n, n, s.IntN(n+1))
	return list(n, func(i int) bool { return i < cutoff && s.Float64() < density })
}

// junk is a destination for n Booleans that a kernel must overwrite.
func (s source) junk(n int) []uint64 { return list(words(n), func(int) uint64 { return s.Uint64() }) }

// operand has n items, or one to broadcast.
func operand[T any](s source, n int, items func(n int) []T) []T { return items(pick(s, n, n, 1)) }

func item[T any](a []T, i int) T { return a[i%len(a)] }

func packed(a []bool) []uint64 {
	w := make([]uint64, words(len(a)))
	for i, b := range a {
		if b {
			w[i/64] |= 1 << (i % 64)
		}
	}
	return w
}

// identical tells the zeros apart, but not the NaNs.
func identical[T Item | uint64](x, y T) bool {
	if math.IsNaN(float64(x)) {
		return math.IsNaN(float64(y))
	}
	return x == y && math.Signbit(float64(x)) == math.Signbit(float64(y))
}

func expect[T Item | uint64](t *testing.T, name string, got, want []T) {
	t.Helper()
	if len(got) != len(want) {
		t.Errorf("%s: got %d items, want %d", name, len(got), len(want))
		return
	}
	for i := range want {
		if !identical(got[i], want[i]) {
			t.Errorf("%s: item %d of %d is %v, want %v", name, i, len(want), got[i], want[i])
			return
		}
	}
}

func expectOne[T Item](t *testing.T, name string, got, want T) {
	t.Helper()
	expect(t, name, []T{got}, []T{want})
}
