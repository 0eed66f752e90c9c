package regex

import "github.com/nial/nial/internal/value/heap"

// Clone returns Slots that hold the same patterns. It compiles them again, because matching writes to a pattern.
func (s *Slots) Clone(h *heap.Heap) (clone Slots) {
	for slot, p := range s.numbered {
		if p != nil {
			_, _ = clone.fill(h, slot, h.String(p.source), p.options) // it has compiled before
		}
	}
	return clone
}
