package ops

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var reshaping = prim.Group{
	Title: "Reshaping",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "reshape", Usage: "S reshape A",
			Help: "The array of shape S that goes round the items of A. An empty A fills it with ?fill, or in " +
				"V4 with its virtual item.",
			Example: "5 reshape 1 2", Result: "1 2 1 2 1"},
			Traits: prim.Traits{ID: id.Reshape}, Binary: reshape,
			Lifted: prim.Lifted{Binary: lift.Reshape, IsStructural: true}},
		{Doc: prim.Doc{Name: "list", Usage: "list A",
			Help:    "The list of the items of A, row by row.",
			Example: "list (2 2 reshape count 4)", Result: "1 2 3 4"}, Unary: (*heap.Heap).AsList,
			Lifted: prim.Lifted{Unary: lift.List}},
		{Doc: prim.Doc{Name: "post", Usage: "post A",
			Help:    "The table whose one column holds the items of A.",
			Example: "post 4 5", Result: "2 1 reshape 4 5"}, Unary: post,
			Lifted: prim.Lifted{IsStructural: true}},
		{Doc: prim.Doc{Name: "suit", Soft: true, V4Only: true, Usage: "suit A",
			Help:    "The single of the item of A if it has one, and otherwise the list of its items.",
			Example: "suit [5]", Result: "5"}, Unary: suit},
	},
}

func reshape(h *heap.Heap, s, a value) value {
	if n, ok := s.Int(); ok && n >= 0 {
		return cycled(h, a, int(n))
	}
	shape, ok := asShape(h, s)
	if !ok {
		return h.Fault("?shape")
	}
	return reshapeTo(h, shape, a)
}

func reshapeTo(h *heap.Heap, shape []int, a value) value {
	n := heap.TallyOf(shape...)
	if n > a.Tally() {
		return h.Fresh(cycled(h, a, n), shape)
	}
	return h.Shaped(lists.Cycle(h, a, n), shape)
}

// cycled returns a list of n items that repeats the items of a cyclically.
func cycled(h *heap.Heap, a value, n int) value {
	if n > 0 && a.Tally() == 0 {
		a = h.Single(model.Fill(h, a))
	}
	return lists.Cycle(h, a, n)
}

// asShape returns the extents that s gives, and reports whether the model accepts it as a shape.
func asShape(h *heap.Heap, s value) (shape []int, ok bool) {
	s = model.ReadShape(h, s)
	shape, ok = asNumbers(h, s)
	return shape, ok && (len(shape) > 0 || heap.IsList(s)) &&
		!slices.ContainsFunc(shape, func(extent int) bool { return extent < 0 })
}

// asNumbers returns the items of a in a new slice, if they are all integers.
func asNumbers(h *heap.Heap, a value) (numbers []int, ok bool) {
	if !holdsOnly(a, arrays.KindInt) {
		return nil, false
	}
	h.Charge(8 * a.Tally())
	numbers = make([]int, a.Tally())
	for i := range numbers {
		n, _ := a.Item(i).Int()
		numbers[i] = int(n)
	}
	return numbers, true
}

func post(h *heap.Heap, a value) value { return h.Shaped(a, []int{a.Tally(), 1}) }

func suit(h *heap.Heap, a value) value {
	if a.Tally() == 1 {
		return h.Single(a.Item(0))
	}
	return h.AsList(a)
}
