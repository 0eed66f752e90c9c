package transformers

import (
	"math"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/ops"
)

// hidden is an operation that no transformer can recognise, so it takes the plain way.
type hidden struct{ operation }

func op(name string) operation { return ops.Named(name) }

func atlas(members ...operation) operation { return &prim.Atlas{Ops: members} }

func transform(name string, f operation) operation {
	for _, group := range Groups() {
		for i := range group.Transformers {
			if t := &group.Transformers[i]; t.Name == name {
				return &prim.Transform{T: t, F: f}
			}
		}
	}
	panic("no transformer " + name)
}

func opsWhere(keep func(op *prim.Op) bool) (names []string) {
	for _, group := range ops.Groups() {
		for i := range group.Ops {
			if keep(&group.Ops[i]) {
				names = append(names, group.Ops[i].Name)
			}
		}
	}
	return names
}

// argument returns an arbitrary array, or one that is long and regular enough for the fast paths.
func argument(g *arraytest.Generator) value {
	kind := arraytest.OneOf(g, append(arraytest.Kinds(), arrays.KindInt, arrays.KindInt)...)
	switch g.IntN(6) {
	case 3:
		return g.Rows([]int{1 + g.IntN(5)}, 1+g.IntN(20), 1)
	case 0:
		return g.Simple([]int{g.IntN(140)}, kind)
	case 1:
		return g.Simple([]int{1 + g.IntN(4), 1 + g.IntN(4)}, kind)
	case 2:
		width := g.IntN(3)
		return g.Fill([]int{g.IntN(9)}, func() value { return g.Simple([]int{width}, kind) })
	}
	return g.Array()
}

func expectSame(t *testing.T, what string, got, want value, arguments ...value) {
	t.Helper()
	if !arrays.Equal(got, want) {
		t.Fatalf("%s of %s\n got %s\nwant %s", what,
			arraytest.Show(arrays.List(arguments...)), arraytest.Show(got), arraytest.Show(want))
	}
}

func TestRecognisedUnaryOperands(t *testing.T) {
	g, h := arraytest.New(1), new(heap.Heap)
	operands := map[string]operation{
		"1 +":          &prim.Curried{Left: arrays.Int(1), F: op("sum")},
		"not (2 <)":    &prim.Composition{F: op("not"), G: &prim.Curried{Left: arrays.Int(2), F: op("lt")}},
		"1 2 -":        &prim.Curried{Left: arrays.Ints([]int64{1, 2}), F: op("minus")},
		"1 2 CONVERSE": &prim.Curried{Left: arrays.Ints([]int64{1, 2}), F: transform("CONVERSE", op("in"))},
	}
	for _, name := range opsWhere(func(op *prim.Op) bool { return pervades(op) || op.Pervasion == prim.MultiPervasive }) {
		operands[name] = op(name)
	}
	for range 150 {
		a := argument(g)
		for name, f := range operands {
			for _, tr := range []string{"EACH", "LEAF", "BYROWS"} {
				expectSame(t, tr+" "+name, transform(tr, f).Apply(h, a), transform(tr, hidden{f}).Apply(h, a), a)
			}
		}
	}
}

func TestRecognisedBinaryOperands(t *testing.T) {
	g, h := arraytest.New(2), new(heap.Heap)
	names := append(opsWhere(func(op *prim.Op) bool { return pervadesPairs(op) }), "in", "notin", "find", "pick", "equal", "unequal")
	for range 6000 {
		a, b, name := argument(g), argument(g), arraytest.OneOf(g, names...)
		for _, tr := range []string{"EACHLEFT", "EACHRIGHT", "EACHBOTH", "OUTER"} {
			got, want := transform(tr, op(name)).ApplyPair(h, a, b), transform(tr, hidden{op(name)}).ApplyPair(h, a, b)
			expectSame(t, tr+" "+name, got, want, a, b)
		}
	}
}

func TestOuterOfManyBlocks(t *testing.T) {
	g, h := arraytest.New(3), new(heap.Heap)
	points := func(n int) value { return g.Fill([]int{n}, func() value { return g.Simple([]int{3}, arrays.KindInt) }) }
	for _, n := range []int{5, 100, 400} {
		a, b := points(100), points(n)
		expectSame(t, "OUTER minus", outer(h, op("minus"), a, b), outer(h, hidden{op("minus")}, a, b), a, b)
	}
}

func TestRecognisedComparators(t *testing.T) {
	g, h := arraytest.New(4), new(heap.Heap)
	for range 3000 {
		a, name := argument(g), arraytest.OneOf(g, "lt", "lte", "gt", "gte", "up")
		if g.IntN(50) == 0 {
			a = arrays.Reals([]float64{2, math.NaN(), 1, 3, math.NaN(), 0})
		}
		f := arraytest.OneOf(g, op(name), transform("CONVERSE", op(name)))
		expectSame(t, "SORT "+name, sort(h, f, a), sort(h, hidden{f}, a), a)
		expectSame(t, "GRADE "+name, grade(h, f, a), grade(h, hidden{f}, a), a)
	}
}

func TestAccumulateOfFlatArrays(t *testing.T) {
	g, h := arraytest.New(5), new(heap.Heap)
	for range 4000 {
		f := op(arraytest.OneOf(g, opsWhere(func(op *prim.Op) bool { return op.IsAssociative() })...))
		a := argument(g)
		if n := g.IntN(200); g.IntN(4) == 0 {
			usual := g.IntN(2) == 0
			a = g.Fill([]int{n}, func() value { return arrays.Bool(usual != (g.IntN(100) == 0)) })
		}
		expectSame(t, "ACCUMULATE "+nameOf(f), accumulate(h, f, a), accumulate(h, f, lists.Boxed(h, a)), a)
	}
}

// smallNumbers returns numbers that add and multiply exactly, in any order.
func smallNumbers(g *arraytest.Generator, shape ...int) value {
	return g.Fill(shape, arraytest.OneOf(g,
		func() value { return arrays.Bool(g.IntN(2) == 0) },
		func() value { return arrays.Int(g.Int64N(7) - 3) },
		func() value { return arrays.Real(float64(g.IntN(7)) / 2) }))
}

func TestReductiveOperands(t *testing.T) {
	g, h := arraytest.New(6), new(heap.Heap)
	for range 300 {
		name := arraytest.OneOf(g, "sum", "plus", "product", "times", "max", "min")
		a := smallNumbers(g, 2+g.IntN(4), arraytest.OneOf(g, 2, 9))
		for _, tr := range []string{"REDUCE", "ACCUMULATE", "REDUCEROWS", "REDUCECOLS"} {
			if tr == "REDUCECOLS" {
				a = smallNumbers(g, 2+g.IntN(4), arraytest.OneOf(g, 3, longRow+1))
			}
			expectSame(t, tr+" "+name, transform(tr, op(name)).Apply(h, a), transform(tr, hidden{op(name)}).Apply(h, a), a)
		}
	}
}

func TestMatrixProduct(t *testing.T) {
	g, h := arraytest.New(7), new(heap.Heap)
	for range 500 {
		terms := 1 + g.IntN(9)
		a, b := smallNumbers(g, append(g.Shape(), terms)...), smallNumbers(g, append([]int{terms}, g.Shape()...)...)
		if g.IntN(4) == 0 {
			a = op("times").ApplyPair(h, a, arrays.Int(1<<g.IntN(62)+1))
			b = op("floor").Apply(h, b)
			a = op("floor").Apply(h, a)
		}
		got := inner(h, atlas(op("sum"), op("product")), a, b)
		expectSame(t, "INNER [+,*]", got, inner(h, atlas(hidden{op("sum")}, hidden{op("product")}), a, b), a, b)
	}
}

func TestByKeyIsItsDefinition(t *testing.T) {
	g, h := arraytest.New(8), new(heap.Heap)
	for range 1000 {
		keys := argument(g)
		if keys.Tally() == 0 {
			continue
		}
		a := g.Shaped([]int{keys.Tally()}, 2)
		want := lists.Map(h, op("cull").Apply(h, keys), func(key value) value {
			return op("sublist").ApplyPair(h, eachRight(h, op("equal"), key, h.AsList(keys)), a)
		})
		expectSame(t, "BYKEY list", byKey(h, op("list"), keys, a), want, keys, a)
		expectSame(t, "BYKEY tally", byKey(h, op("tally"), keys, a), each(h, hidden{op("tally")}, want), keys, a)
	}
}

func TestDescentIsRecursionThroughEach(t *testing.T) {
	g, h := arraytest.New(9), new(heap.Heap)
	var byRecursion func(a value) value
	byRecursion = func(a value) value {
		if a.IsAtom() {
			return h.Void(a)
		}
		return h.List(lists.Map(h, op("reverse").Apply(h, a), byRecursion))
	}
	for range 1000 {
		a := g.Array()
		expectSame(t, "DOWN", down(h, atlas(op("atomic"), op("void"), op("reverse"), op("solitary")), a), byRecursion(a), a)
		if h.Quiet != 0 {
			t.Fatalf("faults stay muted after DOWN of %s", arraytest.Show(a))
		}
	}
}

func TestRankOfManyRowsIsItsDefinition(t *testing.T) {
	g, h := arraytest.New(11), new(heap.Heap)
	for range 300 {
		f := op(arraytest.OneOf(g, "reverse", "cull", "sum", "first", "pass", "shape", "post", "sortup", "type"))
		a := g.Shaped([]int{64 + g.IntN(9), 1 + g.IntN(3)}, 1)
		if g.IntN(2) == 0 { // so that the results stay alike for a while
			a = lists.Replace(h, h.Shaped(lists.Cycle(h, a.Item(0), a.Tally()), a.Shape()), g.IntN(a.Tally()), g.Atom())
		}
		expectSame(t, "BYROWS "+nameOf(f), byRows(h, f, a), op("mix").Apply(h, each(h, hidden{f}, lists.Boxed(h, cells(h, 1, a)))), a)
	}
}

func TestCellsMixBack(t *testing.T) {
	g, h := arraytest.New(10), new(heap.Heap)
	for range 1000 {
		if a := g.Array(); hasFirst(a) {
			n := heap.Int(g.IntN(a.Valence() + 1))
			expectSame(t, "RANK pass", rank(h, op("pass"), n, a), a, n, a)
		}
	}
}

func nameOf(f operation) string {
	if op, ok := f.(*prim.Op); ok {
		return op.Name
	}
	return ""
}
