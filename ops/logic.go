package ops

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/block"
	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/kernel"
	"github.com/nial/nial/internal/pervade"
	"github.com/nial/nial/internal/prim"
)

var logicGroup = prim.Group{Title: "Logic", Ops: []prim.Op{
	connective(prim.Doc{
		Name: "and", Usage: "and A, A and B",
		Help:    "Whether all the items of A are true. An item that is not a Boolean gives ?L.",
		Example: "lloo and lolo", Result: "looo",
	}, allTrue, andLoops),
	connective(prim.Doc{
		Name: "or", Usage: "or A, A or B",
		Help:    "Whether any item of A is true. An item that is not a Boolean gives ?L.",
		Example: "lloo or lolo", Result: "lllo",
	}, anyTrue, orLoops),
	connective(prim.Doc{
		Name: "xor", Usage: "xor A, A xor B",
		Help:    "Whether an odd number of the items of A are true. An item that is not a Boolean gives ?L.",
		Example: "lloo xor lolo", Result: "ollo",
	}, oddTrue, xorLoops),
	pervade.Unary(prim.Doc{
		Name: "not", Usage: "not A",
		Help:    "The other Boolean. An atom that is not a Boolean gives ?L.",
		Example: "not lol", Result: "olo",
	}, notAtom, &block.Loops{Bits: &block.Loop{Result: flat.Bits, Run: notBits}}),
}}

// A connective is a function of how many of its n arguments are true.
func allTrue(count, n int) value { return arrays.Bool(count == n) }
func anyTrue(count, _ int) value { return arrays.Bool(count > 0) }
func oddTrue(count, _ int) value { return arrays.Bool(count&1 == 1) }

var (
	andLoops = &block.Loops{Bits: block.OnBits(kernel.And), FoldBits: block.FoldCount(allTrue)}
	orLoops  = &block.Loops{Bits: block.OnBits(kernel.Or), FoldBits: block.FoldCount(anyTrue)}
	xorLoops = &block.Loops{Bits: block.OnBits(kernel.Xor), FoldBits: block.FoldCount(oddTrue)}
)

func connective(doc prim.Doc, verdict func(count, n int) value, loops *block.Loops) prim.Op {
	ofAll := func(h *heap, a value) value {
		if widestKind(a) != arrays.KindBool {
			return notBooleans(h, a)
		}
		count := 0
		for _, item := range a.Items() {
			count += int(intOf(item))
		}
		return verdict(count, a.Tally())
	}
	ofPair := func(h *heap, a, b value) value {
		if widerKind(a, b) != arrays.KindBool {
			return notBooleans(h, h.List(a, b))
		}
		return verdict(int(intOf(a)+intOf(b)), 2)
	}
	return pervade.Multi(doc, ofPair, ofAll, loops)
}

// notBooleans is the result of a connective on atoms that are not all Booleans.
func notBooleans(h *heap, a value) value {
	if !holdsOnly(a, arrays.KindFault) {
		for _, item := range a.Items() {
			if item.Kind() == arrays.KindFault && !passesBesideAny(item) {
				return h.Raise(logicFault)
			}
		}
	}
	if a.Tally() == 2 {
		return faultyPair(h, a.Item(0), a.Item(1), arrays.KindPhrase, logicFault)
	}
	return reduceFaulty(h, a, logicFault)
}

func notAtom(h *heap, a value) value {
	if b, ok := a.Bool(); ok {
		return arrays.Bool(!b)
	}
	return passOrRaise(h, a, logicFault)
}

func notBits(s *block.Scratch, dst, a, _ block.Span, n int) bool {
	kernel.Not(dst.Words(n), a.Bits(&s[0], n), n)
	return true
}
