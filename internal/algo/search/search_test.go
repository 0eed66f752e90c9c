package search

import (
	"math"
	"slices"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

func plainIndex(x, a value) int {
	for i, item := range a.Items() {
		if arrays.Equal(x, item) {
			return i
		}
	}
	return -1
}

// source returns a maker of items that repeat, and that are often of one kind.
func source(g *arraytest.Generator) func() value {
	kind := arraytest.OneOf(g, arraytest.Kinds()...)
	return arraytest.OneOf(g,
		g.Array, g.Atom,
		func() value { return g.AtomOf(kind) },
		func() value { return heap.Int(g.IntN(90) << 40) },
		func() value { return arrays.Char('a' + g.Int32N(26)) },
		func() value {
			return arrays.Real(arraytest.OneOf(g, 0, math.Copysign(0, -1), math.NaN(), -math.NaN(), 1))
		},
	)
}

// records returns two arrays that are stored as columns, and that mostly have some records in common.
func records(g *arraytest.Generator, h *heap.Heap) (a, b value) {
	columns, rows := make([]value, 1+g.IntN(3)), 1+g.IntN(5)
	for k := range columns {
		item := source(g)
		few := []value{item(), item(), item()}
		columns[k] = g.Fill([]int{100}, func() value { return arraytest.OneOf(g, few...) })
	}
	a = heap.Window(h.Columns(columns), g.IntN(50), 1+g.IntN(50))
	b = heap.Window(h.Columns(columns[:max(len(columns)-g.IntN(6)/5, 1)]), g.IntN(50), 2*rows)
	return a, h.Shaped(b, arraytest.OneOf(g, []int{2 * rows}, []int{rows, 2}))
}

func TestSetsAgreeWithScanning(t *testing.T) {
	g, h := arraytest.New(1), new(heap.Heap)
	for round := range 900 {
		item := source(g)
		a := g.Fill([]int{g.IntN(80)}, item)
		b := g.Fill([]int{g.IntN(9), g.IntN(9)}, arraytest.OneOf(g, item, item, source(g)))
		if round%3 == 0 {
			a, b = records(g, h)
		}
		classes, count := Classify(h, a)
		firsts, members, positions := Firsts(h, a), Members(h, a, b), Positions(h, a, b)
		var distinct []int
		for i, x := range a.Items() {
			first, at := plainIndex(x, a), plainIndex(x, b)
			if first == i {
				distinct = append(distinct, i)
			}
			var all []int
			for j, y := range b.Items() {
				if arrays.Equal(x, y) {
					all = append(all, j)
				}
			}
			if int(classes[i]) != slices.Index(distinct, first) ||
				firsts[i>>6]>>(i&63)&1 == 1 != (first == i) ||
				members.Item(i) != arrays.Bool(at >= 0) ||
				int(positions[i]) != (at+b.Tally()+1)%(b.Tally()+1) ||
				Index(h, x, b) != at || !arrays.Equal(Indexes(h, x, b), h.IntList(all)) {
				t.Fatalf("wrong for item %d of %s in %s", i, arraytest.Show(a), arraytest.Show(b))
			}
		}
		if count != len(distinct) {
			t.Fatalf("%d classes in %s, want %d", count, arraytest.Show(a), len(distinct))
		}
	}
}

func TestRepeatedSearchesFollowAChangingList(t *testing.T) {
	g := arraytest.New(2)
	for _, item := range []func() value{g.Array, func() value { return heap.Int(g.IntN(2000)) }} {
		h := new(heap.Heap)
		list, tables := g.Fill([]int{300}, item), 0
		for step := range 6000 {
			switch n := g.IntN(1000); {
			case n < 30:
				list = lists.Append(h, list, item())
			case n == 30:
				list = lists.Replace(h, list, g.IntN(list.Tally()), item())
			}
			x, part := item(), heap.Window(list, 0, list.Tally()-g.IntN(2)*g.IntN(40))
			if got, want := Index(h, x, part), plainIndex(x, part); got != want {
				t.Fatalf("step %d: found %s at %d, want %d", step, arraytest.Show(x), got, want)
			}
			if h.Finder.(*memory).recall(list).table.added > 0 {
				tables++
			}
		}
		if tables < 3000 {
			t.Errorf("only %d searches used a table", tables)
		}
	}
}

// A layout that keysOf has no loop for gets its keys from atomKey, so the two must agree.
func TestKeysDoNotDependOnTheLayout(t *testing.T) {
	h := new(heap.Heap)
	for _, a := range []value{
		h.List(arrays.Bool(true), arrays.Bool(false)),
		h.List(arrays.Int(-3), arrays.Int(1<<40)),
		h.List(arrays.Real(0), arrays.Real(-2.5)),
		h.String("az"),
		h.String("aλ"),
	} {
		flat, byItem := keysOf(h, a).ints, keysOf(h, lists.Boxed(h, a)).ints
		if !slices.Equal(flat, byItem) {
			t.Errorf("the keys are %v in a flat layout and %v item by item", flat, byItem)
		}
	}
}
