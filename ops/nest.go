package ops

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/algo/pack"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var nesting = prim.Group{
	Title: "Moving axes between levels",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "raise", Usage: "N raise A",
			Help:    "Keeps the first N axes of A, and makes the others the axes of its items.",
			Example: "1 raise (2 2 reshape count 4)", Result: "[1 2,3 4]"}, Binary: raise,
			Lifted: prim.Lifted{IsStructural: true}},
		{Doc: prim.Doc{Name: "lower", Usage: "N lower A",
			Help:    "Makes the last N axes of A the axes of its items.",
			Example: "1 lower (2 2 reshape count 4)", Result: "[1 2,3 4]"}, Unary: asForm(lower), Binary: lower,
			Lifted: prim.Lifted{IsStructural: true}},
		{Doc: prim.Doc{Name: "rows", Usage: "rows A",
			Help:    "Makes the last axis of A the axis of its items: for a table, the list of its rows.",
			Example: "rows (2 2 reshape count 4)", Result: "[1 2,3 4]"}, Unary: rowsOf,
			Lifted: prim.Lifted{IsStructural: true}},
		{Doc: prim.Doc{Name: "cols", Usage: "cols A",
			Help: "Makes the last axis but one of A the axis of its items: for a table, the list of its " +
				"columns.",
			Example: "cols (2 2 reshape count 4)", Result: "[1 3,2 4]"}, Unary: colsOf,
			Lifted: prim.Lifted{IsStructural: true}},
		{Doc: prim.Doc{Name: "split", Usage: "I split A",
			Help:    "Makes the axes I of A the axes of its items, in that order.",
			Example: "0 split (2 2 reshape count 4)", Result: "[1 3,2 4]"}, Unary: asForm(split), Binary: split,
			Lifted: prim.Lifted{IsStructural: true}},
		{Doc: prim.Doc{Name: "mix", Usage: "mix A",
			Help:    "Makes the axes of the items of A, which have one shape, the last axes of the result.",
			Example: "mix [1 2,3 4]", Result: "2 2 reshape 1 2 3 4"},
			Traits: prim.Traits{ID: id.Mix}, Unary: mix},
		{Doc: prim.Doc{Name: "blend", Usage: "I blend A",
			Help:    "Makes the axes of the items of A the axes I of the result. It undoes split.",
			Example: "0 blend [1 2,3 4]", Result: "2 2 reshape 1 3 2 4"}, Unary: asForm(blend), Binary: blend},
		{Doc: prim.Doc{Name: "catenate", Usage: "I catenate A",
			Help:    "Joins the items of A along their axis I. They must agree on every other axis.",
			Example: "1 catenate [post 1 2,post 3 4]", Result: "2 2 reshape 1 3 2 4"}, Unary: asForm(catenate), Binary: catenate},
		{Doc: prim.Doc{Name: "laminate", Usage: "I laminate A",
			Help:    "Joins the items of A, which have one shape, along a new axis before their axis I.",
			Example: "1 laminate [1 2,3 4]", Result: "2 2 reshape 1 3 2 4"}, Unary: asForm(laminate), Binary: laminate},
	},
}

func raise(h *heap.Heap, n, a value) value {
	if outer, ok := h.Integers(n); ok && len(outer) > 0 && uint64(outer[0]) <= uint64(a.Valence()) {
		return keepAxes(h, int(outer[0]), a)
	}
	return h.Fault("?left argument of raise must be an integer from 0 to the valence")
}

func lower(h *heap.Heap, n, a value) value {
	if inner, ok := n.Int(); ok && uint64(inner) <= uint64(a.Valence()) {
		return keepAxes(h, a.Valence()-int(inner), a)
	}
	return h.Fault("?left argument of lower must be an integer from 0 to the valence")
}

func rowsOf(h *heap.Heap, a value) value { return keepAxes(h, max(a.Valence()-1, 0), a) }

func colsOf(h *heap.Heap, a value) value {
	if a.Valence() < 2 {
		return h.Single(a)
	}
	return split(h, heap.Int(a.Valence()-2), a)
}

// keepAxes keeps the first n axes of a, and makes the others the axes of its items.
func keepAxes(h *heap.Heap, n int, a value) value {
	outer, inner := heap.ShapeOf(a)[:n], heap.ShapeOf(a)[n:]
	switch {
	case len(outer) == 0:
		return h.Single(a)
	case len(inner) == 0 && heap.IsSimple(a):
		return a
	case a.Tally() > 0:
		return h.Shaped(lists.Pieces(h, a, inner), outer)
	case slices.Contains(outer, 0):
		return h.Empty(outer, func() value { return reshapeTo(h, inner, a) })
	}
	return reshapeTo(h, outer, h.List(h.Shaped(a, inner)))
}

func split(h *heap.Heap, i, a value) value {
	if !model.CanMoveAxes(a) {
		return h.Fault("?an empty array cannot be split")
	}
	inner, ok := asAxes(h, i, a.Valence())
	if !ok {
		return h.Fault("?left argument of split must be different axes of the right")
	}
	outer := axesOutside(inner, a.Valence())
	return keepAxes(h, len(outer), permute(h, append(outer, inner...), a))
}

func mix(h *heap.Heap, a value) value {
	item, ok := a.First()
	switch {
	case !ok:
		item = arrays.Null()
	case heap.IsSimple(a):
		return a
	case !model.CanMix(a):
		return h.Fault("?conform")
	}
	return reshapeTo(h, slices.Concat(heap.ShapeOf(a), heap.ShapeOf(item)), lists.Link(h, a))
}

func blend(h *heap.Heap, i, a value) value {
	if !model.CanMoveAxes(a) {
		return a
	}
	if !model.CanMix(a) {
		return h.Fault("?arrays to blend must have one shape")
	}
	mixed := mix(h, a)
	inner, ok := asAxes(h, i, mixed.Valence())
	if !ok {
		return h.Fault("?left argument of blend must be different axes of the result")
	}
	axes := make([]int, mixed.Valence())
	for from, to := range append(axesOutside(inner, len(axes)), inner...) {
		axes[to] = from
	}
	return permute(h, axes, mixed)
}

func catenate(h *heap.Heap, i, a value) value {
	if joined, ok := joinAlong(h, i, a); ok {
		return joined
	}
	pieces := lists.Map(h, a, func(item value) value { return split(h, i, item) })
	if !model.ShapesAgree(pieces) {
		return h.Fault("?arrays to catenate must agree on their other axes")
	}
	return blend(h, i, lists.Map(h, pack.Pack(h, pieces), func(run value) value { return lists.Link(h, run) }))
}

// joinAlong is a fast path for catenate that copies runs of items. It applies if i is one axis, and
// the items of a are not empty and agree on all their other axes.
func joinAlong(h *heap.Heap, i, a value) (joined value, ok bool) {
	n, ok := i.Int()
	if !ok || !heap.IsBoxed(a) || uint64(n) >= uint64(a.Item(0).Valence()) {
		return a, false
	}
	axis, shape, extent := int(n), a.Item(0).Shape(), 0
	for _, item := range heap.ValuesOf(a) {
		own := heap.ShapeOf(item)
		if item.Tally() == 0 || len(own) != len(shape) {
			return a, false
		}
		if shape[axis] = own[axis]; !slices.Equal(own, shape) {
			return a, false
		}
		extent += own[axis]
	}
	shape[axis] = extent
	list, rounds := h.Build(heap.TallyOf(shape...)), heap.TallyOf(shape[:axis]...)
	for round := range rounds {
		for _, item := range heap.ValuesOf(a) {
			run := item.Tally() / rounds
			list.AddRange(item, round*run, run)
		}
	}
	return h.Fresh(list.List(), shape), true
}

func laminate(h *heap.Heap, i, a value) value {
	if !model.ShapesAgree(a) {
		return h.Fault("?arrays to laminate must have one shape")
	}
	axes := axesOf(h, heap.First(a))
	after := lists.Map(h, drop(h, i, axes), func(axis value) value {
		if n, ok := axis.Int(); ok {
			return arrays.Int(n + 1)
		}
		return axis
	})
	return blend(h, linkPair(h, take(h, i, axes), after), a)
}
