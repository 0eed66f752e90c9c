package store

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
