package loops

import (
	"math"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

// A Loop on integers may have twins for 1, 2 and 4 bytes. The caller tries the narrowest that could do,
// and if that fails for a result that does not fit, the next, up to the Loop itself.

type narrowLoops struct {
	byWidth [3]Loop
	// first returns the narrowest width that is worth trying for operands in those layouts.
	first func(a, b heap.Layout) heap.Layout
}

// Narrowest returns the first twin to try for operands whose layouts are as heap.NarrowLayout gives
// them, among those that are at least as wide as least. It also returns its width, which is Ints for l itself.
func (l *Loop) Narrowest(a, b, least heap.Layout) (*Loop, heap.Layout) {
	if l.narrow != nil {
		if width := max(l.narrow.first(a, b), least, heap.Int8s); width < heap.Ints {
			return &l.narrow.byWidth[width-heap.Int8s], width
		}
	}
	return l, heap.Ints
}

func (l *Loop) with(first func(a, b heap.Layout) heap.Layout, twins ...Loop) *Loop {
	l.narrow = &narrowLoops{[3]Loop(twins), first}
	return l
}

func wider(a, b heap.Layout) heap.Layout { return max(a, b) }

// Narrow returns n integers or Booleans of p, which are no wider than a T, as that. An atom gives one.
func Narrow[T kernel.Narrow](p Span, s *heap.Scratch, n int) []T {
	r := store.Ref(p.Of)
	if r.Layout().Width() == kernel.Size[T]() {
		return store.Slots[T](r)[p.At : p.At+n]
	}
	items := kernel.Reinterpret[T](s.Narrow[:])[:n]
	if r.IsAtom() {
		items[0] = T(r.Bits())
		return items[:1]
	} else if r.Layout() == heap.Bits {
		kernel.FromBits(items, p.Bits(s, n))
	} else {
		heap.ReadIntegers(items, p.Of, p.At)
	}
	return items
}

func onNarrow[T kernel.Narrow](layout heap.Layout, isTotal bool, f func(dst, a, b []T) bool) Loop {
	return Loop{Result: layout, IsTotal: isTotal, Run: func(s *Scratch, dst, a, b Span, n int) bool {
		return f(Narrow[T](dst, nil, n), Narrow[T](a, &s[0], n), Narrow[T](b, &s[1], n))
	}}
}

// Total returns l, which never fails. Call it before giving l twins.
func (l *Loop) Total() *Loop {
	l.IsTotal = true
	return l
}

// Twinned returns l with twins made of kernels that work in the width of the wider operand.
func (l *Loop) Twinned(f8 func(dst, a, b []int8) bool, f16 func(dst, a, b []int16) bool, f32 func(dst, a, b []int32) bool) *Loop {
	return l.with(wider, onNarrow(heap.Int8s, l.IsTotal, f8), onNarrow(heap.Int16s, l.IsTotal, f16), onNarrow(heap.Int32s, l.IsTotal, f32))
}

// Comparing returns l with twins that compare narrow integers.
func (l *Loop) Comparing(r kernel.Relation) *Loop {
	return l.with(wider, comparing[int8](r), comparing[int16](r), comparing[int32](r))
}

func comparing[T kernel.Narrow](r kernel.Relation) Loop {
	return Loop{Result: heap.Bits, IsTotal: true, Run: func(s *Scratch, dst, a, b Span, n int) bool {
		kernel.CompareNarrow(r, dst.Words(n), Narrow[T](a, &s[0], n), Narrow[T](b, &s[1], n), n)
		return true
	}}
}

// Narrowing returns l with twins that run f, which writes to a span of any width, and fails unless the
// results fit there. Given the layouts of the operands, first says which width to try first.
func (l *Loop) Narrowing(first func(a, b heap.Layout) heap.Layout, f func(s *Scratch, dst, a, b Span, n int) bool) *Loop {
	return l.with(first, Loop{Result: heap.Int8s, Run: f}, Loop{Result: heap.Int16s, Run: f}, Loop{Result: heap.Int32s, Run: f})
}

// Dividing returns the Loop for quotient or mod, given the kernels for any operands and for one small divisor.
func Dividing(first func(a, b heap.Layout) heap.Layout, wide func(dst, a, b []int64) bool, byAtom func(dst, a []int32, y int32)) *Loop {
	return OnInts(wide).Narrowing(first, func(s *Scratch, dst, a, b Span, n int) bool {
		if y, ok := b.Of.Int(); ok && y > 0 && y <= math.MaxInt32 && heap.HasIntegers(a.Of) && heap.LayoutOf(a.Of) != heap.Ints {
			if heap.LayoutOf(dst.Of) == heap.Int32s {
				byAtom(Narrow[int32](dst, nil, n), Narrow[int32](a, &s[0], n), int32(y))
				return true
			}
			results := kernel.Reinterpret[int32](s[1].Narrow[:])[:n]
			byAtom(results, Narrow[int32](a, &s[0], n), int32(y))
			return heap.WriteIntegers(dst.Of, dst.At, results)
		}
		results := s[1].Results[:n]
		return wide(results, a.Ints(&s[0], n), b.Ints(&s[1], n)) && heap.WriteIntegers(dst.Of, dst.At, results)
	})
}

// SumIntegers is the Fold for the sum of integers of any width.
func SumIntegers(s *heap.Scratch, a Span, n int) (heap.Value, bool) {
	switch heap.LayoutOf(a.Of) {
	case heap.Int8s:
		return arrays.Int(kernel.Sum(Narrow[int8](a, s, n))), true
	case heap.Int16s:
		return arrays.Int(kernel.Sum(Narrow[int16](a, s, n))), true
	case heap.Int32s:
		return arrays.Int(kernel.Sum(Narrow[int32](a, s, n))), true
	case heap.Atom, heap.Empty, heap.Bits, heap.Ints, heap.Reals, heap.Bytes, heap.Runes, heap.Values:
	}
	sum, ok := kernel.SumInts(a.Ints(s, n))
	return arrays.Int(sum), ok
}

// ExtremeInteger returns the Fold for the greatest or the least of integers of any width.
func ExtremeInteger(wantsGreatest bool) Fold {
	return func(s *heap.Scratch, a Span, n int) (heap.Value, bool) {
		var least, greatest int64
		switch heap.LayoutOf(a.Of) {
		case heap.Int8s:
			least, greatest = kernel.Bounds(Narrow[int8](a, s, n))
		case heap.Int16s:
			least, greatest = kernel.Bounds(Narrow[int16](a, s, n))
		case heap.Int32s:
			least, greatest = kernel.Bounds(Narrow[int32](a, s, n))
		case heap.Atom, heap.Empty, heap.Bits, heap.Ints, heap.Reals, heap.Bytes, heap.Runes, heap.Values:
			if wantsGreatest {
				return arrays.Int(kernel.GreatestInt(a.Ints(s, n))), true
			}
			return arrays.Int(kernel.LeastInt(a.Ints(s, n))), true
		}
		if wantsGreatest {
			return arrays.Int(greatest), true
		}
		return arrays.Int(least), true
	}
}
