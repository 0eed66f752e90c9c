package transformers

import (
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/search"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var selecting = prim.Group{
	Title: "Filtering and grouping",
	Transformers: []prim.Transformer{
		{ID: id.Filter, Unary: filter, Doc: prim.Doc{
			Name: "FILTER", Usage: "FILTER f A",
			Help:    "Lists the items of A of which f is true.",
			Example: "FILTER (0 <) 4 -2 3 -5", Result: "4 3"}},
		{Binary: byKey, Doc: prim.Doc{
			Name: "BYKEY", Usage: "K BYKEY f A",
			Help: "Groups the items of A by the corresponding items of K, and applies f to the list of each " +
				"group. The results are in the order of cull K.",
			Example: "'abab' BYKEY sum 1 2 3 4", Result: "4 6"}},
	},
}

func filter(h *heap.Heap, f operation, a value) value {
	return predefined()[id.Sublist].ApplyPair(h, each(h, f, a), a)
}

func byKey(h *heap.Heap, f operation, keys, a value) value {
	if keys.Tally() == 0 {
		return h.Empty([]int{0}, func() value { return f.Apply(h, h.Vacate(a)) })
	}
	scratch, classes := h.NewInts(keys.Tally())
	count := search.ClassifyInto(h, classes, keys)
	classes = classes[:min(len(classes), a.Tally())] // a key without an item adds nothing to its group
	tallyList, tallies := h.NewInts(count)
	clear(tallies)
	for _, class := range classes {
		tallies[class]++
	}
	if prim.TraitsOf(f).ID == id.Tally {
		h.Recycle(scratch)
		return tallyList
	}
	all := groups(h, a, classes, tallies)
	h.Recycle(scratch)
	return each(h, f, all)
}

// groups lists, for each class, the items of a that are in it. All are windows on one new list.
func groups(h *heap.Heap, a value, classes, tallies []int64) value {
	_, next := h.NewInts(len(tallies))
	var start int64
	for class, tally := range tallies {
		next[class] = start
		start += tally
	}
	scratch, positions := h.NewInts(len(classes))
	defer h.Recycle(scratch)
	for i, class := range classes {
		positions[next[class]] = int64(i)
		next[class]++
	}
	sorted, _ := lists.Gather(h, a, positions)
	offsets := h.NewBounds(len(tallies) + 1)
	for class, end := range next {
		offsets[class+1] = uint32(end)
	}
	segments := lists.Adjoining(sorted, offsets)
	segments.Blank = h.Vacate(a)
	return lists.Cut(h, segments)
}
