package store

import "unsafe"

// Values never change as far as a program can tell, but the interpreter overwrites and reuses
// memory where no one can see it happen. These are the rules that make that safe. They have four
// verbs: hold, release, share and recycle.
//
//  1. A store counts its holders. Each variable HOLDS its value, and RELEASES it when it gets another.
//  2. A store with no holder is a temporary, and has one user, who may RECYCLE it when done with it.
//     A store whose only holder is a variable may be overwritten by an assignment to that variable.
//  3. Running Nial code can assign to any variable. So whoever applies an operation holds the
//     arguments meanwhile, and also every other value that it will use afterwards, including the
//     results of earlier applications. Code that applies only predefined operations holds nothing.
//  4. Whoever keeps a value and cannot say until when SHARES it instead: a constant, a hash table,
//     a Go program. A shared store is never overwritten or recycled, and any goroutine may read it.
//  5. A short array holds its items, and releases them when it is recycled, so that small trees reuse
//     their memory. A long or shared array shares its items, and so does a copy into one. But the copy that
//     an update makes of an array on its path is only held, so that the next such update copies nothing.
//     An item that is held in these ways is called private. It is safe for as long as its parent is, so
//     whoever recycles an array holds meanwhile any result that may be a part of it.
//  6. A block of a lifted mapping has no effects, so all that it made and that its result does not reach
//     is recycled when it ends, shared or not. So a cache may read a value only when it is handed it again.
//
// Go code holds through the Heap, and compiled code by instructions. Both are recorded, so an abort
// or a throw releases exactly what it abandons. The build tag audit checks the rules; see audit.go.

// shared is the count of holders that stands for any number. Nothing writes to a shared header.
const shared = 1<<32 - 1

// IsCounted reports whether r is an array whose holders are counted, which is one that is not shared.
func (r Ref) IsCounted() bool { return r.p != nil && r.p.holders != shared }

// Hold counts one more holder.
func (r Ref) Hold() {
	if Audited && r.auditHold() {
		return
	}
	if r.p != nil && r.p.holders != shared {
		r.p.holders++
	}
}

// Release undoes Hold.
func (r Ref) Release() {
	if Audited && r.Unheld() {
		panic("audit: a store was released more often than it was held")
	}
	if r.p != nil && r.p.holders != shared {
		r.p.holders--
	}
}

// Share makes r, and every private item within it, safe for good.
func (r Ref) Share() {
	if Audited && r.auditHold() {
		return
	}
	if r.p != nil && r.p.holders != shared {
		r.p.share()
	}
}

func (p *header) share() {
	if p.holders = shared; p.flags&hasPrivate != 0 {
		p.shareItems()
	}
}

func (p *header) shareItems() {
	p.flags &^= hasPrivate
	for _, item := range unsafe.Slice((*Ref)(p.data), p.room) {
		item.Share()
	}
}

// Holders returns the number of holders of r, which is counted.
func (r Ref) Holders() int { return int(r.p.holders) }

// Owned reports whether r is an array with exactly one holder.
func (r Ref) Owned() bool { return r.p != nil && r.p.holders == 1 }

// Unheld reports whether r is an array with no holder: a temporary.
func (r Ref) Unheld() bool { return r.p != nil && r.p.holders == 0 }

// SetPrivate is Set, in the layout Refs, for an r that is not shared and is to hold the item, however long r is.
func (r Ref) SetPrivate(i int, item Ref) {
	r.expect(Refs)
	r.checkIndex(i)
	r.p.put(r.offset()+i, item, true)
}

// put stores an item in the layout Refs, and either holds or shares it.
func (p *header) put(i int, item Ref, holds bool) {
	slot := at[Ref](p, i)
	if item.p != nil {
		if item.p.depth >= p.depth {
			p.depth = item.p.depth + 1
		}
		if !holds {
			item.Share()
		} else if item.p.holders != shared {
			item.Hold()
			item.p.flags, p.flags = item.p.flags|isPrivate, p.flags|hasPrivate
		}
	}
	if p.flags&hasPrivate != 0 {
		slot.Release()
	}
	*slot = item
}

// holdsItems reports whether the store holds the items that are put into it, rather than sharing them.
func (p *header) holdsItems() bool { return p.class != 0 && p.holders != shared }

// IsPrivate reports whether the array r has ever been private to another. Its count may then be too
// high, since a parent that the collector frees releases nothing.
func (r Ref) IsPrivate() bool { return r.p.flags&isPrivate != 0 }

// SameStore reports whether the array r and s are windows on one store.
func (r Ref) SameStore(s Ref) bool { return r.p == s.p }

// SameStart reports whether the array r and s are windows that start at one place in one store.
func (r Ref) SameStart(s Ref) bool { return r.p == s.p && r.offset() == s.offset() }

// Store returns a Ref that is the same for all the windows on the store of the array r, for use as a key.
func (r Ref) Store() Ref { return Ref{p: r.p} }

// Offset returns the position in its store of the first item of the array r.
func (r Ref) Offset() int { return r.offset() }

// CopyRefs copies n items of src, from one on, to r. Both are in the layout Refs, and not compact. A short
// array holds the items that were private, so that a tree whose nodes are rebuilt still reuses its memory.
func (r Ref) CopyRefs(to int, src Ref, from, n int) {
	if (src.p.flags|r.p.flags)&hasPrivate != 0 && r.p.holdsItems() {
		for i, item := range src.Items()[from : from+n] {
			r.checkIndex(to + i)
			r.p.put(r.offset()+to+i, item, true)
		}
		return
	}
	copy(r.Refs()[to:], src.Refs()[from:from+n])
	r.p.depth = max(r.p.depth, src.p.depth)
}
