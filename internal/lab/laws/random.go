package laws

import (
	"math/rand/v2"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
)

// A generator makes random cases, the same ones for the same seed.
type generator struct {
	*rand.Rand
	heap *heap.Heap
}

func newGenerator(seed uint64, h *heap.Heap) generator {
	return generator{rand.New(rand.NewPCG(seed, 0)), h}
}

func oneOf[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

// trial returns a case whose arrays are often related, so that conditions on two of them are met.
func (g generator) trial(q *equation) (t trial) {
	for range q.operations {
		t.operations = append(t.operations, byte(g.IntN(len(pool))))
	}
	allAtoms, kind := g.IntN(8) == 0, g.kind()
	for i := range q.arrays {
		if allAtoms {
			t.arrays = append(t.arrays, g.atom(kind))
		} else if i > 0 && g.IntN(2) == 0 {
			t.arrays = append(t.arrays, g.related(oneOf(g, t.arrays...)))
		} else {
			t.arrays = append(t.arrays, g.array())
		}
	}
	g.Shuffle(len(t.arrays), func(i, j int) { t.arrays[i], t.arrays[j] = t.arrays[j], t.arrays[i] })
	return t
}

func (g generator) array() value {
	switch g.IntN(32) {
	case 0:
		return g.filled([]int{5 + g.IntN(oneOf(g, 12, 70, 300))}, 1)
	case 1:
		return g.deep(4 + g.IntN(oneOf(g, 6, 20)))
	case 2:
		return g.filled(g.extents(4+g.IntN(5), 0, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2), 1)
	case 3:
		return g.filled(g.extents(2, 0, 1, 3, 4, 5, 7), 1)
	case 4:
		return g.heap.IntList(g.Perm(2 + g.IntN(oneOf(g, 4, 12, 70))))
	}
	return g.nested(oneOf(g, 0, 1, 1, 1, 2, 2, 2, 3))
}

// related returns a itself, an item or an address of it, or an array of its shape or tally.
func (g generator) related(a value) value {
	switch n := g.IntN(6); {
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
	}
	return g.filled(a.Shape(), oneOf(g, 1, 1, 2))
}

// nested returns an array that is no deeper than depth.
func (g generator) nested(depth int) value {
	if depth == 0 {
		return g.atom(g.kind())
	}
	return g.filled(g.shape(), depth)
}

// deep returns a thin array that is about as deep as depth, if its virtual items count.
func (g generator) deep(depth int) value {
	v := g.nested(1)
	for range depth {
		inner, shape := v, oneOf(g, []int{1}, []int{1}, []int{2}, []int{}, []int{1, 1})
		if g.IntN(20) == 0 {
			shape = []int{0}
		}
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
func (g generator) filled(shape []int, depth int) value {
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
	}
	return lists.Tabulate(g.heap, shape, func(int) value { return item() }, item)
}

func (g generator) shape() []int {
	if valence := oneOf(g, 0, 1, 1, 1, 1, 1, 1, 2, 2, 3); valence != 1 {
		return g.extents(valence, 0, 1, 1, 2, 2, 2, 3)
	}
	return g.extents(1, 0, 1, 2, 2, 3, 3, 4)
}

func (g generator) extents(valence int, choices ...int) []int {
	shape := make([]int, valence)
	for axis := range shape {
		shape[axis] = oneOf(g, choices...)
	}
	return shape
}

func (g generator) kind() arrays.Kind {
	kind := oneOf(g, arrays.KindInt, arrays.KindInt, arrays.KindInt, arrays.KindInt, arrays.KindInt, arrays.KindBool, arrays.KindBool,
		arrays.KindReal, arrays.KindComplex, arrays.KindChar, arrays.KindChar, arrays.KindPhrase, arrays.KindFault)
	if !model.HasKind(kind) {
		return arrays.KindReal
	}
	return kind
}

func (g generator) atom(kind arrays.Kind) value {
	switch kind {
	case arrays.KindBool:
		return arrays.Bool(g.IntN(2) == 0)
	case arrays.KindReal:
		return arrays.Real(oneOf(g, 0, 1, 2, -1, 0.1, 0.5, -2.5, 3.75, 1e-3, 1e20))
	case arrays.KindComplex:
		return arrays.Complex(oneOf(g, 0, 1, 1i, 3+4i, -0.5-2i))
	case arrays.KindChar:
		return arrays.Char(oneOf(g, 'a', 'a', 'b', 'c', 'z', 'A', 'B', ' ', ' ', '0', '\'', 'é', 'λ'))
	case arrays.KindPhrase:
		return arrays.Phrase(oneOf(g, "p", "q", "P", "ox", "oxen", "two words", ""))
	case arrays.KindFault:
		return arrays.Fault(oneOf(g, "?f", "?g", "?address", "?noexpr", "?O", "?I"))
	}
	if g.IntN(8) == 0 {
		return heap.Int(oneOf(g, 1, 1, 1, -1) * g.IntN(oneOf(g, 12, 12, 50, 300, 2000, 2_000_000))) // so that no product of three overflows
	}
	return heap.Int(oneOf(g, 0, 0, 1, 1, 2, 2, 3, 4, 5, -1, -2))
}
