package heap

import (
	"github.com/nial/nial/internal/value/store"
)

// FlatLayout returns the layout of a flat array, or the one that would hold an atom. For anything
// else it returns Values or Empty.
func FlatLayout(v Value) Layout {
	if layout := LayoutOf(v); layout != Atom {
		return layout
	}
	return store.Ref(v).Fit()
}

// New returns a list of n items, at least one, in a flat layout, for the caller to set, all of them.
func (h *Heap) New(layout Layout, n int) Value { return Value(h.Alloc(layout, n, n)) }

// NewAs is New in the layout of the flat array v.
func (h *Heap) NewAs(v Value, n int) Value { return h.New(LayoutOf(v), n) }

// NewLike is New for an array of the shape of model, which is neither an atom nor empty.
func (h *Heap) NewLike(layout Layout, model Value) Value {
	list := h.New(layout, store.Ref(model).Len())
	if IsList(model) {
		return list
	}
	if model.Valence() > 1 {
		return h.Fresh(list, store.Ref(model).Shape())
	}
	h.Charge(2 * headerSize)
	return Value(store.Ref(list).Adopt(nil))
}

// Copy returns v, which has items and is not an atom, in a store of its own, for Overwrite.
func (h *Heap) Copy(v Value) Value { return h.CopyAs(v, LayoutOf(v)) }

// CopyAs is Copy into a layout that holds the items.
func (h *Heap) CopyAs(v Value, layout Layout) Value {
	n := v.Tally()
	list := h.Alloc(layout, n, n)
	CopyItems(list, 0, store.Ref(v), 0, n)
	return Value(list.Adopt(ShapeOf(v)))
}

// NewWindows returns a list of n items, at least one, for the caller to set to Windows on list.
func (h *Heap) NewWindows(list Value, n int) (Value, []Value) {
	windows := h.Alloc(Values, n, n)
	windows.SetDepth(store.Ref(Share(list)).Depth() + 1)
	h.CheckDepth(windows)
	return Value(windows), ValuesOf(Value(windows))
}

// NewItemsOf returns a list of n items, at least one, for the caller to set to some of the items of v.
func (h *Heap) NewItemsOf(v Value, n int) (list Value, items, source []Value) {
	r := h.Alloc(Values, n, n)
	r.SetDepth(store.Ref(v).Depth())
	return Value(r), ValuesOf(Value(r)), store.Cast[Value](store.Ref(v).Refs())
}

// Fresh is Shaped for a list that is never used again, and whose store is new or else shared. In a
// new store the result can be overwritten in place.
func (h *Heap) Fresh(list Value, shape []int) Value {
	if len(shape) < 2 {
		return h.Shaped(list, shape)
	}
	h.Charge(2*headerSize + 8*len(shape))
	return Value(h.pool.Adopt(store.Ref(list), shape))
}

// Window returns n items of a list, from item i on, without allocating. There is at least one. The
// result keeps the whole list alive, so it suits cutting a list into pieces; see Slice.
func Window(list Value, i, n int) Value { return Value(store.Ref(list).Window(i, n)) }

// FreshLike is Fresh in the shape of model.
func (h *Heap) FreshLike(list, model Value) Value {
	if IsList(model) {
		return list
	}
	return h.Fresh(list, store.Ref(model).Shape())
}
