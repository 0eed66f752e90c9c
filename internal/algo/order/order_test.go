package order

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

func TestEveryMethodIsAStableSortByCompare(t *testing.T) {
	g, h := arraytest.New(1), new(heap.Heap)
	word := func() string {
		text := strings.Repeat("x", arraytest.OneOf(g, 0, 0, 5, 7, 13, 500))
		for range g.IntN(4) {
			text += arraytest.OneOf(g, "a", "A", "b", " ", "0", "\x00", "é")
		}
		return text
	}
	sources := []func() value{
		g.Array, g.Atom,
		func() value { return g.AtomOf(arrays.KindBool) },
		func() value { return g.AtomOf(arrays.KindChar) },
		func() value { return arrays.Char(g.Int32N(256)) },
		func() value { return heap.Int(g.IntN(50) - 25) },
		func() value { return arrays.Real(arraytest.OneOf(g, 0, math.Copysign(0, -1), math.NaN(), -1, 2)) },
		func() value { return arrays.String(word()) },
		func() value { return arrays.Phrase(word()) },
		func() value { return g.Simple([]int{3}, arrays.KindInt) },
		func() value { return h.List(g.AtomOf(arrays.KindBool), arrays.String(word()), g.Atom()) },
		func() value { return h.Void(g.Atom()) },
	}
	for round := range 300 {
		a, descending := g.Fill([]int{g.IntN(3), g.IntN(200)}, sources[round%len(sources)]), g.IntN(2) == 0
		want := lists.Lattice(h, 0, []int{a.Tally()}, []int{1})
		slices.SortStableFunc(want, func(i, j int64) int {
			if descending {
				i, j = j, i
			}
			return arrays.Compare(a.Item(int(i)), a.Item(int(j)))
		})
		if got := Grade(h, a, descending); !slices.Equal(got, want) {
			t.Fatalf("grade of %s, descending %v:\n got %v\nwant %v", arraytest.Show(a), descending, got, want)
		}
		items, _ := lists.Gather(h, a, want)
		if got := Sort(h, a, descending); !arrays.Equal(got, h.Like(items, a)) {
			t.Fatalf("sort of %s, descending %v, is %s", arraytest.Show(a), descending, arraytest.Show(got))
		}
	}
}
