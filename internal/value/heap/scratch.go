package heap

import "github.com/nial/nial/internal/value/kernel"

// A Scratch holds a block of items while they are in another layout than their array's.
type Scratch struct {
	Ints  [kernel.Block]int64
	Reals [kernel.Block]float64
	Bytes [kernel.Block]byte
	Bits  [kernel.Block / 64]uint64
}

// Scratch returns a core's scratch for the two operands of a kernel. Its contents last only until
// the next operation.
func (h *Heap) Scratch(core int) *[2]Scratch {
	for len(h.scratch) <= core {
		h.scratch = append(h.scratch, new([2]Scratch))
	}
	return h.scratch[core]
}
