package heap

import "github.com/nial/nial/internal/value/store"

// A row of a table, or a word of a text, is a window on the whole, and keeps all of it alive. So
// when a small part of a large store is put into an array, where it may outlive the rest, a copy is
// put there instead. The copying is paid for from a budget that grows as memory is allocated.
// Making the source has added enough for it, while a program that puts one long row into pair after
// pair runs out of budget, and so is slowed by no more than a constant factor.

// smallestSource is the size in bytes below which a flat store is not worth getting rid of.
const smallestSource = 512

// Detach returns v, or a copy if v is a small part of a large store.
func (h *Heap) Detach(v Value) Value {
	if store.Ref(v).IsSmallPart() {
		return h.copyPart(v)
	}
	return v
}

func (h *Heap) copyPart(v Value) Value {
	r := store.Ref(v)
	layout := r.Layout()
	cost := 2 * (headerSize + layout.Size(r.Len())) // half of it comes back, as the copy is allocated
	if layout != Values && layout.Size(r.Room()) < smallestSource || cost > h.charged-h.copied {
		return v
	}
	h.copied += cost
	part := h.Copy(v)
	if layout == Values {
		h.detachItems(part)
	}
	return part
}

// detachItems detaches the items of a new array in the layout Values, which were selected from a
// longer one, unless so many like them would make up a fair part of their source.
func (h *Heap) detachItems(v Value) {
	items := store.Ref(v).Refs()
	for i, item := range items {
		if item.IsSmallPart() && 4*len(items)*item.Len() < item.Room() {
			store.Ref(v).Set(i, store.Ref(h.copyPart(Value(item))))
		}
	}
}

// Selected returns a new list whose items were selected from those of source.
func (h *Heap) Selected(list, source Value) Value {
	// Looking at the items of a long list is slow, and is spared if it is much of the source anyway.
	const short = 64
	if n := list.Tally(); IsBoxed(list) && n < source.Tally() && (n <= short || 4*n < source.Tally()) {
		h.detachItems(list)
	}
	return list
}
