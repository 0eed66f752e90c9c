package store

import "unsafe"

// Layout is the way in which a store holds its items.
type Layout uint8

// The layouts. An array has the layout Empty exactly if it has no items.
const (
	Atom  Layout = iota // no store
	Empty               // one Ref, the virtual item
	Bits
	Ints
	Reals
	Bytes // characters below 256
	Runes
	Refs // anything, also items that a narrower layout could hold
)

// MaxTally is the most items that a window can span.
const MaxTally = 1<<32 - 1

// Size returns the bytes that n items take.
func (l Layout) Size(n int) int {
	switch l {
	case Bits:
		return (n + 63) >> 6 << 3
	case Bytes:
		return n
	case Runes:
		return 4 * n
	case Ints, Reals:
		return 8 * n
	}
	return 16 * n
}

// Join returns the narrowest layout that holds the items of both l and m.
func (l Layout) Join(m Layout) Layout {
	switch {
	case l == m || m <= Empty:
		return l
	case l <= Empty:
		return m
	case l == Bytes && m == Runes || l == Runes && m == Bytes:
		return Runes
	}
	return Refs
}

// Layout returns the layout of r's store.
func (r Ref) Layout() Layout {
	if r.p == nil {
		return Atom
	}
	return r.p.layout
}

// Fit returns the narrowest layout that holds r as an item.
func (r Ref) Fit() Layout {
	switch r.p {
	case nil:
		return Ints
	case &realTag:
		return Reals
	case &booleanTag:
		return Bits
	case &characterTag:
		if r.n < 256 {
			return Bytes
		}
		return Runes
	}
	return Refs
}

// FitAll returns the narrowest layout that holds all the items.
func FitAll(items []Ref) Layout {
	layout := Empty
	for _, item := range items {
		if layout = layout.Join(item.Fit()); layout == Refs {
			break
		}
	}
	return layout
}

// New returns a list of n zero items, with room for more. The room is between 1 and MaxTally.
func New(layout Layout, n, room int) Ref {
	var p *header
	if layout == Refs || layout == Empty {
		p = newRefs(room)
	} else {
		p = newWords((layout.Size(room) + 7) >> 3)
	}
	p.kind, p.layout, p.depth = Array, layout, 1
	p.used, p.room = uint32(n), uint32(room)
	return Ref{p, uint64(n)}
}

// Hiding returns the empty list whose virtual item is item.
func Hiding(item Ref) Ref {
	r := New(Empty, 0, 1)
	item.Share()
	*(*Ref)(r.p.data) = item
	r.p.depth, r.p.holders = uint32(item.Depth()+1), shared
	return r
}

// A small store follows its header in one allocation. The sizes fill Go's size classes.
type inline[A comparable] struct {
	header
	items A
}

func (s *inline[A]) open() *header {
	s.data = unsafe.Pointer(&s.items)
	return &s.header
}

func newRefs(n int) *header {
	switch {
	case n <= 1:
		return new(inline[[1]Ref]).open()
	case n == 2:
		return new(inline[[2]Ref]).open()
	case n == 3:
		return new(inline[[3]Ref]).open()
	case n == 4:
		return new(inline[[4]Ref]).open()
	case n <= 6:
		return new(inline[[6]Ref]).open()
	case n <= 9:
		return new(inline[[9]Ref]).open()
	}
	return &header{data: unsafe.Pointer(&make([]Ref, n)[0])}
}

func newWords(n int) *header {
	switch {
	case n <= 1:
		return new(inline[[1]uint64]).open()
	case n <= 3:
		return new(inline[[3]uint64]).open()
	case n <= 5:
		return new(inline[[5]uint64]).open()
	case n <= 9:
		return new(inline[[9]uint64]).open()
	case n <= 17:
		return new(inline[[17]uint64]).open()
	}
	return &header{data: unsafe.Pointer(&make([]uint64, n)[0])}
}
