package arrays

import (
	"slices"

	"github.com/nial/nial/internal/value/store"
)

// Bools returns the items of v in a new slice, in row-major order, if all of them are Booleans.
// Otherwise it returns nil and false. An atom has one item, and any empty array gives an empty slice.
func (v Value) Bools() (items []bool, ok bool) { return sliceOf(v, Value.Bool) }

// Ints is like [Value.Bools], for integers.
func (v Value) Ints() (items []int64, ok bool) {
	if r := store.Ref(v); r.Layout() == store.Ints {
		return slices.Clone(r.Ints()), true
	}
	return sliceOf(v, Value.Int)
}

// Reals is like [Value.Bools], for reals.
func (v Value) Reals() (items []float64, ok bool) { return floatsOf(v, Value.Real) }

// Floats is like [Value.Reals], but also accepts Booleans and integers, as [Value.Float] does.
func (v Value) Floats() (items []float64, ok bool) { return floatsOf(v, Value.Float) }

func floatsOf(v Value, get func(Value) (float64, bool)) ([]float64, bool) {
	if r := store.Ref(v); r.Layout() == store.Reals {
		return slices.Clone(r.Reals()), true
	}
	return sliceOf(v, get)
}

// sliceOf reads the items one at a time, which works for every layout.
func sliceOf[T bool | int64 | float64](v Value, get func(Value) (T, bool)) (items []T, ok bool) {
	items = make([]T, v.Tally())
	for i := range items {
		if items[i], ok = get(v.Item(i)); !ok {
			return nil, false
		}
	}
	return items, true
}
