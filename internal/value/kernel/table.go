package kernel

import (
	"math/bits"
	"slices"
)

// A table is a hash table, with open addressing, that finds the first position of each item of a list.
// Its main cost is touching new memory, so slots are small and hold no key. A slot is 0 if it is empty,
// and otherwise has a position plus 1 in its low bits. Its other bits come from the key's hash, so that
// most mismatches are found without reading the list.
type table struct {
	list         []int64
	slots        []uint32 // never over half full
	used         int
	positionMask uint32
	far          map[int64]int // the first positions that are too great for a slot
	poll         func()
}

// newTable returns an empty table. It starts small, since the list may have few distinct items.
func newTable(list []int64, poll func()) table {
	width := bits.Len(uint(len(list)))
	return table{list: list, slots: make([]uint32, 2<<min(width, 12)), positionMask: uint32(lowBits(width)), poll: poll}
}

// pollSometimes is called at each step of a long loop, and polls for an interrupt at a few of them.
func (t *table) pollSometimes(step int) {
	if uint16(step) == 0 {
		t.poll()
	}
}

// probe gives the first position of key and its slot, or else -1 and the slot where it belongs.
// The tag is the part of the hash that the slot holds.
func (t *table) probe(key int64) (position int, slot *uint32, tag uint32) {
	hi, lo := bits.Mul64(uint64(key), 0x9e3779b97f4a7c15)
	hash := hi ^ lo
	tag = uint32(hash>>32) &^ t.positionMask
	for i := int(hash); ; i++ {
		slot = &t.slots[i&(len(t.slots)-1)]
		if *slot == 0 {
			if t.far != nil {
				if position, ok := t.far[key]; ok {
					return position, nil, 0
				}
			}
			return -1, slot, tag
		}
		if entry := *slot ^ tag; entry <= t.positionMask && t.list[entry-1] == key {
			return int(entry - 1), slot, tag
		}
	}
}

// find gives the first position of key, or the length of the list if it has none.
func (t *table) find(key int64) int {
	position, _, _ := t.probe(key)
	return int(min(uint(position), uint(len(t.list))))
}

// add enters item i of the list, after all those before it, and returns its first position.
func (t *table) add(i int) int {
	t.pollSometimes(i)
	position, slot, tag := t.probe(t.list[i])
	if position >= 0 {
		return position
	}
	if uint64(i) >= uint64(t.positionMask) {
		if t.far == nil {
			t.far = map[int64]int{}
		}
		t.far[t.list[i]] = i
		return i
	}
	*slot = tag | uint32(i+1)
	if t.used++; 2*t.used > len(t.slots) {
		t.grow(i + 1)
	}
	return i
}

// grow enlarges the table. If few of the items seen so far were repeats, it makes room for the whole
// list at once.
func (t *table) grow(seen int) {
	old, length := t.slots, 2<<bits.Len(uint(len(t.list)))
	if repeats := seen - t.used; repeats > seen/16 {
		length = min(length, 4*len(old))
	}
	t.slots = zeroed[uint32](length)
	for _, entry := range old {
		if entry != 0 {
			_, slot, _ := t.probe(t.list[entry&t.positionMask-1])
			*slot = entry
		}
	}
}

// zeroed makes a list that will be read before it is written. A fresh page faults once for the
// first read and again for the first write, so writing first halves the cost.
func zeroed[T any](n int) []T {
	a := make([]T, n)
	clear(a)
	return a
}

// A finder gives, for each item of a, its first position in a list. If a is much shorter than the list,
// the hash table is built from a instead, so that it stays in the cache.
type finder struct {
	table
	positions []int // for a table of a, the answer for each of its positions
}

func newFinder(a, list []int64, poll func()) finder {
	if len(a) > len(list)/4 {
		return finder{table: tableOf(list, poll)}
	}
	f := finder{tableOf(a, poll), slices.Repeat([]int{len(list)}, len(a)+1)} // the last is for items that a lacks
	for i, x := range slices.Backward(list) {
		f.pollSometimes(i)
		f.positions[f.find(x)] = i
	}
	return f
}

// position returns the first position of x in the list, or the length of the list if x is not in it.
func (f *finder) position(x int64) int {
	at := f.find(x)
	if f.positions != nil {
		return f.positions[at]
	}
	return at
}

func tableOf(list []int64, poll func()) table {
	t := newTable(list, poll)
	for i := range list {
		t.add(i)
	}
	return t
}
