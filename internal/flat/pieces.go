package flat

import "github.com/nial/nial/internal/store"

// Pieces cuts the items of v into consecutive arrays of one shape, which is not empty and whose
// tally divides v's, and returns the list of them. They share v's store, so lists take no allocation.
func (h *Heap) Pieces(v Value, shape []int) Value {
	size, list := TallyOf(shape...), h.AsList(v)
	n := list.Tally() / size
	if len(shape) != 1 {
		pieces := h.Build(n)
		for i := range n {
			pieces.Add(h.Shaped(Window(list, i*size, size), shape))
		}
		return pieces.List()
	}
	pieces, items := h.NewWindows(list, n)
	for i := range items {
		items[i] = Window(list, i*size, size)
	}
	return pieces
}

// NewWindows returns a list of n items, at least one, for the caller to set to Windows on list.
func (h *Heap) NewWindows(list Value, n int) (Value, []Value) {
	windows := h.alloc(Values, n, n)
	windows.Set(0, store.Ref(list)) // shares the list, and notes its depth
	checkDepth(windows)
	return Value(windows), ValuesOf(Value(windows))
}

// NewItemsOf returns a list of n items, at least one, for the caller to set to items of ValuesOf(v).
func (h *Heap) NewItemsOf(v Value, n int) (Value, []Value) {
	list := h.alloc(Values, n, n)
	list.SetDepth(store.Ref(v).Depth())
	return Value(list), ValuesOf(Value(list))
}

// Fresh is Shaped for a list that is never used again, and whose store is new or else shared. In a
// new store the result can be overwritten in place.
func (h *Heap) Fresh(list Value, shape []int) Value {
	if len(shape) < 2 {
		return h.Shaped(list, shape)
	}
	h.Charge(2*headerSize + 8*len(shape))
	return Value(store.Ref(list).Adopt(shape))
}
