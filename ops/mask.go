package ops

import (
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
)

var masking = prim.Group{
	Title: "Selecting and cutting into runs",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "sublist", Usage: "M sublist A",
			Help:    "The list of the items of A where M is true. M is reshaped to the tally of A.",
			Example: "lo sublist 'abcde'", Result: "'ace'"},
			Traits: prim.Traits{ID: id.Sublist}, Binary: sublist,
			Lifted: prim.Lifted{Binary: lift.Sublist, IsStructural: true}},
		{Doc: prim.Doc{Name: "cut", Usage: "M cut A",
			Help:    "The list of the runs of items of A where M is false.",
			Example: "`, match 'a,,bc' cut 'a,,bc'", Result: "['a','bc']"}, Binary: cut,
			Lifted: prim.Lifted{Binary: lift.Cut}},
		{Doc: prim.Doc{Name: "cutall", Usage: "M cutall A",
			Help:    "The items of A, in lists that each start where M is true.",
			Example: "olol cutall 'abcd'", Result: "['a','bc','d']"}, Binary: cutAll,
			Lifted: prim.Lifted{Binary: lift.CutAll}},
		windowsOp,
	},
}

// withMask turns m into a mask with one bit for each item of a, and then calls apply with a and the mask.
func withMask(h *heap.Heap, name string, m, a value, apply func(h *heap.Heap, a value, mask []uint64) value) value {
	if !heap.HasBits(m) {
		var ok bool
		if m, ok = model.ReadMask(h, m); !ok {
			return h.Fault("?left argument of " + name + " must be Booleans")
		}
		if _, ok = m.First(); !ok && a.Tally() > 0 {
			return h.Fault("?left argument of " + name + " must not be empty")
		}
	}
	if a.Tally() == 0 {
		return apply(h, a, nil)
	}
	if !heap.HasBits(m) || m.Tally() != a.Tally() {
		m = lists.Cycle(h, h.Narrow(m), a.Tally())
	}
	return apply(h, a, heap.BitsOf(m))
}

func sublist(h *heap.Heap, m, a value) value { return withMask(h, "sublist", m, a, lists.Compress) }

func cut(h *heap.Heap, m, a value) value { return withMask(h, "cut", m, a, runsBetween) }

func cutAll(h *heap.Heap, m, a value) value { return withMask(h, "cutall", m, a, runsFrom) }

// runsBetween returns the runs of items of a whose bits are not set.
func runsBetween(h *heap.Heap, a value, mask []uint64) value {
	// A run starts or ends wherever a bit differs from the one before. The bits outside the mask count as set.
	n := a.Tally()
	_, edges := h.NewBits(n)
	before := uint64(1)
	for i, word := range mask {
		edges[i], before = word^(word<<1|before), word>>63
	}
	if n&63 != 0 {
		edges[n>>6] &= 1<<(n&63) - 1
	}
	scratch, bounds := boundsAt(h, edges, n)
	defer h.Recycle(scratch)
	if len(bounds) == 1 {
		return h.Void(h.Vacate(a))
	}
	runs := len(bounds) / 2
	both := h.NewBounds(2 * runs)
	for i := range runs {
		both[i], both[runs+i] = uint32(bounds[2*i]), uint32(bounds[2*i+1])
	}
	return lists.Cut(h, heap.Segments{Items: h.AsList(a), N: runs, Starts: both[:runs], Ends: both[runs:]})
}

// runsFrom returns the runs of items of a that start at the first, and at each whose bit is set.
func runsFrom(h *heap.Heap, a value, mask []uint64) value {
	if a.Tally() == 0 {
		return h.Void(h.Vacate(a))
	}
	scratch, ends := boundsAt(h, mask, a.Tally())
	defer h.Recycle(scratch)
	if ends[0] == 0 {
		ends = ends[1:]
	}
	offsets := h.NewBounds(len(ends) + 1)
	for i, end := range ends {
		offsets[i+1] = uint32(end)
	}
	return lists.Cut(h, lists.Adjoining(h.AsList(a), offsets))
}

// boundsAt returns a new list of the positions of the bits that are set in mask, and then n.
func boundsAt(h *heap.Heap, mask []uint64, n int) (value, []int64) {
	count := kernel.Count(mask)
	list, bounds := h.NewInts(count + 1)
	kernel.Where(bounds[:count], mask)
	bounds[count] = int64(n)
	return list, bounds
}
