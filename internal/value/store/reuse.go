package store

import (
	"strings"
	"unsafe"
	"weak"
)

// A Spare is the memory of a flat store that is no longer used. It does not keep the collector from
// freeing that memory.
type Spare struct {
	data weak.Pointer[byte]
	size int
}

// Size returns the bytes that the memory holds.
func (s Spare) Size() int { return s.size }

// Retire gives up the memory of the flat array r, whose store is never used again.
func (r Ref) Retire() Spare {
	r.p.holders = shared // so that it cannot look like a temporary and be retired twice
	return Spare{weak.Make((*byte)(r.p.data)), r.p.layout.Size(r.Room())}
}

// Reuse is New for a flat layout, in memory that is large enough and may hold anything. What is left
// over is room. It fails if the collector has freed the memory.
func (s Spare) Reuse(layout Layout, n int) (list Ref, ok bool) {
	data := s.data.Value()
	if data == nil {
		return list, false
	}
	room := s.size / 8 * 64
	if layout != Bits {
		room = s.size / layout.Width()
	}
	return listAt(data, layout, n, min(max(n, room), MaxTally)), true
}

// Uncleared is New for a flat layout and hundreds of bytes or more, but the items may be anything.
// That saves a pass over the memory.
func Uncleared(layout Layout, n, room int) Ref {
	// A strings.Builder is the one thing in the standard library that allocates without clearing.
	var memory strings.Builder
	size := layout.Size(room)
	memory.Grow(size)
	memory.WriteByte(0)
	data := unsafe.StringData(memory.String())
	// Go does not promise that the string is the builder's own memory, or that it is aligned for numbers.
	memory.WriteByte(0)
	if data != unsafe.StringData(memory.String()) || memory.Cap() < size || uintptr(unsafe.Pointer(data))%8 != 0 {
		return New(layout, n, room)
	}
	return listAt(data, layout, n, room)
}

// Touch makes the system supply the pages of r, which is new and has no items yet, and calls poll between them.
func (r Ref) Touch(poll func()) {
	const smallestPage = 4096
	memory := unsafe.Slice((*byte)(r.p.data), r.p.layout.Size(r.Len()))
	for i := 0; i < len(memory); i += smallestPage {
		memory[i] = 0
		poll()
	}
}

func listAt(data *byte, layout Layout, n, room int) Ref {
	p := &header{data: unsafe.Pointer(data), kind: Array, layout: layout, depth: 1, end: uint32(n), room: uint32(room)}
	return Ref{p, uint64(n)}
}
