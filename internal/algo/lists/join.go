package lists

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

// longestJoined is the tally beyond which an array is better worked on where it is than copied.
const longestJoined = 64

// Joined undoes Pieces: if the items of v, in the layout Values, are flat arrays of one shape and
// layout, it returns the list of all their items. That costs nothing if they were cut from one list.
// Otherwise it copies them, and so declines long ones.
func Joined(h *heap.Heap, v Value) (slab Value, ok bool) {
	first := v.Item(0)
	layout, size := heap.LayoutOf(first), first.Tally()
	if !layout.IsFlat() {
		return v, false
	}
	if whole, ok := heap.Uncut(v); ok {
		return whole, true
	}
	items := heap.ValuesOf(v)
	if heap.IsList(first) {
		if whole, ok := store.Adjoin(store.Ref(v).Refs()); ok {
			return Value(whole), true
		}
	}
	if size > longestJoined {
		return v, false
	}
	for _, item := range items[1:] {
		if heap.LayoutOf(item) != layout || !heap.SameShape(item, first) {
			return v, false
		}
	}
	slab = h.New(layout, heap.TallyOf(len(items), size))
	if layout.Width() == 8 {
		store.Ref(slab).JoinNumbers(store.Ref(v).Refs())
		return slab, true
	}
	for i, item := range items {
		heap.CopyItems(store.Ref(slab), i*size, store.Ref(item), 0, size)
	}
	return slab, true
}
