package ops

import (
	"errors"
	"math"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// A structuralLab makes arguments for the structural operations, and applies them by name.
type structuralLab struct {
	*arraytest.Generator
	h *heap.Heap
}

func newStructuralLab(seed uint64) structuralLab {
	return structuralLab{arraytest.New(seed), &heap.Heap{MemoryLimit: 1 << 30}}
}

func (lab structuralLab) apply(name string, args ...value) value {
	if len(args) == 2 {
		return original(name).ApplyPair(lab.h, args[0], args[1])
	}
	return original(name).Apply(lab.h, args[0])
}

func (lab structuralLab) numbers(n, low, high int) value {
	list := lab.Fill([]int{n}, func() value { return heap.Int(low + lab.IntN(high-low+1)) })
	if n == 1 && lab.IntN(2) == 0 {
		return list.Item(0)
	}
	return list
}

func (lab structuralLab) address(a value) value { return lab.numbers(a.Valence(), 0, 1) }

func (lab structuralLab) someAxes(a value) value {
	return lab.h.IntList(lab.Perm(a.Valence())[:lab.IntN(a.Valence()+1)])
}

// leftFor returns a left argument that suits the operation and a, or false if it takes none.
func (lab structuralLab) leftFor(name string, a value) (value, bool) {
	addresses := func() value { return lab.Fill(lab.Shape(), func() value { return lab.address(a) }) }
	switch name {
	case "take", "drop", "takeright", "dropright":
		return lab.numbers(a.Valence(), -4, 4), true
	case "reshape":
		return lab.h.IntList(lab.Shape()), true
	case "pick":
		return lab.address(a), true
	case "choose":
		return addresses(), true
	case "slice":
		return lists.Map(lab.h, axesOf(lab.h, a), func(value) value {
			return arraytest.OneOf(lab.Generator, heap.NoExpr, lab.numbers(lab.IntN(3), 0, 1))
		}), true
	case "reach":
		return lab.h.List(lab.address(a), lab.address(heap.First(a))), true
	case "sublist", "cut", "cutall":
		return lab.Simple([]int{1 + lab.IntN(5)}, arrays.KindBool), true
	case "rotate":
		return heap.Int(lab.IntN(9) - 4), true
	case "raise", "lower":
		return heap.Int(lab.IntN(a.Valence() + 1)), true
	case "fuse":
		axes := lab.h.IntList(lab.Perm(a.Valence()))
		return arraytest.OneOf(lab.Generator, axes, cutAll(lab.h, lab.Simple([]int{3}, arrays.KindBool), axes)), true
	case "split", "blend":
		return lab.someAxes(a), true
	case "catenate", "laminate":
		return heap.Int(lab.IntN(2)), true
	case "in", "notin", "find", "findall", "seek", "allin", "like", "except", "append", "hitch", "up", "default":
		return lab.Array(), true
	case "place":
		return lab.h.List(lab.Array(), lab.address(a)), true
	case "placeall":
		return lab.h.List(lab.Array(), addresses()), true
	case "deepplace":
		path, _ := lab.leftFor("reach", a)
		return lab.h.List(lab.Array(), path), true
	}
	return a, false
}

func (lab structuralLab) argumentsFor(name string) []value {
	a := lab.Array()
	if left, ok := lab.leftFor(name, a); ok {
		return []value{left, a}
	}
	return []value{a}
}

func eachStructuralOp(f func(op *prim.Op)) {
	for _, group := range structuralGroups {
		for i := range group.Ops {
			f(&group.Ops[i])
		}
	}
}

// Boxed items take more memory, so they may be refused where flat ones are not.
var refused = arrays.Fault("?refused")

// withinLimits returns the result of f, or a fault if that was refused as too large.
func withinLimits(f func() value) (result value) {
	defer func() {
		var limit heap.LimitError
		if caught := recover(); caught != nil {
			if abort, ok := caught.(heap.Abort); !ok || !errors.As(abort.Err, &limit) {
				panic(caught)
			}
			result = refused
		}
	}()
	return f()
}

func TestStructuralOpsIgnoreLayoutsAndSpareTheirArguments(t *testing.T) {
	lab := newStructuralLab(1)
	lab.h.MemoryLimit = 64 << 20
	eachStructuralOp(func(op *prim.Op) {
		for round := range 300 {
			argument := lab.h.List(lab.Array(), lab.Array())
			if args := lab.argumentsFor(op.Name); round%3 > 0 {
				argument = args[0]
				if len(args) == 2 {
					argument = lab.h.List(args...)
				}
			}
			before := arraytest.Show(argument)
			got := withinLimits(func() value { return op.Apply(lab.h, argument) })
			others := []value{withinLimits(func() value { return op.Apply(lab.h, lists.Boxed(lab.h, argument)) })}
			if heap.IsList(argument) && argument.Tally() == 2 {
				others = append(others, withinLimits(func() value { return op.ApplyPair(lab.h, argument.Item(0), argument.Item(1)) }))
			}
			for _, other := range others {
				if !arrays.Equal(got, other) && !arrays.Equal(other, refused) {
					t.Fatalf("%s %s is %s, and also %s", op.Name, before, arraytest.Show(got), arraytest.Show(other))
				}
			}
			if after := arraytest.Show(argument); after != before {
				t.Fatalf("%s changed %s to %s", op.Name, before, after)
			}
		}
	})
}

// In V4, an operation that selects or rearranges gives the same whether the items are changed before or after.
func TestSelectionCommutesWithEach(t *testing.T) {
	if !arrays.V4 {
		t.Skip("selection is total only in V4")
	}
	lab := newStructuralLab(2)
	f := func(item value) value { return lab.h.List(item, arrays.Phrase("seen")) }
	each := func(a value) value { return lists.Map(lab.h, a, f) }
	eachEach := func(a value) value { return lists.Map(lab.h, a, each) }
	for _, c := range []struct {
		before, after func(value) value
		names         []string
	}{
		{each, f, []string{"first", "second", "third", "last", "pick"}},
		{each, each, []string{
			"list", "post", "pair", "suit", "vacate", "reshape", "rest", "front", "take", "drop", "takeright",
			"dropright", "choose", "slice", "sublist", "reverse", "rotate", "transpose", "fuse",
		}},
		{each, eachEach, []string{"cut", "cutall", "raise", "lower", "rows", "cols", "split"}},
		{eachEach, each, []string{"link", "mix", "blend"}},
		{eachEach, eachEach, []string{"cart", "pack", "flip", "trim"}},
	} {
		for _, name := range c.names {
			for range 400 {
				args := lab.argumentsFor(name)
				shown, last := arraytest.Show(lab.h.List(args...)), len(args)-1
				plain := withinLimits(func() value { return lab.apply(name, args...) })
				if plain.Tally() > 10_000 || arrays.Equal(plain, arrays.Fault("?refused")) {
					continue
				}
				args[last] = c.before(args[last])
				got := lab.apply(name, args...)
				if badArgument := got.IsAtom() && arrays.Equal(got, plain); !badArgument && !arrays.Equal(got, c.after(plain)) {
					t.Fatalf("%s of %s is %s, but with changed items %s", name, shown, arraytest.Show(plain), arraytest.Show(got))
				}
			}
		}
	}
}

func TestStructuralLaws(t *testing.T) {
	lab := newStructuralLab(3)
	h, do := lab.h, lab.apply
	for range 1500 {
		a, x := lab.Array(), lab.Array()
		law := func(text string, left, right value) {
			if !arrays.Equal(left, right) {
				t.Fatalf("%s fails for A = %s: %s, %s", text, arraytest.Show(a), arraytest.Show(left), arraytest.Show(right))
			}
		}
		law("shape A reshape list A = A", do("reshape", do("shape", a), do("list", a)), a)
		law("grid A choose A = A", do("choose", do("grid", a), a), a)
		law("gradeup A choose A = sortup A", do("choose", do("gradeup", a), a), do("sortup", a))
		law("transpose transpose A = A", do("transpose", do("transpose", a)), a)
		law("shape A take A = A", do("take", do("shape", a), a), a)
		n := heap.Int(lab.IntN(13) - 6)
		law("N take list A = [N] take list A", do("take", n, do("list", a)), do("take", h.List(n), do("list", a)))
		law("N drop list A = [N] drop list A", do("drop", n, do("list", a)), do("drop", h.List(n), do("list", a)))
		law("X hitch A = [X] link A", do("hitch", x, a), do("link", h.List(x), a))
		law("X find (A append X) pick (A append X) = X", do("pick", do("find", x, do("append", a, x)), do("append", a, x)), x)
		law("sortup cull A = cull sortup A", do("sortup", do("cull", a)), do("cull", do("sortup", a)))
		law("A like cull A", do("like", a, do("cull", a)), arrays.Bool(true))
		if !heap.IsSimple(a) {
			law("content A = link EACH content A", do("content", a), do("link", lists.Map(h, a, func(v value) value { return lists.Content(h, v) })))
		}
		if a.Tally() == 0 && !arrays.V4 {
			continue
		}
		axes := lab.someAxes(a)
		law("mix rows A = A", do("mix", do("rows", a)), a)
		law("I blend (I split A) = A", do("blend", axes, do("split", axes, a)), a)
		if a.Valence() > 0 {
			axis, twice := heap.Int(lab.IntN(a.Valence())), h.List(a, do("reverse", a))
			law("I catenate [A,reverse A] is as defined", do("catenate", axis, twice), do("catenate", h.List(axis), twice))
		}
	}
}

func TestCutAgreesWithCutAll(t *testing.T) {
	lab := newStructuralLab(4)
	for range 300 {
		n := arraytest.OneOf(lab.Generator, 1, 5, 63, 64, 65, 128, 200)
		mask, a := lab.Simple([]int{n}, arrays.KindBool), tell(lab.h, heap.Int(n))
		want := lab.h.Vacate(lab.h.List(lab.h.Vacate(a)))
		for i, piece := range cutAll(lab.h, mask, a).Items() {
			if i > 0 || mask.Item(0) == arrays.Bool(true) {
				piece = rest(lab.h, piece)
			}
			if piece.Tally() > 0 {
				want = lists.Append(lab.h, want, piece)
			}
		}
		if got := cut(lab.h, mask, a); !arrays.Equal(got, want) {
			t.Fatalf("%s cuts to %s, want %s", arraytest.Show(mask), arraytest.Show(got), arraytest.Show(want))
		}
	}
}

func TestStructuralOpsSurviveExtremeCounts(t *testing.T) {
	lab := newStructuralLab(5)
	lab.h.MemoryLimit = 64 << 20
	var counts []value
	for _, n := range []int{math.MinInt, math.MaxInt, 1 << 31, -1 << 40} {
		counts = append(counts, heap.Int(n), lab.h.IntList([]int{n, n}), lab.h.IntList([]int{0, n}), lab.h.IntList([]int{n, 0}))
	}
	vast := reshapeTo(lab.h, []int{1 << 62, 0, 1 << 62}, heap.Int(1))
	others := []value{
		heap.Int(1), lab.h.IntList([]int{1, 2}), reshapeTo(lab.h, []int{2, 2}, heap.Int(1)), vast, lab.h.List(vast, vast),
	}
	eachStructuralOp(func(op *prim.Op) {
		for _, n := range append(counts, others...) {
			results := []value{withinLimits(func() value { return op.Apply(lab.h, n) })}
			for _, a := range others {
				results = append(results, withinLimits(func() value { return op.ApplyPair(lab.h, n, a) }))
			}
			for _, result := range results {
				if heap.TallyOf(result.Shape()...) != result.Tally() {
					t.Errorf("%s with %s gives the shape %v", op.Name, arraytest.Show(n), result.Shape())
				}
			}
		}
	})
}

func TestSmallSelectionsDoNotAllocate(t *testing.T) {
	lab := newStructuralLab(6)
	list, table := lab.h.String("abcdef"), reshapeTo(lab.h, []int{2, 3}, heap.Int(1))
	for name, args := range map[string][]value{
		"first": {table}, "last": {list}, "tally": {list}, "rest": {list}, "front": {list}, "empty": {list},
		"pick": {lab.h.IntList([]int{1, 2}), table}, "reach": {heap.Int(1), list}, "equal": {list, table},
		"in": {arrays.Char('c'), list}, "find": {arrays.Char('c'), list}, "up": {list, table},
		"take": {heap.Int(-2), list}, "drop": {heap.Int(2), list},
	} {
		if n := testing.AllocsPerRun(10, func() { lab.apply(name, args...) }); n > 0 {
			t.Errorf("%s allocates %v times", name, n)
		}
	}
}
