package store

import "unsafe"

// These are the common cases of Item and Set, each small enough to be inlined. The position is in range.

// Number is Item for the layouts Ints and Reals, as the bits of the item.
func (r Ref) Number(i int) uint64 { return *(*uint64)(unsafe.Add(r.p.data, (r.offset()+i)<<3)) }

// Byte is Item for the layout Bytes.
func (r Ref) Byte(i int) Ref {
	return Ref{&characterTag, uint64(*(*byte)(unsafe.Add(r.p.data, r.offset()+i)))}
}

// Bit is Item for the layout Bits.
func (r Ref) Bit(i int) Ref {
	i += r.offset()
	return Ref{&booleanTag, *(*uint64)(unsafe.Add(r.p.data, i>>6<<3)) >> (i & 63) & 1}
}

// StoredItem is Item for the layout Refs, unless r is compact.
func (r Ref) StoredItem(i int) (item Ref, ok bool) {
	if r.p.flags&isCompact != 0 {
		return r, false
	}
	return *(*Ref)(unsafe.Add(r.p.data, (r.offset()+i)<<4)), true
}

// SetNumber is Set for an integer in the layout Ints or a real in Reals, and otherwise fails.
func (r Ref) SetNumber(i int, item Ref) bool {
	if item.p == nil && r.p.layout == Ints || item.p == &realTag && r.p.layout == Reals {
		*(*uint64)(unsafe.Add(r.p.data, (int(r.n>>32)+i)<<3)) = item.n
		return true
	}
	return false
}

// SetBit is Set for a Boolean in the layout Bits.
func (r Ref) SetBit(i int, item Ref) {
	i += r.offset()
	word := (*uint64)(unsafe.Add(r.p.data, i>>6<<3))
	*word = *word&^(1<<(i&63)) | item.n<<(i&63)
}

// SetAll sets all the items of a new list, whose layout holds them. It gives up at an item that
// IsSmallPart, which the caller may rather copy.
func (r Ref) SetAll(items []Ref) bool {
	switch p := r.p; p.layout {
	case Ints, Reals:
		for i, item := range items {
			*at[uint64](p, i) = item.n
		}
	case Refs:
		depth, slots := uint32(0), unsafe.Slice((*Ref)(p.data), len(items))
		for i, item := range items {
			if item.p == nil {
				slots[i].n = item.n // its pointer is nil already
				continue
			} else if item.IsSmallPart() {
				p.depth = depth + 1
				return false
			}
			if slots[i], depth = item, max(depth, item.p.depth); item.p.holders == shared {
				continue
			} else if p.class == 0 {
				item.Share()
				continue
			}
			item.Hold()
			item.p.flags, p.flags = item.p.flags|isPrivate, p.flags|hasPrivate
		}
		p.depth = depth + 1
	case Bits, Int8s, Int16s, Int32s, Bytes, Runes:
		for i, item := range items {
			r.Set(i, item)
		}
	case Atom, Empty:
	}
	return true
}

// HasRoomBehind reports whether r is a list that is not shared, and could Extend by one item.
func (r Ref) HasRoomBehind() bool {
	return r.IsCounted() && r.p.flags&isView == 0 && uint32(r.n>>32+r.n) == r.p.end && r.p.end < r.p.room
}

// Lengthened is Extend by one item, for a list that HasRoomBehind.
func (r Ref) Lengthened() Ref {
	r.p.end++
	return Ref{r.p, r.n + 1}
}
