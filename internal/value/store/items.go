package store

import (
	"unsafe"
)

// Len returns the number of items of r, which is not an atom.
func (r Ref) Len() int { return int(uint32(r.n)) }

func (r Ref) offset() int { return int(r.n >> 32) }

// Depth returns a bound on how deep r nests. It is 0 only for an atom.
func (r Ref) Depth() int {
	if r.p == nil {
		return 0
	}
	return int(r.p.depth)
}

// SetDepth replaces the bound on the depth of r, whose store no other window looks at.
func (r Ref) SetDepth(depth int) { r.p.depth = uint32(depth) }

// Room returns how many items r's store has memory for.
func (r Ref) Room() int { return int(r.p.room) }

func at[T Slot | uint64 | float64 | Ref](p *header, i int) *T {
	var item T
	return (*T)(unsafe.Add(p.data, uintptr(i)*unsafe.Sizeof(item)))
}

func (r Ref) checkIndex(i int) {
	if Audited {
		r.checkAlive()
	}
	if uint(i) >= uint(r.Len()) {
		panic("store: index out of range")
	}
}

func (r Ref) expect(layout Layout) {
	if Audited {
		r.checkAlive()
	}
	if r.p.layout != layout {
		panic("store: wrong layout")
	}
}

// Ints returns the items of an array in that layout.
func (r Ref) Ints() []int64 {
	r.expect(Ints)
	return unsafe.Slice((*int64)(unsafe.Add(r.p.data, r.n>>32<<3)), uint32(r.n))
}

// Reals returns the items of an array in that layout.
func (r Ref) Reals() []float64 {
	r.expect(Reals)
	return unsafe.Slice((*float64)(unsafe.Add(r.p.data, r.n>>32<<3)), uint32(r.n))
}

// Bytes returns the items of an array in that layout.
func (r Ref) Bytes() []byte {
	r.expect(Bytes)
	return unsafe.Slice((*byte)(unsafe.Add(r.p.data, r.n>>32)), uint32(r.n))
}

// Runes returns the items of an array in that layout.
func (r Ref) Runes() []rune {
	r.expect(Runes)
	return unsafe.Slice((*rune)(unsafe.Add(r.p.data, r.n>>32<<2)), uint32(r.n))
}

// A Slot is a type that has the width of the items of some flat layout.
type Slot interface {
	byte | int8 | int16 | int32 | int64
}

// Slots returns the items of a flat array that are as wide as a T, for code that only moves them.
func Slots[T Slot](r Ref) []T {
	var slot T
	if r.checkAlive(); r.p.layout.Width() != int(unsafe.Sizeof(slot)) {
		panic("store: wrong width")
	}
	return unsafe.Slice(at[T](r.p, r.offset()), r.Len())
}

// Memory returns the bytes that hold the items of a flat array that is not in the layout Bits.
func (r Ref) Memory() []byte {
	r.checkAlive()
	width := r.p.layout.Width()
	return unsafe.Slice((*byte)(unsafe.Add(r.p.data, r.offset()*width)), r.Len()*width)
}

// Refs returns the items of an array in that layout, and shares them, so that they can be copied in bulk.
func (r Ref) Refs() []Ref {
	if r.p.flags&hasPrivate != 0 {
		r.p.shareItems()
	}
	return r.Items()
}

// Items is Item for all the items of an array in the layout Refs. Some may be private.
func (r Ref) Items() []Ref {
	if r.expect(Refs); r.IsCompact() {
		return r.p.compact().refs(r)
	}
	return unsafe.Slice(at[Ref](r.p, r.offset()), r.Len())
}

// Words returns the words that hold the items of an array of Bits, and the bit of the first word
// at which they start. The bits around them may be anything.
func (r Ref) Words() (words []uint64, start int) {
	r.expect(Bits)
	start = r.offset() & 63
	return unsafe.Slice(at[uint64](r.p, r.offset()>>6), (start+r.Len()+63)>>6), start
}

// Word returns up to 64 items of an array of Bits, from item i on, and zeros for those that it lacks.
func (r Ref) Word(i int) uint64 {
	words, start := r.Words()
	k, shift := (start+i)>>6, (start+i)&63
	word := words[k] >> shift
	if k+1 < len(words) {
		word |= words[k+1] << (64 - shift)
	}
	return word & (1<<min(r.Len()-i, 64) - 1)
}

// Cast views a slice of Refs as one of a type defined from Ref, or the reverse.
func Cast[To, From anyRef](items []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(items))), len(items))
}

// Virtual returns the item that an empty array hides.
func (r Ref) Virtual() Ref {
	r.expect(Empty)
	return *(*Ref)(r.p.data)
}

// Item returns item i of r in row-major order. An atom is its own only item.
func (r Ref) Item(i int) Ref {
	if r.IsAtom() {
		return r
	}
	r.checkIndex(i)
	i += r.offset()
	switch p := r.p; p.layout {
	case Ints:
		return Ref{nil, *at[uint64](p, i)}
	case Int8s, Int16s, Int32s:
		return OfInt(r.NarrowItem(i - r.offset()))
	case Refs:
		if p.flags&isCompact != 0 {
			return p.compact().item(i)
		}
		return *at[Ref](p, i)
	case Reals:
		return Ref{&realTag, *at[uint64](p, i)}
	case Bytes:
		return Ref{&characterTag, uint64(*at[byte](p, i))}
	case Bits:
		return Ref{&booleanTag, *at[uint64](p, i>>6) >> (i & 63) & 1}
	case Runes:
		return OfChar(*at[rune](p, i))
	case Atom, Empty:
	}
	panic("store: no items")
}

// Set overwrites item i of the array r, unless the layout cannot hold the new item.
func (r Ref) Set(i int, item Ref) bool {
	r.checkIndex(i)
	i += r.offset()
	switch p := r.p; {
	case p.layout == Ints && item.p == nil, p.layout == Reals && item.p == &realTag:
		*at[uint64](p, i) = item.n
	case p.layout == Refs:
		p.put(i, item, p.holdsItems())
	case p.layout == Bits && item.p == &booleanTag:
		word := at[uint64](p, i>>6)
		*word = *word&^(1<<(i&63)) | item.n<<(i&63)
	case p.layout == Bytes && item.p == &characterTag && item.n < 256:
		*at[byte](p, i) = byte(item.n)
	case p.layout == Runes && item.p == &characterTag:
		*at[rune](p, i) = rune(item.n)
	default:
		return item.p == nil && r.SetNarrow(i-r.offset(), int64(item.n))
	}
	return true
}

// Window returns n items of the list r, from item i on. There is at least one.
func (r Ref) Window(i, n int) Ref {
	if i < 0 || n < 1 || i+n > r.Len() || r.p.flags&hasShape != 0 {
		panic("store: window out of range")
	}
	return Ref{r.p, uint64(r.offset()+i)<<32 | uint64(n)}
}
