package lists

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

// Append returns the list of the items of v and then item. A run of appends takes constant time
// each on average: the new item goes into spare room that no other list can see.
func Append(h *heap.Heap, v, item Value) Value {
	r, x := store.Ref(v), store.Ref(h.Detach(item))
	if r.Holds(x) && x.Depth() < heap.MaxDepth {
		if longer, ok := extendBack(h, r, 1, x.Depth()+1); ok {
			longer.Set(r.Len(), x)
			return Value(longer)
		}
	}
	b := h.Build(roomToGrow(v.Tally() + 1))
	b.AddItems(v)
	b.Add(Value(x))
	return b.List()
}

// fewestGrown is the length below which copying a list is quicker than finding room beside it.
const fewestGrown = 8

// Prepend is Append at the front.
func Prepend(h *heap.Heap, item, v Value) Value {
	r, x := store.Ref(v), store.Ref(h.Detach(item))
	if !r.Layout().HasItems() {
		return Concat(h, h.List(Value(x)), v)
	}
	if ints, ok := heap.AsInts(v); ok && x.IsInt() && len(ints) < fewestGrown {
		list, items := h.NewInts(len(ints) + 1)
		items[0] = int64(x.Bits())
		copy(items[1:], ints)
		return list
	}
	layout := x.Fit()
	if r.Holds(x) {
		layout = r.Layout()
	}
	longer := extendFront(h, r, 1, layout, x.Depth()+1)
	longer.Set(0, x)
	h.CheckDepth(longer)
	return Value(longer)
}

// extendFront returns the items of r after n new ones, of a layout and within a depth, for the caller to set.
func extendFront(h *heap.Heap, r store.Ref, n int, layout heap.Layout, depth int) store.Ref {
	if layout = layout.Join(r.Layout()); layout == r.Layout() && depth <= heap.MaxDepth {
		if longer, ok := r.ExtendFront(n, depth); ok {
			return longer
		}
	}
	length := n + r.Len()
	_, back := r.Spare()
	longer := allocBetween(h, layout, roomToGrow(length)-length, length, min(back, length/2))
	heap.CopyItems(longer, n, r, 0, r.Len())
	return longer
}

// extendBack is store.Ref.Extend. But a list that has been growing at its front is moved to a store
// with room at both ends, so that growing at one end and then the other does not copy it each time.
func extendBack(h *heap.Heap, r store.Ref, n, depth int) (longer store.Ref, ok bool) {
	if longer, ok = r.Extend(n, depth); ok {
		return longer, true
	}
	front, _ := r.Spare()
	if length := r.Len() + n; front > 0 && n <= r.Len() {
		longer = allocBetween(h, r.Layout(), min(front, length/2), length, roomToGrow(length)-length)
		heap.CopyItems(longer, 0, r, 0, r.Len())
		return longer, true
	}
	return r, false
}

// allocBetween returns a new list of n items, with spare room before and after them as far as the limit allows.
func allocBetween(h *heap.Heap, layout heap.Layout, before, n, after int) store.Ref {
	if before+n+after > heap.MaxTally {
		before, after = 0, 0
	}
	return h.Alloc(layout, before+n+after, before+n+after).Trim(before, n)
}

// Concat returns the list of the items of a and then those of b, of which one has some. Like Append,
// a run of them at either end takes time in proportion to what is added.
func Concat(h *heap.Heap, a, b Value) Value {
	r, n := store.Ref(a), b.Tally()
	switch layout := r.Layout(); {
	case n == 0:
		return h.AsList(a)
	case n == 1:
		return Append(h, a, b.Item(0))
	case layout == heap.Empty:
		return h.AsList(b)
	case (heap.IsCompact(a) || heap.IsCompact(b)) && min(a.Tally(), n) > max(a.Tally(), n)/8:
		return Join(h, []Value{a, b})
	case a.Tally() == 1:
		return Prepend(h, a.Item(0), b)
	case a.Tally() <= n/4:
		longer := extendFront(h, store.Ref(b), r.Len(), layout, r.Depth())
		heap.CopyItems(longer, 0, r, 0, r.Len())
		return Value(longer)
	case layout.HasItems() && layout.Join(heap.LayoutOf(b)) == layout:
		if longer, ok := extendBack(h, r, n, store.Ref(b).Depth()); ok {
			heap.CopyItems(longer, r.Len(), store.Ref(b), 0, n)
			return Value(longer)
		}
	}
	room := a.Tally() + n
	if n <= a.Tally()/2 {
		room = roomToGrow(room)
	}
	list := h.Build(room)
	list.AddItems(a)
	list.AddItems(b)
	return list.List()
}

func roomToGrow(n int) int { return max(n, min(n+n/2, heap.MaxTally)) }
