package heap

import "github.com/nial/nial/internal/value/store"

// This is how Go code follows the rules of ownership, which are stated in package store.

// A Mark is a point in the sequence of holds, for Release to go back to.
type Mark int

// Mark returns the present point.
func (h *Heap) Mark() Mark { return Mark(len(h.held)) }

// Hold keeps v from being overwritten or recycled, and returns the point before it was held.
func (h *Heap) Hold(v Value) Mark {
	mark := h.Mark()
	if store.Ref(v).IsCounted() {
		h.hold(v)
	}
	return mark
}

func (h *Heap) hold(v Value) {
	if !store.Audited || !store.IsOmitted() {
		store.Ref(v).Hold()
		h.held = append(h.held, v)
	}
}

// Release undoes every Hold since the mark. After an abort or a throw, the machine does it.
func (h *Heap) Release(mark Mark) {
	if len(h.held) > int(mark) {
		h.release(mark)
	}
}

func (h *Heap) release(mark Mark) {
	for i := int(mark); i < len(h.held); i++ {
		store.Ref(h.held[i]).Release()
		h.held[i] = Value{}
	}
	h.held = h.held[:mark]
}

// Held returns the values that Go code holds just now, for an audit.
func (h *Heap) Held() []Value { return h.held }

// Share returns v, which is from now on never overwritten or recycled.
func Share(v Value) Value {
	store.Ref(v).Share()
	return v
}
