package flat

import "github.com/nial/nial/internal/store"

// FlatLayout returns the layout of a flat array, or the one that would hold an atom. For anything
// else it returns Values or Empty.
func FlatLayout(v Value) Layout {
	if layout := LayoutOf(v); layout != Atom {
		return layout
	}
	return store.Ref(v).Fit()
}

// New returns a list of n items, at least one, in a flat layout, for the caller to set, all of them.
func (h *Heap) New(layout Layout, n int) Value { return Value(h.alloc(layout, n, n)) }

// NewLike is New for an array of the shape of model, which is neither an atom nor empty.
func (h *Heap) NewLike(layout Layout, model Value) Value {
	list := h.New(layout, store.Ref(model).Len())
	if IsList(model) {
		return list
	}
	h.Charge(2*headerSize + 8*model.Valence())
	return Value(store.Ref(list).Adopt(store.Ref(model).Shape()))
}

// longestJoined is the tally beyond which an array is better worked on where it is than copied.
const longestJoined = 64

// Joined undoes Pieces: if the items of v, in the layout Values, are flat arrays of one shape and
// layout, it returns the list of all their items. That costs nothing if they were cut from one list.
// Otherwise it copies them, and so declines long ones.
func (h *Heap) Joined(v Value) (slab Value, ok bool) {
	first := v.Item(0)
	layout, size := LayoutOf(first), first.Tally()
	if layout <= Empty || layout == Values {
		return v, false
	}
	if whole, ok := Uncut(v); ok {
		return whole, true
	}
	items := ValuesOf(v)
	if IsList(first) {
		if whole, ok := store.Adjoin(store.Ref(v).Refs()); ok {
			return Value(whole), true
		}
	}
	if size > longestJoined {
		return v, false
	}
	for _, item := range items[1:] {
		if LayoutOf(item) != layout || !SameShape(item, first) {
			return v, false
		}
	}
	slab = h.New(layout, TallyOf(len(items), size))
	if layout == Ints || layout == Reals {
		store.Ref(slab).JoinNumbers(store.Ref(v).Refs())
		return slab, true
	}
	for i, item := range items {
		copyItems(store.Ref(slab), i*size, store.Ref(item), 0, size)
	}
	return slab, true
}
