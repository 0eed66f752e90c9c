package index

import (
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

func TestPositionUndoesAddress(t *testing.T) {
	g, h := arraytest.New(1), new(heap.Heap)
	for range 300 {
		a := g.Array()
		addresses := Addresses(h, a, arrays.Ints(lists.Lattice(h, 0, []int{a.Tally()}, []int{1})))
		positions, ok := Positions(h, a, addresses)
		for i, address := range addresses.Items() {
			if !ok || positions[i] != int64(i) || !arrays.Equal(address, Address(h, a, i)) {
				t.Fatalf("%s has the addresses %s, at %v", arraytest.Show(a), arraytest.Show(addresses), positions)
			}
		}
	}
}

func TestPositionsOfColumnsAgreeWithPosition(t *testing.T) {
	g, h := arraytest.New(2), new(heap.Heap)
	for range 2000 {
		a, columns := g.Array(), make([]value, 1+g.IntN(3))
		for k := range columns {
			columns[k] = g.Fill([]int{3}, func() value {
				if g.IntN(20) == 0 {
					return g.Atom()
				}
				return heap.Int(g.IntN(2))
			})
		}
		addresses, allExist := h.Columns(columns), true
		positions, ok := Positions(h, a, addresses)
		for k, address := range addresses.Items() {
			i, exists := Position(a, address)
			if allExist = allExist && exists; ok && positions[k] != int64(i) {
				t.Fatalf("%s in %s gave %v", arraytest.Show(addresses), arraytest.Show(a), positions)
			}
		}
		if ok != allExist {
			t.Fatalf("%s in %s gave %v", arraytest.Show(addresses), arraytest.Show(a), ok)
		}
	}
}

func TestPositionIsStrict(t *testing.T) {
	list := arrays.String("abc")
	for _, address := range []value{
		heap.Int(-1), heap.Int(3), arrays.Bool(true), arrays.Real(1), arrays.Null(),
		arrays.Ints([]int64{0, 0}), arrays.List(arrays.Ints([]int64{0})),
	} {
		if i, ok := Position(list, address); ok {
			t.Errorf("%s is taken for position %d", arraytest.Show(address), i)
		}
	}
}

func TestSlice(t *testing.T) {
	h := new(heap.Heap)
	table, all := h.Shaped(h.String("abcdef"), []int{2, 3}), heap.NoExpr
	list := func(numbers ...int) value { return h.IntList(numbers) }
	text := func(s string, shape ...int) value { return h.Shaped(h.String(s), shape) }
	for _, c := range []struct{ spec, want value }{
		{h.List(heap.Int(1), all), text("def", 3)},
		{h.List(all, heap.Int(1)), text("be", 2)},
		{h.List(all, all), table},
		{list(1, 2), arrays.Char('f')},
		{h.List(list(1, 0, 1), list(2, 0)), text("fdcafd", 3, 2)},
		{h.List(h.Shaped(list(1, 0), []int{1, 2}), list(0)), text("da", 1, 2, 1)},
		{h.List(all, h.Void(heap.Int(2))), h.Shaped(h.Void(arrays.Char('c')), []int{2, 0})},
		{h.List(heap.Int(2), all), arrays.Fault("?address")},
		{h.List(list(2), all), arrays.Fault("?slice")},
		{h.List(arrays.Bool(true), all), arrays.Fault("?slice")},
		{list(1), arrays.Fault("?slice")},
	} {
		if got := Slice(h, table, c.spec); !arrays.Equal(got, c.want) {
			t.Errorf("%s gives %s, want %s", arraytest.Show(c.spec), arraytest.Show(got), arraytest.Show(c.want))
		}
	}
}
