// Package lists holds the ways of moving items from one array to another that all the structural
// operations are built on: mapping, slicing, gathering, joining, growing and cutting into pieces.
package lists

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

// Value is an array, as everywhere.
type Value = heap.Value

// Tabulate returns the array of the shape whose items, in row-major order, are item(0), item(1) and
// so on, or that hides virtual() if it has none.
func Tabulate(h *heap.Heap, shape []int, item func(i int) Value, virtual func() Value) Value {
	n := heap.TallyOf(shape...)
	if n == 0 {
		return h.Empty(shape, virtual)
	}
	b := h.Build(n)
	for i := range n {
		b.Add(item(i))
	}
	return h.Fresh(b.List(), shape)
}

// Map is EACH: it applies f to every item of v in order, or to the virtual item.
func Map(h *heap.Heap, v Value, f func(item Value) Value) Value {
	n := v.Tally()
	if n == 0 {
		return h.Empty(heap.ShapeOf(v), func() Value { return f(heap.First(v)) })
	}
	if v.IsAtom() {
		return h.Single(f(v))
	}
	b := h.Build(n)
	for i := range n {
		b.Add(f(v.Item(i)))
	}
	return h.FreshLike(b.List(), v)
}

// Boxed returns v with every array in it in the layout Values. No fast path knows that layout, so
// tests use it to reach the plain twins.
func Boxed(h *heap.Heap, v Value) Value {
	if v.IsAtom() || v.Tally() == 0 {
		return v
	}
	list := h.Alloc(heap.Values, v.Tally(), v.Tally())
	for i, item := range v.Items() {
		list.Set(i, store.Ref(Boxed(h, item)))
	}
	return h.Like(Value(list), v)
}
