package heap

import "github.com/nial/nial/internal/value/store"

// An AtomCounter counts atoms in a time that depends on the memory a value takes, however much it shares.
type AtomCounter struct {
	perBox int // what to add for each item in the layout Values
	steps  int
	known  map[Value]int // the counts that were dear to find
}

const mostCounted = 1 << 61

// Count returns the number of atoms in v, or mostCounted.
func (c *AtomCounter) Count(h *Heap, v Value) int {
	if !IsBoxed(v) {
		return v.Tally()
	}
	n, ok := c.Recall(v)
	if ok {
		return n
	}
	h.Poll()
	start := c.steps
	for _, item := range ValuesOf(v) {
		n = min(n+c.Count(h, item)+c.perBox, mostCounted)
	}
	if c.steps += v.Tally(); c.steps-start >= 1<<12 {
		if c.known == nil {
			c.known = make(map[Value]int)
		}
		c.known[v], c.steps = n, start+1
	}
	return n
}

// Recall spares the look for a value so short and shallow that it is as quickly counted again.
func (c *AtomCounter) Recall(v Value) (n int, ok bool) {
	if v.Tally() > 8 || store.Ref(v).Depth() > 4 {
		n, ok = c.known[v]
	}
	return n, ok
}
