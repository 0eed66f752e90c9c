package search

import (
	"math/bits"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// A table is a hash table, with open addressing, from the items of one array to their first positions.
type table struct {
	slots []uint64 // the high half of an item's hash, and its position plus one; 0 if free
	count int      // slots in use
	added int      // leading items that addAll has entered
}

const lowHalf = 1<<32 - 1

// find returns the first position of x among the items of a that were added, or -1.
func (t *table) find(a, x value) int {
	if t.count == 0 {
		return -1
	}
	return int(*t.slot(a, x, arrays.Hash(x)&^lowHalf)&lowHalf) - 1
}

// add enters item i of a, and returns the first position of an equal one, which may be i.
func (t *table) add(h *heap.Heap, a value, i int) int {
	if 3*t.count >= 2*len(t.slots) {
		t.grow(h)
	}
	h.Poll()
	x := a.Item(i)
	hash := arrays.Hash(x) &^ lowHalf
	slot := t.slot(a, x, hash)
	if *slot == 0 {
		*slot = hash | uint64(i+1)
		t.count++
	}
	return int(*slot&lowHalf) - 1
}

// addAll enters the items of a that it has not entered before.
func (t *table) addAll(h *heap.Heap, a value) {
	for ; t.added < a.Tally(); t.added++ {
		t.add(h, a, t.added)
	}
}

// slot returns the slot that holds x, or else the free slot where x would be entered.
func (t *table) slot(a, x value, hash uint64) *uint64 {
	for k := t.home(hash); ; k = t.next(k) {
		slot := &t.slots[k]
		if *slot == 0 || *slot&^lowHalf == hash && arrays.Equal(x, a.Item(int(*slot&lowHalf)-1)) {
			return slot
		}
	}
}

func (t *table) home(hash uint64) int {
	k, _ := bits.Mul64(hash, uint64(len(t.slots)))
	return int(k)
}

func (t *table) next(k int) int {
	if k+1 == len(t.slots) {
		return 0
	}
	return k + 1
}

func (t *table) grow(h *heap.Heap) {
	old, size := t.slots, 2*len(t.slots)+32
	h.Charge(8 * size)
	t.slots = make([]uint64, size)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		k := t.home(slot &^ lowHalf)
		for t.slots[k] != 0 {
			k = t.next(k)
		}
		t.slots[k] = slot
	}
}
