package heap

import (
	"math/bits"
	"runtime"
	"runtime/metrics"
	"slices"

	"github.com/nial/nial/internal/value/stack"
	"github.com/nial/nial/internal/value/store"
)

// MaxTally is the most items that an array has.
const MaxTally = store.MaxTally

// MaxDepth is the deepest that a value nests. Go cannot recover from a stack overflow, and this
// lets every operation recurse over values freely.
const MaxDepth = stack.ValueDepth

// auditInterval is how many bytes are allocated between checks of the memory in use.
const auditInterval = 4 << 20

// smallStart is how many bytes are allocated before the first check.
const smallStart = 512 << 10

// Charge accounts for bytes that are about to be allocated, and aborts if they would pass the limit.
// The Heap charges for the values that it makes; call it for large scratch memory.
func (h *Heap) Charge(bytes int) {
	stack.Relieve()
	h.charged += bytes
	if h.credit -= bytes; h.credit < 0 {
		h.audit(int64(bytes))
	}
}

// audit runs when the credit is used up. It checks the memory in use, and grants more credit.
func (h *Heap) audit(wanted int64) {
	if h.ceiling != 0 && h.charged > h.ceiling {
		panic(Abort{ErrAllowance})
	}
	if h.meter != nil && h.MemoryLimit > 0 {
		h.auditOwnData(wanted)
		return
	}
	h.credit = auditInterval
	h.Poll()
	// Reading the runtime's figures would slow a short run, and a new workspace surely has room for a little.
	fresh := !h.audited && wanted < min(smallStart, h.MemoryLimit/16)
	if h.audited = true; fresh {
		h.credit = smallStart
		return
	}
	if act := h.OnBusy; act != nil {
		h.OnBusy = nil
		act()
	}
	if h.MemoryLimit == 0 || wanted <= h.MemoryLimit-memoryTaken() && h.fitsWithGaps(wanted) {
		return
	}
	if wanted <= h.MemoryLimit {
		h.Finder = nil
		// Some slack after collecting keeps a workspace near its limit from collecting at every audit.
		if runtime.GC(); wanted <= h.MemoryLimit-h.MemoryLimit/16-memoryLive() && h.fitsWithGaps(wanted) {
			return
		}
	}
	h.outOfMemory()
}

// fitsWithGaps also counts the gaps between live values, which only values of their size can fill. A
// process has twice the limit by default, and the runtime dies if the gaps take that up.
func (h *Heap) fitsWithGaps(wanted int64) bool {
	taken := memoryTaken() + metric("/memory/classes/heap/unused:bytes")
	return (taken+wanted)/7 <= h.MemoryLimit/4
}

func (h *Heap) outOfMemory() {
	Exceed("out of memory: the workspace is limited to %d MB", h.MemoryLimit>>20)
}

// WillRebuild is for an operation that is about to make a value of the same structure as v, in which
// nothing is shared. A small v can share its way to an astronomical size, and this aborts at once
// where the operation would first fill the memory.
func (h *Heap) WillRebuild(v Value) {
	if store.Ref(v).Depth() > shallow {
		h.checkUnshared(v)
	}
}

// shallow is the depth of everyday data, for which WillRebuild skips its check.
const shallow = 3

func (h *Heap) checkUnshared(v Value) {
	inBits := AtomCounter{perBox: 8 * Values.Size(1)}
	if h.MemoryLimit > 0 && int64(inBits.Count(h, v)/8) > h.MemoryLimit {
		h.outOfMemory()
	}
}

// memoryTaken returns the bytes that the process has allocated, including garbage and the spare room in stacks.
func memoryTaken() int64 {
	return metric("/memory/classes/heap/objects:bytes") + metric("/memory/classes/heap/stacks:bytes")
}

// memoryLive returns the bytes in use, and is accurate only just after a collection.
// A stack grows by doubling, but once a deep recursion is
// over it takes many collections to shrink, so what counts is twice the part in use.
func memoryLive() int64 {
	return metric("/memory/classes/heap/objects:bytes") + 2*metric("/gc/scan/stack:bytes")
}

func metric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// TallyOf returns the product of the extents, which are not negative. It aborts if that passes MaxTally.
func TallyOf(shape ...int) int {
	if slices.Contains(shape, 0) {
		return 0
	}
	tally := uint64(1)
	for _, extent := range shape {
		high, low := bits.Mul64(tally, uint64(extent))
		if high != 0 || low > MaxTally {
			tooManyItems(MaxTally)
		}
		tally = low
	}
	return int(tally)
}

// TooLarge starts the LimitError for an array with too many items.
const TooLarge = "array too large"

func tooManyItems(limit int) { Exceed(TooLarge+": the limit is %d items", int64(limit)) }

// CheckDepth aborts if the array r, which was just made or changed, nests too deep.
func (h *Heap) CheckDepth(r store.Ref) {
	if r.Depth() > alwaysAllowedDepth {
		h.checkGreatDepth(r)
	}
}

// Operations recur over a value on Go's stack, which is not charged as it grows. So a small workspace
// allows only as many levels as it has memory for.
const (
	stackPerLevel      = 1 << 10 // bytes, with the room that a growing stack leaves
	alwaysAllowedDepth = 4096
)

// checkGreatDepth replaces the bound on r's depth, which selection and update leave too high, by the depth itself.
func (h *Heap) checkGreatDepth(r store.Ref) {
	limit := MaxDepth
	if h.MemoryLimit > 0 {
		limit = int(min(max(h.MemoryLimit/stackPerLevel, alwaysAllowedDepth), MaxDepth))
	}
	if r.Depth() <= limit {
		return
	}
	if depth := depthOf(r, 0, limit, make(map[store.Ref]int)); r.Unheld() {
		r.SetDepth(depth)
	}
}

// depthOf returns the depth of r, which lies so many levels down, and aborts as soon as the two pass the limit.
func depthOf(r store.Ref, level, limit int, known map[store.Ref]int) int {
	depth, ok := known[r]
	switch {
	case r.Depth() <= 1:
		depth = r.Depth()
	case ok:
	case r.Len() == 0:
		depth = 1 + depthOf(r.Virtual(), level+1, limit, known)
	default:
		for i := range r.Len() {
			depth = max(depth, 1+depthOf(r.Item(i), level+1, limit, known))
		}
		known[r] = depth
	}
	if level+depth > limit {
		tooDeep(limit)
	}
	return depth
}

func tooDeep(limit int) { Exceed("value nested too deep: the limit is %d levels", int64(limit)) }

// Admit returns v, which a Go program made, and aborts if it nests too deep to work on.
func Admit(v Value) Value {
	if store.Ref(v).Depth() > MaxDepth {
		tooDeep(MaxDepth)
	}
	return v
}
