package heap

import "github.com/nial/nial/internal/value/kernel"

// LongBlock is the most items that a loop takes at once, if none of them is 8 bytes wide.
const LongBlock = 4 * kernel.Block

// A Scratch holds a block of items while they are in another layout than their array's.
type Scratch struct {
	Ints    [LongBlock]int64
	Narrow  [LongBlock / 2]int64 // the memory for integers of 1, 2 or 4 bytes
	Results [LongBlock]int64     // before they are narrowed
	Reals   [LongBlock]float64
	Bytes   [LongBlock]byte
	Bits    [LongBlock / 64]uint64
}

// Scratch returns a core's scratch for the two operands of a kernel. Its contents last only until
// the next operation.
func (h *Heap) Scratch(core int) *[2]Scratch {
	for len(h.scratch) <= core {
		h.scratch = append(h.scratch, new([2]Scratch))
	}
	return h.scratch[core]
}
