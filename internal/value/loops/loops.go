// Package loops runs pervasive operations over flat arrays a block at a time. It chooses the kernel
// that suits the layouts of the operands, widens them in scratch memory where they differ, and
// shares long work among the cores.
//
// A Loop gives exactly what its operation gives atom by atom, or else reports false: it never makes
// a fault. Nothing here allocates from a Heap or aborts in mid-work, so any goroutine may run a Loop.
package loops

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
)

// Size is the most items that a Loop takes at once.
const Size = kernel.Block

// Scratch is room for the two operands of a Loop.
type Scratch = [2]heap.Scratch

// A Loop computes n items of dst, which starts at a multiple of Size, from those of a and b. A
// unary one ignores b. An operand may be dst itself.
type Loop struct {
	Result heap.Layout
	Run    func(s *Scratch, dst, a, b Span, n int) bool

	// IsTotal says that Run never fails.
	IsTotal bool

	narrow *narrowLoops // or nil

	// The kernel within Run, if that is binary and has one type throughout.
	ints  func(dst, a, b []int64) bool
	reals func(dst, a, b []float64) bool
}

// A Fold reduces n items of a, at least one, to an atom.
type Fold func(s *heap.Scratch, a Span, n int) (heap.Value, bool)

// A RowFold reduces n items of each of the rows, those where dst is, to n items of dst. Once stop
// is true it may give up.
type RowFold func(s *heap.Scratch, dst Span, rows []heap.Value, n int, stop func() bool)

// Loops are the flat forms of an operation, by the types of its operands. Any may be nil. Booleans
// that have no loop of their own take that for integers, and integers that for reals.
type Loops struct {
	Bits, Ints, Reals *Loop
	Bytes, Runes      *Loop // characters below 256, and any
	RealsByInts       *Loop // reals on the left of integers, if Reals would be wrong for them
	Unlike            *Loop // operands of different types, if widening would be wrong for them

	// Symbols is a commutative operation between a phrase and an array of mixed atoms, or nil.
	Symbols func(h *heap.Heap, phrase, atoms heap.Value) heap.Value

	// The folds of a multi-pervasive operation. Folding the blocks of a list, and then their
	// results from the left by the operation itself, gives the reduction of the list.
	FoldBits, FoldInts, FoldReals Fold

	// The reductions of a list of arrays, by their widest layout, where repeating a loop would be
	// slow or wrong. The result has that loop's layout.
	BitRows, RealRows RowFold

	// Cost is roughly how many additions an item is worth, if more than one. The dearer, the shorter
	// a list that is shared among the cores.
	Cost int
}

// For returns the loop for operands in those layouts, or nil.
func (l *Loops) For(a, b heap.Layout) *Loop {
	if a.IsInteger() {
		a = heap.Ints
	}
	if b.IsInteger() {
		b = heap.Ints
	}
	wider := max(a, b)
	switch narrower := min(a, b); {
	case l == nil || !a.IsFlat() || !b.IsFlat():
		return nil
	case narrower.IsText():
		if wider == heap.Bytes && l.Bytes != nil {
			return l.Bytes
		}
		return l.Runes
	case wider.IsText(), a != b && l.Unlike != nil:
		return l.Unlike
	case wider == heap.Bits && l.Bits != nil:
		return l.Bits
	case wider <= heap.Ints && l.Ints != nil:
		return l.Ints
	case a == heap.Reals && b != heap.Reals && l.RealsByInts != nil:
		return l.RealsByInts
	}
	return l.Reals
}

// FoldFor returns the fold for items in that layout, or nil.
func (l *Loops) FoldFor(layout heap.Layout) Fold {
	switch layout {
	case heap.Bits:
		return l.FoldBits
	case heap.Int8s, heap.Int16s, heap.Int32s, heap.Ints:
		return l.FoldInts
	case heap.Reals:
		return l.FoldReals
	case heap.Atom, heap.Empty, heap.Bytes, heap.Runes, heap.Values:
	}
	return nil
}

// RowFoldFor returns the fold for rows whose widest layout is that one, or nil.
func (l *Loops) RowFoldFor(layout heap.Layout) RowFold {
	switch layout {
	case heap.Bits:
		return l.BitRows
	case heap.Reals:
		return l.RealRows
	case heap.Atom, heap.Empty, heap.Int8s, heap.Int16s, heap.Int32s, heap.Ints, heap.Bytes, heap.Runes, heap.Values:
	}
	return nil
}
