package lists

import (
	"math/bits"

	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

// Block returns the list of the items of v that lie in a box within it: on each axis, as many as
// extents says, from the position in corner on.
func Block(h *heap.Heap, v Value, corner, extents []int) Value {
	n := heap.TallyOf(extents...)
	if n == 0 {
		return h.Vacate(v)
	}
	// The trailing axes that the box spans whole, and one more, make a run of consecutive items.
	shape, start, run, outer := heap.ShapeOf(v), 0, 1, len(extents)
	for axis, extent := range shape {
		start = start*extent + corner[axis]
	}
	for whole := true; whole && outer > 0; {
		outer--
		run, whole = run*extents[outer], extents[outer] == shape[outer]
	}
	if run == n {
		// A window on a table shares it, and then neither can be recycled or updated in place.
		if !heap.IsFlat(v) || heap.IsList(v) || !store.Ref(v).IsCounted() || heap.LayoutOf(v).Size(n) > largestCopied {
			return Slice(h, v, start, n)
		}
		list := h.NewAs(v, n)
		heap.CopyItems(store.Ref(list), 0, store.Ref(v), start, n)
		return list
	}
	scratch, starts := NewLattice(h, start, extents[:outer], Strides(shape)[:outer])
	defer h.Recycle(scratch)
	if run == 1 {
		list, _ := Gather(h, v, starts)
		return list
	}
	if heap.IsCompact(v) {
		return gatherCompact(h, v, Lattice(h, start, extents, Strides(shape)))
	}
	if heap.HasBits(v) && run < longBitRun {
		list, words := h.NewBits(n)
		source, offset := store.Ref(v).Words()
		kernel.PackBitRuns(words, source, offset, starts, run)
		return list
	}
	if heap.IsFlat(v) {
		list := h.NewAs(v, n)
		scratch, places := NewLattice(h, 0, []int{len(starts)}, []int{run})
		CopyRuns(list, places, v, starts, run)
		h.Recycle(scratch)
		return list
	}
	b := h.Build(n)
	for _, i := range starts {
		b.AddRange(v, int(i), run)
	}
	return b.List()
}

// largestCopied is the size in bytes up to which whole rows of a table are better copied than shared.
const largestCopied = 256 << 10

// longBitRun is the length from which a run of Booleans is worth vector code.
const longBitRun = 1024

// CopyRuns copies runs of one length between flat arrays of one layout, from each of some positions to each of others.
func CopyRuns(dst Value, to []int64, src Value, from []int64, length int) {
	if heap.HasBits(src) {
		target, offset := store.Ref(dst).Words()
		source, start := store.Ref(src).Words()
		for k, at := range to {
			kernel.CopyBits(target, offset+int(at), source, start+int(from[k]), length)
		}
		return
	}
	target, source, width := store.Ref(dst).Memory(), store.Ref(src).Memory(), heap.LayoutOf(src).Width()
	for k, at := range to {
		copy(target[int(at)*width:], source[int(from[k])*width:][:length*width])
	}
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
func Lattice(h *heap.Heap, start int, extents, strides []int) []int64 {
	_, positions := NewLattice(h, start, extents, strides)
	return positions
}

// NewLattice is Lattice for a caller that recycles the list of the positions.
func NewLattice(h *heap.Heap, start int, extents, strides []int) (Value, []int64) {
	list, positions := h.NewInts(heap.TallyOf(extents...))
	if len(positions) == 0 {
		return list, nil
	}
	positions[0] = int64(start)
	if len(extents) == 1 {
		kernel.Ramp(positions, len(positions), int64(start), int64(strides[0]))
		return list, positions
	}
	done := 1
	for axis := len(extents) - 1; axis >= 0; axis-- {
		stride, later := int64(strides[axis]), positions[done:done*extents[axis]]
		for i := range later {
			later[i] = positions[i] + stride
		}
		done += len(later)
	}
	return list, positions
}

// Transposed returns the list of the items of v, seen as a table with that many rows, by columns.
func Transposed(h *heap.Heap, v Value, rows int) Value {
	n := v.Tally()
	if n == 0 || rows == 1 || rows == n {
		return h.AsList(v)
	}
	cols := n / rows
	if heap.IsCompact(v) {
		positions := Lattice(h, 0, []int{cols, rows}, []int{1, cols})
		list, _ := Gather(h, v, positions)
		return list
	}
	if m := moverFor(v); m != nil {
		list := h.NewAs(v, n)
		m.transpose(list, v, rows, cols)
		return list
	} else if heap.IsBoxed(v) {
		list, items, source := h.NewItemsOf(v, n)
		kernel.Transpose(items, source, rows, cols)
		return list
	}
	list, words := h.NewBits(n)
	kernel.TransposeBits(words, heap.BitsOf(v), rows, cols)
	return list
}

// Reversed returns the list of the items of v in reverse order.
func Reversed(h *heap.Heap, v Value) Value {
	n := v.Tally()
	if n < 2 {
		return h.AsList(v)
	}
	if m := moverFor(v); m != nil {
		list := h.NewAs(v, n)
		m.reverse(list, v)
		return list
	} else if heap.HasBits(v) {
		list, words := h.NewBits(n)
		padding := -n & 63
		from := heap.BitsOf(v)
		for i := range words {
			last := len(from) - 1 - i
			words[i] = bits.Reverse64(from[last]) >> padding
			if last > 0 {
				words[i] |= bits.Reverse64(from[last-1]) << (64 - padding)
			}
		}
		return list
	}
	if heap.IsCompact(v) {
		return gatherCompact(h, v, Lattice(h, n-1, []int{n}, []int{-1}))
	}
	list, items, source := h.NewItemsOf(v, n)
	for i, item := range source {
		items[n-1-i] = item
	}
	return list
}
