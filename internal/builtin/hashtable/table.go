package hashtable

import (
	"math/bits"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// A table stores its entries in one slice, and finds them through a hash index with linear probing.
type table struct {
	entries []entry
	slots   []uint32 // a power of two of them, each 0 or one more than the position of an entry
	meta    value
	marker  value // the phrase in its handles
	probes  int   // how many slots the last set looked at
	general int   // how many of the keys are not plain

	isShared bool // a clone of the workspace may be using the same entries and slots
}

type entry struct {
	key, value value
	hash       uint64
}

const (
	entrySize   = 40 // in bytes
	minCapacity = 32
	maxCapacity = 1 << 31
	maxLoad     = 0.7 // the share of slots in use beyond which a table grows
)

func newTable(h *heap.Heap, capacity int64) *table {
	t := &table{meta: arrays.Null()}
	t.reindex(h, max(capacity, minCapacity))
	return t
}

func (t *table) reindex(h *heap.Heap, capacity int64) {
	if capacity > maxCapacity {
		heap.Exceed("table too large: the limit is a capacity of %d", maxCapacity)
	}
	n := 1 << bits.Len64(uint64(capacity-1))
	h.Charge(4 * n)
	t.slots = make([]uint32, n)
	for i, e := range t.entries {
		t.slots[t.slotHolding(0, e.hash)] = uint32(i + 1)
	}
}

// slotHolding returns the first slot with the given content in the probe sequence of the hash.
func (t *table) slotHolding(content uint32, hash uint64) uint64 {
	mask := uint64(len(t.slots) - 1)
	for t.slots[hash&mask] != content {
		hash++
	}
	return hash & mask
}

// find returns the entry for a key, or nil, and the slot where it is or would go.
func (t *table) find(key value, hash uint64) (found *entry, slot uint64) {
	mask := uint64(len(t.slots) - 1)
	for slot = hash & mask; t.slots[slot] != 0; slot = (slot + 1) & mask {
		if e := &t.entries[t.slots[slot]-1]; e.hash == hash && arrays.Equal(e.key, key) {
			return e, slot
		}
	}
	return nil, slot
}

func (t *table) get(key value) (v value, ok bool) {
	if e, _ := t.find(key, arrays.Hash(key)); e != nil {
		return e.value, true
	}
	return v, false
}

func (t *table) set(h *heap.Heap, key, v value) {
	t.unshare()
	hash := arrays.Hash(key)
	e, slot := t.find(key, hash)
	t.probes = int((slot-hash)&uint64(len(t.slots)-1)) + 1
	if e != nil {
		e.value = keep(h, v)
		return
	}
	n := len(t.entries)
	if float64(n) > maxLoad*float64(len(t.slots)) {
		t.reindex(h, 2*int64(len(t.slots)))
		slot = t.slotHolding(0, hash)
	}
	if n == cap(t.entries) {
		room := max(4, 2*n)
		h.Charge(room * entrySize)
		t.entries = append(make([]entry, 0, room), t.entries...)
	}
	t.entries = append(t.entries, entry{keep(h, key), keep(h, v), hash})
	t.slots[slot] = uint32(n + 1)
	if !isPlain(key) {
		t.general++
	}
}

// remove deletes the entry for a key, and reports whether there was one. The last entry moves into its
// place.
func (t *table) remove(key value) bool {
	t.unshare()
	e, slot := t.find(key, arrays.Hash(key))
	if e == nil {
		return false
	}
	if !isPlain(key) {
		t.general--
	}
	last := len(t.entries) - 1
	t.slots[t.slotHolding(uint32(last+1), t.entries[last].hash)] = t.slots[slot]
	*e = t.entries[last]
	t.vacate(slot)
	t.entries[last], t.entries = entry{}, t.entries[:last]
	return true
}

// vacate empties a slot, and moves back the later ones that a search would no longer reach.
func (t *table) vacate(gap uint64) {
	mask := uint64(len(t.slots) - 1)
	for slot := (gap + 1) & mask; t.slots[slot] != 0; slot = (slot + 1) & mask {
		if home := t.entries[t.slots[slot]-1].hash; (slot-home)&mask >= (slot-gap)&mask {
			t.slots[gap], gap = t.slots[slot], slot
		}
	}
	t.slots[gap] = 0
}

func (t *table) list(h *heap.Heap, part func(entry) value) value {
	items := h.Build(len(t.entries))
	for _, e := range t.entries {
		items.Add(part(e))
	}
	return items.List()
}

func (t *table) keys(h *heap.Heap) value   { return t.list(h, func(e entry) value { return e.key }) }
func (t *table) values(h *heap.Heap) value { return t.list(h, func(e entry) value { return e.value }) }

// asKey returns v in the form in which keys are stored. Characters in any shape are one key, their string.
func asKey(h *heap.Heap, v value) value {
	switch v.Kind() {
	case arrays.KindChar:
		return h.List(v)
	case arrays.KindArray:
		if v = h.Narrow(v); heap.LayoutOf(v).IsText() {
			return h.AsList(v)
		}
	}
	return v
}

// isPlain reports whether a key from asKey is of a kind that Q'Nial has: an integer, a phrase or a string.
func isPlain(key value) bool {
	return key.Kind() == arrays.KindInt || key.Kind() == arrays.KindPhrase || !key.IsAtom() && heap.LayoutOf(key).IsText()
}

// keep returns v in the form in which a table stores it: safe from updates, and not part of a large array.
func keep(h *heap.Heap, v value) value { return heap.Share(h.Detach(v)) }
