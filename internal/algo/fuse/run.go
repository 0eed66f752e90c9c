package fuse

import (
	"cmp"
	"slices"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/store"
)

// A core has the memory with which one processor pulls blocks through the graph.
type core struct {
	temporaries [heap.Values][]value // lists of heap.LongBlock items, by layout
	scratch     *loops.Scratch
	cached      []int // for each node, one more than the start of the block that it last computed
	failed      *node
}

// execute computes the nodes that must exist whole. It returns one that failed, or nil.
func (m *Machine) execute(h *heap.Heap, steps []Step) (failed *node) {
	stages, needed := m.schedule()
	var sinks []*node
	for stage := 1; stage <= stages; stage++ {
		for first := range m.nodes {
			// One pass serves all the results of the stage that have the same tally.
			sinks = sinks[:0]
			for i := first; i < len(m.nodes); i++ {
				n := &m.nodes[i]
				if n.isWhole && n.kind != known && n.stage == stage && (len(sinks) == 0 && i == first || len(sinks) > 0 && n.tally == sinks[0].tally) {
					sinks = append(sinks, n)
				} else if len(sinks) == 0 {
					break
				}
			}
			if len(sinks) > 0 {
				if failed = m.pass(h, sinks, needed, m.overwritten(steps, sinks)); failed != nil {
					return failed
				}
			}
		}
	}
	return m.checkLeftOut(h, needed)
}

// checkLeftOut computes the items that parts have left out, because one of them might be a fault.
func (m *Machine) checkLeftOut(h *heap.Heap, needed [heap.Values]int) (failed *node) {
	for i := m.inputs; i < len(m.nodes); i++ {
		n := &m.nodes[i]
		if !n.leavesOut || n.a.kind == known {
			continue
		}
		m.provide(h, 1, needed)
		for _, run := range [...][2]int{{0, n.offset}, {n.offset + n.tally, n.a.tally}} {
			for at := run[0]; at < run[1] && m.cores[0].failed == nil; at += loops.Size {
				h.Poll()
				m.cores[0].items(n.a, at, min(loops.Size, run[1]-at))
			}
		}
		if failed = m.cores[0].failed; failed != nil {
			return failed
		}
	}
	return nil
}

// schedule decides which nodes must exist whole and in which stage, and gives each of the others a
// temporary. It returns the number of stages, and of temporaries in each layout.
func (g *graph) schedule() (stages int, needed [heap.Values]int) {
	for i := len(g.nodes) - 1; i >= g.inputs; i-- {
		n := &g.nodes[i]
		// A result that is asked for at two positions would be computed twice, and its operands more often.
		n.isWhole = n.isWanted || n.kind == reduction || n.uses > 1 && n.isShifted
		if n.uses == 0 && !n.isWhole && n.kind != known {
			n.isWhole = true // nothing reads it, but it might be a fault
		}
		for k, operand := range [...]*node{n.a, n.b} {
			if operand != nil && (k == 0 || n.b != n.a || n.kind == joined) {
				operand.uses++
				operand.isShifted = operand.isShifted || n.isShifted && !n.isWhole || n.kind == part || n.kind == joined
			}
		}
	}
	for i := g.inputs; i < len(g.nodes); i++ {
		n := &g.nodes[i]
		n.stage = 1
		for _, operand := range [...]*node{n.a, n.b} {
			if operand == nil || operand.kind == known {
				continue
			}
			n.stage = max(n.stage, operand.stage+bit(operand.isWhole && (n.kind == part || n.kind == joined || n.isShifted && !n.isWhole)))
		}
		if stages = max(stages, n.stage); n.kind != known && n.kind != reduction {
			n.temporary = needed[n.layout]
			needed[n.layout] += 1 + bit(n.kind == outer && n.layout == heap.Bits)
		}
	}
	// A chain of operations in one layout works in one temporary, so that few are in the cache at once.
	for i := len(g.nodes) - 1; i >= g.inputs; i-- {
		if n := &g.nodes[i]; n.kind == pervasive && n.uses <= 1 && n.a.uses == 1 && n.a.kind == pervasive && n.a.layout == n.layout {
			n.a.temporary = n.temporary
		}
	}
	return stages, needed
}

// overwritten returns the input that the only result of a run can take the place of, or an atom.
// Nothing may fail once it has been written to, and each block of it must be read before that.
func (g *graph) overwritten(steps []Step, sinks []*node) value {
	sink, old := sinks[0], steps[len(steps)-1].Replaces
	if len(sinks) > 1 || sink.step != len(steps)-1 || old.IsAtom() || heap.LayoutOf(old) != sink.layout || sink.layout == heap.Bits && store.Ref(old).Offset()%64 != 0 {
		return value{}
	}
	isOperand := false
	for i := range g.nodes {
		switch n := &g.nodes[i]; {
		case n.kind == known && store.Ref(old).SameStore(store.Ref(n.value)):
			if isOperand = true; n.value != old || n.tally != sink.tally || !slices.Equal(n.shape, sink.shape) {
				return value{}
			}
		case n.kind != known && (n.kind != pervasive || !n.loop.IsTotal || n.isWhole && n != sink):
			return value{}
		}
	}
	if !isOperand {
		return value{}
	}
	return old
}

// pass computes some whole results of one tally together. If old is an array, the only one overwrites it.
func (m *Machine) pass(h *heap.Heap, sinks []*node, needed [heap.Values]int, old value) (failed *node) {
	cost, width := 0, 0
	for _, n := range sinks {
		n.addCost(&cost)
	}
	for i := range m.nodes {
		width = max(width, m.nodes[i].layout.Width()*bit(!m.nodes[i].isAtom && m.nodes[i].layout.IsFlat()))
	}
	work := loops.Plan(sinks[0].tally, cost, width)
	for _, n := range sinks {
		switch {
		case n.kind == reduction:
			n.parts = make([]value, work.Blocks())
		case !old.IsAtom():
			n.value, work.IsAtomic = old, true
		default:
			n.value, n.isNew = h.New(n.layout, n.tally), true
			if n.shape != nil {
				n.value = h.Fresh(n.value, n.shape)
			}
		}
	}
	m.provide(h, work.Cores, needed)
	if !work.Each(h, func(core int, _ *loops.Scratch, at, n int) bool { return m.cores[core].block(sinks, at, n, work.Block) }) {
		for _, c := range m.cores[:work.Cores] {
			failed = cmp.Or(failed, c.failed)
		}
		return cmp.Or(failed, &node{})
	}
	for _, n := range sinks {
		if n.kind == reduction {
			var ok bool
			if n.value, ok = loops.Combine(h, n.op.Binary, n.parts); !ok {
				return n
			}
		}
		n.kind = known
	}
	return nil
}

// addCost adds the work for one item of n.
func (n *node) addCost(cost *int) {
	if n.kind == known {
		return
	}
	bytes := n.layout.Width()
	for k, operand := range [...]*node{n.a, n.b} {
		if operand != nil && (k == 0 || n.b != n.a) {
			if bytes = max(bytes, operand.layout.Width()); operand.uses == 1 && !operand.isWhole {
				operand.addCost(cost)
			}
		}
	}
	if n.op != nil {
		bytes *= max(n.op.Loops.Cost, 1)
	}
	*cost += bytes
}

// provide gives each core the temporaries that the graph needs.
func (m *Machine) provide(h *heap.Heap, cores int, needed [heap.Values]int) {
	for k := range cores {
		if k == len(m.cores) {
			m.cores = append(m.cores, new(core))
		}
		c := m.cores[k]
		c.scratch, c.failed, c.cached = h.Scratch(k), nil, append(c.cached[:0], make([]int, len(m.nodes))...)
		for layout, count := range needed {
			for len(c.temporaries[layout]) < count {
				c.temporaries[layout] = append(c.temporaries[layout], h.New(heap.Layout(layout), heap.LongBlock))
			}
		}
	}
}

// block computes n items of each of the sinks, from one on, and reports whether it could.
func (c *core) block(sinks []*node, at, n, size int) bool {
	for _, sink := range sinks {
		if sink.kind == reduction {
			var ok bool
			if items := c.items(sink.a, at, n); c.failed == nil {
				if sink.parts[at/size], ok = sink.fold(&c.scratch[0], items, n); !ok {
					c.failed = sink
				}
			}
		} else if items := c.compute(sink, loops.Span{Of: sink.value, At: at}, at, n); items.Of != sink.value && c.failed == nil {
			copySpan(loops.Span{Of: sink.value, At: at}, items, n)
		}
		if c.failed != nil {
			return false
		}
	}
	return true
}

// items returns where n items of a node are, from one on, after computing them if need be.
func (c *core) items(node *node, at, n int) loops.Span {
	if node.kind == known || node.isWhole { // an earlier sink of this pass has written them
		return loops.Span{Of: node.value, At: at}
	}
	own := loops.Span{Of: c.temporaries[node.layout][node.temporary]}
	if node.uses <= 1 {
		return c.compute(node, own, at, n)
	}
	if c.cached[node.step] != at+1 {
		if items := c.compute(node, own, at, n); items != own && c.failed == nil {
			copySpan(own, items, n)
		}
		c.cached[node.step] = at + 1
	}
	return own
}

// compute returns where n items of a node are. That is dst, unless they are somewhere already.
func (c *core) compute(node *node, dst loops.Span, at, n int) loops.Span {
	ok := true
	switch node.kind {
	case pervasive:
		a := c.items(node.a, at, n)
		b := a
		if node.b != node.a {
			b = c.items(node.b, at, n)
		}
		ok = c.failed != nil || node.loop.Run(c.scratch, dst, a, b, n)
	case outer:
		ok = c.outerRows(node, dst, at, n)
	case part:
		from := (at + node.offset) % node.a.tally
		return c.twoRuns(dst, n, node.a, from, node.a)
	case joined:
		if at >= node.a.tally {
			return c.twoRuns(dst, n, node.b, at-node.a.tally, nil)
		}
		return c.twoRuns(dst, n, node.a, at, node.b)
	case repeated:
		heap.Fill(dst.Of, dst.At, n, node.a.value)
	case counted:
		heap.Consecutive(dst.Of, dst.At, n, int64(at+node.offset))
	case chosen:
		positions := c.items(node.a, at, n)
		ok = c.failed != nil || lists.GatherInto(dst.Of, dst.At, node.table, positions.Of, positions.At, n)
	}
	if !ok {
		c.failed = node
	}
	return dst
}

// twoRuns returns where n items are: those of first from one on, and if they run out, those of second.
func (c *core) twoRuns(dst loops.Span, n int, first *node, from int, second *node) loops.Span {
	some := min(n, first.tally-from)
	items := c.items(first, from, some)
	if some == n && !first.isAtom && first.layout == heap.LayoutOf(dst.Of) || c.failed != nil {
		return items
	}
	if copySpan(dst, items, some); some < n {
		if items = c.items(second, 0, n-some); c.failed == nil {
			copySpan(loops.Span{Of: dst.Of, At: dst.At + some}, items, n-some)
		}
	}
	return dst
}

func (c *core) outerRows(node *node, dst loops.Span, at, n int) bool {
	width := node.b.tally
	for row, column := at/width, at%width; n > 0; row, column = row+1, 0 {
		some, to := min(n, width-column), dst
		if node.layout == heap.Bits { // a loop writes whole words
			to = loops.Span{Of: c.temporaries[heap.Bits][node.temporary+1]}
		}
		if !node.loop.Run(c.scratch, to, loops.Span{Of: node.a.value.Item(row)}, loops.Span{Of: node.b.value, At: column}, some) {
			return false
		}
		if to != dst {
			copySpan(dst, to, some)
		}
		dst.At, n = dst.At+some, n-some
	}
	return true
}

func copySpan(dst, src loops.Span, n int) {
	if src.Of.IsAtom() {
		heap.Fill(dst.Of, dst.At, n, src.Of)
	} else {
		heap.CopyItems(store.Ref(dst.Of), dst.At, store.Ref(src.Of), src.At, n)
	}
}
