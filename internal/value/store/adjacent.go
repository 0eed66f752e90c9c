package store

import "unsafe"

// Adjoin returns the list that the arrays make together, if they are lists that follow each other on one store.
func Adjoin(lists []Ref) (whole Ref, ok bool) {
	whole = lists[0]
	if !whole.IsList() || whole.Len() == 0 {
		return whole, false
	}
	for _, list := range lists[1:] {
		if list.p != whole.p || list.offset() != whole.offset()+whole.Len() {
			return whole, false
		}
		whole.n += uint64(list.Len())
	}
	return whole, true
}

// FillFrom fills the flat list r, which is not in the layout Bits, with the items of arrays that are
// empty or in the same layout.
func (r Ref) FillFrom(arrays []Ref) {
	memory, width := r.Memory(), r.p.layout.Width()
	for _, a := range arrays {
		if a.Len() > 0 {
			a.expect(r.p.layout)
			memory = memory[copy(memory, unsafe.Slice((*byte)(unsafe.Add(a.p.data, a.offset()*width)), a.Len()*width)):]
		}
	}
}
