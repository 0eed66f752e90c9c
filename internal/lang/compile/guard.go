package compile

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

func isGuard(n syntax.Node) bool {
	_, ok := n.(*syntax.Guard)
	return ok
}

// guard compiles an alternative of a block, and adds to done its jump to the end of the block.
func (c *compiler) guard(n *syntax.Guard, to target, done []int) []int {
	start, outer := c.here(), c.inGuard
	c.inGuard = true
	otherwise := c.branch(n.Test, false)
	c.inGuard = outer
	c.fn.Guards = append(c.fn.Guards, Span{start, c.here()})
	c.into(n.Result, to)
	done = c.skip(done, to)
	c.land(otherwise)
	c.landNotBoolean(otherwise)
	return done
}

// forGuard returns op as a guard applies it. A guard that meets a fault moves on, but V6 sorts
// faults above all numbers, so there the four orderings pass a fault through as arithmetic does.
func forGuard(op *prim.Op) *prim.Op {
	if !op.IsOrdering() {
		return op
	}
	passing := *op
	passing.Binary = func(h *heap.Heap, a, b value) value {
		for _, v := range [...]value{a, b} {
			if v.Kind() == arrays.KindFault && !arrays.Equal(v, heap.Zenith) && !arrays.Equal(v, heap.Nadir) {
				return v
			}
		}
		return op.Binary(h, a, b)
	}
	return &passing
}

// A memo is the two hidden variables of a substitution: whether it has been evaluated, and its value.
type memo struct{ done, value int }

// reserveSubstitutions gives a memo to each named expression of a block that has a guard.
func (c *compiler) reserveSubstitutions(n *syntax.Block) {
	items := unhooked(n.Body).Items
	if !slices.ContainsFunc(items, isGuard) {
		return
	}
	c.scope.substitutions = map[*syntax.Definition]*memo{}
	for _, item := range items {
		if d, ok := item.(*syntax.Definition); ok && d.Body.Role() == syntax.Expression {
			c.scope.substitutions[d] = &memo{int(c.temp()), int(c.temp())}
		}
	}
}

func (c *compiler) substitution(body syntax.Node, m *memo) *Func {
	done, result := Place{1, m.done}, Place{1, m.value}
	return c.function(body, func() {
		flag := c.temp()
		c.load(done, temporary(flag))
		known := c.emit(Instr{Op: Test, Flags: IfTrue, B: flag})
		c.landNotBoolean(known)
		c.store(result, func(to target) { c.into(body, to) })
		c.store(done, func(to target) { c.constant(arrays.Bool(true), to) })
		c.land(known)
		c.load(result, returned)
	})
}
