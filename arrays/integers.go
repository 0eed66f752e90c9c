package arrays

import (
	"cmp"

	"github.com/nial/nial/internal/value/store"
)

// Integers are stored in 1, 2, 4 or 8 bytes each. These loops give the same results for every width.

type integer interface{ int8 | int16 | int32 | int64 }

// compareIntegers compares as many items as both x and y have, which are stored as integers.
func compareIntegers(x, y store.Ref) int {
	switch x.Layout().Width() {
	case 1:
		return compareWith(store.Slots[int8](x), y)
	case 2:
		return compareWith(store.Slots[int16](x), y)
	case 4:
		return compareWith(store.Slots[int32](x), y)
	}
	return compareWith(x.Ints(), y)
}

func compareWith[T integer](a []T, y store.Ref) int {
	switch y.Layout().Width() {
	case 1:
		return comparePrefixes(a, store.Slots[int8](y))
	case 2:
		return comparePrefixes(a, store.Slots[int16](y))
	case 4:
		return comparePrefixes(a, store.Slots[int32](y))
	}
	return comparePrefixes(a, y.Ints())
}

func comparePrefixes[T, U integer](a []T, b []U) int {
	for i := range min(len(a), len(b)) {
		if p, q := int64(a[i]), int64(b[i]); p != q {
			return cmp.Compare(p, q)
		}
	}
	return 0
}

func mixIntegers[T integer](h uint64, items []T) uint64 {
	for _, i := range items {
		h = mix(h, uint64(i))
	}
	return h
}
