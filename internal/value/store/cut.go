package store

import (
	"runtime"
	"sync"
	"sync/atomic"
	"unsafe"
)

// A cut is a store in the layout Refs whose items are consecutive windows of one length on a list,
// as the rows of a table are. It has no memory for them until Refs asks, and most work on such an
// array is better done on the list itself. A cut is always shared.
type cut struct {
	list    Ref
	size    int
	once    sync.Once
	windows []Ref
}

func (p *header) isCut() bool { return p.flags&isCut != 0 }

// Cut returns the list of the pieces of a list, each of a size that divides its length. For as long
// as the result is alive, the bytes that its windows would take are counted in deferred.
func Cut(list Ref, size int, deferred *atomic.Int64) Ref {
	list.Share()
	c, n := &cut{list: list, size: size}, list.Len()/size
	deferred.Add(int64(Refs.Size(n)))
	runtime.AddCleanup(c, func(bytes int) { deferred.Add(-int64(bytes)) }, Refs.Size(n))
	return Ref{&header{
		data: unsafe.Pointer(c), kind: Array, layout: Refs, flags: isCut, holders: shared,
		depth: list.p.depth + 1, end: uint32(n), room: uint32(n),
	}, uint64(n)}
}

// Uncut returns the list of the items of the items of r, if r looks at a cut.
func (r Ref) Uncut() (list Ref, ok bool) {
	if r.p == nil || !r.p.isCut() {
		return r, false
	}
	c := (*cut)(r.p.data)
	return c.list.Window(r.offset()*c.size, r.Len()*c.size), true
}

func (c *cut) piece(i int) Ref {
	return Ref{c.list.p, uint64(c.list.offset()+i*c.size)<<32 | uint64(c.size)}
}

func (c *cut) pieces() []Ref {
	c.once.Do(func() {
		c.windows = make([]Ref, c.list.Len()/c.size)
		for i := range c.windows {
			c.windows[i] = c.piece(i)
		}
	})
	return c.windows
}
