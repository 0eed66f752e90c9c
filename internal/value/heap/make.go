package heap

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/store"
)

const headerSize = 32

// Alloc is the one place where stores are allocated.
func (h *Heap) Alloc(layout Layout, n, room int) store.Ref {
	if uint(room) <= store.Short {
		// Memory that is used again is not charged again.
		if list, ok := h.pool.Reuse(layout, n, room); ok {
			return list
		}
	}
	if uint(room) > MaxTally {
		tooManyItems(MaxTally)
	} else if h.MostItems != 0 && n > h.MostItems {
		tooManyItems(h.MostItems)
	}
	if h.region.IsOpen() && layout.IsFlat() {
		if list, ok := h.region.New(layout, n, room); ok {
			h.Charge(headerSize + layout.Size(room))
			return list
		}
	}
	if room >= smallestRecycled/8 && recyclable(layout, room) {
		return h.allocLarge(layout, n, room)
	} else if room >= store.HugePage/16 && layout == Values {
		h.Charge(layout.Size(room))
		return h.touched(h.advised(store.New(layout, n, room)))
	}
	h.Charge(headerSize + layout.Size(room))
	return h.pool.New(layout, n, room)
}

// NewInts returns a list of n integers, and its items for the caller to set, all of them.
// Like its siblings, for n = 0 it returns the empty list that hides a zero of its type.
func (h *Heap) NewInts(n int) (Value, []int64) {
	if n == 0 {
		return arrays.Null(), nil
	}
	list := h.Alloc(Ints, n, n)
	return Value(list), list.Ints()
}

// NewReals is NewInts for reals.
func (h *Heap) NewReals(n int) (Value, []float64) {
	if n == 0 {
		return arrays.Void(arrays.Real(0)), nil
	}
	list := h.Alloc(Reals, n, n)
	return Value(list), list.Reals()
}

// NewBytes is NewInts for characters below 256.
func (h *Heap) NewBytes(n int) (Value, []byte) {
	if n == 0 {
		return arrays.String(""), nil
	}
	list := h.Alloc(Bytes, n, n)
	return Value(list), list.Bytes()
}

// NewRunes is NewInts for any characters.
func (h *Heap) NewRunes(n int) (Value, []rune) {
	if n == 0 {
		return arrays.String(""), nil
	}
	list := h.Alloc(Runes, n, n)
	return Value(list), list.Runes()
}

// NewBits is NewInts for Booleans, which start out false.
func (h *Heap) NewBits(n int) (Value, []uint64) {
	if n == 0 {
		return arrays.Void(arrays.Bool(false)), nil
	}
	list := h.Alloc(Bits, n, n)
	words, _ := list.Words()
	return Value(list), words
}

// List returns the list of the items, or Null.
func (h *Heap) List(items ...Value) Value {
	if len(items) == 0 {
		return arrays.Null()
	}
	refs := store.Cast[store.Ref](items)
	list := h.Alloc(store.FitAll(refs), len(refs), len(refs))
	if !list.SetAll(refs) {
		for i, item := range items {
			list.Set(i, store.Ref(h.Detach(item)))
		}
	}
	h.CheckDepth(list)
	return Value(list)
}

// IntList returns the list of the numbers.
func (h *Heap) IntList(numbers []int) Value {
	list, items := h.NewInts(len(numbers))
	for i, n := range numbers {
		items[i] = int64(n)
	}
	return list
}

// String returns the list of the characters of s.
func (h *Heap) String(s string) Value {
	h.Charge(headerSize + len(s))
	return arrays.String(s)
}

// Strings returns a list of strings. If empty, it hides the empty string.
func (h *Heap) Strings(lines []string) Value {
	if len(lines) == 0 {
		return h.Void(h.String(""))
	}
	list := h.Build(len(lines))
	for _, line := range lines {
		list.Add(h.String(line))
	}
	return list.List()
}

// Single returns the array with no axes whose item is v. For an atom that is the atom.
func (h *Heap) Single(v Value) Value {
	if v.IsAtom() {
		return v
	}
	return h.Shaped(h.List(v), nil)
}

// Shaped returns the items of v in a shape with the same tally, without copying them.
func (h *Heap) Shaped(v Value, shape []int) Value {
	switch {
	case len(shape) == 1 && IsList(v):
		return v
	case len(shape) == 0 && v.Item(0).IsAtom():
		return v.Item(0)
	case v.IsAtom():
		v = h.List(v)
	}
	h.Charge(2*headerSize + 8*len(shape))
	return Value(store.Ref(v).View(shape))
}

// Like returns the items of v in the shape of model, which has the same tally.
func (h *Heap) Like(v, model Value) Value {
	if IsList(model) {
		return h.AsList(v)
	}
	return h.Shaped(v, store.Ref(model).Shape())
}

// AsList returns the list of the items of v, without copying them.
func (h *Heap) AsList(v Value) Value {
	if IsList(v) {
		return v
	}
	return h.Shaped(v, []int{v.Tally()})
}

// Void returns the empty list that hides item.
func (h *Heap) Void(item Value) Value {
	if arrays.V4 {
		h.Charge(2 * headerSize)
	}
	list := arrays.Void(item)
	h.CheckDepth(store.Ref(list))
	return list
}

// Vacate returns the empty list that hides the first item of v: what a selection of nothing gives.
func (h *Heap) Vacate(v Value) Value { return h.Void(First(v)) }

// Empty returns an array of a shape with a zero in it. Only V4 asks for the virtual item, exactly
// once, and no fault triggers meanwhile.
func (h *Heap) Empty(shape []int, virtual func() Value) Value {
	var item Value
	if arrays.V4 {
		item = h.Quietly(virtual)
	}
	return h.Shaped(h.Void(item), shape)
}

// Narrow returns v in a flat layout, if it is in the layout Values and one would hold its items.
func (h *Heap) Narrow(v Value) Value {
	if !IsBoxed(v) || IsCompact(v) || !v.Item(0).IsAtom() || store.FitAll(store.Ref(v).Items()) == Values {
		return v
	}
	return h.Like(h.List(ValuesOf(v)...), v)
}
