package store

import "unsafe"

// Adjoin returns the list that the lists make together, if they are windows of one length that
// follow each other on one store. There is at least one.
func Adjoin(lists []Ref) (whole Ref, ok bool) {
	first := lists[0]
	next, step := first, uint64(first.Len())<<32
	for _, list := range lists {
		if list != next {
			return first, false
		}
		next.n += step
	}
	return Ref{first.p, first.n + uint64((len(lists)-1)*first.Len())}, true
}

// JoinNumbers fills the list r, of Ints or Reals, with the items of short arrays in the same layout.
func (r Ref) JoinNumbers(arrays []Ref) {
	words := unsafe.Slice(at[uint64](r.p, r.offset()), r.Len())
	for _, a := range arrays {
		a.expect(r.p.layout)
		for i, word := range unsafe.Slice(at[uint64](a.p, a.offset()), a.Len()) {
			words[i] = word
		}
		words = words[a.Len():]
	}
}
