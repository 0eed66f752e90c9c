package flat

import "github.com/nial/nial/arrays"

// A write that fails gives a fault, and most programs never look at the result of a write. So that
// the failure is not lost, the Heap remembers such a fault until the program tests it or drops it.

// MustBeSeen returns a fault that has just been made, and arranges that OnDiscard is told if the
// program drops that very fault without having tested it.
func (h *Heap) MustBeSeen(fault Value) Value {
	if h.unseen == nil {
		h.unseen = map[Value]bool{}
	}
	h.unseen[fault] = true
	return fault
}

// HasUnseen reports whether there is any fault that must still be seen.
func (h *Heap) HasUnseen() bool { return len(h.unseen) > 0 }

// Seen records that the program has tested v, and so may drop it.
func (h *Heap) Seen(v Value) {
	if v.Kind() == arrays.KindFault {
		delete(h.unseen, v)
	}
}

// Discard records that the program has dropped v, and reports the unseen faults in it to OnDiscard.
func (h *Heap) Discard(v Value) {
	if h.HasUnseen() {
		h.reportUnseen(v, map[Value]bool{})
	}
}

func (h *Heap) reportUnseen(v Value, visited map[Value]bool) {
	switch {
	case h.unseen[v]:
		if delete(h.unseen, v); h.OnDiscard != nil {
			h.OnDiscard(v)
		}
	case LayoutOf(v) == Values && !visited[v]:
		visited[v] = true
		for _, item := range v.Items() {
			h.reportUnseen(item, visited)
		}
	}
}
