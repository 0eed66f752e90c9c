package ops

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/pervade"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

var bitwiseGroup = prim.Group{Title: "Bitwise operations", Ops: []prim.Op{
	bitwise{and: -1}.declare(prim.Doc{
		Name: "bit_and", Usage: "A bit_and B",
		Help:    "The bits that are set in both A and B: simple arrays, both of integers, Booleans or characters.",
		Example: "12 bit_and 10 6", Result: "8 4",
	}, andLoops),
	bitwise{and: -1, xor: -1}.declare(prim.Doc{
		Name: "bit_or", Usage: "A bit_or B",
		Help:    "The bits that are set in A or B: simple arrays, both of integers, Booleans or characters.",
		Example: "12 bit_or 10 6", Result: "14 14",
	}, orLoops),
	bitwise{xor: -1}.declare(prim.Doc{
		Name: "bit_xor", Usage: "A bit_xor B",
		Help:    "The bits in which A and B differ: simple arrays, both of integers, Booleans or characters.",
		Example: "12 bit_xor 10 6", Result: "6 10",
	}, xorLoops),
	{Doc: prim.Doc{
		Name: "acc_xor", Usage: "acc_xor B",
		Help:    "The running exclusive or of the Booleans B.",
		Example: "acc_xor loolo", Result: "llloo",
	}, Unary: runningXor},
}}

// A bitwise operation keeps the bits that are set in both operands, in just one, or either way.
type bitwise struct{ and, xor int64 }

func (w bitwise) of(i, j int64) int64 { return i&j&w.and | (i^j)&w.xor }

func (w bitwise) declare(doc prim.Doc, logic *loops.Loops) prim.Op {
	onBytes := func(s *loops.Scratch, dst, a, b loops.Span, n int) bool {
		return eachBitwise(w, dst.Bytes(nil, n), a.Bytes(&s[0], n), b.Bytes(&s[1], n))
	}
	combine := pervade.Binary(doc, w.ofAtoms, &loops.Loops{
		Bits:  logic.Bits,
		Ints:  loops.OnInts(func(dst, a, b []int64) bool { return eachBitwise(w, dst, a, b) }),
		Bytes: &loops.Loop{Result: heap.Bytes, Run: onBytes},
	}).Binary
	binary := func(h *heap.Heap, a, b value) value {
		switch kind := commonKind(a); {
		case kind != commonKind(b):
			return h.Fault("?not_conformant")
		case kind > arrays.KindInt && kind != arrays.KindChar:
			return h.Fault("?unsupported_type")
		case a.Tally() == 1:
			return combine(h, a.Item(0), b)
		case b.Tally() == 1:
			return combine(h, a, b.Item(0))
		case a.Tally() != b.Tally():
			return h.Fault("?not_conformant")
		}
		return combine(h, a, h.Like(b, a))
	}
	return prim.Op{Doc: doc, Binary: binary, Unary: func(h *heap.Heap, a value) value {
		if a.Tally() != 2 {
			return h.Fault("?args")
		}
		return binary(h, a.Item(0), a.Item(1))
	}}
}

func (w bitwise) ofAtoms(h *heap.Heap, a, b value) value {
	switch bits := w.of(intOf(a), intOf(b)); a.Kind() {
	case arrays.KindBool:
		return arrays.Bool(bits != 0)
	case arrays.KindChar:
		return charAtom(h, arrays.Int(bits))
	default:
		return arrays.Int(bits)
	}
}

func eachBitwise[T int64 | byte](w bitwise, dst, a, b []T) bool {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 1 {
		j := int64(b[0])
		for i := range dst {
			dst[i] = T(w.of(int64(a[i]), j))
		}
		return true
	}
	for i := range dst {
		dst[i] = T(w.of(int64(a[i]), int64(b[i])))
	}
	return true
}

// commonKind returns the kind of all the items of a, or KindArray if they have none in common.
func commonKind(a value) arrays.Kind {
	if a.Tally() == 0 || !holdsOnly(a, a.Item(0).Kind()) {
		return arrays.KindArray
	}
	return a.Item(0).Kind()
}

func runningXor(h *heap.Heap, a value) value {
	if commonKind(a) != arrays.KindBool {
		return h.Fault("?args")
	}
	n := a.Tally()
	result, words := h.NewBits(n)
	var carry uint64
	for i, word := range heap.BitsOf(flatItems(h, a)) {
		for shift := 1; shift < 64; shift *= 2 {
			word ^= word << shift
		}
		words[i] = word ^ carry
		carry = -(words[i] >> 63)
	}
	kernel.FillBits(words, n, 64*len(words)-n, false)
	return h.Like(result, a)
}
