// Package apl gives APL's treatment of empty arrays, after Bob Smith's "APL Prototype
// Functions", on top of the virtual items of V4.
//
// Both of its entry points rewrite an operation part by part. [Function] replaces each primitive by
// its prototype function. [ApplyAPL] makes each part that maps over items turn to the prototype
// function when it comes to a virtual item.
package apl

import (
	"sync"

	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/stack"
	"github.com/nial/nial/ops"
)

type (
	value     = heap.Value
	operation = prim.Operation
)

// predefined returns the operations that the rules are made of. They are copied on first use, to spare the start.
var predefined = sync.OnceValue(func() *prim.Table { return prim.TableOf(ops.Groups()) })

// A rule says what the primitives and the transforms in an operation become. Compositions, curried
// operations and atlases keep their form, and operation forms stay as they are.
type rule struct {
	primitive func(op *prim.Op) operation
	transform func(t *prim.Transform, operand operation) operation // operand is t.F, rewritten
}

// maxNesting stops the rewriting of a definition that refers to itself endlessly.
const maxNesting = stack.Followed

// A rewritten is an operation to which a rule has been applied. Its parts are rewritten only when they
// are needed, because a definition may refer to itself.
type rewritten struct {
	rule     *rule
	original operation
	nesting  int
	result   operation
}

// Definition implements prim.Named.
func (r *rewritten) Definition() operation {
	if r.result == nil {
		r.result = r.rewrite()
	}
	return r.result
}

func (r *rewritten) rewrite() operation {
	if r.nesting == maxNesting {
		heap.Exceed("recursion too deep: PROTO and APL follow definitions for %d levels", maxNesting)
	}
	part := func(f operation) operation { return &rewritten{rule: r.rule, original: f, nesting: r.nesting + 1} }
	switch f := prim.Resolve(r.original).(type) {
	case *prim.Op:
		return r.rule.primitive(f)
	case *prim.Transform:
		return r.rule.transform(f, part(f.F))
	case *prim.Composition:
		return &prim.Composition{F: part(f.F), G: part(f.G)}
	case *prim.Curried:
		return &prim.Curried{Left: f.Left, F: part(f.F)}
	case *prim.Atlas:
		parts := make([]operation, len(f.Ops))
		for i, member := range f.Ops {
			parts[i] = part(member)
		}
		return &prim.Atlas{Ops: parts}
	}
	return r.original
}

// Apply implements prim.Operation.
func (r *rewritten) Apply(h *heap.Heap, a value) value { return r.Definition().Apply(h, a) }

// ApplyPair implements prim.Operation.
func (r *rewritten) ApplyPair(h *heap.Heap, a, b value) value {
	return r.Definition().ApplyPair(h, a, b)
}
