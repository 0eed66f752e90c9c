package store

import "unsafe"

// Stores of up to 32 KB come in classes of size, so that a dead one can serve again; see Pool.
// These are the capacities by class, in words for flat layouts and then in Refs. With the
// header, which is in the same allocation, they fill Go's size classes.
var capacities = [...]int{
	0, 2, 4, 6, 8, 12, 20, 28, 44, 60, 92, 120, 184, 248, 376, 504, 760, 1016, 1176, 1528, 2040, 3064, mostWords,
	1, 2, 3, 4, 6, mostRefs,
}

const (
	firstRefClass = 23
	mostWords     = 4088
	mostRefs      = 9
	headerWords   = int(unsafe.Sizeof(header{})+7) / 8
)

var wordClasses, refClasses = func() (words [mostWords + 1]uint8, refs [mostRefs + 1]uint8) {
	fill := func(table []uint8, class uint8) {
		for n := range table {
			if n > capacities[class] {
				class++
			}
			table[n] = class
		}
	}
	fill(words[:], 1)
	fill(refs[:], firstRefClass)
	return words, refs
}()

// classOf returns the class of a store with some room, or 0 if it is too large for any.
func classOf(layout Layout, room int) uint8 {
	if layout == Refs || layout == Empty {
		if room <= mostRefs {
			return refClasses[room]
		}
	} else if words := (layout.Size(room) + 7) >> 3; words <= mostWords {
		return wordClasses[words]
	}
	return 0
}

// New returns a list of n zero items, with room for more. The room is between 1 and MaxTally.
func New(layout Layout, n, room int) Ref {
	class := classOf(layout, room)
	return allocate(class, layout, room).open(class, layout, n, room)
}

func (p *header) open(class uint8, layout Layout, n, room int) Ref {
	p.kind, p.layout, p.flags, p.class, p.holders, p.depth = Array, layout, 0, class, 0, 1
	p.start, p.end, p.room = 0, uint32(n), uint32(room)
	return Ref{p, uint64(n)}
}

// flatStore makes a store of memory in which the collector looks for no pointers. The only one is to the memory itself.
func flatStore(memory []uint64, start int) *header {
	p := (*header)(unsafe.Pointer(&memory[0]))
	p.data = unsafe.Pointer(&memory[start])
	return p
}

type inline[A comparable] struct {
	header
	items A
}

func (s *inline[A]) start() *header {
	s.data = unsafe.Pointer(&s.items)
	return &s.header
}

func allocate(class uint8, layout Layout, room int) *header {
	switch class {
	case firstRefClass:
		return new(inline[[1]Ref]).start()
	case firstRefClass + 1:
		return new(inline[[2]Ref]).start()
	case firstRefClass + 2:
		return new(inline[[3]Ref]).start()
	case firstRefClass + 3:
		return new(inline[[4]Ref]).start()
	case firstRefClass + 4:
		return new(inline[[6]Ref]).start()
	case firstRefClass + 5:
		return new(inline[[9]Ref]).start()
	}
	if layout == Refs {
		return &header{data: unsafe.Pointer(&make([]Ref, room)[0])}
	}
	words, start := max(capacities[class], (layout.Size(room)+7)>>3), headerWords
	if words > 100 {
		start = 8 // a cache line, which vector code prefers
	}
	return flatStore(make([]uint64, start+words), start)
}

// A Pool keeps a few dead stores of each class. Most small arrays are temporaries, and taking the
// same memory again is several times as quick as allocating: it is in the cache and is no garbage.
type Pool struct {
	dead  [32][8]*header
	count [32]uint8
	batch *[batchWords]uint64
	left  int // words of the batch
}

// The smallest flat stores are allocated several at a time. One that lives keeps its whole batch
// alive, so a batch is small.
const batchWords, lastBatchedClass = 60, 4

func (pool *Pool) allocate(class uint8, layout Layout, room int) *header {
	if class == 0 || class > lastBatchedClass {
		return allocate(class, layout, room)
	}
	words := headerWords + capacities[class]
	if pool.left < words {
		pool.batch, pool.left = new([batchWords]uint64), batchWords
	}
	pool.left -= words
	return flatStore(pool.batch[batchWords-pool.left-words:], headerWords)
}

// Put keeps the store of r, which has no holder and is never used again, and reports whether it is of a class.
func (pool *Pool) Put(r Ref) bool {
	class := r.p.class & 31
	if n := pool.count[class]; class != 0 && n < 8 {
		r.p.holders = shared // so that it cannot look like a temporary and be put twice
		pool.dead[class][n], pool.count[class] = r.p, n+1
		if class >= firstRefClass {
			clear(unsafe.Slice((*Ref)(r.p.data), r.p.room))
		}
	}
	return class != 0
}

// New is like the function New, but only Bits and Refs are sure to start as zeros.
func (pool *Pool) New(layout Layout, n, room int) Ref {
	class := classOf(layout, room) & 31
	if pool.count[class] == 0 {
		return pool.allocate(class, layout, room).open(class, layout, n, room)
	}
	pool.count[class]--
	p := pool.dead[class][pool.count[class]&7]
	if layout == Bits {
		clear(unsafe.Slice((*uint64)(p.data), (room+63)>>6))
	}
	return p.open(class, layout, n, room)
}
