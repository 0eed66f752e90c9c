// Package arraytest makes arbitrary arrays for seeded property tests, and helps to compare them.
package arraytest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

type value = heap.Value

// A Generator makes the same arrays for the same seed. They are small, rich in empties, singles and
// repeated atoms, and come in every layout.
type Generator struct {
	*rand.Rand
	heap heap.Heap
}

// New returns a Generator.
func New(seed uint64) *Generator { return &Generator{Rand: rand.New(rand.NewPCG(seed, 0))} }

// Kinds returns the kinds of atom that both models have.
func Kinds() []arrays.Kind {
	return []arrays.Kind{
		arrays.KindBool, arrays.KindInt, arrays.KindReal, arrays.KindChar, arrays.KindPhrase, arrays.KindFault,
	}
}

// OneOf returns one of the choices.
func OneOf[T any](g *Generator, choices ...T) T { return choices[g.IntN(len(choices))] }

// Atom returns an atom of any kind, most often an integer.
func (g *Generator) Atom() value { return g.AtomOf(g.kind()) }

func (g *Generator) kind() arrays.Kind {
	return OneOf(g, append(Kinds(), arrays.KindInt, arrays.KindInt)...)
}

// AtomOf returns one of a few atoms of a kind.
func (g *Generator) AtomOf(kind arrays.Kind) value {
	switch kind {
	case arrays.KindBool:
		return arrays.Bool(g.IntN(2) == 0)
	case arrays.KindReal:
		return arrays.Real(OneOf(g, 0, 1, -1.5, 2.5, 1e6))
	case arrays.KindComplex:
		return arrays.Complex(OneOf(g, 0, 1, 1i, 2.5-1i))
	case arrays.KindChar:
		return arrays.Char(OneOf(g, 'a', 'a', 'b', 'b', 'A', 'A', ' ', ' ', '0', 'é', 'λ'))
	case arrays.KindPhrase:
		return arrays.Phrase(OneOf(g, "", "ox", "Ox", "oxen", "cat"))
	case arrays.KindFault:
		return arrays.Fault(OneOf(g, "?x", "?y", "?noexpr", "?O", "?I"))
	}
	return heap.Int(g.IntN(6) - 2)
}

// Shape returns a shape of up to four short axes.
func (g *Generator) Shape() []int {
	shape := make([]int, OneOf(g, 0, 1, 1, 1, 1, 1, 2, 2, 2, 3, 4))
	for axis := range shape {
		shape[axis] = OneOf(g, 0, 1, 1, 2, 2, 2, 3, 3)
	}
	return shape
}

// Array returns any array, nested up to three deep.
func (g *Generator) Array() value { return g.Nested(g.IntN(4)) }

// Nested returns an array that is nested no deeper than depth.
func (g *Generator) Nested(depth int) value {
	if depth == 0 {
		return g.Atom()
	}
	return g.Shaped(g.Shape(), depth)
}

// Shaped returns an array of a shape, nested no deeper than depth, which is at least 1. Often its
// items are of one kind, or of one shape.
func (g *Generator) Shaped(shape []int, depth int) value {
	switch n := g.IntN(4); {
	case n == 0 || n == 1 && depth == 1:
		return g.Simple(shape, g.kind())
	case n == 1 && heap.TallyOf(shape...) > 0 && g.IntN(2) == 0:
		return g.Rows(shape, 1+g.IntN(3), depth-1)
	case n == 2 && heap.TallyOf(shape...) > 0 && g.IntN(2) == 0:
		return g.Compact(shape, depth-1)
	case n == 1:
		inner := g.Shape()
		return g.Fill(shape, func() value { return g.Shaped(inner, depth-1) })
	}
	return g.Fill(shape, func() value { return g.Nested(g.IntN(depth)) })
}

// Rows returns an array of a shape with items, which are lists of one width, stored ragged.
func (g *Generator) Rows(shape []int, width, depth int) value {
	n, skipped := heap.TallyOf(shape...), g.IntN(2)
	whole := g.Shaped([]int{(skipped + n) * width}, depth)
	rows := g.heap.Ragged(heap.Segments{Items: whole, N: skipped + n, Size: width})
	return g.heap.Shaped(heap.Window(rows, skipped, n), shape)
}

// Compact returns an array of a shape with items, which are arrays, stored ragged or as columns.
func (g *Generator) Compact(shape []int, depth int) value {
	h, skipped := &g.heap, g.IntN(2)
	n := skipped + heap.TallyOf(shape...)
	// Lifted forms need items that are alike, so the inner lists are often flat or compact too.
	inner := func(n int) value {
		if kind := OneOf(g, arrays.KindInt, arrays.KindInt, g.kind()); depth <= 1 || g.IntN(2) == 0 {
			return g.Simple([]int{n}, kind)
		} else if g.IntN(2) == 0 {
			return g.Compact([]int{n}, depth-1)
		}
		return g.Shaped([]int{n}, depth)
	}
	var list value
	switch g.IntN(5) {
	case 0:
		columns := make([]value, 1+g.IntN(3))
		for k := range columns {
			columns[k] = inner(n)
		}
		list = h.Columns(columns)
	case 1:
		table := []int{1 + g.IntN(3), 1 + g.IntN(3)}
		list = h.Ragged(heap.Segments{Items: inner(n * table[0] * table[1]), N: n, Size: table[0] * table[1], Shape: table})
	default:
		s := heap.Segments{N: n, Starts: make([]uint32, n), Ends: make([]uint32, n), Adjoining: g.IntN(2) == 0}
		shortest, last := g.IntN(2), uint32(0)
		for i := range n {
			if s.Starts[i] = last; !s.Adjoining {
				s.Starts[i] = uint32(g.IntN(5))
			}
			last = s.Starts[i] + uint32(shortest+g.IntN(4))
			s.Ends[i] = last
		}
		s.Items = inner(int(slices.Max(s.Ends)) + 1)
		h.FillEmpties(&s, func(int) value { return h.Void(s.Items.Item(g.IntN(s.Items.Tally()))) })
		list = h.Ragged(s)
	}
	return h.Shaped(heap.Window(list, skipped, n-skipped), shape)
}

// Simple returns an array of a shape whose items are atoms of one kind.
func (g *Generator) Simple(shape []int, kind arrays.Kind) value {
	return g.Fill(shape, func() value { return g.AtomOf(kind) })
}

// Fill returns an array of a shape whose items, real or virtual, come from item. It is often a
// window on a longer list, and is safe from being overwritten.
func (g *Generator) Fill(shape []int, item func() value) value {
	h, n := &g.heap, heap.TallyOf(shape...)
	if n == 0 {
		return h.Empty(shape, item)
	}
	before, after := OneOf(g, 0, 0, 1, 3), OneOf(g, 0, 0, 2)
	list := lists.Tabulate(h, []int{before + n + after}, func(int) value { return item() }, nil)
	if heap.HasIntegers(list) && g.IntN(2) == 0 {
		list = h.InLayout(list, max(store.LayoutFor(heap.Bounds(list)), OneOf(g, heap.Int8s, heap.Int8s, heap.Int16s, heap.Int32s)))
	}
	return heap.Share(h.Shaped(heap.Window(list, before, n), shape))
}

// Show returns Nial source for v. Two arrays show alike exactly if they are equal, so the text also
// serves as a record of what an array was.
func Show(v value) string {
	text, _ := v.Text()
	switch v.Kind() {
	case arrays.KindBool:
		truth, _ := v.Bool()
		return map[bool]string{true: "l", false: "o"}[truth]
	case arrays.KindInt:
		n, _ := v.Int()
		return strconv.FormatInt(n, 10)
	case arrays.KindReal:
		x, _ := v.Real()
		return showReal(x)
	case arrays.KindComplex:
		z, _ := v.Complex()
		return showReal(real(z)) + "j" + showReal(imag(z))
	case arrays.KindChar:
		return "`" + text
	case arrays.KindPhrase:
		return "(phrase " + quote(text) + ")"
	case arrays.KindFault:
		return "(fault " + quote(text) + ")"
	}
	var items []string
	for _, item := range v.Items() {
		items = append(items, Show(item))
	}
	if item, ok := v.First(); ok && v.Tally() == 0 {
		items = append(items, Show(item))
	}
	list := "[" + strings.Join(items, ",") + "]"
	if heap.IsList(v) && len(items) == v.Tally() {
		return list
	}
	return "(" + strings.ReplaceAll(fmt.Sprint(v.Shape()), " ", ",") + " reshape " + list + ")"
}

func showReal(x float64) string {
	if x == 0 {
		return "0."
	}
	return strconv.FormatFloat(x, 'e', -1, 64)
}

func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }
