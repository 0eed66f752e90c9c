package kernel

import "math/bits"

// A table maps integers to positive values, by open addressing. It is never over half full.
type table struct {
	slots []slot
	used  int
}

type slot struct {
	key   int64
	value int // 0 in an empty slot
}

// newTable starts small however many keys may come, since they may be mostly the same.
func newTable(keys int) table {
	return table{slots: make([]slot, 4<<min(bits.Len(uint(keys)), 10))}
}

// find gives the slot that holds key, or the empty one where it belongs.
func (t *table) find(key int64) *slot {
	hi, lo := bits.Mul64(uint64(key), 0x9e3779b97f4a7c15)
	for i := int(hi ^ lo); ; i++ {
		if s := &t.slots[i&(len(t.slots)-1)]; s.key == key || s.value == 0 {
			return s
		}
	}
}

// insert fills the empty slot that find gave for key.
func (t *table) insert(s *slot, key int64, value int) {
	*s = slot{key, value}
	if t.used++; 2*t.used > len(t.slots) {
		t.grow()
	}
}

func (t *table) grow() {
	old, factor := t.slots, 4
	if len(old) >= 1<<20 {
		factor = 2
	}
	t.slots = zeroed[slot](factor * len(old))
	for _, s := range old {
		if s.value != 0 {
			*t.find(s.key) = s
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

// firstPositions maps each item of a that occurs in list to its first position there, plus 1.
// Any other item of a is absent or maps to len(list)+1. The table is built on whichever is much
// the shorter, to stay in the cache.
func firstPositions(a, list []int64) table {
	if len(a) > len(list)/4 {
		t := newTable(len(list))
		for i, x := range list {
			if s := t.find(x); s.value == 0 {
				t.insert(s, x, i+1)
			}
		}
		return t
	}
	t := newTable(len(a))
	for _, x := range a {
		if s := t.find(x); s.value == 0 {
			t.insert(s, x, len(list)+1)
		}
	}
	for i, x := range list {
		if s := t.find(x); s.value > i {
			s.value = i + 1
		}
	}
	return t
}

// position reads a table made by firstPositions from a list of n items. It is n for a missing key.
func (t *table) position(key int64, n int) int {
	return int(min(uint(t.find(key).value-1), uint(n)))
}
