package store

import "unsafe"

// A long list of small integers is stored in 1, 2 or 4 bytes for each, so that loops over it move less
// memory and do more items at once. Such lists come only from work on whole arrays. Whatever goes item
// by item makes 8-byte integers, and an item that does not fit widens its list to those, once.

// LayoutFor returns the narrowest layout that holds all the integers from least to greatest.
func LayoutFor(least, greatest int64) Layout {
	switch magnitude := max(^least, greatest); {
	case magnitude < 1<<7:
		return Int8s
	case magnitude < 1<<15:
		return Int16s
	case magnitude < 1<<31:
		return Int32s
	}
	return Ints
}

// NarrowItem is Item for the layouts Int8s, Int16s and Int32s. The position is in range.
func (r Ref) NarrowItem(i int) int64 {
	if i += int(r.n >> 32); r.p.layout == Int32s {
		return int64(*(*int32)(unsafe.Add(r.p.data, i<<2)))
	} else if r.p.layout == Int16s {
		return int64(*(*int16)(unsafe.Add(r.p.data, i<<1)))
	}
	return int64(*(*int8)(unsafe.Add(r.p.data, i)))
}

// SetNarrow is Set for an integer in those layouts. It fails for any other layout too.
func (r Ref) SetNarrow(i int, x int64) bool {
	switch i += int(r.n >> 32); {
	case r.p.layout == Int32s && x == int64(int32(x)):
		*(*int32)(unsafe.Add(r.p.data, i<<2)) = int32(x)
	case r.p.layout == Int16s && x == int64(int16(x)):
		*(*int16)(unsafe.Add(r.p.data, i<<1)) = int16(x)
	case r.p.layout == Int8s && x == int64(int8(x)):
		*(*int8)(unsafe.Add(r.p.data, i)) = int8(x)
	default:
		return false
	}
	return true
}

// Holds reports whether the layout of the array r can hold an item.
func (r Ref) Holds(item Ref) bool {
	if layout := r.Layout(); layout.IsInteger() && item.p == nil {
		return LayoutFor(int64(item.n), int64(item.n)) <= layout
	}
	return r.Layout().HasItems() && r.Layout().Join(item.Fit()) == r.Layout()
}
