package store

// Layout is the way in which a store holds its items.
type Layout uint8

// The layouts. An array has the layout Empty exactly if it has no items.
const (
	Atom  Layout = iota // no store
	Empty               // one Ref, the virtual item
	Bits
	Int8s // these three are integers like any other to a program; see narrow.go
	Int16s
	Int32s
	Ints
	Reals
	Bytes // characters below 256
	Runes
	Refs // anything, also items that a narrower layout could hold
)

// MaxTally is the most items that a window can span.
const MaxTally = 1<<32 - 1

// HasItems reports whether the layout is that of a store with at least one item.
func (l Layout) HasItems() bool { return l > Empty }

// IsFlat reports whether the layout holds atoms of one type side by side.
func (l Layout) IsFlat() bool { return l > Empty && l < Refs }

// IsNumeric reports whether the layout holds Booleans, integers or reals.
func (l Layout) IsNumeric() bool { return l >= Bits && l <= Reals }

// IsInteger reports whether the layout holds integers, of whatever width.
func (l Layout) IsInteger() bool { return l >= Int8s && l <= Ints }

// IsText reports whether the layout holds characters.
func (l Layout) IsText() bool { return l == Bytes || l == Runes }

// widths has the bytes of one item in each layout. Its length lets an index go unchecked.
var widths = [16]uint8{Atom: 16, Empty: 16, Bits: 0, Int8s: 1, Int16s: 2, Int32s: 4, Ints: 8, Reals: 8, Bytes: 1, Runes: 4, Refs: 16}

// Width returns the bytes that one item takes, or 0 for a bit.
func (l Layout) Width() int { return int(widths[l%16]) }

// Size returns the bytes that n items take.
func (l Layout) Size(n int) int {
	if l == Bits {
		return (n + 63) >> 6 << 3
	}
	return n * l.Width()
}

// Join returns the narrowest layout that holds the items of both l and m.
func (l Layout) Join(m Layout) Layout {
	switch {
	case l == m || m <= Empty:
		return l
	case l <= Empty:
		return m
	case l.IsText() && m.IsText(), l.IsInteger() && m.IsInteger():
		return max(l, m)
	}
	return Refs
}

// Layout returns the layout of r's store.
func (r Ref) Layout() Layout {
	if r.p == nil {
		return Atom
	}
	if Audited {
		r.checkAlive()
	}
	return r.p.layout
}

// Fit returns the narrowest layout that holds r as an item, but for an integer always Ints.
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

// Hiding returns the empty list whose virtual item is item.
func Hiding(item Ref) Ref {
	r := New(Empty, 0, 1)
	item.Share()
	*(*Ref)(r.p.data) = item
	r.p.depth, r.p.holders = uint32(item.Depth()+1), shared
	return r
}
