package loops

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
)

// OnBits makes a Loop of a kernel on words of Booleans.
func OnBits(f func(dst, a, b []uint64)) *Loop {
	return &Loop{Result: heap.Bits, IsTotal: true, Run: func(s *Scratch, dst, a, b Span, n int) bool {
		f(dst.Words(n), a.Bits(&s[0], n), b.Bits(&s[1], n))
		return true
	}}
}

// OnInts makes a Loop of a kernel on integers.
func OnInts(f func(dst, a, b []int64) bool) *Loop {
	return &Loop{Result: heap.Ints, ints: f, Run: func(s *Scratch, dst, a, b Span, n int) bool {
		return f(dst.Ints(nil, n), a.Ints(&s[0], n), b.Ints(&s[1], n))
	}}
}

// OnReals makes a Loop of a kernel on reals.
func OnReals(f func(dst, a, b []float64) bool) *Loop {
	return &Loop{Result: heap.Reals, reals: f, Run: func(s *Scratch, dst, a, b Span, n int) bool {
		return f(dst.Reals(nil, n), a.Reals(&s[0], n), b.Reals(&s[1], n))
	}}
}

// MapInts makes a unary Loop of a kernel on integers.
func MapInts(f func(dst, a []int64) bool) *Loop {
	return &Loop{Result: heap.Ints, Run: func(s *Scratch, dst, a, _ Span, n int) bool {
		return f(dst.Ints(nil, n), a.Ints(&s[0], n))
	}}
}

// MapReals makes a unary Loop of a kernel on reals.
func MapReals(f func(dst, a []float64) bool) *Loop {
	return &Loop{Result: heap.Reals, Run: func(s *Scratch, dst, a, _ Span, n int) bool {
		return f(dst.Reals(nil, n), a.Reals(&s[0], n))
	}}
}

// FoldCount makes a Fold of a function of how many of n Booleans are true.
func FoldCount(f func(count, n int) heap.Value) Fold {
	return func(s *heap.Scratch, a Span, n int) (heap.Value, bool) {
		return f(kernel.Count(a.Bits(s, n)), n), true
	}
}

// FoldInts makes a Fold of a reduction of integers.
func FoldInts(f func(a []int64) (int64, bool)) Fold {
	return func(s *heap.Scratch, a Span, n int) (heap.Value, bool) {
		i, ok := f(a.Ints(s, n))
		return arrays.Int(i), ok
	}
}

// FoldReals makes a Fold of a reduction of reals.
func FoldReals(f func(a []float64) (float64, bool)) Fold {
	return func(s *heap.Scratch, a Span, n int) (heap.Value, bool) {
		x, ok := f(a.Reals(s, n))
		return arrays.Real(x), ok
	}
}
