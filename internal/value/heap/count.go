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
	if IsCompact(v) {
		if n, ok := c.countCompact(h, v); ok {
			return n
		}
	}
	n, ok := c.Recall(v)
	if ok {
		return n
	}
	h.Poll()
	start := c.steps
	for i := range v.Tally() {
		n = min(n+c.Count(h, v.Item(i))+c.perBox, mostCounted)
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

// countCompact counts the atoms of a compact array from its inner lists, if all of those are in use.
func (c *AtomCounter) countCompact(h *Heap, v Value) (n int, ok bool) {
	s, isRagged := AsRagged(v)
	switch {
	case !isRagged:
		// Columns that are nested may be one array many times over, which the count by items remembers.
		for k := range ColumnCount(v) {
			if IsBoxed(Column(v, k)) && store.Ref(v).Depth() > 4 {
				return 0, false
			}
			n = min(n+c.Count(h, Column(v, k)), mostCounted)
		}
		return n, true
	case IsFlat(s.Items) || s.Total() == 0:
		return s.Total(), true
	case s.Size > 0:
		return c.Count(h, s.Items), true
	case s.Adjoining:
		return c.Count(h, Window(s.Items, int(s.Starts[0]), s.Total())), true
	}
	return 0, false
}
