package heap

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

// Layout is the way in which an array holds its items.
type Layout = store.Layout

// The layouts. An array is Empty exactly if it has no items.
const (
	Atom   = store.Atom
	Empty  = store.Empty
	Bits   = store.Bits
	Int8s  = store.Int8s
	Int16s = store.Int16s
	Int32s = store.Int32s
	Ints   = store.Ints
	Reals  = store.Reals
	Bytes  = store.Bytes // characters below 256
	Runes  = store.Runes
	Values = store.Refs // anything, also items that a narrower layout could hold
)

// LayoutOf returns the layout of v.
func LayoutOf(v Value) Layout { return store.Ref(v).Layout() }

// IsFlat reports whether v is an array with items, all atoms of one type that are stored side by side.
func IsFlat(v Value) bool { return LayoutOf(v).IsFlat() }

// IsBoxed reports whether v is an array whose items are stored as values, and so may be of any kind.
func IsBoxed(v Value) bool { return LayoutOf(v) == Values }

// AsInts returns the items of v if it is stored as 64-bit integers. Like its siblings it copies
// nothing, and so declines an array that has the same items in another layout.
func AsInts(v Value) (items []int64, ok bool) {
	if LayoutOf(v) != Ints {
		return nil, false
	}
	return IntsOf(v), true
}

// AsReals returns the items of v if it is stored as reals.
func AsReals(v Value) (items []float64, ok bool) {
	if LayoutOf(v) != Reals {
		return nil, false
	}
	return RealsOf(v), true
}

// AsBytes returns the items of v if it is stored as characters below 256.
func AsBytes(v Value) (items []byte, ok bool) {
	if LayoutOf(v) != Bytes {
		return nil, false
	}
	return BytesOf(v), true
}

// HasBits reports whether v is stored as bits, which BitsOf then gives.
func HasBits(v Value) bool { return LayoutOf(v) == Bits }

// IntsOf returns the items of an array in the layout Ints.
func IntsOf(v Value) []int64 { return store.Ref(v).Ints() }

// RealsOf returns the items of an array in the layout Reals.
func RealsOf(v Value) []float64 { return store.Ref(v).Reals() }

// BytesOf returns the items of an array in the layout Bytes.
func BytesOf(v Value) []byte { return store.Ref(v).Bytes() }

// RunesOf returns the items of an array in the layout Runes.
func RunesOf(v Value) []rune { return store.Ref(v).Runes() }

// ValuesOf returns the items of an array in the layout Values. The caller must not change them.
func ValuesOf(v Value) []Value { return store.Cast[Value](store.Ref(v).Items()) }

// BitsOf returns the items of an array in the layout Bits as the kernels want them: from bit 0, and
// with zeros after the last. That takes a copy if v is a window on a longer list.
func BitsOf(v Value) []uint64 {
	words, start := store.Ref(v).Words()
	n := v.Tally()
	if start == 0 && (n&63 == 0 || words[len(words)-1]>>(n&63) == 0) {
		return words
	}
	aligned := make([]uint64, (n+63)>>6)
	kernel.CopyBits(aligned, 0, words, start, n)
	return aligned
}

// IsList reports whether v has exactly one axis.
func IsList(v Value) bool { return store.Ref(v).IsList() }

// ShapeOf is v.Shape without the copy. The caller must not change the result.
func ShapeOf(v Value) []int {
	if r := store.Ref(v); r.IsList() {
		return []int{r.Len()}
	}
	return store.Ref(v).Shape()
}

// SameShape reports whether a and b have the same shape.
func SameShape(a, b Value) bool {
	if IsList(a) || IsList(b) {
		return IsList(a) && IsList(b) && store.Ref(a).Len() == store.Ref(b).Len()
	}
	return slices.Equal(store.Ref(a).Shape(), store.Ref(b).Shape())
}

// First returns the first item of v, real or virtual. For an empty of V6 that is 0, which serves
// wherever the result is only to be hidden in another empty.
func First(v Value) Value {
	item, _ := v.First()
	return item
}

// IsSimple reports whether every item of v is an atom. In V4 that includes the virtual item.
func IsSimple(v Value) bool {
	switch {
	case store.Ref(v).Depth() <= 1:
		return true
	case v.Tally() == 0:
		return First(v).IsAtom()
	case IsCompact(v):
		return false
	}
	return v.Item(0).IsAtom() && !slices.ContainsFunc(ValuesOf(v), func(item Value) bool { return !item.IsAtom() })
}

// Int returns n as an integer atom.
func Int(n int) Value { return arrays.Int(int64(n)) }

// Collate returns the place of c in the collating sequence.
func Collate(c rune) rune { return store.Collate(c) }
