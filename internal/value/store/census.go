package store

import "unsafe"

// A Census measures the memory that some values take. It counts each store once, however many
// values share it, and it writes to none of them. The zero Census is ready for use.
type Census struct {
	// Bytes is the total so far.
	Bytes int64
	// OnAnchor, if set, is called once for each phrase that keeps something alive (see Anchor). It may call Add.
	OnAnchor func(Ref)

	pending  []Ref
	draining bool
	spans    map[unsafe.Pointer]span // the items visited so far, in stores that were reached through a partial window

	// The set of marked addresses has one bit for each word. Go does not move objects in its heap.
	pages    map[uintptr]*page
	last     *page
	lastPage uintptr
}

type (
	span struct{ start, end int }
	page [64]uint64
)

// Add counts r and everything within it. It does not recurse, so r may have any depth.
func (c *Census) Add(r Ref) {
	if r.p == nil {
		return
	}
	if c.pending = append(c.pending, r); c.draining {
		return
	}
	c.draining = true
	for n := len(c.pending); n > 0; n = len(c.pending) {
		r, c.pending = c.pending[n-1], c.pending[:n-1]
		for _, child := range c.count(r) {
			if child.Depth() > 1 {
				c.pending = append(c.pending, child)
			} else if grandchildren := c.count(child); len(grandchildren) > 0 {
				c.pending = append(c.pending, grandchildren...)
			}
		}
	}
	c.draining = false
}

// count adds the bytes of r's own store if that is new, and returns the children that have yet to
// be visited. It is the only part of a Census that knows the layouts.
func (c *Census) count(r Ref) (children []Ref) {
	const headerBytes = int64(unsafe.Sizeof(header{}))
	p := r.p
	switch kind := r.Kind(); {
	case kind == Phrase || kind == Fault || kind == Complex:
		if c.mark(unsafe.Pointer(p), 0) {
			if c.Bytes += headerBytes + 16 + int64(len(r.Text())); r.IsAnchor() && c.OnAnchor != nil {
				c.OnAnchor(r)
			}
		}
		return nil
	case kind != Array:
		return nil
	case r.IsCompact() && c.mark(p.data, 0):
		children, bytes := p.compact().parts()
		c.Bytes += int64(bytes)
		return children
	case r.IsCompact():
		return nil
	}
	if p.flags&isView != 0 && c.mark(unsafe.Pointer(p), 0) {
		c.Bytes += 2*headerBytes + 8*int64(len(r.Shape()))
	}
	if c.mark(p.data, 0) {
		c.Bytes += headerBytes + int64(p.layout.Size(r.Room()))
	}
	switch p.layout {
	case Empty:
		return c.unvisited(p, span{0, 1})
	case Refs:
		return c.unvisited(p, span{r.offset(), r.offset() + r.Len()})
	case Atom, Bits, Int8s, Int16s, Int32s, Ints, Reals, Bytes, Runes:
	}
	return nil
}

// unvisited returns the items that a window adds to those already visited in its store. It stays out
// of the spare room, into which another goroutine may be appending.
func (c *Census) unvisited(p *header, window span) []Ref {
	items := unsafe.Slice((*Ref)(p.data), p.room)
	if window.end-window.start == len(items) {
		if c.mark(p.data, 1) {
			return items
		}
		return nil
	}
	if c.spans == nil {
		c.spans = map[unsafe.Pointer]span{}
	}
	seen, ok := c.spans[p.data]
	if !ok {
		seen = span{window.start, window.start}
	}
	all := span{min(seen.start, window.start), max(seen.end, window.end)}
	c.spans[p.data] = all
	c.pending = append(c.pending, items[all.start:seen.start]...)
	return items[seen.end:all.end]
}

// mark marks a word of an object, and reports whether it was unmarked.
func (c *Census) mark(object unsafe.Pointer, word uintptr) bool {
	const wordsPerPage = 64 * uintptr(len(page{}))
	word += uintptr(object) / 8
	if number := word / wordsPerPage; c.last == nil || number != c.lastPage {
		if c.pages == nil {
			c.pages = map[uintptr]*page{}
		}
		if c.last, c.lastPage = c.pages[number], number; c.last == nil {
			c.last = new(page)
			c.pages[number] = c.last
		}
	}
	bits, bit := &c.last[word%wordsPerPage/64], uint64(1)<<(word%64)
	unmarked := *bits&bit == 0
	*bits |= bit
	return unmarked
}
