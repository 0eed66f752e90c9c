package arrays_test

import (
	"math"
	"slices"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

func shaped(t *testing.T, v arrays.Value, shape ...int) arrays.Value {
	t.Helper()
	result, err := arrays.Reshape(shape, v)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestCompareFollowsUp(t *testing.T) {
	ones := arrays.Ints([]int64{1, 1})
	ascending := []arrays.Value{
		arrays.Null(), shaped(t, arrays.Null(), 0, 2), shaped(t, arrays.Null(), 2, 0),
		arrays.Bool(false), arrays.Bool(true), arrays.Int(-5), arrays.Int(1), arrays.List(arrays.Int(1)),
		shaped(t, ones, 1, 2), ones, shaped(t, ones, 2, 1),
		shaped(t, arrays.List(ones)), arrays.List(ones), arrays.Int(2),
		arrays.Real(math.Inf(-1)), arrays.Real(0.5), arrays.Complex(1i), arrays.Complex(1),
		arrays.Char('9'), arrays.Char(' '), arrays.Char('a'), arrays.String("ab"), arrays.String("aλ"),
		arrays.Char('A'), arrays.Char('b'), arrays.Char('*'), arrays.Char('é'),
		arrays.Phrase(""), arrays.Phrase("a"), arrays.Phrase("aZ"), arrays.Phrase("A"),
		arrays.Fault("?a"), arrays.Fault("?I"), arrays.Fault("?O"),
	}
	for i, a := range ascending {
		for _, b := range ascending[i+1:] {
			if arrays.Compare(a, b) != -1 || arrays.Compare(b, a) != 1 {
				t.Errorf("%s is not before %s", arraytest.Show(a), arraytest.Show(b))
			}
		}
	}
}

func TestEqualityOrderAndHashAgreeInEveryLayout(t *testing.T) {
	g, h := arraytest.New(1), new(heap.Heap)
	values := make([]arrays.Value, 400)
	for i := range values {
		values[i] = g.Array()
	}
	slices.SortFunc(values, arrays.Compare)
	shown := make([]string, len(values))
	for i, v := range values {
		shown[i] = arraytest.Show(v)
	}
	for j, b := range values {
		boxed := lists.Boxed(h, b)
		for i, a := range values[:j+1] {
			same, order := shown[i] == shown[j], -1
			if same {
				order = 0
			}
			if arrays.Equal(a, b) != same || arrays.Equal(a, boxed) != same || arrays.Compare(a, boxed) != order ||
				arrays.Compare(b, a) != -order || same && arrays.Hash(a) != arrays.Hash(boxed) {
				t.Fatalf("wrong for %s and %s", shown[i], shown[j])
			}
		}
	}
}

func TestZerosAndNaNsAreEqual(t *testing.T) {
	a := arrays.Reals([]float64{0, math.NaN()})
	b := arrays.Reals([]float64{math.Copysign(0, -1), -math.NaN()})
	if !arrays.Equal(a, b) || arrays.Hash(a) != arrays.Hash(b) {
		t.Error("equal reals are told apart")
	}
}

func TestValuesThatShareAreComparedQuickly(t *testing.T) {
	doubled := func(leaf arrays.Value) arrays.Value {
		for range 60 {
			leaf = arrays.List(leaf, leaf)
		}
		return leaf
	}
	a, b := doubled(arrays.Int(1)), doubled(arrays.Int(1))
	if !arrays.Equal(a, b) || arrays.Compare(a, b) != 0 || arrays.Hash(a) != arrays.Hash(b) {
		t.Error("equal values are told apart")
	}
}

func TestOnlyV4TellsEmptyListsApart(t *testing.T) {
	item, ok := arrays.Void(arrays.Int(7)).First()
	if ok != arrays.V4 || ok && item != arrays.Int(7) || arrays.Equal(arrays.String(""), arrays.Null()) == arrays.V4 {
		t.Errorf("the first of void 7 is %s, %v", arraytest.Show(item), ok)
	}
}

func TestTextUndoesString(t *testing.T) {
	for _, text := range []string{"", "plain", "café", "λ→😀"} {
		for _, v := range []arrays.Value{arrays.String(text), arrays.Phrase(text), arrays.Fault(text)} {
			if got, ok := v.Text(); !ok || got != text {
				t.Errorf("the text of %q is %q, %v", text, got, ok)
			}
		}
	}
	if _, ok := arrays.Ints([]int64{65}).Text(); ok {
		t.Error("a list of integers has a text")
	}
}

func TestReshapeRefusesAShapeThatDoesNotFit(t *testing.T) {
	for _, shape := range [][]int{{3}, {-1, 0}, {1 << 32, 1 << 32}, {}} {
		if _, err := arrays.Reshape(shape, arrays.Null()); err == nil {
			t.Errorf("Null takes the shape %v", shape)
		}
	}
}

func TestEqualSeesEveryBitOfAWindow(t *testing.T) {
	g, h := arraytest.New(2), new(heap.Heap)
	for n := 1; n < 200; n++ {
		a, i := g.Simple([]int{n}, arrays.KindBool), g.IntN(n)
		truth, _ := a.Item(i).Bool()
		if !arrays.Equal(a, lists.Replace(h, a, i, arrays.Bool(truth))) || arrays.Equal(a, lists.Replace(h, a, i, arrays.Bool(!truth))) {
			t.Fatalf("wrong for item %d of %s", i, arraytest.Show(a))
		}
	}
}

func TestWidthsAndColumnsDoNotShowInComparisons(t *testing.T) {
	g, h := arraytest.New(3), new(heap.Heap)
	integers := func(n int) arrays.Value {
		items := make([]int64, n)
		for i := range items {
			items[i] = arraytest.OneOf[int64](g, -128, -128, 127)
		}
		return h.InLayout(arrays.Ints(items), arraytest.OneOf(g, heap.Int8s, heap.Int16s, heap.Int32s, heap.Ints))
	}
	records := func(n int) arrays.Value { return h.Columns([]arrays.Value{integers(n), integers(n)}[g.IntN(2):]) }
	for range 2000 {
		list := arraytest.OneOf(g, integers, records)
		a, b := list(1+g.IntN(2)), list(1+g.IntN(2))
		x, y := lists.Boxed(h, a), lists.Boxed(h, b)
		if arrays.Equal(a, b) != (arrays.Compare(x, y) == 0) || arrays.Compare(a, b) != arrays.Compare(x, y) || arrays.Hash(a) != arrays.Hash(x) {
			t.Fatalf("the layouts show for %s and %s", arraytest.Show(a), arraytest.Show(b))
		}
	}
}
