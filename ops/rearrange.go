package ops

import (
	"math"
	"slices"

	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/algo/pack"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

var rearranging = prim.Group{
	Title: "Rearrangement",
	Ops: []prim.Op{
		{Doc: prim.Doc{Name: "reverse", Usage: "reverse A",
			Help:    "A with its items in reverse order.",
			Example: "reverse 'abc'", Result: "'cba'"}, Unary: reverse,
			Lifted: prim.Lifted{Unary: lift.Reverse}},
		{Doc: prim.Doc{Name: "rotate", Usage: "N rotate A",
			Help:    "A with its items moved N places towards the front, and round.",
			Example: "1 rotate 'abc'", Result: "'bca'"},
			Traits: prim.Traits{ID: id.Rotate}, Unary: asForm(rotate), Binary: rotate,
			Lifted: prim.Lifted{Binary: lift.Rotate, IsStructural: true}},
		{Doc: prim.Doc{Name: "transpose", Usage: "transpose A",
			Help:    "A with its axes in reverse order.",
			Example: "transpose (2 2 reshape count 4)", Result: "2 2 reshape 1 3 2 4"},
			Traits: prim.Traits{ID: id.Transpose}, Unary: transpose,
			Lifted: prim.Lifted{IsStructural: true}},
		{Doc: prim.Doc{Name: "fuse", Usage: "I fuse A",
			Help: "A with its axes in the order I. Axes that are grouped in one item of I become one, their " +
				"diagonal.",
			Example: "[0 1] fuse (2 2 reshape count 4)", Result: "1 4"},
			Traits: prim.Traits{ID: id.Fuse}, Binary: fuse,
			Lifted: prim.Lifted{IsStructural: true}},
		{Doc: prim.Doc{Name: "pack", Usage: "pack A",
			Help: "Interchanges the top two levels of A. V6 repeats items that have one item, and gives " +
				"?conform if other shapes differ; V4 trims them.",
			Example: "pack [1 2,3 4,5]", Result: "[1 3 5,2 4 5]"}, Unary: pack.Pack,
			Lifted: prim.Lifted{Unary: lift.Pack}},
		{Doc: prim.Doc{Name: "flip", Usage: "flip A",
			Help:    "In V6, pack. In V4, pack without the trimming: the result has the shape of the first item.",
			Example: "flip [1 2,3 4]", Result: "[1 3,2 4]"}, Unary: flip,
			Lifted: prim.Lifted{Unary: lift.Pack}},
		{Doc: prim.Doc{Name: "trim", Soft: true, V4Only: true, Usage: "trim A",
			Help: "Brings the items of A to one shape, by cutting them down on the axes that they have and " +
				"repeating them along the leading axes that they lack.",
			Example: "trim [1 2 3,4 5,6]", Result: "[1 2,4 5,6 6]"}, Unary: model.Trim},
	},
}

func flip(h *heap.Heap, a value) value {
	if model.FlipConforms() {
		return pack.Pack(h, a)
	}
	return pack.Flip(h, a)
}

func reverse(h *heap.Heap, a value) value {
	if a.Tally() < 2 {
		return a
	}
	if heap.IsList(a) {
		return lists.Reversed(h, a)
	}
	return h.Fresh(lists.Reversed(h, a), heap.ShapeOf(a))
}

func rotate(h *heap.Heap, by, a value) value {
	places, ok := by.Int()
	if !ok {
		return h.Fault("?left argument of rotate must be an integer")
	}
	n := a.Tally()
	if n < 2 {
		return a
	}
	start, list := (int(places)%n+n)%n, h.Build(n)
	if heap.IsCompact(a) && start > 0 {
		whole := h.AsList(a)
		return h.Like(lists.Join(h, []value{heap.Window(whole, start, n-start), heap.Window(whole, 0, start)}), a)
	}
	list.AddRange(a, start, n-start)
	list.AddRange(a, 0, start)
	return h.Fresh(list.List(), heap.ShapeOf(a))
}

func transpose(h *heap.Heap, a value) value {
	if a.Valence() < 2 {
		return a
	}
	if shape := heap.ShapeOf(a); len(shape) == 2 && shape[0] > 1 && shape[1] > 1 {
		return h.Fresh(lists.Transposed(h, a, shape[0]), []int{shape[1], shape[0]})
	}
	axes := axesOutside(nil, a.Valence())
	slices.Reverse(axes)
	return permute(h, axes, a)
}

func fuse(h *heap.Heap, groups, a value) value {
	axes, ok := asAxes(h, lists.Link(h, groups), a.Valence())
	if !ok || len(axes) != a.Valence() {
		return h.Fault("?left argument of fuse must hold each axis once")
	}
	if groups.Tally() == 0 || heap.IsSimple(groups) {
		return permute(h, axes, a)
	}
	old, oldStrides := heap.ShapeOf(a), lists.Strides(heap.ShapeOf(a))
	shape, strides := make([]int, groups.Tally()), make([]int, groups.Tally())
	for k, group := range groups.Items() {
		if group.Tally() == 0 || a.Valence() == 1 {
			return h.Fault("?left argument of fuse must group the axes of a table or higher array")
		}
		shape[k] = math.MaxInt
		for _, axis := range axes[:group.Tally()] {
			shape[k], strides[k] = min(shape[k], old[axis]), strides[k]+oldStrides[axis]
		}
		axes = axes[group.Tally():]
	}
	items, _ := lists.Gather(h, a, lists.Lattice(h, 0, shape, strides))
	return h.Shaped(items, shape)
}

// permute returns a with its axes in a new order.
func permute(h *heap.Heap, axes []int, a value) value {
	if slices.IsSorted(axes) {
		return a
	}
	old := heap.ShapeOf(a)
	shape := chosenFrom(old, axes)
	if a.Tally() == 0 {
		return h.Shaped(a, shape)
	}
	// Moving some leading axes to the back is the transpose of a table.
	if back := len(axes) - axes[0]; slices.IsSorted(axes[:back]) && slices.IsSorted(axes[back:]) {
		return h.Fresh(lists.Transposed(h, a, heap.TallyOf(old[:axes[0]]...)), shape)
	}
	items, _ := lists.Gather(h, a, lists.Lattice(h, 0, shape, chosenFrom(lists.Strides(old), axes)))
	return h.Fresh(items, shape)
}

func chosenFrom(numbers, positions []int) []int {
	chosen := make([]int, len(positions))
	for k, i := range positions {
		chosen[k] = numbers[i]
	}
	return chosen
}

// asAxes returns the items of a if they are different axes of an array of that valence.
func asAxes(h *heap.Heap, a value, valence int) (axes []int, ok bool) {
	if axes, ok = asNumbers(h, a); !ok {
		return nil, false
	}
	seen := make([]bool, valence)
	for _, axis := range axes {
		if axis < 0 || axis >= valence || seen[axis] {
			return nil, false
		}
		seen[axis] = true
	}
	return axes, true
}

// axesOutside returns, in order, the axes of an array of that valence that are not among axes.
func axesOutside(axes []int, valence int) []int {
	others := make([]int, valence)
	for axis := range others {
		others[axis] = axis
	}
	for _, axis := range axes {
		others[axis] = -1
	}
	return slices.DeleteFunc(others, func(axis int) bool { return axis < 0 })
}
