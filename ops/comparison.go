package ops

import (
	"cmp"
	"math"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/algo/pervade"
	"github.com/nial/nial/internal/algo/search"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

var comparisonGroup = prim.Group{Title: "Comparing atoms", Ops: []prim.Op{
	relation(prim.Doc{
		Name: "lt", Aliases: []string{"<"}, Usage: "A < B",
		Help:    "Whether A is less than B. Numbers compare by value, and characters, phrases and faults by the collating sequence.",
		Example: "1 2 3 < 2", Result: "loo",
	}, kernel.Less, isLess).With(prim.Traits{ID: id.Less, Scalar: prim.Compares, TrueOf: prim.Less}),
	relation(prim.Doc{
		Name: "lte", Aliases: []string{"<="}, Usage: "A <= B",
		Help:    "Whether A is less than B or mates it.",
		Example: "1 2 3 <= 2", Result: "llo",
	}, kernel.LessEqual, isLess|isEqual).With(prim.Traits{ID: id.LessOrEqual, Scalar: prim.Compares, TrueOf: prim.Less | prim.Equal}),
	relation(prim.Doc{
		Name: "gt", Aliases: []string{">"}, Usage: "A > B",
		Help:    "Whether A is greater than B.",
		Example: "1 2 3 > 2", Result: "ool",
	}, kernel.Greater, isGreater).With(prim.Traits{ID: id.Greater, Scalar: prim.Compares, TrueOf: prim.Greater}),
	relation(prim.Doc{
		Name: "gte", Aliases: []string{">="}, Usage: "A >= B",
		Help:    "Whether A is greater than B or mates it.",
		Example: "1 2 3 >= 2", Result: "oll",
	}, kernel.GreaterEqual, isGreater|isEqual).With(prim.Traits{ID: id.GreaterOrEqual, Scalar: prim.Compares, TrueOf: prim.Greater | prim.Equal}),
	relation(prim.Doc{
		Name: "mate", Usage: "A mate B",
		Help:    "Whether the atoms A and B are equal, once numbers are widened to one type.",
		Example: "1 mate l 1 1. 2", Result: "lllo",
	}, kernel.Equal, isEqual).With(prim.Traits{ID: id.Mate, Scalar: prim.Compares, TrueOf: prim.Equal}),
	matchOp,
}}

var matchOp = pervade.Binary(prim.Doc{
	Name: "match", Usage: "A match B",
	Help:    "Whether the atoms A and B are equal and of one type.",
	Example: "`a match 'banana'", Result: "ololol",
}, func(_ *heap.Heap, a, b value) value { return arrays.Bool(arrays.Equal(a, b)) }, matchLoops()).With(prim.Traits{ID: id.Match, Scalar: prim.Compares, TrueOf: prim.Equal})

// An ordering is how one atom compares with another. It is 0 if they are incomparable.
type ordering uint8

const (
	isLess ordering = 1 << iota
	isEqual
	isGreater
)

func orderingOf[T cmp.Ordered](x, y T) ordering {
	switch {
	case x < y:
		return isLess
	case x > y:
		return isGreater
	case x == y:
		return isEqual
	}
	return 0
}

// compareAtoms places a and b in the lattice of atoms, which has ?O at the bottom and ?I at the top.
// The model decides whether other atoms of unlike types are ordered.
func compareAtoms(a, b value) ordering {
	switch kind := widerKind(a, b); {
	case kind <= arrays.KindInt:
		return orderingOf(intOf(a), intOf(b))
	case kind == arrays.KindReal:
		return orderingOf(realOf(a), realOf(b))
	case kind == arrays.KindComplex:
		if complexOf(a) == complexOf(b) {
			return isEqual
		}
		return 0
	case kind == arrays.KindFault && extremity(a) != extremity(b):
		return orderingOf(extremity(a), extremity(b))
	case !model.AreOrdered(a, b):
		return 0
	}
	return orderingOf(arrays.Compare(a, b), 0)
}

// extremity is -1 for ?O, +1 for ?I, and 0 for any other atom.
func extremity(a value) int {
	switch {
	case arrays.Equal(a, heap.Nadir):
		return -1
	case arrays.Equal(a, heap.Zenith):
		return +1
	}
	return 0
}

func relation(doc prim.Doc, r kernel.Relation, holds ordering) prim.Op {
	onAtoms := func(_ *heap.Heap, a, b value) value { return arrays.Bool(compareAtoms(a, b)&holds != 0) }
	return pervade.Binary(doc, onAtoms, relationLoops(r))
}

func relationLoops(r kernel.Relation) *loops.Loops {
	bytes, codes := collatedBytes, collatedCodes
	if r == kernel.Equal {
		bytes, codes = loops.Span.Bytes, loops.Span.Ints
	}
	return &loops.Loops{
		Ints:  relationLoop(r, kernel.CompareInts, loops.Span.Ints).Comparing(r),
		Reals: relationLoop(r, kernel.CompareReals, loops.Span.Reals),
		Bytes: relationLoop(r, kernel.CompareBytes, bytes),
		Runes: relationLoop(r, kernel.CompareInts, codes),
	}
}

func relationLoop[T kernel.Item](
	r kernel.Relation,
	compare func(r kernel.Relation, dst []uint64, a, b []T, n int),
	items func(a loops.Span, s *heap.Scratch, n int) []T,
) *loops.Loop {
	return &loops.Loop{Result: heap.Bits, Run: func(s *loops.Scratch, dst, a, b loops.Span, n int) bool {
		compare(r, dst.Words(n), items(a, &s[0], n), items(b, &s[1], n), n)
		return true
	}}
}

func collatedBytes(a loops.Span, s *heap.Scratch, n int) []byte {
	return collated(s.Bytes[:], a.Bytes(s, n))
}

func collatedCodes(a loops.Span, s *heap.Scratch, n int) []int64 {
	return collated(s.Ints[:], a.Ints(s, n))
}

// collated returns the places of the characters in the collating sequence. It writes them to buffer.
func collated[T byte | int64](buffer, codes []T) []T {
	buffer = buffer[:len(codes)]
	for i, c := range codes {
		buffer[i] = T(heap.Collate(rune(c)))
	}
	return buffer
}

var allFalse = &loops.Loop{Result: heap.Bits, Run: func(_ *loops.Scratch, dst, _, _ loops.Span, n int) bool {
	clear(dst.Words(n))
	return true
}}

func matchLoops() *loops.Loops {
	all := relationLoops(kernel.Equal)
	all.Bits = &loops.Loop{Result: heap.Bits, Run: func(s *loops.Scratch, dst, a, b loops.Span, n int) bool {
		words := dst.Words(n)
		kernel.Xor(words, a.Bits(&s[0], n), b.Bits(&s[1], n))
		kernel.Not(words, words, n)
		return true
	}}
	all.Unlike, all.Symbols = allFalse, search.Matches
	// In Nial a NaN matches a NaN, but the processor's comparison says otherwise. So the loop gives up
	// if b may hold one, which it does only if its sum is a NaN.
	equal := all.Reals
	all.Reals = &loops.Loop{Result: heap.Bits, Run: func(s *loops.Scratch, dst, a, b loops.Span, n int) bool {
		if a.Of.IsAtom() {
			a, b = b, a
		}
		return !math.IsNaN(kernel.SumReals(b.Reals(&s[1], n))) && equal.Run(s, dst, a, b, n)
	}}
	return all
}
