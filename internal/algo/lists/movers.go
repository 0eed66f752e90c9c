package lists

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/store"
)

// A mover has the loops that rearrange the items of one width. They fill dst, a new list in the layout of src.
type mover interface {
	gather(h *heap.Heap, dst, src Value, positions []int64) (inRange bool)
	// gatherBy sets n items of dst, from one on, by as many positions of any width, from one on.
	gatherBy(dst Value, at int, src, positions Value, from, n int) (inRange bool)
	gatherRuns(dst, src Value, runs []int64, size int)
	packRuns(dst, src Value, starts, ends []uint32)
	// spread writes the items of src to every stride-th place of dst, from first on.
	spread(dst, src Value, first, stride int)
	// collect is the converse of spread.
	collect(dst, src Value, first, stride int)
	interleave(dst Value, parts []Segments)
	repeat(dst, src Value, times int)
	compress(dst, src Value, mask []uint64)
	reverse(dst, src Value)
	transpose(dst, src Value, rows, cols int)
	// scatter overwrites items of dst, and repeats the last item of src if that runs out.
	scatter(dst, src Value, positions []int64)
}

// moverFor returns the mover for the items of v, or nil if they are bits or are not stored flat.
func moverFor(v Value) mover {
	switch heap.LayoutOf(v) {
	case heap.Int16s:
		return slotMover[int16]{}
	case heap.Bytes, heap.Int8s:
		return slotMover[byte]{}
	case heap.Runes, heap.Int32s:
		return slotMover[rune]{}
	case heap.Ints, heap.Reals:
		return slotMover[int64]{}
	case heap.Atom, heap.Empty, heap.Bits, heap.Values:
	}
	return nil
}

type slotMover[T store.Slot] struct{}

func slots[T store.Slot](v Value) []T { return store.Slots[T](store.Ref(v)) }

// gather works in steps between which it can be interrupted, because scattered reads are slow.
func (slotMover[T]) gather(h *heap.Heap, dst, src Value, positions []int64) bool {
	const step = 1 << 20
	to, from := slots[T](dst), slots[T](src)
	for ; len(positions) > step; to, positions = to[step:], positions[step:] {
		if h.Poll(); !kernel.Gather(to[:step], from, positions) {
			return false
		}
	}
	return kernel.Gather(to, from, positions)
}

func (slotMover[T]) gatherRuns(dst, src Value, runs []int64, size int) {
	kernel.GatherRuns(slots[T](dst), slots[T](src), runs, size)
}

func (slotMover[T]) compress(dst, src Value, mask []uint64) {
	kernel.Compress(slots[T](dst), slots[T](src), mask)
}

func (slotMover[T]) reverse(dst, src Value) { kernel.Reverse(slots[T](dst), slots[T](src)) }

func (slotMover[T]) transpose(dst, src Value, rows, cols int) {
	kernel.Transpose(slots[T](dst), slots[T](src), rows, cols)
}

func (slotMover[T]) scatter(dst, src Value, positions []int64) {
	to, from := slots[T](dst), slots[T](src)
	for k, i := range positions {
		to[i] = from[min(k, len(from)-1)]
	}
}

func (slotMover[T]) packRuns(dst, src Value, starts, ends []uint32) {
	kernel.PackRuns(slots[T](dst), slots[T](src), starts, ends)
}

func (slotMover[T]) spread(dst, src Value, first, stride int) {
	to := slots[T](dst)[first:]
	for i, item := range slots[T](src) {
		to[i*stride] = item
	}
}

func (slotMover[T]) collect(dst, src Value, first, stride int) {
	to, from := slots[T](dst), slots[T](src)[first:]
	for i := range to {
		to[i] = from[i*stride]
	}
}

func (slotMover[T]) repeat(dst, src Value, times int) {
	to := slots[T](dst)
	for i, item := range slots[T](src) {
		kernel.Fill(to[i*times:][:times], item)
	}
}

func (slotMover[T]) interleave(dst Value, parts []Segments) {
	to, sources := slots[T](dst), make([][]T, len(parts))
	for k := range parts {
		sources[k] = slots[T](parts[k].Items)
	}
	for i := range parts[0].N {
		for k, from := range sources {
			start, end := parts[k].Bounds(i)
			kernel.CopyRun(to, from[start:], end-start)
			to = to[end-start:]
		}
	}
}

func (slotMover[T]) gatherBy(dst Value, at int, src, positions Value, from, n int) bool {
	to, items := slots[T](dst)[at:at+n], slots[T](src)
	switch heap.LayoutOf(positions) {
	case heap.Int8s:
		return kernel.GatherBy(to, items, slots[int8](positions)[from:])
	case heap.Int16s:
		return kernel.GatherBy(to, items, slots[int16](positions)[from:])
	case heap.Int32s:
		return kernel.GatherBy(to, items, slots[int32](positions)[from:])
	case heap.Atom, heap.Empty, heap.Bits, heap.Ints, heap.Reals, heap.Bytes, heap.Runes, heap.Values:
	}
	return kernel.Gather(to, items, heap.IntsOf(positions)[from:])
}
