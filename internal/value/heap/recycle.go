package heap

import (
	"math/bits"
	"slices"

	"github.com/nial/nial/internal/value/store"
)

// Memory that was just used is in the cache, has its pages and needs no clearing, and to take it
// again brings the next collection no nearer. So a Heap remembers a few large stores that have died.
const (
	smallestRecycled = 31 << 10 // bytes; the pool has the smaller ones
	mostRecycled     = 16       // stores
)

// Recycle offers the memory of v, which the caller will not use again, for new arrays. It does
// nothing unless v is a temporary. The caller vouches that no other window on its store is in use.
func (h *Heap) Recycle(v Value) {
	if store.Ref(v).Unheld() {
		h.recycle(store.Ref(v))
	}
}

// RecycleAfter is Recycle for an argument from which a result has just been made. The result may be
// that argument, a window on it, or a part of it.
func (h *Heap) RecycleAfter(argument, result Value) {
	if store.Ref(argument).Unheld() {
		h.recycleAfter(store.Ref(argument), store.Ref(result))
	}
}

func (h *Heap) recycleAfter(argument, result store.Ref) {
	if result.Hold(); argument.Unheld() {
		h.recycle(argument)
	}
	result.Release()
}

func (h *Heap) recycle(r store.Ref) {
	h.pool.Put(r)
	for large, ok := h.pool.TakeLarge(); ok; large, ok = h.pool.TakeLarge() {
		h.recycleLarge(large)
	}
}

func (h *Heap) recycleLarge(r store.Ref) {
	if r.IsLent() {
		h.region.Return(r)
		return
	} else if !recyclable(r.Layout(), r.Room()) {
		return
	}
	if len(h.spares) == mostRecycled {
		h.spares = slices.Delete(h.spares, 0, 1)
	}
	h.spares = append(h.spares, r.Retire())
}

func recyclable(layout Layout, room int) bool {
	return layout != Values && layout.Size(room) >= smallestRecycled
}

// allocLarge is alloc for a store that is recyclable. Only Booleans start out cleared.
func (h *Heap) allocLarge(layout Layout, n, room int) store.Ref {
	h.Poll()
	list, ok := h.reuse(layout, n, room)
	if !ok {
		if layout.Size(room) < largestRounded {
			room = roundUp(room)
		}
		h.Charge(headerSize + layout.Size(room))
		list = h.touched(h.advised(store.Uncleared(layout, n, room)))
	}
	if layout == Bits {
		words, _ := list.Words()
		clear(words)
	}
	return list
}

// largestRounded is the size in bytes from which a store has no more room than it needs.
const largestRounded = 4 << 20

// roundUp returns one of eight sizes in each doubling, so that a result which is a little longer each
// time round a loop fits in the memory of the last.
func roundUp(n int) int {
	step := 1 << (bits.Len(uint(n)) - 4)
	return (n + step - 1) &^ (step - 1)
}

// smallestTouched is the size in bytes from which the system takes a noticeable time to supply pages.
const smallestTouched = 256 << 20

// touched returns a new list. A huge one gets its pages here, where that can be interrupted, and not
// in the kernel that fills it.
func (h *Heap) touched(list store.Ref) store.Ref {
	if list.Layout().Size(list.Len()) >= smallestTouched {
		list.Touch(h.Poll)
	}
	return list
}

// reuse makes a list in the most recently recycled memory that fits without much waste.
func (h *Heap) reuse(layout Layout, n, room int) (list store.Ref, ok bool) {
	size := layout.Size(room)
	for i := len(h.spares) - 1; i >= 0 && !ok; i-- {
		if spare := h.spares[i]; size <= spare.Size() && spare.Size() <= 3*size {
			h.spares = slices.Delete(h.spares, i, i+1)
			list, ok = spare.Reuse(layout, n)
		}
	}
	return list, ok
}

// OpenRegion starts work that has no effects. CloseRegion ends it, and recycles all that it made and
// that its result does not reach. Regions do not nest.
func (h *Heap) OpenRegion() { h.region.Open() }

// CloseRegion ends what OpenRegion started.
func (h *Heap) CloseRegion(result Value) { h.region.Close(store.Ref(result)) }
