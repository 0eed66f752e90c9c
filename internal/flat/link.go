package flat

import (
	"github.com/nial/nial/internal/kernel"
	"github.com/nial/nial/internal/store"
)

// longList is the length from which a list that is most of a link is extended rather than copied.
const longList = 256

// Link returns the list of the items of the items of v. If there are none, it hides the first of the first.
func (h *Heap) Link(v Value) Value {
	switch {
	case v.Tally() == 0:
		return h.Vacate(First(v))
	case LayoutOf(v) != Values:
		return h.AsList(v)
	}
	if whole, ok := Uncut(v); ok {
		return whole
	}
	items, n := ValuesOf(v), 0
	layout := LayoutOf(items[0])
	for _, item := range items {
		if n += item.Tally(); LayoutOf(item) != layout {
			layout = Values
		}
	}
	switch {
	case n == items[0].Tally():
		return h.AsList(items[0])
	case len(items) == 2:
		return h.Concat(items[0], items[1])
	case items[0].Tally() >= max(n-n/4, longList):
		return h.Concat(items[0], h.Link(Window(h.AsList(v), 1, len(items)-1)))
	case items[len(items)-1].Tally() >= max(n-n/5, longList):
		return h.Concat(h.Link(Window(h.AsList(v), 0, len(items)-1)), items[len(items)-1])
	case layout == Ints:
		list, rest := h.NewInts(n)
		for _, item := range items {
			rest = put(rest, IntsOf(item))
		}
		return list
	case layout == Reals:
		list, rest := h.NewReals(n)
		for _, item := range items {
			rest = put(rest, RealsOf(item))
		}
		return list
	case layout == Bytes:
		list, rest := h.NewBytes(n)
		for _, item := range items {
			rest = put(rest, BytesOf(item))
		}
		return list
	}
	list := h.Build(TallyOf(n))
	for _, item := range items {
		list.AddItems(item)
	}
	return list.List()
}

// put copies items to the front of dst, and returns the rest of it.
func put[T kernel.Item](dst, items []T) []T { return dst[copy(dst, items):] }

// Content returns the list of the atoms of v, depth first.
func (h *Heap) Content(v Value) Value {
	if IsSimple(v) {
		return h.AsList(v)
	}
	if whole, ok := Uncut(v); ok {
		return h.Content(whole)
	}
	var sizes atomCounter
	if n := sizes.count(h, v); n > 0 {
		atoms := h.Build(TallyOf(n))
		sizes.collect(&atoms, v)
		return atoms.List()
	}
	for v.Tally() > 0 {
		v = v.Item(0)
	}
	return h.Vacate(h.Content(First(v)))
}

// An atomCounter counts atoms in a time that depends on the memory a value takes, however much it shares.
type atomCounter struct {
	perBox int // what to add for each item in the layout Values
	steps  int
	known  map[Value]int // the counts that were dear to find
}

const mostCounted = 1 << 61

// count returns the number of atoms in v, or mostCounted.
func (c *atomCounter) count(h *Heap, v Value) int {
	if LayoutOf(v) != Values {
		return v.Tally()
	}
	n, ok := c.recall(v)
	if ok {
		return n
	}
	h.Poll()
	start := c.steps
	for _, item := range ValuesOf(v) {
		n = min(n+c.count(h, item)+c.perBox, mostCounted)
	}
	if c.steps += v.Tally(); c.steps-start >= 1<<12 {
		if c.known == nil {
			c.known = make(map[Value]int)
		}
		c.known[v], c.steps = n, start+1
	}
	return n
}

// recall spares the look for a value so short and shallow that it is as quickly counted again.
func (c *atomCounter) recall(v Value) (n int, ok bool) {
	if v.Tally() > 8 || store.Ref(v).Depth() > 4 {
		n, ok = c.known[v]
	}
	return n, ok
}

// collect adds the atoms of v, which were counted, to a list.
func (c *atomCounter) collect(atoms *Builder, v Value) {
	if store.Ref(v).Depth() <= 1 || LayoutOf(v) != Values {
		atoms.AddItems(v)
		return
	}
	if n, ok := c.recall(v); ok && n == 0 {
		return
	}
	atoms.heap.Poll()
	for _, item := range ValuesOf(v) {
		c.collect(atoms, item)
	}
}
