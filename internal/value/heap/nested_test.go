package heap

import (
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/store"
)

func TestEveryCopyOfACompactListHasItsItems(t *testing.T) {
	h, items := new(Heap), arrays.Ints([]int64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
	for _, list := range []Value{
		h.Columns([]Value{Window(items, 0, 6), Window(items, 6, 6)}),
		h.Ragged(Segments{Items: items, N: 6, Size: 2}),
		h.Ragged(Segments{Items: items, N: 6, Size: 2, Shape: []int{1, 2}}),
	} {
		for round := range 5 {
			b := h.Build(4)
			b.Add(Int(round))
			b.AddRange(h.Shaped(Window(list, 1, 5), []int{1, 5}), 2, 3)
			got, want := b.List(), h.List(Int(round), list.Item(3), list.Item(4), list.Item(5))
			if !arrays.Equal(got, want) || store.Ref(got).Depth() != store.Ref(want).Depth() {
				t.Fatalf("copy %d is %v, want %v", round, got, want)
			}
		}
	}
}
