package store

import (
	"runtime"
	"sync"
	"sync/atomic"
	"unsafe"
)

// A long list of small arrays is stored in one of two compact forms, which have no memory for each item.
//
//   - Ragged: the items of all the items are in one list, and each item is a segment of that list.
//     If the segments have one size, as the rows of a table do, not even their bounds are stored.
//   - Columns: the items are all lists of K, and the Kth items of all of them are in the Kth column.
//
// The inner lists can have any layout, these two included. To code that does not ask for the form,
// both are the layout Refs: Item makes one item, and Refs makes them all, once. Both are always shared.

// anyRef is Ref, or a type defined from it.
type anyRef interface {
	~struct {
		p *header
		n uint64
	}
}

// Segments describes N arrays whose items are runs of the list Items.
type Segments[V anyRef] struct {
	Items V
	N     int

	// Either Size is positive, and segment i is the ith run of that size,
	Size int
	// or segment i is the items from Starts[i] up to Ends[i]. They may overlap, and be in any order.
	Starts, Ends []uint32
	// Adjoining says that each segment starts where the one before it ends.
	Adjoining bool

	// Shape is the shape of every segment if they have two or more axes, and nil if they are lists.
	Shape []int

	// An empty segment stands for Empties[i], or for Blank if Empties is nil. They differ only in V4.
	Blank   V
	Empties []V
}

// Bounds returns where segment i starts and ends.
func (s *Segments[V]) Bounds(i int) (start, end int) {
	if s.Size > 0 {
		return i * s.Size, (i + 1) * s.Size
	}
	return int(s.Starts[i]), int(s.Ends[i])
}

// Empty returns the array that segment i stands for if it is empty.
func (s *Segments[V]) Empty(i int) V {
	if s.Empties != nil {
		return s.Empties[i]
	}
	return s.Blank
}

// Total returns the number of items in all the segments.
func (s *Segments[V]) Total() (n int) {
	switch {
	case s.Size > 0:
		return s.N * s.Size
	case s.Adjoining:
		return int(s.Ends[s.N-1] - s.Starts[0])
	}
	for i, start := range s.Starts {
		n += int(s.Ends[i] - start)
	}
	return n
}

// A compact is the memory of a store in one of the two forms.
type compact struct {
	header
	segments Segments[Ref] // if ragged
	columns  []Ref

	once   sync.Once
	items  []Ref        // all of them, once Refs has asked
	copied atomic.Int64 // how many items have been copied out
}

func (p *header) compact() *compact { return (*compact)(p.data) }

func (c *compact) open(form uint8, n int, depth uint32) Ref {
	c.header = header{
		data: unsafe.Pointer(c), kind: Array, layout: Refs, flags: form, holders: shared,
		depth: depth + 1, end: uint32(n), room: uint32(n),
	}
	return Ref{&c.header, uint64(n)}
}

// Ragged returns the list of the segments, of which there is at least one. It keeps their slices.
func Ragged[V anyRef](s Segments[V]) Ref {
	c := &compact{segments: *(*Segments[Ref])(unsafe.Pointer(&s))}
	items := c.segments.Items
	items.Share()
	depth := max(items.Depth(), c.segments.Blank.Depth())
	for _, empty := range c.segments.Empties {
		depth = max(depth, empty.Depth())
	}
	return c.open(isRagged, s.N, uint32(depth))
}

// Columns returns the list whose ith item is the list of the ith items of the columns, which are
// lists of one length. It keeps the slice.
func Columns(columns []Ref) Ref {
	depth := 0
	for _, column := range columns {
		column.Share()
		depth = max(depth, column.Depth())
	}
	return (&compact{columns: columns}).open(isColumns, columns[0].Len(), uint32(depth))
}

// IsCompact reports whether r is stored ragged or as columns.
func (r Ref) IsCompact() bool { return r.p != nil && r.p.flags&isCompact != 0 }

// SegmentsOf returns the items of r as segments, if it is stored ragged.
func SegmentsOf[V anyRef](r Ref) (segments Segments[V], ok bool) {
	if r.p == nil || r.p.flags&isRagged == 0 {
		return segments, false
	}
	s, from, to := r.p.compact().segments, r.offset(), r.offset()+r.Len()
	if s.N = r.Len(); s.Size > 0 {
		s.Items = s.Items.Window(from*s.Size, s.N*s.Size)
	} else if s.Starts, s.Ends = s.Starts[from:to], s.Ends[from:to]; s.Empties != nil {
		s.Empties = s.Empties[from:to]
	}
	return *(*Segments[V])(unsafe.Pointer(&s)), true
}

// ColumnCount returns the number of columns of r, or 0 if it is not stored as columns.
func (r Ref) ColumnCount() int {
	if r.p == nil || r.p.flags&isColumns == 0 {
		return 0
	}
	return len(r.p.compact().columns)
}

// Column returns the list of the kth items of the items of r, which is stored as columns.
func (r Ref) Column(k int) Ref { return r.p.compact().columns[k].Window(r.offset(), r.Len()) }

// Field returns item k of item i of r, which is stored as columns.
func (r Ref) Field(i, k int) Ref { return r.p.compact().columns[k].Item(r.offset() + i) }

func (c *compact) item(i int) Ref {
	if c.columns != nil {
		return c.record(i)
	}
	s := &c.segments
	start, end := s.Bounds(i)
	if start == end {
		return s.Empty(i)
	}
	list := Ref{s.Items.p, uint64(s.Items.offset()+start)<<32 | uint64(end-start)}
	if s.Shape != nil {
		return list.Adopt(s.Shape)
	}
	return list
}

func (c *compact) record(i int) Ref {
	fields := make([]Ref, 0, 8)
	for _, column := range c.columns {
		fields = append(fields, column.Item(i))
	}
	record := New(FitAll(fields), len(fields), len(fields))
	record.p.holders = shared
	for k, field := range fields {
		record.Set(k, field)
	}
	return record
}

// refs returns the items of the window r. Those of a large window are made only once.
func (c *compact) refs(r Ref) []Ref {
	if r.IsSmallPart() {
		return c.makeItems(r.offset(), r.Len())
	}
	return c.keptItems(r)
}

func (c *compact) keptItems(r Ref) []Ref {
	c.once.Do(func() { c.items = c.makeItems(0, int(c.room)) })
	return c.items[r.offset():][:r.Len():r.Len()]
}

// CopyOut copies n items of the compact array r to dst. A store that is copied more than once
// makes its items and keeps them, so that later copies are as quick as those of any list.
func (r Ref) CopyOut(dst Ref, at, from, n int) {
	if c := r.p.compact(); c.copied.Add(int64(n)) > int64(c.room) {
		copy(dst.Refs()[at:], c.keptItems(r)[from:from+n])
		dst.SetDepth(max(dst.Depth(), r.Depth()))
		return
	}
	for i := range n {
		dst.Set(at+i, r.Item(from+i))
	}
}

func (c *compact) makeItems(from, n int) []Ref {
	items := make([]Ref, n)
	for i := range items {
		items[i] = c.item(from + i)
	}
	return items
}

// ItemBytes returns about how much memory Refs would take for the compact array r.
func (r Ref) ItemBytes() int {
	c, each := r.p.compact(), Refs.Size(1)
	if c.columns != nil || c.segments.Shape != nil {
		each += 2*int(unsafe.Sizeof(header{})) + Refs.Size(len(c.columns))
	}
	return each * r.Len()
}

// WhileAlive adds bytes to a counter until the collector frees the compact array r.
func (r Ref) WhileAlive(counter *atomic.Int64, bytes int64) {
	counter.Add(bytes)
	runtime.AddCleanup(r.p.compact(), func(bytes int64) { counter.Add(-bytes) }, bytes)
}

// parts returns the arrays that a compact store refers to, and the bytes that it takes itself.
func (c *compact) parts() (children []Ref, bytes int) {
	if c.columns != nil {
		return c.columns, int(unsafe.Sizeof(*c))
	}
	s := &c.segments
	if bytes = 4 * len(s.Starts); !s.Adjoining {
		bytes *= 2
	}
	return append([]Ref{s.Items, s.Blank}, s.Empties...), bytes + int(unsafe.Sizeof(*c)) + Refs.Size(len(s.Empties))
}
