package search

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/store"
)

// A memory remembers the arrays that were searched last, and builds a hash table for one as soon as
// scanning it has cost as much as the table will. Repeated searches in one array therefore take
// amortised constant time, even if the array grows by appending.
type memory struct {
	recent [4]searched
	oldest int
}

type searched struct {
	array   value
	scanned int // items looked at so far
	table   table
}

// scansPerTable is about how many scans of a take as long as making a table for it.
func scansPerTable(a value) int {
	switch heap.LayoutOf(a) {
	case heap.Bytes:
		return 512
	case heap.Int8s, heap.Int16s, heap.Int32s, heap.Ints, heap.Reals:
		return 128
	case heap.Atom, heap.Empty, heap.Bits, heap.Runes, heap.Values:
	}
	return 16 // scan has no kernel for the layout, and compares item by item
}

// Index implements heap.Finder.
func (m *memory) Index(h *heap.Heap, x, a value) int {
	s, n := m.recall(a), a.Tally()
	if s.table.added == 0 && s.scanned < n*scansPerTable(a) {
		i := scan(h, x, a)
		if s.scanned += i + 1; i < 0 {
			s.scanned += n
		}
		return i
	}
	if n > s.table.added {
		s.array = heap.Share(a) // sharing forbids updates in place, which would make the table wrong
		s.table.addAll(h, a)
	}
	if i := s.table.find(s.array, x); i < n {
		return i
	}
	return -1
}

// MayPassOver reports whether n items are best found by one pass over a, which is much longer. That
// is so until such passes have cost as much as a table that is kept.
func MayPassOver(h *heap.Heap, a value, n int) bool {
	const scansPerPass = 16
	if !heap.IsFlat(a) || n < scansPerPass {
		return false
	}
	s := memoryOf(h).recall(a)
	s.scanned += scansPerPass * a.Tally()
	return s.table.added == 0 && s.scanned < a.Tally()*scansPerTable(a)
}

func memoryOf(h *heap.Heap) *memory {
	m, ok := h.Finder.(*memory)
	if !ok {
		m = new(memory)
		h.Finder = m
	}
	return m
}

// recall returns the record of a, or of a longer or shorter list with the same start.
func (m *memory) recall(a value) *searched {
	for i := range m.recent {
		if s := &m.recent[i]; store.Ref(a).SameStart(store.Ref(s.array)) {
			return s
		}
	}
	s := &m.recent[m.oldest]
	*s, m.oldest = searched{array: a}, (m.oldest+1)%len(m.recent)
	return s
}
