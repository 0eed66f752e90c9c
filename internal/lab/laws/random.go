package laws

import (
	"math/rand/v2"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

// A generator makes random cases, the same ones for the same seed. Every length, valence and depth
// has a chance, and every shape can have any items; the tails are thin only to keep most cases cheap.
type generator struct {
	*rand.Rand
	heap      *heap.Heap
	constants constants
	tame      bool       // keep to small numbers and sizes
	built     []*operand // operations, kept for reuse because each has to be compiled

	// The mood is drawn anew for each case, since many failures need several rare things at once.
	wild   float64 // the chance that an atom is not plain
	echo   float64 // the chance that an atom is near an earlier one
	span   int     // of plain integers
	recent []value // the first atoms of the case
	fuel   int     // the items that can be made before arrays start to repeat theirs
}

func newGenerator(seed uint64, h *heap.Heap) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), heap: h}
	g.changeMood()
	return g
}

func oneOf[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *generator) changeMood() {
	g.wild, g.echo, g.span = oneOf(g, 0, 0, 0, 0.1, 0.5, 1, 1), oneOf(g, 0, 0, 0.2, 0.8), oneOf(g, 2, 3, 3, 5, 5, 12, 20, 100)
	if g.recent, g.fuel = g.recent[:0], 400; g.tame {
		g.wild, g.echo, g.span = 0, 0, min(g.span, 5)
	}
}

// trial returns a case whose arrays are often related, so that conditions on two of them are met.
func (g *generator) trial(q *equation) (t trial) {
	g.changeMood()
	for range q.operations {
		t.operations = append(t.operations, g.operation())
	}
	allAtoms, kind := g.oneIn(6), g.kind()
	for i := range q.arrays {
		if allAtoms {
			t.arrays = append(t.arrays, g.atom(oneOf(g, kind, kind, kind, g.kind())))
		} else if i > 0 && g.oneIn(2) {
			t.arrays = append(t.arrays, g.related(oneOf(g, t.arrays...)))
		} else {
			t.arrays = append(t.arrays, g.array())
		}
	}
	g.Shuffle(len(t.arrays), func(i, j int) { t.arrays[i], t.arrays[j] = t.arrays[j], t.arrays[i] })
	return t
}

// varied returns a case that differs from t in one variable.
func (g *generator) varied(t trial) trial {
	g.changeMood()
	t = t.clone()
	for _, a := range t.arrays {
		if a.IsAtom() {
			g.recent = append(g.recent, a)
		}
	}
	if i := g.IntN(len(t.arrays) + len(t.operations)); i < len(t.arrays) {
		t.arrays[i] = g.changed(t.arrays[i])
	} else {
		t.operations[i-len(t.arrays)] = g.operation()
	}
	return t
}

// changed returns an array that differs from a in its size, its order or one of its items.
func (g *generator) changed(a value) value {
	n := a.Tally()
	switch choice := g.IntN(8); {
	case a.IsAtom():
		return oneOf(g, g.near(a, a.Kind()), g.atom(a.Kind()))
	case choice == 0 && a.Valence() > 0:
		shape := a.Shape()
		shape[g.IntN(len(shape))] = g.length()
		return g.reshaped(a, g.trimmed(shape))
	case choice == 1 || n == 0:
		return g.filled(a.Shape(), 1+g.IntN(3))
	case choice == 2:
		i, k := g.IntN(n), g.IntN(n)
		return g.with(g.with(a, i, a.Item(k)), k, a.Item(i))
	case choice == 3:
		return g.with(a, g.IntN(n), g.nested(g.IntN(3)))
	}
	at := g.IntN(n)
	return g.with(a, at, g.changed(a.Item(at)))
}

// with returns a with another item at one place.
func (g *generator) with(a value, at int, item value) value {
	return lists.Tabulate(g.heap, a.Shape(), func(i int) value {
		if i == at {
			return item
		}
		return a.Item(i)
	}, func() value { return item })
}

// reshaped returns an array of a shape. Its items are those of a, over and over, or else new.
func (g *generator) reshaped(a value, shape []int) value {
	if a.Tally() == 0 || !g.oneIn(4) {
		return g.filled(shape, oneOf(g, 1, 1, 1, 2, 3))
	}
	return g.cycled(shape, itemsOf(a))
}

func (g *generator) cycled(shape []int, items []value) value {
	return lists.Tabulate(g.heap, shape, func(i int) value { return items[i%len(items)] }, func() value { return items[0] })
}

func itemsOf(a value) (items []value) {
	for _, item := range a.Items() {
		items = append(items, item)
	}
	return items
}

func (g *generator) array() value {
	switch choice := g.IntN(24); {
	case g.tame:
	case choice < 4:
		return g.filled(g.anyShape(), oneOf(g, 1, 1, 2, 3))
	case choice == 4:
		return g.deep(min(g.length(), 100))
	case choice == 5:
		return g.heap.IntList(g.Perm(g.length()))
	case choice == 6 && len(g.constants.arrays) > 0:
		a := oneOf(g, g.constants.arrays...)
		return oneOf(g, a, g.changed(a), g.heap.List(a, g.nested(1)), g.cycled([]int{g.length()}, append(itemsOf(a), g.nested(0))))
	}
	return g.nested(oneOf(g, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4))
}

// related returns a itself, a variation, an item or an address of it, or an array of its shape or tally.
func (g *generator) related(a value) value {
	switch n := g.IntN(8); {
	case n == 0:
		return a
	case n == 1 && a.Tally() > 0:
		return a.Item(g.IntN(a.Tally()))
	case n == 2 && a.Tally() > 0:
		address := a.Shape()
		for axis, extent := range address {
			address[axis] = g.IntN(extent)
		}
		if len(address) == 1 {
			return heap.Int(address[0])
		}
		return g.heap.IntList(address)
	case n == 3:
		return g.filled([]int{a.Tally()}, 1)
	case n == 4:
		return g.changed(a)
	case n == 5:
		return heap.Int(oneOf(g, a.Tally(), a.Valence()) + g.IntN(3) - 1)
	}
	return g.filled(a.Shape(), oneOf(g, 1, 1, 2))
}

// nested returns an array that is no deeper than depth.
func (g *generator) nested(depth int) value {
	if depth == 0 {
		return g.atom(g.kind())
	}
	return g.filled(g.shape(), depth)
}

// deep returns a thin array that is about as deep as depth, if its virtual items count.
func (g *generator) deep(depth int) value {
	v := g.nested(g.IntN(2))
	shapes := oneOf(g, [][]int{{1}, {1}, {2}, {}, {1, 1}, {3}}, [][]int{{1}, {2}, {}, {0}}, [][]int{oneOf(g, []int{0}, []int{1}, []int{})})
	for range depth {
		inner, shape := v, oneOf(g, shapes...)
		at := g.IntN(max(heap.TallyOf(shape...), 1))
		v = lists.Tabulate(g.heap, shape, func(i int) value {
			if i == at {
				return inner
			}
			return g.nested(0)
		}, func() value { return inner })
	}
	return v
}

// filled returns an array of a shape, whose items are often of one type or of one shape.
func (g *generator) filled(shape []int, depth int) value {
	item := func() value { return g.nested(g.IntN(depth)) }
	switch n := g.IntN(4); {
	case depth == 1 && n > 0:
		kind := g.kind()
		item = func() value { return g.atom(kind) }
	case depth > 1 && n == 0:
		inner := g.shape()
		item = func() value { return g.filled(inner, depth-1) }
	case depth > 1 && n == 1:
		item = func() value { return g.nested(depth - 1) }
	case depth > 1 && n == 2 && g.oneIn(2):
		kind := g.kind()
		item = func() value { return g.arranged([]int{g.extent()}, func() value { return g.atom(kind) }) }
	}
	return g.arranged(shape, item)
}

// arranged returns an array of new items, which are sometimes in order, mirrored, or all alike but one.
func (g *generator) arranged(shape []int, item func() value) value {
	n, pattern := heap.TallyOf(shape...), g.IntN(12)
	if n > 4 {
		pattern = g.IntN(7)
	}
	if g.fuel -= n; n < 2 {
		return g.cycled(shape, []value{item()})
	}
	if pattern == 0 {
		return g.with(g.cycled(shape, []value{item()}), oneOf(g, 0, n-1, g.IntN(n)), item())
	}
	items := []value{item()}
	for len(items) < n && (g.fuel > 0 || items[len(items)-1].IsAtom() && g.fuel+n > 0) {
		items = append(items, item())
	}
	switch pattern {
	case 1:
		if slices.SortFunc(items, arrays.Compare); g.oneIn(3) {
			slices.Reverse(items)
		}
	case 2:
		if g.oneIn(2) {
			items = items[:1+g.IntN(min(len(items), 3))]
			break
		}
		for i := range len(items) / 2 {
			items[len(items)-1-i] = items[i]
		}
	}
	return g.cycled(shape, items)
}

// shape returns a shape that is nearly always small.
func (g *generator) shape() []int {
	if !g.tame && g.fuel > 0 && g.oneIn(16) {
		return g.anyShape()
	}
	if valence := oneOf(g, 0, 1, 1, 1, 1, 1, 1, 2, 2, 3); valence != 1 {
		return g.extents(valence, 0, 1, 1, 2, 2, 2, 3)
	}
	return g.extents(1, 0, 1, 2, 2, 3, 3, 4)
}

func (g *generator) anyShape() []int {
	if a := g.constants.arrays; len(a) > 0 && g.oneIn(4) {
		if shape, ok := asShape(oneOf(g, a...)); ok {
			return shape
		}
	}
	return g.shapeWith(oneOf(g, 1, 1, 1, 1, 2, 2, 3, 3, 4, min(g.length(), mostAxes)))
}

// mostAxes bounds the valence of a case.
const mostAxes = 70

func (g *generator) shapeWith(valence int) []int {
	if valence == 1 {
		return []int{g.length()}
	}
	shape := g.extents(valence, 1, 1, 2, 2, 3, 3, 4, 5)
	if valence > 4 && g.oneIn(2) {
		shape = g.extents(valence, 1, 1, 1, 2)
	}
	for valence > 0 && g.oneIn(2) {
		shape[g.IntN(valence)] = oneOf(g, 0, g.length(), g.length())
	}
	if valence == 2 && g.oneIn(4) {
		shape[1] = shape[0]
	}
	return g.trimmed(shape)
}

// trimmed halves extents until a shape is cheap to fill. An empty one is kept modest too, for its rows and columns.
func (g *generator) trimmed(shape []int) []int {
	for most := max(oneOf(g, 64., 128, 128, 1024), float64(slices.Max(append(shape, 0)))); volume(shape) > most; {
		if axis := g.IntN(len(shape)); shape[axis] > 1 {
			shape[axis] /= 2
		}
	}
	return shape
}

// volume is the tally that a shape would have with 1 for each 0.
func volume(shape []int) float64 {
	product := 1.
	for _, extent := range shape {
		product *= float64(max(extent, 1))
	}
	return product
}

// asShape reads an array as a shape that a case can afford.
func asShape(a value) (shape []int, ok bool) {
	for _, item := range a.Items() {
		n, isInt := item.Int()
		if !isInt || n < 0 || n > longestList {
			return nil, false
		}
		shape = append(shape, int(n))
	}
	return shape, len(shape) <= mostAxes && volume(shape) <= longestList
}

func (g *generator) extents(valence int, choices ...int) []int {
	shape := make([]int, valence)
	for axis := range shape {
		shape[axis] = oneOf(g, choices...)
	}
	return shape
}

func (g *generator) extent() int {
	if g.fuel > 0 && g.oneIn(4) {
		return g.length()
	}
	return g.IntN(5)
}

// length returns a count that is often near a constant of the law, or near a power of two.
func (g *generator) length() int {
	n := g.IntN(oneOf(g, 8, 8, 12, 12, 20, 20, 40, 70, 300))
	switch {
	case g.tame:
		return g.IntN(5)
	case len(g.constants.counts) > 0 && g.oneIn(3):
		n = oneOf(g, g.constants.counts...) + oneOf(g, 0, 0, 1, 1, -1, 2)
	case g.oneIn(12):
		n = 8<<g.IntN(oneOf(g, 4, 4, 9)) + g.IntN(3) - 1
	}
	if !g.affords(n) {
		return g.length()
	}
	return n
}

// affords lets long arrays through more rarely, so that each size takes a like share of the time.
func (g *generator) affords(n int) bool { return g.IntN(n+1) < 200 }
