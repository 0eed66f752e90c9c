package ops

import (
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

var windowsOp = prim.Op{Binary: windows, Doc: prim.Doc{
	Name: "windows", Soft: true, Usage: "N windows A",
	Help:    "The list of the runs of N consecutive items of A. There are none if A has fewer.",
	Example: "2 windows 'abcd'", Result: "['ab','bc','cd']"}}

func windows(h *heap.Heap, length, a value) value {
	size, ok := length.Int()
	switch {
	case !ok || size < 0:
		return h.Fault("?left argument of windows must be an integer that is not negative")
	case size > int64(a.Tally()):
		return h.Empty([]int{0}, func() value { return lists.Cycle(h, a, heap.TallyOf(int(size))) })
	case size == 0:
		return lists.Cycle(h, h.List(h.Vacate(a)), heap.TallyOf(a.Tally()+1))
	}
	offsets := h.NewBounds(a.Tally() + 1)
	for i := range offsets {
		offsets[i] = uint32(i)
	}
	n := len(offsets) - int(size)
	return lists.Cut(h, heap.Segments{Items: h.AsList(a), N: n, Starts: offsets[:n], Ends: offsets[size:]})
}
