package store

import "unsafe"

// Stores of up to 32 KB come in classes of size, so that a dead one can serve again; see Pool.
// These are the capacities by class, in words for flat layouts and then in Refs. With the
// header, which is in the same allocation, they fill Go's size classes.
var capacities = [...]int{
	0, 2, 4, 6, 8, 12, 20, 28, 44, 60, 92, 120, 184, 248, 376, 504, 760, 1016, 1176, 1528, 2040, 3064, mostWords,
	1, 2, 3, 4, 6, 9, 14, 22, mostRefs,
}

const (
	firstRefClass = 23
	mostWords     = 4088
	mostRefs      = 30
	classes       = 32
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
	case firstRefClass + 6:
		return new(inline[[14]Ref]).start()
	case firstRefClass + 7:
		return new(inline[[22]Ref]).start()
	case firstRefClass + 8:
		return new(inline[[mostRefs]Ref]).start()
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
