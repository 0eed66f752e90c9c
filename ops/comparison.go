package ops

import (
	"cmp"
	"math"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/block"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/kernel"
	"github.com/nial/nial/internal/pervade"
	"github.com/nial/nial/internal/prim"
)

var comparisonGroup = prim.Group{Title: "Comparing atoms", Ops: []prim.Op{
	relation(prim.Doc{
		Name: "lt", Aliases: []string{"<"}, Usage: "A < B",
		Help:    "Whether A is less than B. Numbers compare by value, and characters, phrases and faults by the collating sequence.",
		Example: "1 2 3 < 2", Result: "loo",
	}, kernel.Less, isBelow),
	relation(prim.Doc{
		Name: "lte", Aliases: []string{"<="}, Usage: "A <= B",
		Help:    "Whether A is less than B or mates it.",
		Example: "1 2 3 <= 2", Result: "llo",
	}, kernel.LessEqual, isBelow|isLevel),
	relation(prim.Doc{
		Name: "gt", Aliases: []string{">"}, Usage: "A > B",
		Help:    "Whether A is greater than B.",
		Example: "1 2 3 > 2", Result: "ool",
	}, kernel.Greater, isAbove),
	relation(prim.Doc{
		Name: "gte", Aliases: []string{">="}, Usage: "A >= B",
		Help:    "Whether A is greater than B or mates it.",
		Example: "1 2 3 >= 2", Result: "oll",
	}, kernel.GreaterEqual, isAbove|isLevel),
	relation(prim.Doc{
		Name: "mate", Usage: "A mate B",
		Help:    "Whether the atoms A and B are equal, once numbers are widened to one type.",
		Example: "1 mate l 1 1. 2", Result: "lllo",
	}, kernel.Equal, isLevel),
	pervade.Binary(prim.Doc{
		Name: "match", Usage: "A match B",
		Help:    "Whether the atoms A and B are equal and of one type.",
		Example: "`a match 'banana'", Result: "ololol",
	}, func(_ *heap, a, b value) value { return arrays.Bool(arrays.Equal(a, b)) }, matchLoops()),
}}

// A standing is how one atom compares with another. It is 0 if they are incomparable.
type standing uint8

const (
	isBelow standing = 1 << iota
	isLevel
	isAbove
)

func standingOf[T cmp.Ordered](x, y T) standing {
	switch {
	case x < y:
		return isBelow
	case x > y:
		return isAbove
	case x == y:
		return isLevel
	}
	return 0
}

// compareAtoms places a and b in the lattice of atoms, which has ?O at the bottom and ?I at the top.
// V6 goes on to order unlike atoms by their types.
func compareAtoms(a, b value) standing {
	switch kind := widerKind(a, b); {
	case kind <= arrays.KindInt:
		return standingOf(intOf(a), intOf(b))
	case kind == arrays.KindReal:
		return standingOf(realOf(a), realOf(b))
	case kind == arrays.KindComplex:
		if complexOf(a) == complexOf(b) {
			return isLevel
		}
		return 0
	case kind == arrays.KindFault && extremity(a) != extremity(b):
		return standingOf(extremity(a), extremity(b))
	case arrays.V4 && a.Kind() != b.Kind():
		return 0
	}
	return standingOf(arrays.Compare(a, b), 0)
}

// extremity is -1 for ?O, +1 for ?I, and 0 for any other atom.
func extremity(a value) int {
	switch {
	case arrays.Equal(a, flat.Nadir):
		return -1
	case arrays.Equal(a, flat.Zenith):
		return +1
	}
	return 0
}

func relation(doc prim.Doc, r kernel.Relation, holds standing) prim.Op {
	onAtoms := func(_ *heap, a, b value) value { return arrays.Bool(compareAtoms(a, b)&holds != 0) }
	return pervade.Binary(doc, onAtoms, relationLoops(r))
}

func relationLoops(r kernel.Relation) *block.Loops {
	bytes, codes := collatedBytes, collatedCodes
	if r == kernel.Equal {
		bytes, codes = block.Span.Bytes, block.Span.Ints
	}
	return &block.Loops{
		Ints:  relationLoop(r, kernel.CompareInts, block.Span.Ints),
		Reals: relationLoop(r, kernel.CompareReals, block.Span.Reals),
		Bytes: relationLoop(r, kernel.CompareBytes, bytes),
		Runes: relationLoop(r, kernel.CompareInts, codes),
	}
}

func relationLoop[T kernel.Item](
	r kernel.Relation,
	compare func(r kernel.Relation, dst []uint64, a, b []T, n int),
	items func(a block.Span, s *flat.Scratch, n int) []T,
) *block.Loop {
	return &block.Loop{Result: flat.Bits, Run: func(s *block.Scratch, dst, a, b block.Span, n int) bool {
		compare(r, dst.Words(n), items(a, &s[0], n), items(b, &s[1], n), n)
		return true
	}}
}

func collatedBytes(a block.Span, s *flat.Scratch, n int) []byte {
	return collated(s.Bytes[:], a.Bytes(s, n))
}

func collatedCodes(a block.Span, s *flat.Scratch, n int) []int64 {
	return collated(s.Ints[:], a.Ints(s, n))
}

// collated returns the places of the characters in the collating sequence, in room.
func collated[T byte | int64](room, codes []T) []T {
	room = room[:len(codes)]
	for i, c := range codes {
		room[i] = T(flat.Collate(rune(c)))
	}
	return room
}

var allFalse = &block.Loop{Result: flat.Bits, Run: func(_ *block.Scratch, dst, _, _ block.Span, n int) bool {
	clear(dst.Words(n))
	return true
}}

func matchLoops() *block.Loops {
	loops := relationLoops(kernel.Equal)
	loops.Bits = &block.Loop{Result: flat.Bits, Run: func(s *block.Scratch, dst, a, b block.Span, n int) bool {
		words := dst.Words(n)
		kernel.Xor(words, a.Bits(&s[0], n), b.Bits(&s[1], n))
		kernel.Not(words, words, n)
		return true
	}}
	loops.Unlike = allFalse
	// A NaN matches a NaN, as it equals one, which the processor denies. A sum shows if there is any.
	equal := loops.Reals
	loops.Reals = &block.Loop{Result: flat.Bits, Run: func(s *block.Scratch, dst, a, b block.Span, n int) bool {
		if a.Of.IsAtom() {
			a, b = b, a
		}
		return !math.IsNaN(kernel.SumReals(b.Reals(&s[1], n))) && equal.Run(s, dst, a, b, n)
	}}
	return loops
}
