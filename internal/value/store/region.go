package store

import (
	"math/bits"
	"slices"
	"unsafe"
)

// A Region lends memory to a piece of work whose only outcome is one value, as a block of a lifted
// mapping is. Such work shares most of what it makes, so none of that is recycled one store at a time.
// When it ends, all the memory that the value does not reach serves the next piece, still in the cache.
//
// Only memory without pointers is lent, and each store has a header of its own, which is never reused.
type Region struct {
	isOpen bool
	loans  []loan
	free   [regionClasses][][]uint64
	words  int // in loans and free together
}

type loan struct {
	memory []uint64
	store  *header // or nil, for the bounds of segments
	isKept bool
}

// All in words. Smaller stores are quicker from a Pool, and larger ones do not stay in the cache anyway.
const (
	leastLent, mostLent = 64, 1 << 15
	mostInRegion        = 1 << 19
	regionClasses       = 4 * 16
)

// regionClass rounds a size up to one of four in each doubling.
func regionClass(words int) (class, rounded int) {
	shift := max(bits.Len(uint(words-1))-3, 0)
	steps := (words-1)>>shift + 1
	return 4*shift + steps - 1, steps << shift
}

// Open starts a piece of work.
func (g *Region) Open() { g.isOpen = true }

// IsOpen reports whether a piece of work is in progress.
func (g *Region) IsOpen() bool { return g.isOpen }

func (g *Region) lend(bytes int) *loan {
	words := (bytes + 7) >> 3
	if words < leastLent*(1-AuditLevel)+AuditLevel || words > mostLent {
		return nil
	}
	class, words := regionClass(words)
	var memory []uint64
	if last := len(g.free[class]) - 1; last >= 0 {
		memory, g.free[class][last] = g.free[class][last], nil
		g.free[class] = g.free[class][:last]
	} else if g.words+words <= mostInRegion {
		memory, g.words = make([]uint64, words), g.words+words
	} else {
		return nil
	}
	g.loans = append(g.loans, loan{memory: memory})
	return &g.loans[len(g.loans)-1]
}

// New is Pool.New for a flat layout, in an open Region. It declines what it has no memory for.
func (g *Region) New(layout Layout, n, room int) (list Ref, ok bool) {
	l := g.lend(layout.Size(room))
	if l == nil {
		return list, false
	} else if layout == Bits {
		clear(l.memory)
	}
	list = listAt((*byte)(unsafe.Pointer(&l.memory[0])), layout, n, room)
	l.store, list.p.flags = list.p, isLent
	return list, true
}

// Bounds returns n zeros, for the bounds of segments, or nil if the open Region declines.
func (g *Region) Bounds(n int) []uint32 {
	l := g.lend(4 * n)
	if l == nil {
		return nil
	}
	bounds := unsafe.Slice((*uint32)(unsafe.Pointer(&l.memory[0])), n)
	clear(bounds)
	return bounds
}

// IsLent reports whether the memory of the array r came from a Region.
func (r Ref) IsLent() bool { return r.p.flags&isLent != 0 }

// Return takes back a temporary early, if it is one of the latest loans.
func (g *Region) Return(r Ref) {
	const latest = 8
	for i := len(g.loans) - 1; i >= max(len(g.loans)-latest, 0); i-- {
		if g.loans[i].store == r.p {
			g.takeBack(g.loans[i])
			g.loans = slices.Delete(g.loans, i, i+1)
			return
		}
	}
}

func (g *Region) takeBack(l loan) {
	if Audited {
		for i := range l.memory {
			l.memory[i] = 0xA5A5A5A5A5A5A5A5
		}
		g.words -= len(l.memory)
		return
	}
	if l.store != nil {
		l.store.holders = shared // so that it cannot look like a temporary
	}
	class, _ := regionClass(len(l.memory))
	g.free[class] = append(g.free[class], l.memory)
}

// Close ends the work, whose outcome is result. If that is made of too many stores to look through
// quickly, all the loans are left to the collector.
func (g *Region) Close(result Ref) {
	budget := 256
	isKnown := len(g.loans) == 0 || g.keep(result, &budget)
	for _, l := range g.loans {
		if isKnown && !l.isKept {
			g.takeBack(l)
		} else {
			g.words -= len(l.memory)
		}
	}
	clear(g.loans)
	if g.isOpen, g.loans = false, g.loans[:0]; g.words > mostInRegion*3/4 {
		*g = Region{} // most of it is in sizes that earlier work wanted
	}
}

// keep marks the loans that r reaches, and reports false if it runs out of steps.
func (g *Region) keep(r Ref, budget *int) bool {
	if r.IsAtom() {
		return true
	} else if *budget--; *budget < 0 {
		return false
	}
	var parts []Ref
	switch p := r.p; {
	case p.flags&isLent != 0:
		g.keepAt(p.data)
	case r.IsCompact():
		c := p.compact()
		g.keepAt(unsafe.Pointer(unsafe.SliceData(c.segments.Starts)))
		g.keepAt(unsafe.Pointer(unsafe.SliceData(c.segments.Ends)))
		parts, _ = c.parts()
	case p.layout == Empty:
		parts = []Ref{r.Virtual()}
	case p.layout == Refs:
		parts = r.Items()
	}
	return !slices.ContainsFunc(parts, func(part Ref) bool { return !g.keep(part, budget) })
}

func (g *Region) keepAt(address unsafe.Pointer) {
	for i := range g.loans {
		l := &g.loans[i]
		l.isKept = l.isKept || uintptr(address)-uintptr(unsafe.Pointer(&l.memory[0])) < uintptr(8*len(l.memory))
	}
}
