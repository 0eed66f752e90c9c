package ops

import (
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

// Long lists of short lists are kept as cuts of one list, which selection, cart and pack work on whole.
func TestWorkOnRowsAgreesWithBoxedItems(t *testing.T) {
	g, h := arraytest.New(21), new(heap.Heap)
	pairsNear := func(a, b, mask value, prepare func(value) value) value {
		pairs := prepare(cart(h, prepare(h.List(a, b))))
		near := prepare(sublist(h, mask, pairs))
		sides := prepare(Named("pack").Apply(h, near))
		return h.List(pairs, near, sides, lists.Content(h, sides), Named("max").Apply(h, sides), lists.Link(h, near), mix(h, near))
	}
	for range 300 {
		width := 1 + g.IntN(3)
		a := g.Rows([]int{8 + g.IntN(20)}, width, 1)
		b := arraytest.OneOf(g, a, a, g.Rows([]int{9}, width, 1))
		mask := g.Simple([]int{1 + g.IntN(7)}, arrays.KindBool)
		got, want := pairsNear(a, b, mask, func(v value) value { return v }), pairsNear(a, b, mask, func(v value) value { return lists.Boxed(h, v) })
		if !arrays.Equal(got, want) {
			t.Fatalf("the layouts differ on %s", arraytest.Show(h.List(a, b, mask)))
		}
	}
}
