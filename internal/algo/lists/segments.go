package lists

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

// These functions work on a list of arrays as segments of one list, whatever form it is stored in.

// Segments describes arrays whose items are runs of one list.
type Segments = heap.Segments

// LongestSegment is the mean length beyond which arrays are better left where they are than copied
// into one list. The cost of an operation on each is then in its loop, and not in starting it.
const LongestSegment = 96

// SegmentsOf returns the items of v as segments, if they are all lists or all tables of one shape.
// That is free if v is stored ragged. Otherwise it copies them, and so declines long ones.
func SegmentsOf(h *heap.Heap, v Value) (s Segments, ok bool) {
	if s, ok = heap.AsRagged(v); ok || !heap.IsBoxed(v) {
		return s, ok
	}
	if k := heap.ColumnCount(v); k > 0 {
		return Segments{Items: Interleave(h, ColumnsOf(v)), N: v.Tally(), Size: k}, true
	}
	items := heap.ValuesOf(v)
	if items[0].Valence() == 0 {
		return s, false
	}
	offsets, total, isList := h.NewBounds(len(items)+1), 0, heap.IsList(items[0])
	for i, item := range items {
		if isList && !heap.IsList(item) || !isList && !heap.SameShape(item, items[0]) {
			return s, false
		}
		total += store.Ref(item).Len()
		offsets[i+1] = uint32(total)
	}
	if total == 0 || total > min(LongestSegment*len(items), heap.MaxTally) {
		return s, false
	}
	if s = Adjoining(Join(h, items), offsets); !isList {
		s.Shape = heap.ShapeOf(items[0])
	}
	h.FillEmpties(&s, func(i int) Value { return items[i] })
	return s, true
}

// Adjoining returns the segments of items that lie between each offset and the next. The first offset
// is 0, and the last is the tally of items.
func Adjoining(items Value, offsets []uint32) Segments {
	n, size := len(offsets)-1, offsets[1]
	isRegular := size > 0 && int(size)*n == int(offsets[n])
	for i := 2; i < n && isRegular; i++ {
		isRegular = offsets[i]-offsets[i-1] == size
	}
	if isRegular {
		return Segments{Items: items, N: n, Size: int(size)}
	}
	return Segments{Items: items, N: n, Starts: offsets[:n], Ends: offsets[1:], Adjoining: true}
}

// BoundsOf returns where the segments start and end, even if they have one size.
func BoundsOf(h *heap.Heap, s *Segments) (starts, ends []uint32) {
	if s.Size == 0 {
		return s.Starts, s.Ends
	}
	offsets := h.NewBounds(s.N + 1)
	for i := range offsets {
		offsets[i] = uint32(i * s.Size)
	}
	return offsets[:s.N], offsets[1:]
}

// Packed returns the same segments, with Items holding exactly their items, in order.
func Packed(h *heap.Heap, s Segments) Segments {
	if s.Size > 0 || s.Adjoining && s.Total() == s.Items.Tally() {
		return s
	}
	offsets, total := h.NewBounds(s.N+1), 0
	for i, start := range s.Starts {
		total += int(s.Ends[i] - start)
		offsets[i+1] = uint32(total)
	}
	items := arrays.Null()
	switch m := moverFor(s.Items); {
	case heap.TallyOf(total) == 0:
	case s.Adjoining:
		items = heap.Window(s.Items, int(s.Starts[0]), total)
	case m != nil:
		items = h.NewAs(s.Items, total)
		m.packRuns(items, s.Items, s.Starts, s.Ends)
	default:
		scratch, positions := h.NewInts(total)
		kernel.RunPositions(positions, s.Starts, s.Ends)
		items, _ = Gather(h, s.Items, positions)
		h.Recycle(scratch)
	}
	packed := Adjoining(items, offsets)
	packed.Shape, packed.Blank, packed.Empties = s.Shape, s.Blank, s.Empties
	return packed
}

// ColumnsOf returns the columns of v, which is stored that way, in a new slice.
func ColumnsOf(v Value) []Value {
	columns := make([]Value, heap.ColumnCount(v))
	for k := range columns {
		columns[k] = heap.Column(v, k)
	}
	return columns
}

// MapColumns returns the records whose columns are f of the columns of v.
func MapColumns(h *heap.Heap, v Value, f func(column Value) Value) Value {
	columns := ColumnsOf(v)
	for k, column := range columns {
		columns[k] = f(column)
	}
	return h.Columns(columns)
}

// Field returns the list of the items at one position of all the items of v, counting from the back if
// it is negative. It reports false unless they all have such an item.
func Field(h *heap.Heap, v Value, position int) (field Value, ok bool) {
	within := func(n int) (int, bool) {
		i := position + n&(position>>63)
		return i, uint(i) < uint(n)
	}
	if k, ok := within(heap.ColumnCount(v)); ok {
		return heap.Column(v, k), true
	}
	if s, ok := heap.AsRagged(v); ok {
		if k, ok := within(s.Size); ok && moverFor(s.Items) != nil {
			return Strided(h, s.Items, k, s.Size, s.N), true
		}
		scratch, positions := h.NewInts(s.N)
		defer h.Recycle(scratch)
		for i := range positions {
			start, end := s.Bounds(i)
			k, ok := within(end - start)
			if !ok {
				return v, false
			}
			positions[i] = int64(start + k)
		}
		return Gather(h, s.Items, positions)
	}
	if !heap.IsBoxed(v) || heap.IsCompact(v) {
		return h.AsList(v), heap.IsFlat(v) && (position == 0 || position == -1)
	}
	fields := h.Build(v.Tally())
	for _, item := range heap.ValuesOf(v) {
		k, ok := within(item.Tally())
		if !ok {
			return v, false
		}
		fields.Add(item.Item(k))
	}
	return fields.List(), true
}

// Interleave returns the first items of the lists, which have one length, then their second, and so on.
func Interleave(h *heap.Heap, columns []Value) Value {
	layout := heap.Empty
	for _, column := range columns {
		layout = layout.Join(heap.LayoutOf(column))
	}
	if !layout.IsFlat() || layout == heap.Bits {
		return Transposed(h, Join(h, columns), len(columns))
	}
	list := h.New(layout, heap.TallyOf(columns[0].Tally(), len(columns)))
	for k, column := range columns {
		if heap.LayoutOf(column) != layout {
			column = h.CopyAs(column, layout)
		}
		moverFor(list).spread(list, column, k, len(columns))
	}
	return list
}

// gatherCompact is Gather for a compact array, and positions that are in range.
func gatherCompact(h *heap.Heap, v Value, positions []int64) Value {
	n := len(positions)
	s, isRagged := heap.AsRagged(v)
	switch m := moverFor(s.Items); {
	case n < heap.FewestCompact:
		items := h.Build(n)
		for _, i := range positions {
			items.Add(h.ItemOf(v, int(i)))
		}
		return items.List()
	case !isRagged:
		return MapColumns(h, v, func(column Value) Value {
			list, _ := Gather(h, column, positions)
			return list
		})
	case s.Size > 0 && s.Size <= longestGathered && m != nil:
		items := h.NewAs(s.Items, heap.TallyOf(n, s.Size))
		m.gatherRuns(items, s.Items, positions, s.Size)
		return h.Ragged(Segments{Items: items, N: n, Size: s.Size, Shape: s.Shape})
	}
	bounds := h.NewBounds(2 * n)
	chosen := Segments{Items: s.Items, N: n, Starts: bounds[:n], Ends: bounds[n:], Shape: s.Shape}
	for k, i := range positions {
		start, end := s.Bounds(int(i))
		chosen.Starts[k], chosen.Ends[k] = uint32(start), uint32(end)
	}
	if chosen.Blank = s.Blank; s.Empties != nil {
		h.FillEmpties(&chosen, func(k int) Value { return s.Empties[positions[k]] })
	}
	if n < v.Tally() && !h.Lifting.IsActive() {
		chosen = trimmed(h, chosen)
	}
	return h.Ragged(chosen)
}

// longestGathered is the size up to which copying a segment is about as cheap as noting its bounds.
const longestGathered = 9

// Trimmed returns the list v, or a copy if it would keep alive much more memory than it uses.
func Trimmed(h *heap.Heap, v Value) Value {
	if s, ok := heap.AsRagged(v); ok {
		t := trimmed(h, s)
		if store.Ref(v).IsSmallPart() && t.Size == 0 {
			t.Starts, t.Ends, t.Empties = slices.Clone(t.Starts), slices.Clone(t.Ends), slices.Clone(t.Empties)
		}
		return h.Ragged(t)
	} else if heap.ColumnCount(v) > 0 {
		return MapColumns(h, v, func(column Value) Value { return Trimmed(h, column) })
	} else if store.Ref(v).IsSmallPart() && v.Tally() > 0 {
		return Slice(h, v, 0, v.Tally())
	}
	return v
}

func trimmed(h *heap.Heap, s Segments) Segments {
	if 4*s.Total() < s.Items.Tally() {
		s = Packed(h, s)
	}
	s.Items = Trimmed(h, s.Items)
	return s
}

// SameLengths reports whether two sets of packed segments have the same shapes, one by one.
func SameLengths(a, b *Segments) bool {
	if !slices.Equal(a.Shape, b.Shape) || a.Total() != b.Total() {
		return false
	} else if a.Size > 0 && b.Size > 0 {
		return a.Size == b.Size
	} else if a.Size == 0 && b.Size == 0 {
		return slices.Equal(a.Ends, b.Ends)
	}
	for i := range a.N {
		_, x := a.Bounds(i)
		if _, y := b.Bounds(i); x != y {
			return false
		}
	}
	return true
}

// Interleaved returns the items of the first segment of each of the parts, then those of their second,
// and so on. The offsets say where each round starts.
func Interleaved(h *heap.Heap, parts []Segments, offsets []uint32) Value {
	total, layout := int(offsets[len(offsets)-1]), heap.Empty
	for _, s := range parts {
		own := heap.LayoutOf(s.Items)
		if own == heap.Ints && s.Items.Tally() <= total {
			// Lists that are built up from a few wide integers would otherwise stay wide.
			least, greatest := heap.Bounds(s.Items)
			own = h.IntegerLayout(total, least, greatest)
		}
		layout = layout.Join(own)
	}
	for k, s := range parts {
		if layout.IsInteger() && heap.LayoutOf(s.Items) != layout {
			if s.Items.Tally() > total {
				parts[k] = Packed(h, s)
			}
			parts[k].Items = h.CopyAs(parts[k].Items, layout)
		}
	}
	first := parts[0].Items
	if m := moverFor(first); m != nil && !slices.ContainsFunc(parts, func(s Segments) bool { return heap.LayoutOf(s.Items) != heap.LayoutOf(first) }) {
		list := h.NewAs(first, total)
		m.interleave(list, parts)
		return list
	}
	pool, bases := make([]Value, len(parts)), make([]int, len(parts)+1)
	for k, s := range parts {
		if s.Items.Tally() > total {
			parts[k] = Packed(h, s)
		}
		pool[k] = parts[k].Items
		bases[k+1] = bases[k] + pool[k].Tally()
	}
	scratch, positions := h.NewInts(total)
	defer h.Recycle(scratch)
	rest := positions
	for i := range parts[0].N {
		for k := range parts {
			start, end := parts[k].Bounds(i)
			kernel.Ramp(rest, end-start, int64(bases[k]+start), 1)
			rest = rest[end-start:]
		}
	}
	list, _ := Gather(h, Join(h, pool), positions)
	return list
}

// Compacted returns the list v in a compact form, if it is long and its items are short and alike.
func Compacted(h *heap.Heap, v Value) Value {
	if !heap.IsBoxed(v) || heap.IsCompact(v) || v.Tally() < heap.FewestCompact {
		return v
	}
	layout := heap.Empty
	for _, item := range heap.ValuesOf(v) {
		layout = layout.Join(heap.LayoutOf(item))
	}
	if width := v.Item(0).Tally(); !layout.IsFlat() && width > 0 && width <= heap.MostColumns && AreListsOf(v, width) {
		columns := make([]Value, width)
		for k := range columns {
			field, _ := Field(h, v, k)
			columns[k] = Compacted(h, field)
		}
		return h.Columns(columns)
	} else if !layout.IsFlat() && slices.ContainsFunc(heap.ValuesOf(v), heap.IsFlat) {
		return v // its atoms would have to be boxed one by one
	}
	s, ok := SegmentsOf(h, v)
	if !ok {
		return v
	}
	s.Items = Compacted(h, s.Items)
	return h.Ragged(s)
}
