package flat

import (
	"sync/atomic"

	"github.com/nial/nial/internal/kernel"
	"github.com/nial/nial/internal/store"
)

// Pieces cuts the items of v into consecutive arrays of one shape, which is not empty and whose
// tally divides v's, and returns the list of them. They share v's store, so lists take no allocation.
func (h *Heap) Pieces(v Value, shape []int) Value {
	size, list := TallyOf(shape...), h.AsList(v)
	n := list.Tally() / size
	if len(shape) != 1 {
		pieces := h.Build(n)
		for i := range n {
			pieces.AddPiece(h.Shaped(Window(list, i*size, size), shape))
		}
		return pieces.List()
	}
	if n >= fewestCut && h.mayOwe(Values.Size(n)) {
		pieces := store.Cut(store.Ref(list), size, h.owed)
		h.checkDepth(pieces)
		return Value(pieces)
	}
	pieces, items := h.NewWindows(list, n)
	for i := range items {
		items[i] = Window(list, i*size, size)
	}
	return pieces
}

// fewestCut is the number of pieces from which it pays to put off making their windows.
const fewestCut = 64

// mayOwe reports whether so many more bytes may be allocated later, where nothing checks the limit.
func (h *Heap) mayOwe(bytes int) bool {
	if h.owed == nil {
		h.owed = new(atomic.Int64)
	}
	return h.MemoryLimit == 0 || h.owed.Load()+int64(bytes) <= h.MemoryLimit/8
}

// Uncut returns the list of the items of the items of v, if v is known to be made of its Pieces.
// They are then lists of one length, and to work on the whole spares making them.
func Uncut(v Value) (list Value, ok bool) {
	whole, ok := store.Ref(v).Uncut()
	return Value(whole), ok
}

// gatherPieces is Gather for v, which is the pieces of list, and positions that are in range.
func (h *Heap) gatherPieces(v, list Value, positions []int64) Value {
	n, size := len(positions), list.Tally()/v.Tally()
	if n >= fewestCut {
		if slab, ok := h.gatherRuns(list, positions, size); ok {
			return h.Pieces(slab, []int{size})
		}
	}
	pieces, items := h.NewWindows(list, n)
	for k, i := range positions {
		items[k] = Window(list, int(i)*size, size)
	}
	return h.selected(pieces, v)
}

// longestGathered is the length up to which a copy of a piece is about as cheap as a window.
const longestGathered = 4

// gatherRuns lists the items of some of the runs of one size in list, if those come to few numbers each.
func (h *Heap) gatherRuns(list Value, runs []int64, size int) (Value, bool) {
	switch layout := LayoutOf(list); {
	case size > longestGathered:
	case layout == Ints:
		slab, items := h.NewInts(TallyOf(len(runs), size))
		kernel.GatherRuns(items, IntsOf(list), runs, size)
		return slab, true
	case layout == Reals:
		slab, items := h.NewReals(TallyOf(len(runs), size))
		kernel.GatherRuns(items, RealsOf(list), runs, size)
		return slab, true
	default:
		if whole, ok := Uncut(list); ok {
			inner := whole.Tally() / list.Tally()
			if slab, ok := h.gatherRuns(whole, runs, size*inner); ok {
				return h.Pieces(slab, []int{inner}), true
			}
		}
	}
	return list, false
}

// NewWindows returns a list of n items, at least one, for the caller to set to Windows on list.
func (h *Heap) NewWindows(list Value, n int) (Value, []Value) {
	windows := h.alloc(Values, n, n)
	windows.Set(0, store.Ref(list)) // shares the list, and notes its depth
	h.checkDepth(windows)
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
