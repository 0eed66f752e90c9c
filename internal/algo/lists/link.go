package lists

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

// longList is the length from which a list that is most of a link is extended rather than copied.
const longList = 256

// Link returns the list of the items of the items of v. If there are none, it hides the first of the first.
func Link(h *heap.Heap, v Value) Value {
	switch {
	case v.Tally() == 0:
		return h.Vacate(heap.First(v))
	case !heap.IsBoxed(v):
		return h.AsList(v)
	}
	if heap.IsCompact(v) {
		if s, _ := SegmentsOf(h, v); s.Total() > 0 {
			return Trimmed(h, Packed(h, s).Items)
		}
	}
	items, n := heap.ValuesOf(v), 0
	for _, item := range items {
		n += item.Tally()
	}
	switch {
	case n == items[0].Tally():
		return h.AsList(items[0])
	case len(items) == 2:
		return Concat(h, items[0], items[1])
	case items[0].Tally() >= max(n-n/4, longList):
		return Concat(h, items[0], Link(h, heap.Window(h.AsList(v), 1, len(items)-1)))
	case items[len(items)-1].Tally() >= max(n-n/5, longList):
		return Concat(h, Link(h, heap.Window(h.AsList(v), 0, len(items)-1)), items[len(items)-1])
	}
	return Join(h, items)
}

// Content returns the list of the atoms of v, depth first.
func Content(h *heap.Heap, v Value) Value {
	if heap.IsSimple(v) {
		return h.AsList(v)
	}
	if heap.IsCompact(v) {
		if items := Link(h, v); heap.IsFlat(items) || heap.IsCompact(items) {
			return Content(h, items)
		}
	}
	var sizes heap.AtomCounter
	if n := sizes.Count(h, v); n > 0 {
		atoms := h.Build(heap.TallyOf(n))
		collect(h, &sizes, &atoms, v)
		return atoms.List()
	}
	for v.Tally() > 0 {
		v = v.Item(0)
	}
	return h.Vacate(Content(h, heap.First(v)))
}

// collect adds the atoms of v, which were counted, to a list.
func collect(h *heap.Heap, c *heap.AtomCounter, atoms *heap.Builder, v Value) {
	if store.Ref(v).Depth() <= 1 || !heap.IsBoxed(v) {
		atoms.AddItems(v)
		return
	}
	if n, ok := c.Recall(v); ok && n == 0 {
		return
	}
	h.Poll()
	for _, item := range heap.ValuesOf(v) {
		collect(h, c, atoms, item)
	}
}
