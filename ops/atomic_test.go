package ops

import (
	"errors"
	"math"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/prim"
)

func eachAtomicOp(f func(op *prim.Op)) {
	for _, group := range atomicGroups {
		for i := range group.Ops {
			f(&group.Ops[i])
		}
	}
}

// checkAgainstPlain applies op to a as it is stored and boxed, which no fast path knows. The two must
// agree to the bit, trigger equally often, and leave a alone. A pair is also given as two arguments.
func checkAgainstPlain(t *testing.T, op *prim.Op, a value) {
	t.Helper()
	triggered := 0
	h := &heap.Heap{Control: heap.Control{OnFault: func(value) { triggered++ }}}
	boxed := lists.Boxed(h, a)
	want := op.Apply(h, boxed)
	wantTriggered := triggered
	got := op.Apply(h, a)
	switch {
	case !arraytest.Identical(got, want):
		t.Fatalf("%s %.300s\n is %.300s,\n boxed %.300s", op.Name, arraytest.Show(a), arraytest.Show(got), arraytest.Show(want))
	case triggered != 2*wantTriggered:
		t.Fatalf("%s %.300s: the layout changes how many faults trigger", op.Name, arraytest.Show(a))
	case heap.IsList(a) && a.Tally() == 2 && !arraytest.Identical(op.ApplyPair(h, a.Item(0), a.Item(1)), want):
		t.Fatalf("%s %.300s differs as an infix", op.Name, arraytest.Show(a))
	case !arraytest.Identical(a, boxed):
		t.Fatalf("%s changed its argument %.300s", op.Name, arraytest.Show(boxed))
	}
}

// argumentOf returns an argument for op made of operands: one, a pair, or a list for a reduction.
func argumentOf(g *arraytest.Generator, op *prim.Op, most int, operand func() value) value {
	count := 2
	switch {
	case op.Pervasion == prim.MultiPervasive && g.IntN(3) == 0:
		count = arraytest.OneOf(g, 1, 3, 4, most)
	case op.Binary == nil || op.Pervasion == prim.MultiPervasive && g.IntN(3) == 0:
		return operand()
	}
	return g.Fill([]int{count}, operand)
}

func TestAtomicOpsOnAnyArrays(t *testing.T) {
	g := arraytest.New(1)
	eachAtomicOp(func(op *prim.Op) {
		for range 300 {
			checkAgainstPlain(t, op, argumentOf(g, op, 5, g.Array))
		}
	})
}

func TestAtomicOpsOnFlatArrays(t *testing.T) {
	g := arraytest.New(2)
	eachAtomicOp(func(op *prim.Op) {
		for range 150 {
			shape := arraytest.OneOf(g, []int{1}, []int{3}, []int{2, 2}, []int{17}, []int{64}, []int{70}, []int{9, 9}, []int{kernel.Block + 1})
			checkAgainstPlain(t, op, argumentOf(g, op, 9, func() value {
				if g.IntN(4) == 0 {
					return g.FlatAtoms()()
				}
				return g.Fill(shape, g.FlatAtoms())
			}))
		}
	})
}

func TestAtomicOpsOnListsOfPoints(t *testing.T) {
	g, h := arraytest.New(3), new(heap.Heap)
	eachAtomicOp(func(op *prim.Op) {
		for range 150 {
			outer := arraytest.OneOf(g, []int{3}, []int{2, 3}, []int{40})
			inner := arraytest.OneOf(g, []int{1}, []int{2}, []int{3}, []int{2, 2}, []int{20})
			checkAgainstPlain(t, op, argumentOf(g, op, 4, func() value {
				atom := g.FlatAtoms()
				switch g.IntN(7) {
				case 0:
					return atom()
				case 1:
					return g.Fill(outer, atom)
				case 2:
					return h.Single(g.Fill(inner, atom))
				case 3, 4:
					return g.Fill(outer, func() value { return g.Fill(inner, atom) })
				}
				slab := g.Fill([]int{heap.TallyOf(outer...) * heap.TallyOf(inner...)}, atom)
				return h.Shaped(lists.Pieces(h, slab, inner), outer)
			}))
		}
	})
}

func TestReductionsOfManyRows(t *testing.T) {
	g := arraytest.New(4)
	for _, name := range []string{"sum", "product", "max", "and", "xor"} {
		for range 40 {
			atom, width := g.FlatAtoms(), arraytest.OneOf(g, 1, 2, 3, 20, 70)
			rows := arraytest.OneOf(g, 64, 65, 100, 256, 300, kernel.Block+70)
			checkAgainstPlain(t, Named(name), g.Fill([]int{rows}, func() value { return g.Fill([]int{width}, atom) }))
		}
	}
}

func TestAtomicOpsOnSeveralCores(t *testing.T) {
	g, h := arraytest.New(5), new(heap.Heap)
	long := func() value { return lists.Cycle(h, g.Fill([]int{5003}, g.FlatAtoms()), 600_001) }
	for _, name := range []string{"sum", "max", "sum", "max", "sum"} {
		checkAgainstPlain(t, Named(name), long())
	}
	checkAgainstPlain(t, Named("lt"), h.List(long(), arrays.Real(0.5)))
	checkAgainstPlain(t, Named("divide"), h.List(long(), long()))
}

func TestArithmeticAtTheEdges(t *testing.T) {
	i, r, h := arrays.Int, arrays.Real, new(heap.Heap)
	for _, c := range []struct {
		op   string
		a    []value
		want value
	}{
		{"sum", []value{i(math.MaxInt64), i(1)}, overflowFault},
		{"sum", []value{i(math.MaxInt64), i(1), i(-5)}, i(math.MaxInt64 - 4)},
		{"sum", []value{i(math.MaxInt64), i(1), r(0)}, r(0x1p63)},
		{"minus", []value{i(0), i(math.MinInt64)}, overflowFault},
		{"times", []value{i(-1), i(math.MinInt64)}, overflowFault},
		{"times", []value{i(-1 << 62), i(2)}, i(math.MinInt64)},
		{"power", []value{i(-2), i(63)}, i(math.MinInt64)},
		{"power", []value{i(2), i(63)}, overflowFault},
		{"power", []value{i(-1), i(math.MaxInt64)}, i(-1)},
		{"power", []value{i(2), i(-64)}, r(0x1p-64)},
		{"power", []value{i(-2), r(3)}, r(-8)},
		{"power", []value{i(0), i(-1)}, divisionFault},
		{"mod", []value{i(-7), i(0)}, i(-7)},
		{"floor", []value{r(0x1p63), r(-0x1p63)}, h.List(arithmeticFault, i(math.MinInt64))},
		{"abs", []value{i(math.MinInt64)}, h.List(overflowFault)},
		{"log", []value{r(1e15), r(0.001)}, h.List(r(15), r(-3))},
		{"lt", []value{heap.Nadir, heap.Nadir}, arrays.Bool(false)},
	} {
		if got := Named(c.op).Apply(h, h.List(c.a...)); !arraytest.Identical(got, c.want) {
			t.Errorf("%s %s is %s", c.op, arraytest.Show(h.List(c.a...)), arraytest.Show(got))
		}
	}
}

func TestFromRawUndoesToRaw(t *testing.T) {
	g, h := arraytest.New(6), new(heap.Heap)
	for range 200 {
		a := g.Fill([]int{1 + g.IntN(80)}, g.FlatAtoms())
		if raw := toRaw(h, a); !raw.IsAtom() && !arraytest.Identical(fromRaw(h, a.Item(0), raw), a) {
			t.Fatalf("%s does not come back", arraytest.Show(a))
		}
	}
}

func TestPervasionOfAnAstronomicalValueCanBeStopped(t *testing.T) {
	h := new(heap.Heap)
	huge := arrays.Int(1)
	for range 60 {
		huge = h.List(huge, huge)
	}
	h.SetInterrupted(true)
	eachAtomicOp(func(op *prim.Op) {
		if op.Pervasion == prim.NotPervasive {
			return
		}
		defer func() {
			if abort, _ := recover().(heap.Abort); !errors.Is(abort.Err, heap.ErrInterrupted) {
				t.Errorf("%s was not interrupted", op.Name)
			}
		}()
		op.Apply(h, huge)
	})
}

func TestMixedNumbersAgreeAtomByAtom(t *testing.T) {
	g, h := arraytest.New(31), new(heap.Heap)
	kinds := []arrays.Kind{arrays.KindBool, arrays.KindInt, arrays.KindReal}
	number := func(kind arrays.Kind) value {
		if kind == arrays.KindInt && g.IntN(50) == 0 {
			return arrays.Int(1<<53 + 1)
		}
		return g.AtomOf(kind)
	}
	for _, group := range Groups() {
		for _, op := range group.Ops {
			for round := 0; round < 100 && op.Pervasion >= prim.BinaryPervasive; round++ {
				some, other := []arrays.Kind{arraytest.OneOf(g, kinds...), arraytest.OneOf(g, kinds...)}, arraytest.OneOf(g, kinds...)
				a := g.Fill([]int{20}, func() value { return number(arraytest.OneOf(g, some...)) })
				b := g.Fill(arraytest.OneOf(g, nil, []int{20}), func() value { return number(other) })
				if g.IntN(2) == 0 {
					a, b = b, a
				}
				got := op.Binary(h, a, b)
				for i, item := range got.Items() {
					if want := op.Binary(h, a.Item(i%a.Tally()), b.Item(i%b.Tally())); !arrays.Equal(item, want) {
						t.Fatalf("%s of %s is %s", op.Name, arraytest.Show(h.List(a, b)), arraytest.Show(got))
					}
				}
			}
		}
	}
}
