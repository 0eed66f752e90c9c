package store

import "unsafe"

// Values are immutable to the language, but a store that only one variable holds can be overwritten
// unseen. So a header counts the variables that hold it. The count sticks at its maximum, shared,
// which also stands for any holder that will not say when it lets go: an enclosing array, a
// constant, a Go program. Nothing writes to a shared header, so shared values can cross goroutines.
//
// An item of an array is shared, with one exception that makes repeated deep updates cheap: the
// copy that such an update makes stays private to its parent until someone reads it.
const shared = 255

// Hold counts one more holder.
func (r Ref) Hold() {
	if r.p != nil && r.p.holders != shared {
		r.p.holders++
	}
}

// Release undoes Hold.
func (r Ref) Release() {
	if r.p != nil && r.p.holders != shared {
		r.p.holders--
	}
}

// Share makes r safe from overwriting for good.
func (r Ref) Share() {
	if r.p != nil && r.p.holders != shared {
		r.p.holders = shared
	}
}

// Owned reports whether r is an array with exactly one holder.
func (r Ref) Owned() bool { return r.p != nil && r.p.holders == 1 }

// Unheld reports whether r is an array with no holder: a temporary.
func (r Ref) Unheld() bool { return r.p != nil && r.p.holders == 0 }

// Freeze shares r and every private item within it, so that reading r never writes.
func (r Ref) Freeze() {
	r.Share()
	if r.p != nil && r.p.flags&indirect != 0 {
		r.p.shareItems()
	}
}

func (p *header) shareItems() {
	if p.isCut() {
		return
	}
	p.flags &^= indirect
	for _, item := range unsafe.Slice((*Ref)(p.data), p.room) {
		item.Freeze()
	}
}

// Peek is Item without sharing a private item. The caller must not keep the result.
func (r Ref) Peek(i int) Ref {
	if r.Layout() != Refs || r.p.isCut() || uint(i) >= uint(r.Len()) {
		return r.Item(i)
	}
	return *at[Ref](r.p, r.offset()+i)
}

// SetPrivate is Set, in the layout Refs, for an array that nothing else holds and that r then owns.
func (r Ref) SetPrivate(i int, item Ref) {
	r.expect(Refs)
	r.Set(i, item)
	item.p.holders = 1
	r.p.flags |= indirect
}

// SameStore reports whether the array r and s are windows on one store.
func (r Ref) SameStore(s Ref) bool { return r.p == s.p }

// SameStart reports whether the array r and s are windows that start at one place in one store.
func (r Ref) SameStart(s Ref) bool { return r.p == s.p && r.offset() == s.offset() }
