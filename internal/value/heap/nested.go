package heap

import (
	"slices"
	"sync/atomic"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/store"
)

// Segments describes arrays whose items are runs of one list. See package store.
type Segments = store.Segments[Value]

// FewestCompact is the number of items from which a list of arrays is worth a compact form. An audit
// uses the forms wherever it can, so that short cases reach them.
const FewestCompact = 32 - 30*store.AuditLevel

// MostColumns is the most fields that records can have and be stored in columns.
const MostColumns = 32

// IsCompact reports whether v is stored ragged or as columns.
func IsCompact(v Value) bool { return store.Ref(v).IsCompact() }

// AsRagged returns the items of v as segments, if it is stored ragged. The caller must not change them.
func AsRagged(v Value) (Segments, bool) { return store.SegmentsOf[Value](store.Ref(v)) }

// ColumnCount returns the number of columns of v, or 0 if it is not stored as columns.
func ColumnCount(v Value) int { return store.Ref(v).ColumnCount() }

// Column returns the list of the kth items of the items of v, which is stored as columns.
func Column(v Value, k int) Value { return Value(store.Ref(v).Column(k)) }

// NewBounds returns room for the bounds of n segments.
func (h *Heap) NewBounds(n int) []uint32 {
	if h.Charge(4 * n); h.region.IsOpen() {
		if bounds := h.region.Bounds(n); bounds != nil {
			return bounds
		}
	}
	return make([]uint32, n)
}

// Ragged returns the list of the segments, and keeps their slices. If they do not say what an empty
// one stands for, that is Null.
func (h *Heap) Ragged(s Segments) Value {
	if s.Blank.IsAtom() {
		s.Blank = arrays.Null()
	}
	return h.admitCompact(store.Ragged(s))
}

// Columns returns the list of records whose fields are in the columns, and keeps the slice.
func (h *Heap) Columns(columns []Value) Value {
	return h.admitCompact(store.Columns(store.Cast[store.Ref](columns)))
}

// admitCompact checks a new compact array. Its items may be made later, where nothing checks the limit
// on memory. So if too many such items are outstanding, it makes them now.
func (h *Heap) admitCompact(r store.Ref) Value {
	const negligible = 1 << 20
	h.Charge(8 * headerSize)
	h.CheckDepth(r)
	bytes := int64(r.ItemBytes())
	if bytes < negligible || h.MemoryLimit == 0 {
		return Value(r)
	}
	if h.deferred == nil {
		h.deferred = new(atomic.Int64)
	}
	if h.deferred.Load()+bytes > h.MemoryLimit/4 {
		h.Charge(int(bytes) - Values.Size(r.Len()))
		return h.Copy(Value(r))
	}
	r.WhileAlive(h.deferred, bytes)
	return Value(r)
}

// FillEmpties sets what the empty segments stand for, and reports whether it may have changed any. Only
// V4 asks, and no fault triggers meanwhile.
func (h *Heap) FillEmpties(s *Segments, empty func(i int) Value) bool {
	if !arrays.V4 || s.Size > 0 {
		return false
	}
	h.Quiet++
	defer func() { h.Quiet-- }()
	s.Blank, s.Empties = Value{}, nil
	for i, start := range s.Starts {
		if start != s.Ends[i] {
			continue
		}
		v := empty(i)
		switch {
		case s.Blank.IsAtom():
			s.Blank = v
		case s.Empties == nil && !isSameEmpty(v, s.Blank):
			h.Charge(Values.Size(s.N))
			s.Empties = slices.Repeat([]Value{s.Blank}, s.N)
		}
		if s.Empties != nil {
			s.Empties[i] = v
		}
	}
	return true
}

// isSameEmpty is stricter than equality, which does not tell 0. from -0.
func isSameEmpty(a, b Value) bool { return a == b || First(a) == First(b) }

// ItemOf is v.Item, except that a record which has to be put together is a temporary, which can be recycled.
func (h *Heap) ItemOf(v Value, i int) Value {
	width := ColumnCount(v)
	if width == 0 {
		return v.Item(i)
	}
	fields := make([]Value, 0, 8)
	for k := range width {
		fields = append(fields, Value(store.Ref(v).Field(i, k)))
	}
	return h.List(fields...)
}
