// Package fuse runs a sequence of operations on large flat arrays block by block, so that a result
// that only later steps need never exists whole, and each input is read from memory once.
//
// The steps become a graph (graph.go). A node is a pervasive operation, or only says where its items
// come from: a part of another, two joined, consecutive integers. The results that must exist whole
// are then computed in stages, each in one pass that pulls a block at a time through the graph (run.go).
//
// The results are exactly those of applying the steps one by one. If that would meet a fault,
// fusion gives up without any effect, and leaves the steps to the caller.
package fuse

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

type value = heap.Value

// MinTally is the tally from which fusion beats applying the steps one by one.
const MinTally = loops.Size

// ShortestRow is the length from which the rows of an outer product are worth a call of a kernel each.
const ShortestRow = 16

// A Step applies Op to operands A and B, which index the inputs and then the results of the steps.
type Step struct {
	Op      *prim.Op
	IsOuter bool // it applies OUTER Op
	// B is -1 for a unary application. For a multi-pervasive Op that is a reduction, whose result no
	// later step may use.
	A, B int
	// Keep says that the result is wanted after the run.
	Keep bool
	// Until is the number of a later step, or 0. The result is wanted unless the run gets that far.
	Until int
	// Replaces is an array that nothing uses after this step, and that may be overwritten, or an atom.
	Replaces value
}

// Supports reports whether a step can apply op, to one argument or to two.
func Supports(op *prim.Op, unary bool) bool {
	switch loops := op.Loops; {
	case loops == nil:
		return IsStructural(op, unary)
	case op.Pervasion == prim.MultiPervasive && unary:
		return loops.FoldBits != nil || loops.FoldInts != nil || loops.FoldReals != nil
	}
	return unary == (op.Pervasion == prim.UnaryPervasive)
}

// IsStructural reports whether op is one of the operations that a step can do by saying where items come from.
func IsStructural(op *prim.Op, unary bool) bool {
	switch op.ID {
	case id.Rest, id.Front, id.Tell, id.Count:
		return unary
	case id.Link, id.Hitch, id.Append, id.Take, id.Drop, id.TakeRight, id.DropRight, id.Rotate, id.Reshape, id.Choose:
		return !unary
	}
	return false
}

// A Machine runs steps, and keeps its scratch memory between runs. The zero Machine is ready.
type Machine struct {
	graph
	least []heap.Layout // for each step, the narrowest integers that have not proved too narrow
	cores []*core
}

// Run does the longest prefix of the steps that it can, and returns its length. It sets results[k] for
// each step done that is Keep, or that a step not done uses. It returns 0, and has had no effect, if
// any item needs the plain way.
func (m *Machine) Run(h *heap.Heap, inputs []value, steps []Step, results []value) (done int) {
	defer m.reset()
	m.least = append(m.least[:0], make([]heap.Layout, len(steps))...)
	for {
		if done = m.build(h, inputs, steps, m.least); done == 0 {
			return 0
		}
		failed := m.execute(h, steps[:done])
		if failed == nil {
			break
		}
		for i := range m.nodes {
			if n := &m.nodes[i]; n.isNew {
				h.Recycle(n.value)
			}
		}
		if failed.width == 0 || failed.width == heap.Ints {
			return 0
		}
		m.least[failed.step] = failed.width + 1
	}
	for k := range done {
		if n := m.result(k); n.isWanted {
			results[k] = n.value
		} else if n.isNew {
			h.Recycle(n.value)
		}
	}
	return done
}
