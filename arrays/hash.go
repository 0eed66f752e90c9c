package arrays

import (
	"math"
	"math/bits"

	"github.com/nial/nial/internal/value/store"
)

// Hash returns a number that is the same for [Equal] values. It may change between releases.
func Hash(v Value) uint64 {
	// Looking into no more than so many arrays, and fewer if they are long, keeps it quick on values that share a great deal.
	budget := 1024
	return mix(hash(v, &budget), 0)
}

func mix(h, x uint64) uint64 {
	high, low := bits.Mul64(h^x^0x2d358dccaa6c78a5, 0x9e3779b97f4a7c15)
	return high ^ low
}

func hash(v Value, budget *int) uint64 {
	r := store.Ref(v)
	switch v.Kind() {
	case KindReal:
		x, _ := v.Real()
		return hashReal(x)
	case KindComplex:
		return mix(hashReal(real(r.Complex())), 0) ^ hashReal(imag(r.Complex()))
	case KindArray:
	default:
		return r.Bits()
	}
	h := mix(uint64(r.Len()), 0)
	if *budget <= 0 {
		return h
	}
	*budget -= 1 + r.Len()/1024
	switch r.Layout() {
	case store.Bytes:
		for _, c := range r.Bytes() {
			h = mix(h, uint64(c))
		}
	case store.Int8s:
		h = mixIntegers(h, store.Slots[int8](r))
	case store.Int16s:
		h = mixIntegers(h, store.Slots[int16](r))
	case store.Int32s:
		h = mixIntegers(h, store.Slots[int32](r))
	case store.Ints:
		h = mixIntegers(h, r.Ints())
	case store.Atom, store.Empty, store.Bits, store.Reals, store.Runes, store.Refs:
		for i := range r.Len() {
			h = mix(h, hash(Value(r.Item(i)), budget))
		}
	}
	return h
}

// hashReal is the same for both zeros, and for every NaN.
func hashReal(x float64) uint64 {
	if x == 0 || math.IsNaN(x) {
		return 0
	}
	return math.Float64bits(x)
}
