package store

import "sync/atomic"

// A store may have spare room at either end. No window sees it, so a list that touches it can grow
// into it whoever else holds the store, and a run of appends or hitches takes constant time for each.

// Trim returns n items of a new list, from item i on, and leaves the rest of its store as spare room.
func (r Ref) Trim(i, n int) Ref {
	r.p.start, r.p.end = uint32(i), uint32(i+n)
	return r.Window(i, n)
}

// Extend lengthens the array r by n items, which the caller must then set, if it is a list with that
// much spare room just behind it. The new items nest less deep than depth.
func (r Ref) Extend(n, depth int) (longer Ref, ok bool) {
	p, end := r.p, r.offset()+r.Len()
	if end+n > int(p.room) || p.flags&(isView|isCompact) != 0 {
		return r, false
	}
	return Ref{p, r.n + uint64(n)}, p.claim(&p.end, end, end+n, depth)
}

// ExtendFront is Extend at the front.
func (r Ref) ExtendFront(n, depth int) (longer Ref, ok bool) {
	p, start := r.p, r.offset()
	if start < n || p.flags&(isView|isCompact) != 0 {
		return r, false
	}
	return Ref{p, r.n - uint64(n)<<32 + uint64(n)}, p.claim(&p.start, start, start-n, depth)
}

// claim moves one edge of the part in use, if it is where the caller expects it.
func (p *header) claim(edge *uint32, from, to, depth int) bool {
	if p.holders == shared {
		// Another workspace may be reading the header and the last word of bits, or extending too.
		return p.layout != Bits && depth <= int(p.depth) && atomic.CompareAndSwapUint32(edge, uint32(from), uint32(to))
	}
	if int(*edge) != from {
		return false
	}
	*edge = uint32(to)
	return true
}

// Spare returns how many items the array r could grow by at its front and at its back.
func (r Ref) Spare() (front, back int) {
	p, start, end := r.p, uint32(r.offset()), uint32(r.offset()+r.Len())
	if p.flags&(isView|isCompact) != 0 {
		return 0, 0
	}
	if atomic.LoadUint32(&p.start) == start {
		front = int(start)
	}
	if atomic.LoadUint32(&p.end) == end {
		back = int(p.room - end)
	}
	return front, back
}

// InUse returns the list that spans every window on the store of r, if that is a list with a store
// of its own that is not shared. Otherwise it returns r.
func (r Ref) InUse() Ref {
	if !r.IsCounted() || r.p.flags&isView != 0 {
		return r
	}
	return Ref{r.p, uint64(r.p.start)<<32 | uint64(r.p.end-r.p.start)}
}

// Reclaim makes all of the store of r but r itself spare room. The store is not shared, and the
// caller vouches that no window that reaches beyond r is used again. So a list that shrinks and
// grows at one end, as a stack does, is not copied.
func (r Ref) Reclaim() { r.p.start, r.p.end = uint32(r.offset()), uint32(r.offset()+r.Len()) }

// IsSmallPart reports whether r is an array that takes up less than a quarter of a store that is not tiny.
func (r Ref) IsSmallPart() bool { return r.p != nil && uint64(r.p.room) > 4*uint64(uint32(r.n))+16 }
