package loops

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/nial/nial/internal/value/heap"
)

const (
	// worthACore is the work, in additions, that repays waking a core.
	worthACore = 1 << 17
	// portion is how many items a core takes at a time.
	portion = 8 * Size
)

// Cores returns how many cores are worth using on n items of that cost each.
func Cores(n, cost int) int {
	if n*cost < 2*worthACore || n < 2*portion {
		return 1
	}
	return min(n*cost/worthACore, n/portion, runtime.GOMAXPROCS(0))
}

// Each calls f for every block of n items, in any order, until one call reports false, which it
// then reports too. Each core, numbered from 0, has its own scratch.
func Each(h *heap.Heap, n, cores int, f func(core int, s *Scratch, at, n int) bool) (ok bool) {
	if cores == 1 {
		ok = inOrder(h, 0, h.Scratch(0), 0, n, f)
	} else {
		ok = shared(h, n, cores, f)
	}
	h.Poll()
	return ok
}

func inOrder(h *heap.Heap, core int, s *Scratch, start, end int, f func(core int, s *Scratch, at, n int) bool) bool {
	for at := start; at < end; at += Size {
		if h.Interrupted() || !f(core, s, at, min(Size, end-at)) {
			return false
		}
	}
	return true
}

// shared lets each core take portions until none is left, so that a core that is late or slow
// delays nothing.
func shared(h *heap.Heap, n, cores int, f func(core int, s *Scratch, at, n int) bool) bool {
	var (
		taken   atomic.Int64
		failed  atomic.Bool
		helpers sync.WaitGroup
	)
	work := func(core int, s *Scratch) {
		for !failed.Load() {
			start := int(taken.Add(portion)) - portion
			if start >= n {
				return
			}
			if !inOrder(h, core, s, start, min(n, start+portion), f) {
				failed.Store(true)
			}
		}
	}
	for core := 1; core < cores; core++ {
		s := h.Scratch(core)
		helpers.Go(func() { work(core, s) })
	}
	work(0, h.Scratch(0))
	helpers.Wait()
	return !failed.Load()
}

// Count returns the number of blocks in n items.
func Count(n int) int { return (n + Size - 1) / Size }

// Combine folds the results of a Fold on each block by the operation f, unless that gives a fault.
func Combine(h *heap.Heap, f func(h *heap.Heap, a, b heap.Value) heap.Value, parts []heap.Value) (heap.Value, bool) {
	total := h.Quietly(func() heap.Value {
		total := parts[0]
		for _, part := range parts[1:] {
			total = f(h, total, part)
		}
		return total
	})
	return total, heap.FlatLayout(total) != heap.Values
}
