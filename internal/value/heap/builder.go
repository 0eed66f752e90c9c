package heap

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

// A Builder makes a list from the front, in the narrowest layout that holds what it is given.
type Builder struct {
	heap  *Heap
	items store.Ref // the whole store; not an array until the first item comes
	n     int       // items so far
	room  int       // items that the store holds
	hint  int

	// These let an embedded Heap count the list before it is finished; see report.
	firstAudit int
	reported   *store.Ref
}

// Build returns a Builder for a list that is expected to have n items. It may get more or fewer.
func (h *Heap) Build(n int) Builder { return Builder{heap: h, hint: n} }

// Len returns the number of items so far.
func (b *Builder) Len() int { return b.n }

// Add adds one item. It may be a phrase or a fault that was just made, so Add charges for a header,
// and that also lets any long run of Adds be interrupted.
func (b *Builder) Add(item Value) {
	b.heap.Charge(headerSize)
	if b.n == b.room || !b.items.SetNumber(b.n, store.Ref(item)) && !b.items.Set(b.n, store.Ref(b.heap.Detach(item))) {
		b.reserve(store.Ref(item).Fit(), 1)
		b.items.Set(b.n, store.Ref(b.heap.Detach(item)))
	}
	if b.n++; b.heap.meter != nil {
		b.report()
	}
}

// AddPiece is Add for one of the pieces that an array is being cut into, which go on sharing its store.
func (b *Builder) AddPiece(piece Value) {
	b.heap.Charge(headerSize)
	b.reserve(Values, 1)
	b.items.Set(b.n, store.Ref(piece))
	b.n++
}

// AddCopies adds an item n times.
func (b *Builder) AddCopies(item Value, n int) {
	if n > 0 {
		layout := store.Ref(item).Fit()
		if b.hint >= FewestNarrow && layout == Ints {
			layout = NarrowLayout(item)
		}
		b.reserve(layout, n)
		b.Add(item)
		b.Repeat(1, n-1)
	}
}

// Repeat adds n items by going round the last period items.
func (b *Builder) Repeat(period, n int) {
	b.reserve(Empty, n)
	if period == 1 && b.items.Layout().IsFlat() {
		Fill(Value(b.items), b.n, n, Value(b.items.Item(b.n-1)))
		b.n += n
		return
	} else if b.items.Layout() == Bits && period == b.n {
		words, _ := b.items.Words()
		kernel.RepeatBits(words, period, period+n)
		b.n += n
		return
	}
	for from := b.n - period; n > 0; {
		step := min(n, b.n-from)
		CopyItems(b.items, b.n, b.items, from, step)
		b.n, n = b.n+step, n-step
	}
}

// AddItems adds all the items of v.
func (b *Builder) AddItems(v Value) { b.AddRange(v, 0, v.Tally()) }

// AddRange adds n items of v, from item i on in row-major order.
func (b *Builder) AddRange(v Value, i, n int) {
	switch {
	case n == 1:
		b.Add(v.Item(i))
	case n > 1:
		b.reserve(LayoutOf(v), n)
		CopyItems(b.items, b.n, store.Ref(v), i, n)
		b.n += n
	}
}

// reserve makes room for n more items, of a layout.
func (b *Builder) reserve(layout Layout, n int) {
	if n > MaxTally {
		tooManyItems(MaxTally)
	}
	if b.room == 0 && layout.HasItems() {
		if layout.IsInteger() && max(n, b.hint) < FewestNarrow {
			layout = Ints
		}
		b.room = max(n, b.hint)
		b.items = b.heap.Alloc(layout, b.room, b.room)
		return
	}
	layout = b.items.Layout().Join(layout)
	room := max(b.room, b.hint)
	if b.n+n > room {
		room = max(b.n+n, min(2*room, MaxTally))
	} else if layout == b.items.Layout() {
		return
	}
	items := b.heap.Alloc(layout, room, room)
	CopyItems(items, 0, b.items, 0, b.n)
	b.heap.Recycle(Value(b.items))
	b.items, b.room = items, room
}

// List returns what was built, which is Null if it has no items. The Builder is then spent.
func (b *Builder) List() Value {
	if b.n == 0 {
		return arrays.Null()
	}
	if b.reported != nil {
		*b.reported = store.Ref{}
	}
	list := b.items.Trim(0, b.n)
	if list.Layout() != Values {
		return Value(list)
	}
	b.heap.CheckDepth(list)
	return b.heap.Narrow(Value(list))
}

// CopyItems copies n items of src to dst, whose layout holds them.
func CopyItems(dst store.Ref, at int, src store.Ref, from, n int) {
	if n == 0 {
		return
	}
	if dst.Layout() != src.Layout() && dst.Layout().IsInteger() && n > 4 {
		CopyIntegers(Value(dst), at, Value(src), from, n)
		return
	}
	if src.IsCompact() {
		src.CopyOut(dst, at, from, n)
		return
	}
	if dst.Layout() != src.Layout() {
		for i := range n {
			dst.Set(at+i, src.Item(from+i))
		}
		return
	}
	switch dst.Layout() {
	case Bits:
		to, toStart := dst.Words()
		words, start := src.Words()
		kernel.CopyBits(to, toStart+at, words, start+from, n)
	case Int8s, Int16s, Int32s, Ints, Reals, Bytes, Runes:
		width := dst.Layout().Width()
		copy(dst.Memory()[at*width:], src.Memory()[from*width:(from+n)*width])
	case Atom, Empty:
	case Values:
		dst.CopyRefs(at, src, from, n)
	}
}
