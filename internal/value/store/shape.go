package store

import "unsafe"

type shaped struct {
	header
	shape  []int
	few    [2]int
	origin *header // of the list whose memory this one has adopted, so that both can be recycled
}

// IsList reports whether r has exactly one axis.
func (r Ref) IsList() bool { return !r.IsAtom() && r.p.flags&hasShape == 0 }

// Shape returns the extents of r, which is not a list. The caller must not change them.
func (r Ref) Shape() []int {
	if r.p == nil || r.p.flags&hasShape == 0 {
		return nil
	}
	return (*shaped)(unsafe.Pointer(r.p)).shape
}

// View returns the items of the array r in a shape with the same tally. Two headers then look at
// the same memory, so both are shared.
func (r Ref) View(shape []int) Ref {
	if len(shape) == 1 && r.IsList() {
		return r
	}
	r.Share()
	return r.Adopt(shape)
}

// Adopt is View for an r that is never used again. The result is as free to be overwritten as r was.
func (r Ref) Adopt(shape []int) Ref {
	if len(shape) == 1 && r.IsList() {
		return r
	}
	if len(shape) == 1 {
		return new(header).adopt(r, 0)
	}
	return new(shaped).open(r, shape)
}

func (s *shaped) open(r Ref, shape []int) Ref {
	if len(shape) == len(s.few) {
		s.few, s.shape = [2]int(shape), s.few[:]
	} else {
		s.shape = append(s.few[:0], shape...)
	}
	if r.Unheld() && r.p.flags&isView == 0 {
		s.origin = r.p
	}
	return s.adopt(r, hasShape)
}

func (p *header) adopt(r Ref, flags uint8) Ref {
	if Audited && r.IsCounted() && !r.Unheld() {
		panic("audit: a store that has holders got a second header")
	}
	p.data, p.kind, p.layout, p.holders, p.depth = r.p.data, Array, r.p.layout, r.p.holders, r.p.depth
	p.flags, p.room = flags|isView|r.p.flags&(isCompact|hasPrivate|isLent), r.p.room
	return Ref{p, r.n}
}
