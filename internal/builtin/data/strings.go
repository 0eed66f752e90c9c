package data

import (
	"bytes"
	"hash/maphash"

	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/value/heap"
)

// A stringCache lets equal short strings share their memory. Data repeats its codes, dates and categories,
// and a string of its own would be many times the size of its characters. The cache need not hold them: nothing is
// recycled during a parse, and it ends with that.
type stringCache struct {
	made  int     // how many strings were made before there were slots
	slots []value // by hash; a newcomer takes the place of the string that was there
}

const (
	cacheSlots    = 1 << 12
	longestCached = 32
)

var cacheSeed = maphash.MakeSeed()

// get returns the string whose UTF-8 is text.
func (c *stringCache) get(h *heap.Heap, text []byte) value {
	if len(text) == 0 || len(text) > longestCached || !record.IsASCII(text) {
		return record.String(h, text)
	}
	if c.slots == nil {
		if c.made++; c.made < cacheSlots { // a small document would not repay the slots
			return record.String(h, text)
		}
		h.Charge(heap.Values.Size(cacheSlots))
		c.slots = make([]value, cacheSlots)
	}
	slot := &c.slots[maphash.Bytes(cacheSeed, text)%cacheSlots]
	if chars, ok := heap.AsBytes(*slot); !ok || !bytes.Equal(chars, text) {
		*slot = record.String(h, text)
	}
	return *slot
}
