package loops

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/nial/nial/internal/value/heap"
)

// Work is long work on flat arrays, which is done a block at a time.
type Work struct {
	N     int // items
	Block int // how many at a time: Size, or heap.LongBlock
	Cores int
	// IsAtomic says that the work overwrites an array in place, and so must not stop halfway for an interrupt.
	IsAtomic bool
}

const (
	// worthACore is the work that repays waking a core, in bytes that an addition writes.
	worthACore = 1 << 20
	// portion is how many items a core takes at a time.
	portion = 4 * heap.LongBlock
)

// Plan returns the Work for n items, each of which costs as much as adding so many bytes. The widest
// of the arrays that it touches has items of width bytes.
func Plan(n, cost, width int) Work {
	w := Work{N: n, Block: Size, Cores: 1}
	if width < 8 {
		w.Block = heap.LongBlock
	}
	if n*cost >= 2*worthACore && n >= 2*portion {
		w.Cores = min(n*cost/worthACore, n/portion, runtime.GOMAXPROCS(0))
	}
	return w
}

// Blocks returns the number of blocks.
func (w Work) Blocks() int { return (w.N + w.Block - 1) / w.Block }

// Each calls f for every block, in any order, until one call reports false, which it then reports too.
// Each core, numbered from 0, has its own scratch.
func (w Work) Each(h *heap.Heap, f func(core int, s *Scratch, at, n int) bool) (ok bool) {
	// Numbers often grow along an array, so a width that is too narrow shows soonest in the last block.
	last := (w.Blocks() - 1) * w.Block
	ok = f(0, h.Scratch(0), last, w.N-last)
	if w.N = last; ok && w.Cores == 1 {
		ok = w.inOrder(h, 0, h.Scratch(0), 0, w.N, f)
	} else if ok {
		ok = w.shared(h, f)
	}
	if !w.IsAtomic {
		h.Poll()
	}
	return ok
}

func (w Work) inOrder(h *heap.Heap, core int, s *Scratch, start, end int, f func(core int, s *Scratch, at, n int) bool) bool {
	for at := start; at < end; at += w.Block {
		if !w.IsAtomic && h.Interrupted() || !f(core, s, at, min(w.Block, end-at)) {
			return false
		}
	}
	return true
}

// shared lets each core take portions until none is left, so that a core that is late or slow
// delays nothing.
func (w Work) shared(h *heap.Heap, f func(core int, s *Scratch, at, n int) bool) bool {
	var (
		taken   atomic.Int64
		failed  atomic.Bool
		helpers sync.WaitGroup
	)
	work := func(core int, s *Scratch) {
		for !failed.Load() {
			start := int(taken.Add(portion)) - portion
			if start >= w.N {
				return
			}
			if !w.inOrder(h, core, s, start, min(w.N, start+portion), f) {
				failed.Store(true)
			}
		}
	}
	for core := 1; core < w.Cores; core++ {
		s := h.Scratch(core)
		helpers.Go(func() { work(core, s) })
	}
	work(0, h.Scratch(0))
	helpers.Wait()
	return !failed.Load()
}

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
