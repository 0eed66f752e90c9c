package store

import "unsafe"

// A Pool keeps dead stores of each class. Most small arrays are temporaries, and taking the same memory
// again is several times as quick as allocating: it is in the cache and is no garbage.
type Pool struct {
	dead  [classes][]*header
	views []*shaped
	large []Ref // too large for any class, until the caller takes them
	batch *[batchWords]uint64
	left  int // words of the batch
}

// The smallest flat stores are allocated several at a time. One that lives keeps its whole batch
// alive, so a batch is small.
const batchWords, lastBatchedClass = 60, 4

// A Pool keeps many of the small stores that trees are made of, and a few of each larger class.
const manyDead, fewDead, lastSmallClass = 256, 20, 8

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

// Put keeps the store of r, which has no holder and is never used again, and those of the items that
// only it held. The caller then takes those that are too large to keep, by TakeLarge.
func (pool *Pool) Put(r Ref) {
	p := r.p
	if p.flags&hasPrivate != 0 {
		for _, item := range unsafe.Slice((*Ref)(p.data), p.room) {
			if item.Release(); item.Unheld() {
				pool.Put(item)
			}
		}
	}
	if Audited {
		r.Poison()
		return
	}
	if p.flags&hasShape != 0 {
		view := (*shaped)(unsafe.Pointer(p))
		if view.origin == nil {
			pool.large = append(pool.large, r)
			return
		}
		if p, view.origin, view.data, view.holders = view.origin, nil, nil, shared; len(pool.views) < manyDead {
			pool.views = append(pool.views, view)
		}
	}
	class := p.class % classes
	if class == 0 {
		pool.large = append(pool.large, Ref{p, r.n})
		return
	}
	p.holders = shared // so that it cannot look like a temporary and be put twice
	if n := len(pool.dead[class]); n < fewDead || n < manyDead && (class <= lastSmallClass || class >= firstRefClass) {
		if pool.dead[class] = append(pool.dead[class], p); class >= firstRefClass {
			slots := unsafe.Slice((*Ref)(p.data), p.room)
			for i := range slots {
				slots[i].p, slots[i].n = nil, 0 // quicker than a call of clear, for so few
			}
		}
	}
}

// TakeLarge returns one of the stores that Put could not keep, if there are any.
func (pool *Pool) TakeLarge() (r Ref, ok bool) {
	last := len(pool.large) - 1
	if last < 0 {
		return r, false
	}
	r, pool.large[last] = pool.large[last], r
	pool.large = pool.large[:last]
	return r, true
}

// Short is the most items for which Reuse is worth asking.
const Short = 16

var shortClasses = func() (table [16][Short + 1]uint8) {
	for layout := range Refs + 1 {
		for room := range table[layout] {
			table[layout][room] = classOf(layout, room)
		}
	}
	return table
}()

// Reuse is New for a room of at most Short, if the Pool has a dead store for it.
func (pool *Pool) Reuse(layout Layout, n, room int) (list Ref, ok bool) {
	class := shortClasses[layout%16][room] % classes
	last := len(pool.dead[class]) - 1
	if last < 0 {
		return list, false
	}
	p := pool.dead[class][last]
	if pool.dead[class] = pool.dead[class][:last]; layout == Bits {
		*(*uint64)(p.data) = 0
	}
	return p.open(class, layout, n, room), true
}

// New is like the function New, but only Bits and Refs are sure to start as zeros.
func (pool *Pool) New(layout Layout, n, room int) Ref {
	class := classOf(layout, room) % classes
	dead := pool.dead[class]
	if len(dead) == 0 {
		return pool.allocate(class, layout, room).open(class, layout, n, room)
	}
	p := dead[len(dead)-1]
	if pool.dead[class] = dead[:len(dead)-1]; layout == Bits {
		clear(unsafe.Slice((*uint64)(p.data), (room+63)>>6))
	}
	return p.open(class, layout, n, room)
}

// Adopt is Ref.Adopt for a shape with two axes or more, in a header that the Pool may have kept.
func (pool *Pool) Adopt(r Ref, shape []int) Ref {
	if len(pool.views) == 0 {
		return r.Adopt(shape)
	}
	view := pool.views[len(pool.views)-1]
	pool.views = pool.views[:len(pool.views)-1]
	return view.open(r, shape)
}
