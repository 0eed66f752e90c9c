package engine

import (
	"fmt"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

func (e *Engine) assertGroup() prim.Group {
	return prim.Group{Title: "Tests", Ops: []prim.Op{{
		Doc: prim.Doc{Name: "assert", Soft: true, Usage: "assert (Condition)",
			Help: "Stops the program with an error unless the condition is true, or is Booleans that are all true. The error shows both " +
				"sides of a comparison. Under nial test the failure is reported and the program goes on.",
			Example: "assert (sum 1 2 3 = 6)", Result: "??noexpr"},
		Traits: prim.Traits{ID: id.Assert}, Effect: prim.Stateful,
		Unary: func(h *heap.Heap, condition value) value { return e.assert(h, condition) },
	}}}
}

// Assertion implements compile.Env.
func (e environment) Assertion(comparison *prim.Op) *prim.Op {
	assert := e.Identified(id.Assert)
	return &prim.Op{Doc: assert.Doc, Effect: max(assert.Effect, comparison.Effect), Binary: func(h *heap.Heap, a, b value) value {
		return e.assert(h, comparison.ApplyPair(h, a, b), a, b)
	}}
}

// assert checks a condition, which may be the result of comparing two sides.
func (e *Engine) assert(h *heap.Heap, condition value, sides ...value) value {
	var failure *Error
	if areBooleans, areTrue := truthOf(h, condition); !areBooleans {
		failure = e.errorHere(Triggered, "assertion failed: the condition is "+brief(h, condition)+", not true or false")
		if len(sides) == 0 && condition.Tally() > 0 && condition.Kind() != arrays.KindFault {
			failure.Message += "; a comparison needs parentheses, as in assert (A = B)"
		}
	} else if !areTrue {
		failure = e.errorHere(Triggered, "assertion failed")
	}
	if failure != nil && len(sides) == 2 {
		failure.Details = fmt.Sprintf("  left:  %s\n  right: %s\n", brief(h, sides[0]), brief(h, sides[1])) + firstDifference(h, sides[0], sides[1])
	}
	if e.OnAssertion != nil {
		e.OnAssertion(failure)
	} else if failure != nil {
		failure.Fault = arrays.Fault("?assertion failed") // for a Go program that embeds this one
		abort(failure)
	}
	return heap.NoExpr
}

// truthOf reports whether v is one or more Booleans, and whether they are all true. An empty array would pass without testing anything.
func truthOf(h *heap.Heap, v value) (areBooleans, areTrue bool) {
	areTrue = true
	for _, item := range v.Items() {
		h.Poll()
		isTrue, ok := item.Bool()
		if !ok {
			return false, false
		}
		areTrue = areTrue && isTrue
	}
	return v.Tally() > 0, areTrue
}

// partsShown is how much of a value a failure shows.
const partsShown = 200

func brief(h *heap.Heap, v value) string { return picture.Brief(h, v, partsShown) }

// firstDifference points out where two arrays of one shape differ, if they are too long for that to be seen.
func firstDifference(h *heap.Heap, a, b value) string {
	const seenAtAGlance = 10
	if a.Tally() <= seenAtAGlance || !slices.Equal(a.Shape(), b.Shape()) {
		return ""
	}
	for i, x := range a.Items() {
		if h.Poll(); !arrays.Equal(x, b.Item(i)) {
			return fmt.Sprintf("  item %d is %s on the left, and %s on the right\n", i, brief(h, x), brief(h, b.Item(i)))
		}
	}
	return ""
}
