package fuse

import (
	"slices"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/loops"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/store"
)

// A graph is a prefix of the steps, made ready for the shapes and layouts of one set of inputs.
type graph struct {
	nodes  []node // for the inputs, and then one for each step
	inputs int
}

type kind uint8

const (
	known     kind = iota // the value exists: an input, a window on one, or the result of an earlier stage
	pervasive             // loop on a and b
	reduction             // fold of a
	outer                 // loop between each item of a and all of b, which are known
	part                  // the items of a from offset on, going round to its start
	joined                // the items of a and then those of b
	repeated              // the atom a
	counted               // the integers from offset on
	chosen                // the items of b, which is known, at the positions in a
)

type node struct {
	kind   kind
	step   int
	a, b   *node
	offset int
	op     *prim.Op
	loop   *loops.Loop
	fold   loops.Fold

	value     value
	table     value       // of chosen: the items of b, perhaps narrower
	layout    heap.Layout // Values if no step can use it
	width     heap.Layout // of the integers that loop works in, or 0
	tally     int
	shape     []int // nil for a list
	isAtom    bool
	leavesOut bool // it is a part, and not a rotation

	isWanted  bool // by the caller
	isWhole   bool // it must exist whole
	isNew     bool // value was allocated for it
	uses      int
	isShifted bool // some use of it asks for other positions than that user's own
	stage     int  // in which it can be computed, counting from 1
	temporary int
	parts     []value // of a reduction, the fold of each block
}

func (g *graph) reset() {
	clear(g.nodes)
	g.nodes = g.nodes[:0]
}

func (g *graph) result(step int) *node { return &g.nodes[g.inputs+step] }

func knownNode(v value) node {
	n := node{value: v, layout: heap.NarrowLayout(v), tally: v.Tally(), isAtom: v.IsAtom()}
	if !n.layout.IsFlat() || !n.isAtom && v.Valence() == 0 {
		n.layout = heap.Values
	} else if !heap.IsList(v) {
		n.shape = heap.ShapeOf(v)
	}
	return n
}

func (n *node) isList() bool { return !n.isAtom && n.shape == nil && n.layout.IsFlat() }

// build makes the graph for as many steps as are possible and worth fusing, and returns how many.
func (g *graph) build(h *heap.Heap, inputs []value, steps []Step, least []heap.Layout) (done int) {
	g.reset()
	g.nodes, g.inputs = slices.Grow(g.nodes, len(inputs)+len(steps)), len(inputs) // so that no node moves
	for _, input := range inputs {
		g.nodes = append(g.nodes, knownNode(input))
	}
	for ; done < len(steps); done++ {
		n, ok := g.nodeFor(h, steps[done], least[done])
		if !ok {
			break
		}
		n.step = done
		g.nodes = append(g.nodes, n)
	}
	for {
		g.markWanted(steps, done)
		wasteful := slices.IndexFunc(g.nodes[g.inputs:][:done], isWasteful)
		if wasteful < 0 {
			g.nodes = g.nodes[:g.inputs+done]
			return done
		}
		done = wasteful
	}
}

func (g *graph) markWanted(steps []Step, done int) {
	for k, step := range steps[:done] {
		g.result(k).isWanted = step.Keep || step.Until >= done
	}
	for _, step := range steps[done:] {
		for _, operand := range [...]int{step.A, step.B} {
			if operand >= g.inputs && operand < g.inputs+done {
				g.nodes[operand].isWanted = true
			}
		}
	}
}

// isWasteful reports whether fusion would copy a whole list that the plain way shares or grows in place.
func isWasteful(n node) bool {
	return n.isWanted && (n.kind == joined || n.kind == part) && 2*n.computed() < n.tally
}

// computed returns about how many items of n have to be worked out in any case.
func (n *node) computed() int {
	switch n.kind {
	case known:
		return 0
	case joined:
		return n.a.freshItems() + n.b.freshItems()
	case part:
		return min(n.a.freshItems(), n.tally)
	}
	return n.tally
}

func (n *node) freshItems() int {
	if n.isWanted {
		return 0
	}
	return n.computed()
}

// nodeFor returns the node for a step, unless the step cannot be done.
func (g *graph) nodeFor(h *heap.Heap, step Step, least heap.Layout) (n node, ok bool) {
	unary := step.B < 0
	a, b := &g.nodes[step.A], &g.nodes[max(step.A*bit(unary), step.B)]
	switch {
	case !Supports(step.Op, unary) || a.kind == reduction || b.kind == reduction || a.layout == heap.Values || b.layout == heap.Values:
		return n, false
	case step.Op.Loops == nil:
		return structuralNode(h, step.Op, a, b)
	case a.isAtom && b.isAtom:
		return plainNode(h, step.Op, unary, a, b)
	case unary && step.Op.Pervasion == prim.MultiPervasive:
		n = node{kind: reduction, op: step.Op, a: a, b: a, fold: step.Op.Loops.FoldFor(a.layout), layout: a.layout, tally: a.tally}
		return n, n.fold != nil
	}
	n = node{kind: pervasive, op: step.Op, a: a, b: b, loop: step.Op.Loops.For(a.layout, b.layout), tally: a.tally, shape: a.shape}
	switch {
	case n.loop == nil:
		return n, false
	case step.IsOuter:
		if a.kind != known || b.kind != known || a.isAtom || b.tally < ShortestRow || a.tally > heap.MaxTally/b.tally {
			return n, false
		}
		n.kind, n.tally, n.shape = outer, a.tally*b.tally, slices.Concat(heap.ShapeOf(a.value), heap.ShapeOf(b.value))
	case a.isAtom:
		n.tally, n.shape = b.tally, b.shape
	case !b.isAtom && (a.tally != b.tally || !slices.Equal(a.shape, b.shape)):
		return n, false
	}
	n.loop, n.width = n.loop.Narrowest(a.layout, b.layout, max(least, h.IntegerLayout(n.tally, 0, 0)))
	n.layout = n.loop.Result
	return n, true
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// plainNode does a step on known operands at once, unless it gives a fault, which the caller must see arise.
func plainNode(h *heap.Heap, op *prim.Op, unary bool, a, b *node) (node, bool) {
	n := knownNode(h.Quietly(func() value {
		if unary {
			return op.Unary(h, a.value)
		}
		return op.Binary(h, a.value, b.value)
	}))
	return n, n.layout != heap.Values
}

// structuralNode returns the node for an operation that moves or makes items, if that needs no padding
// and the result is a flat list, or for choose has the shape of its addresses.
func structuralNode(h *heap.Heap, op *prim.Op, a, b *node) (n node, ok bool) {
	count, hasCount := a.value.Int()
	if hasCount = hasCount && a.isAtom && count > -heap.MaxTally && count < heap.MaxTally; !hasCount {
		count = 0
	}
	switch k := int(count); op.ID {
	case id.Rest:
		return partOf(a, 1, a.tally-1)
	case id.Front:
		return partOf(a, 0, a.tally-1)
	case id.Take, id.TakeRight:
		if op.ID == id.TakeRight {
			k = -k
		}
		return partOf(b, (b.tally+k)*bit(k < 0), max(k, -k))
	case id.Drop, id.DropRight:
		if op.ID == id.DropRight {
			k = -k
		}
		n, ok = partOf(b, max(k, 0), b.tally-max(k, -k))
		return n, ok && hasCount
	case id.Rotate:
		return node{kind: part, a: b, b: b, offset: (k%b.tally + b.tally) % b.tally, layout: b.layout, tally: b.tally}, hasCount && b.isList()
	case id.Tell, id.Count:
		origin := bit(op.ID == id.Count)
		return node{kind: counted, offset: origin, layout: h.IntegerLayout(k, 0, int64(k-1+origin)), tally: k}, k > 0
	case id.Reshape:
		return node{kind: repeated, a: b, b: b, layout: b.layout, tally: k}, k > 0 && b.isAtom
	case id.Choose:
		if a.isAtom || !a.layout.IsInteger() || b.kind != known || !b.isList() || b.layout == heap.Bits && (store.Ref(b.value).Offset() != 0 || b.tally%64 != 0) {
			return n, false
		}
		table := lists.NarrowedFor(h, b.value, a.tally)
		return node{kind: chosen, a: a, b: b, table: table, layout: heap.LayoutOf(table), tally: a.tally, shape: a.shape}, true
	}
	n = node{kind: joined, a: a, b: b, layout: a.layout.Join(b.layout), tally: a.tally + b.tally}
	return n, n.layout.IsFlat() && n.tally <= heap.MaxTally && (op.ID != id.Hitch || a.isAtom) && (op.ID != id.Append || b.isAtom)
}

// partOf returns the node for some items of a list, if there are that many and at least one.
func partOf(list *node, from, tally int) (n node, ok bool) {
	if !list.isList() || from < 0 || tally < 1 || from+tally > list.tally {
		return n, false
	} else if list.kind == known && 4*tally >= store.Ref(list.value).Room() {
		return knownNode(heap.Window(list.value, from, tally)), true
	}
	return node{kind: part, a: list, b: list, offset: from, layout: list.layout, tally: tally, leavesOut: true}, true
}
