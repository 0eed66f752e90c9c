package heap

import "github.com/nial/nial/arrays"

// A write that fails gives a fault, and most programs never look at the result of a write. So that
// the failure is not lost, the Control remembers such a fault until the program tests it or drops it.

// MustBeSeen returns a fault that has just been made, and arranges that OnDiscard is told if the
// program drops that very fault without having tested it.
func (c *Control) MustBeSeen(fault Value) Value {
	if c.unseen == nil {
		c.unseen = map[Value]bool{}
	}
	c.unseen[fault] = true
	return fault
}

// HasUnseen reports whether there is any fault that must still be seen.
func (c *Control) HasUnseen() bool { return len(c.unseen) > 0 }

// Seen records that the program has tested v, and so may drop it.
func (c *Control) Seen(v Value) {
	if v.Kind() == arrays.KindFault {
		delete(c.unseen, v)
	}
}

// Discard records that the program has dropped v, and reports the unseen faults in it to OnDiscard.
func (c *Control) Discard(v Value) {
	if c.HasUnseen() {
		c.reportUnseen(v, map[Value]bool{})
	}
}

func (c *Control) reportUnseen(v Value, visited map[Value]bool) {
	switch {
	case c.unseen[v]:
		if delete(c.unseen, v); c.OnDiscard != nil {
			c.OnDiscard(v)
		}
	case IsBoxed(v) && !visited[v]:
		visited[v] = true
		for _, item := range v.Items() {
			c.reportUnseen(item, visited)
		}
	}
}
