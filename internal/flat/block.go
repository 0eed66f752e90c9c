package flat

import (
	"math/bits"

	"github.com/nial/nial/internal/kernel"
)

// Block returns the list of the items of v that lie in a box within it: on each axis, as many as
// extents says, from the position in corner on.
func (h *Heap) Block(v Value, corner, extents []int) Value {
	n := TallyOf(extents...)
	if n == 0 {
		return h.Vacate(v)
	}
	// The trailing axes that the box spans whole, and one more, make a run of consecutive items.
	shape, start, run, outer := ShapeOf(v), 0, 1, len(extents)
	for axis, extent := range shape {
		start = start*extent + corner[axis]
	}
	for whole := true; whole && outer > 0; {
		outer--
		run, whole = run*extents[outer], extents[outer] == shape[outer]
	}
	if run == n {
		return h.Slice(v, start, n)
	}
	starts := h.Lattice(start, extents[:outer], Strides(shape)[:outer])
	if run == 1 {
		list, _ := h.Gather(v, starts)
		return list
	}
	b := h.Build(n)
	for _, i := range starts {
		b.AddRange(v, int(i), run)
	}
	return b.List()
}

// Strides returns how far apart, in row-major order, neighbours are along each axis of a shape.
func Strides(shape []int) []int {
	strides, stride := make([]int, len(shape)), 1
	for axis := len(shape) - 1; axis >= 0; axis-- {
		strides[axis] = stride
		stride *= shape[axis]
	}
	return strides
}

// Lattice returns, for each address of an array with those extents in row-major order, start plus
// the inner product of the address and strides. The positions suit Gather.
func (h *Heap) Lattice(start int, extents, strides []int) []int64 {
	_, positions := h.NewInts(TallyOf(extents...))
	if len(positions) == 0 {
		return nil
	}
	positions[0] = int64(start)
	done := 1
	for axis := len(extents) - 1; axis >= 0; axis-- {
		stride, later := int64(strides[axis]), positions[done:done*extents[axis]]
		for i := range later {
			later[i] = positions[i] + stride
		}
		done += len(later)
	}
	return positions
}

// Transposed returns the list of the items of v, seen as a table with that many rows, by columns.
func (h *Heap) Transposed(v Value, rows int) Value {
	n := v.Tally()
	if n == 0 || rows == 1 || rows == n {
		return h.AsList(v)
	}
	cols := n / rows
	if _, isCut := Uncut(v); isCut {
		positions := h.Lattice(0, []int{cols, rows}, []int{1, cols})
		list, _ := h.Gather(v, positions)
		return list
	}
	switch LayoutOf(v) {
	case Ints:
		list, items := h.NewInts(n)
		kernel.Transpose(items, IntsOf(v), rows, cols)
		return list
	case Reals:
		list, items := h.NewReals(n)
		kernel.Transpose(items, RealsOf(v), rows, cols)
		return list
	case Bytes:
		list, items := h.NewBytes(n)
		kernel.Transpose(items, BytesOf(v), rows, cols)
		return list
	case Runes:
		list, items := h.NewRunes(n)
		kernel.Transpose(items, RunesOf(v), rows, cols)
		return list
	case Values:
		list, items := h.NewItemsOf(v, n)
		kernel.Transpose(items, ValuesOf(v), rows, cols)
		return list
	}
	list, words := h.NewBits(n)
	from, k := BitsOf(v), 0
	for col := range cols {
		for i := col; i < n; i, k = i+cols, k+1 {
			words[k>>6] |= from[i>>6] >> (i & 63) & 1 << (k & 63)
		}
	}
	return list
}

// Reversed returns the list of the items of v in reverse order.
func (h *Heap) Reversed(v Value) Value {
	n := v.Tally()
	if n < 2 {
		return h.AsList(v)
	}
	switch LayoutOf(v) {
	case Ints:
		list, items := h.NewInts(n)
		kernel.Reverse(items, IntsOf(v))
		return list
	case Reals:
		list, items := h.NewReals(n)
		kernel.Reverse(items, RealsOf(v))
		return list
	case Bytes:
		list, items := h.NewBytes(n)
		kernel.Reverse(items, BytesOf(v))
		return list
	case Runes:
		list, items := h.NewRunes(n)
		kernel.Reverse(items, RunesOf(v))
		return list
	case Bits:
		list, words := h.NewBits(n)
		padding := -n & 63
		from := BitsOf(v)
		for i := range words {
			last := len(from) - 1 - i
			words[i] = bits.Reverse64(from[last]) >> padding
			if last > 0 {
				words[i] |= bits.Reverse64(from[last-1]) << (64 - padding)
			}
		}
		return list
	}
	list, items := h.NewItemsOf(v, n)
	for i, item := range ValuesOf(v) {
		items[n-1-i] = item
	}
	return list
}
