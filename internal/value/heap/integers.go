package heap

import (
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

// FewestNarrow is the tally from which a new array of integers is worth storing narrow. Shorter ones
// are mostly worked on item by item, which is quickest on 8 bytes. An audit narrows wherever it can.
const FewestNarrow = 256 - 254*store.AuditLevel

// HasIntegers reports whether v is stored as integers, of whatever width.
func HasIntegers(v Value) bool { return LayoutOf(v).IsInteger() }

// NarrowLayout is FlatLayout, except that an integer gets the narrowest layout that holds it.
func NarrowLayout(v Value) Layout {
	if i, ok := v.Int(); ok {
		return store.LayoutFor(i, i)
	}
	return FlatLayout(v)
}

// IntegerLayout returns the layout for a new array of n integers from least to greatest.
func (h *Heap) IntegerLayout(n int, least, greatest int64) Layout {
	if n < FewestNarrow || h.OnlyWide {
		return Ints
	}
	return store.LayoutFor(least, greatest)
}

// Slots returns the items of v, which are integers as wide as a T.
func Slots[T kernel.Integer](v Value) []T { return store.Slots[T](store.Ref(v)) }

// Integers returns the items of v, of any shape and layout, if they are all integers. The caller
// must not change them.
func (h *Heap) Integers(v Value) ([]int64, bool) {
	if i, ok := v.Int(); ok {
		return []int64{i}, true
	}
	if v = h.Narrow(v); HasIntegers(v) {
		return IntsOf(h.Widened(v)), true
	}
	return nil, v.Tally() == 0
}

// Widened returns v, or if it is stored as narrow integers, the list of its items in 8 bytes each.
func (h *Heap) Widened(v Value) Value {
	if !HasIntegers(v) || LayoutOf(v) == Ints {
		return v
	}
	wide, items := h.NewInts(v.Tally())
	ReadIntegers(items, v, 0)
	return wide
}

// InLayout returns the list of the integers of v in a layout that holds them. It may recycle v.
func (h *Heap) InLayout(v Value, layout Layout) Value {
	if LayoutOf(v) == layout {
		return v
	}
	list := h.New(layout, v.Tally())
	CopyIntegers(list, 0, v, 0, v.Tally())
	h.Recycle(v)
	return list
}

// Narrowest returns the new list v, in the narrowest layout that holds its items if it is long and they are integers.
func (h *Heap) Narrowest(v Value) Value {
	if LayoutOf(v) != Ints || v.Tally() < FewestNarrow {
		return v
	}
	return h.InLayout(v, store.LayoutFor(kernel.Bounds(IntsOf(v))))
}

// ReadIntegers fills dst with the integers of src from one on, and reports whether they fit.
func ReadIntegers[T kernel.Integer](dst []T, src Value, from int) bool {
	switch LayoutOf(src) {
	case Int8s:
		return kernel.Convert(dst, Slots[int8](src)[from:])
	case Int16s:
		return kernel.Convert(dst, Slots[int16](src)[from:])
	case Int32s:
		return kernel.Convert(dst, Slots[int32](src)[from:])
	case Ints:
		return kernel.Convert(dst, IntsOf(src)[from:])
	case Atom, Empty, Bits, Reals, Bytes, Runes, Values:
	}
	panic("heap: these items are not integers")
}

// WriteIntegers sets the items of dst, from one on, to src, and reports whether they fit.
func WriteIntegers[T kernel.Integer](dst Value, at int, src []T) bool {
	switch end := at + len(src); LayoutOf(dst) {
	case Int8s:
		return kernel.Convert(Slots[int8](dst)[at:end], src)
	case Int16s:
		return kernel.Convert(Slots[int16](dst)[at:end], src)
	case Int32s:
		return kernel.Convert(Slots[int32](dst)[at:end], src)
	case Ints:
		return kernel.Convert(IntsOf(dst)[at:end], src)
	case Atom, Empty, Bits, Reals, Bytes, Runes, Values:
	}
	panic("heap: these items are not integers")
}

// CopyIntegers copies n integers between arrays of any widths, and reports whether they fit.
func CopyIntegers(dst Value, at int, src Value, from, n int) bool {
	switch LayoutOf(src) {
	case Int8s:
		return WriteIntegers(dst, at, Slots[int8](src)[from:from+n])
	case Int16s:
		return WriteIntegers(dst, at, Slots[int16](src)[from:from+n])
	case Int32s:
		return WriteIntegers(dst, at, Slots[int32](src)[from:from+n])
	case Atom, Empty, Bits, Ints, Reals, Bytes, Runes, Values:
	}
	return WriteIntegers(dst, at, IntsOf(src)[from:from+n])
}

// Consecutive sets n items of dst, from one on, to the integers from start on, which fit.
func Consecutive(dst Value, at, n int, start int64) {
	switch LayoutOf(dst) {
	case Int8s:
		kernel.Consecutive(Slots[int8](dst)[at:at+n], start)
	case Int16s:
		kernel.Consecutive(Slots[int16](dst)[at:at+n], start)
	case Int32s:
		kernel.Consecutive(Slots[int32](dst)[at:at+n], start)
	case Atom, Empty, Bits, Ints, Reals, Bytes, Runes, Values:
		kernel.Iota(IntsOf(dst)[at:at+n], start)
	}
}

// Fill sets n items of the flat array dst, from one on, to an atom that its layout holds.
func Fill(dst Value, at, n int, atom Value) {
	r, bits := store.Ref(dst), store.Ref(atom).Bits()
	switch r.Layout().Width() {
	case 0:
		words, start := r.Words()
		kernel.FillBits(words, start+at, n, bits != 0)
	case 1:
		kernel.Fill(store.Slots[byte](r)[at:at+n], byte(bits))
	case 2:
		kernel.Fill(store.Slots[int16](r)[at:at+n], int16(bits))
	case 4:
		kernel.Fill(store.Slots[int32](r)[at:at+n], int32(bits))
	default:
		kernel.Fill(store.Slots[int64](r)[at:at+n], int64(bits))
	}
}

// Bounds returns the least and the greatest of the integers of v.
func Bounds(v Value) (least, greatest int64) {
	switch LayoutOf(v) {
	case Int8s:
		return kernel.Bounds(Slots[int8](v))
	case Int16s:
		return kernel.Bounds(Slots[int16](v))
	case Int32s:
		return kernel.Bounds(Slots[int32](v))
	case Atom, Empty, Bits, Ints, Reals, Bytes, Runes, Values:
	}
	return kernel.Bounds(IntsOf(v))
}
