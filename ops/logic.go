package ops

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/algo/pervade"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

var logicGroup = prim.Group{Title: "Logic", Ops: []prim.Op{
	connective(prim.Doc{
		Name: "and", Usage: "and A, A and B",
		Help:    "Whether all the items of A are true. An item that is not a Boolean gives ?L.",
		Example: "lloo and lolo", Result: "looo",
	}, allTrue, andLoops).With(prim.Traits{ID: id.And, Scalar: prim.Conjoins, Reduction: id.And}),
	connective(prim.Doc{
		Name: "or", Usage: "or A, A or B",
		Help:    "Whether any item of A is true. An item that is not a Boolean gives ?L.",
		Example: "lloo or lolo", Result: "lllo",
	}, anyTrue, orLoops).With(prim.Traits{ID: id.Or, Scalar: prim.Disjoins, Reduction: id.Or}),
	connective(prim.Doc{
		Name: "xor", Usage: "xor A, A xor B",
		Help:    "Whether an odd number of the items of A are true. An item that is not a Boolean gives ?L.",
		Example: "lloo xor lolo", Result: "ollo",
	}, oddTrue, xorLoops).With(prim.Traits{ID: id.Xor, Reduction: id.Xor}),
	pervade.Unary(prim.Doc{
		Name: "not", Usage: "not A",
		Help:    "The other Boolean. An atom that is not a Boolean gives ?L.",
		Example: "not lol", Result: "olo",
	}, notAtom, &loops.Loops{Bits: &loops.Loop{Result: heap.Bits, Run: notBits}}).With(prim.Traits{ID: id.Not, Scalar: prim.Negates}),
}}

// A connective is a function of how many of its n arguments are true.
func allTrue(count, n int) value { return arrays.Bool(count == n) }
func anyTrue(count, _ int) value { return arrays.Bool(count > 0) }
func oddTrue(count, _ int) value { return arrays.Bool(count&1 == 1) }

var (
	andLoops = &loops.Loops{Bits: loops.OnBits(kernel.And), FoldBits: loops.FoldCount(allTrue)}
	orLoops  = &loops.Loops{Bits: loops.OnBits(kernel.Or), FoldBits: loops.FoldCount(anyTrue)}
	xorLoops = &loops.Loops{Bits: loops.OnBits(kernel.Xor), FoldBits: loops.FoldCount(oddTrue)}
)

func connective(doc prim.Doc, verdict func(count, n int) value, loops *loops.Loops) prim.Op {
	ofAll := func(h *heap.Heap, a value) value {
		if widestKind(a) != arrays.KindBool {
			return notBooleans(h, a)
		}
		count := 0
		for _, item := range a.Items() {
			count += int(intOf(item))
		}
		return verdict(count, a.Tally())
	}
	ofPair := func(h *heap.Heap, a, b value) value {
		if widerKind(a, b) != arrays.KindBool {
			return notBooleans(h, h.List(a, b))
		}
		return verdict(int(intOf(a)+intOf(b)), 2)
	}
	return pervade.Multi(doc, ofPair, ofAll, loops)
}

// notBooleans is the result of a connective on atoms that are not all Booleans.
func notBooleans(h *heap.Heap, a value) value {
	if !holdsOnly(a, arrays.KindFault) {
		for _, item := range a.Items() {
			if item.Kind() == arrays.KindFault && !model.FaultPassesAnyAtom(item) {
				return h.Raise(logicFault)
			}
		}
	}
	if a.Tally() == 2 {
		return faultyPair(h, a.Item(0), a.Item(1), arrays.KindPhrase, logicFault)
	}
	return reduceFaulty(h, a, logicFault)
}

func notAtom(h *heap.Heap, a value) value {
	if b, ok := a.Bool(); ok {
		return arrays.Bool(!b)
	}
	return passOrRaise(h, a, logicFault)
}

func notBits(s *loops.Scratch, dst, a, _ loops.Span, n int) bool {
	kernel.Not(dst.Words(n), a.Bits(&s[0], n), n)
	return true
}
