// Package fuse runs a sequence of pervasive operations on large flat arrays block by block, so that
// a result that only later steps need never exists whole, and each input is read from memory once.
//
// The results are exactly those of applying the steps one by one. If that would meet a fault,
// fusion gives up without any effect, and leaves the steps to the caller.
package fuse

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
)

// MinTally is the least tally at which fusion is faster than applying the steps one by one.
const MinTally = loops.Size

// A Step applies Op to operands A and B, which index the inputs and then the results of the steps.
type Step struct {
	Op *prim.Op
	// B is -1 for a unary application. For a multi-pervasive Op that is a reduction, whose result no
	// later step may use.
	A, B int
	// Keep says that the result is wanted after the run.
	Keep bool
}

// Supports reports whether a step can apply op, to one argument or to two.
func Supports(op *prim.Op, unary bool) bool {
	switch loops := op.Loops; {
	case loops == nil:
		return false
	case op.Pervasion == prim.MultiPervasive && unary:
		return loops.FoldBits != nil || loops.FoldInts != nil || loops.FoldReals != nil
	}
	return unary == (op.Pervasion == prim.UnaryPervasive)
}

// A Machine runs steps, and keeps its scratch memory between runs. The zero Machine is ready.
type Machine struct {
	program
	temporaries []temporaries // for each core
}

// temporaries are lists of loops.Size items, by layout.
type temporaries [heap.Values][]heap.Value

// Run does the longest prefix of the steps that it can, and returns its length. Those steps work on
// atoms and on flat arrays of one shape. It sets results[k] for each step done that is Keep, or that
// a step not done uses. It returns 0, and has had no effect, if a loop gives up on any item.
func (m *Machine) Run(h *heap.Heap, inputs []heap.Value, steps []Step, results []heap.Value) (done int) {
	defer m.reset()
	if done = m.compile(h, inputs, steps); done == 0 {
		return 0
	}
	if len(m.tasks) > 0 && !m.execute(h) {
		for _, s := range m.slots[len(inputs):] {
			h.Recycle(s.value)
		}
		return 0
	}
	for k, s := range m.slots[len(inputs):] {
		if s.wanted {
			results[k] = s.value
		}
	}
	return done
}

func (m *Machine) execute(h *heap.Heap) bool {
	n, cost := m.template.Tally(), 0
	for i := range m.tasks {
		t := &m.tasks[i]
		if dst := &m.slots[t.dst]; t.fold != nil {
			t.parts = make([]heap.Value, loops.Count(n))
		} else if dst.wanted {
			dst.value = h.NewLike(dst.layout, m.template)
		}
		cost += max(1, t.op.Loops.Cost)
	}
	cores := loops.Cores(n, cost)
	m.allocateTemporaries(h, cores)
	if !loops.Each(h, n, cores, m.runBlock) {
		return false
	}
	for _, t := range m.tasks {
		if t.fold != nil {
			total, ok := loops.Combine(h, t.op.Binary, t.parts)
			if !ok {
				return false
			}
			m.slots[t.dst].value = total
		}
	}
	return true
}

// allocateTemporaries gives each core the temporaries that the program needs.
func (m *Machine) allocateTemporaries(h *heap.Heap, cores int) {
	for core := range cores {
		if core == len(m.temporaries) {
			m.temporaries = append(m.temporaries, temporaries{})
		}
		own := &m.temporaries[core]
		for layout, needed := range m.needed {
			for len(own[layout]) < needed {
				own[layout] = append(own[layout], h.New(heap.Layout(layout), loops.Size))
			}
		}
	}
}

func (m *Machine) runBlock(core int, s *loops.Scratch, at, n int) (ok bool) {
	own := &m.temporaries[core]
	span := func(operand int) loops.Span {
		if s := &m.slots[operand]; s.temporary >= 0 {
			return loops.Span{Of: own[s.layout][s.temporary]}
		}
		return loops.Span{Of: m.slots[operand].value, At: at}
	}
	for i := range m.tasks {
		if t := &m.tasks[i]; t.fold != nil {
			t.parts[at/loops.Size], ok = t.fold(&s[0], span(t.a), n)
		} else {
			ok = t.loop.Run(s, span(t.dst), span(t.a), span(t.b), n)
		}
		if !ok {
			break
		}
	}
	return ok
}
