package arrays

import (
	"fmt"
	"iter"
	"math/bits"
	"strings"

	"github.com/nial/nial/internal/value/store"
)

// List returns the list of the items.
func List(items ...Value) Value {
	if len(items) == 0 {
		return Null()
	}
	layout := store.FitAll(store.Cast[store.Ref](items))
	return listOf(layout, items, func(v Value) Value { return v })
}

// Bools returns a list of Booleans.
func Bools(items []bool) Value { return listOf(store.Bits, items, Bool) }

// Ints returns a list of integers.
func Ints(items []int64) Value { return listOf(store.Ints, items, Int) }

// Reals returns a list of reals.
func Reals(items []float64) Value { return listOf(store.Reals, items, Real) }

// String returns the list of the characters of s.
func String(s string) Value {
	if s == "" {
		return Void(Char(' '))
	}
	if !strings.ContainsFunc(s, func(c rune) bool { return c >= 128 }) {
		list := store.New(store.Bytes, len(s), len(s))
		copy(list.Bytes(), s)
		list.Share()
		return Value(list)
	}
	layout := store.Bytes
	if strings.ContainsFunc(s, func(c rune) bool { return c >= 256 }) {
		layout = store.Runes
	}
	return listOf(layout, []rune(s), Char)
}

func listOf[T bool | int64 | float64 | rune | Value](layout store.Layout, items []T, wrap func(T) Value) Value {
	if len(items) == 0 {
		var zero T
		return Void(wrap(zero))
	}
	list := store.New(layout, len(items), len(items))
	for i, item := range items {
		list.Set(i, store.Ref(wrap(item)))
	}
	list.Share()
	return Value(list)
}

// Reshape returns the items of v in a shape that has room for exactly that many.
func Reshape(shape []int, v Value) (Value, error) {
	tally, overflowed := uint64(1), false
	for _, extent := range shape {
		if extent < 0 {
			return Value{}, fmt.Errorf("shape %v has a negative extent", shape)
		}
		high, low := bits.Mul64(tally, uint64(extent))
		tally, overflowed = low, extent != 0 && (overflowed || high != 0)
	}
	switch {
	case overflowed || tally != uint64(v.Tally()):
		return Value{}, fmt.Errorf("shape %v does not hold %d items", shape, v.Tally())
	case len(shape) == 0 && v.Item(0).IsAtom():
		return v.Item(0), nil
	case v.IsAtom():
		v = List(v)
	}
	return Value(store.Ref(v).View(shape)), nil
}

// Items yields the items of v in row-major order, with their positions.
func (v Value) Items() iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		for i := range v.Tally() {
			if !yield(i, v.Item(i)) {
				return
			}
		}
	}
}

// Text returns the text of a phrase, a fault, a character or a list of characters, and whether v is
// one of these. Any empty list is the empty text.
func (v Value) Text() (text string, ok bool) {
	if k := v.Kind(); k == KindPhrase || k == KindFault {
		return store.Ref(v).Text(), true
	}
	if !store.Ref(v).IsList() && v.Kind() != KindChar {
		return "", false
	}
	var b strings.Builder
	for i := range v.Tally() {
		c, ok := v.Item(i).Char()
		if !ok {
			return "", false
		}
		if i == 0 {
			b.Grow(v.Tally())
		}
		b.WriteRune(c)
	}
	return b.String(), true
}
