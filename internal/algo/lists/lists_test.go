package lists_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

func itemsOf(v heap.Value) (items []heap.Value) {
	for _, item := range v.Items() {
		items = append(items, item)
	}
	return items
}

func holds(v heap.Value, items []heap.Value) bool {
	return heap.IsList(v) && slices.EqualFunc(itemsOf(v), items, arrays.Equal)
}

func itemSource(g *arraytest.Generator) func() heap.Value {
	kind := arraytest.OneOf(g, arraytest.Kinds()...)
	ofKind := func() heap.Value { return g.AtomOf(kind) }
	return arraytest.OneOf(g, ofKind, ofKind, ofKind, g.Array, func() heap.Value { return arrays.Char('a' + g.Int32N(9)) })
}

func TestMovesAgreeWithGoSlices(t *testing.T) {
	g, h := arraytest.New(1), new(heap.Heap)
	for range 400 {
		rows, cols := 1+g.IntN(12), 1+g.IntN(20)
		v, n := g.Fill([]int{rows, cols}, itemSource(g)), rows*cols
		items, start := itemsOf(v), g.IntN(n)
		check := func(name string, got heap.Value, length int, position func(k int) int) {
			want := make([]heap.Value, length)
			for k := range want {
				want[k] = items[position(k)]
			}
			if !holds(got, want) {
				t.Fatalf("%s of %s is %s", name, arraytest.Show(v), arraytest.Show(got))
			}
		}
		check("Reversed", lists.Reversed(h, v), n, func(k int) int { return n - 1 - k })
		check("Transposed", lists.Transposed(h, v, rows), n, func(k int) int { return k%rows*cols + k/rows })
		check("Slice", lists.Slice(h, v, start, n-start), n-start, func(k int) int { return start + k })
		check("Cycle", lists.Cycle(h, v, 3*start), 3*start, func(k int) int { return k % n })
		check("Link of Pieces", lists.Link(h, lists.Pieces(h, v, []int{cols})), n, func(k int) int { return k })

		top, left := start/cols, start%cols
		height, width := 1+g.IntN(rows-top), 1+g.IntN(cols-left)
		check("Block", lists.Block(h, v, []int{top, left}, []int{height, width}), height*width,
			func(k int) int { return start + k/width*cols + k%width })

		mask, chosen := make([]uint64, (n+63)/64), []int64{}
		for i := range n {
			if g.IntN(2) == 0 {
				mask[i/64] |= 1 << (i % 64)
				chosen = append(chosen, int64(i))
			}
		}
		gathered, _ := lists.Gather(h, v, chosen)
		check("Gather", gathered, len(chosen), func(k int) int { return int(chosen[k]) })
		check("Compress", lists.Compress(h, v, mask), len(chosen), func(k int) int { return int(chosen[k]) })
		if _, ok := lists.Gather(h, v, append(chosen, int64(arraytest.OneOf(g, -1, n)))); ok {
			t.Fatalf("Gather takes a position outside %s", arraytest.Show(v))
		}
	}
}

func TestGrowingAListLeavesEveryOtherAsItWas(t *testing.T) {
	g, h := arraytest.New(2), new(heap.Heap)
	for range 100 {
		item := itemSource(g)
		made, models := []heap.Value{arrays.Null()}, [][]heap.Value{nil}
		for range 100 {
			k := max(len(made)-arraytest.OneOf(g, 1, 1, 1, 2, 5), 0)
			list, model, x := made[k], models[k], item()
			switch n := g.IntN(10); {
			case n < 3 || len(model) == 0:
				list, model = lists.Append(h, list, x), slices.Concat(model, []heap.Value{x})
			case n < 6:
				list, model = lists.Prepend(h, x, list), slices.Concat([]heap.Value{x}, model)
			case n == 6:
				list, model = lists.Concat(h, list, h.List(x, x)), slices.Concat(model, []heap.Value{x, x})
			case n == 8:
				list, model = lists.Concat(h, h.List(x, model[0]), list), slices.Concat([]heap.Value{x, model[0]}, model)
			case n == 7:
				skip := g.IntN(2)
				list, model = lists.Slice(h, list, skip, len(model)-1), model[skip:][:len(model)-1]
			default:
				list, model = heap.Share(lists.Replace(h, list, 0, x)), slices.Concat([]heap.Value{x}, model[1:])
			}
			made, models = append(made, list), append(models, model)
		}
		for k, list := range made {
			if !holds(list, models[k]) {
				t.Fatalf("list %d is %s, want %s", k, arraytest.Show(list), arraytest.Show(h.List(models[k]...)))
			}
		}
	}
}

func TestLinkJoinsItemsOfAnyLength(t *testing.T) {
	g, h := arraytest.New(3), new(heap.Heap)
	for range 200 {
		item := itemSource(g)
		made := g.Fill([]int{1 + g.IntN(5)}, func() heap.Value {
			return g.Fill([]int{arraytest.OneOf(g, 0, 1, 2, 9, 300)}, item)
		})
		var want []heap.Value
		for _, list := range made.Items() {
			want = append(want, itemsOf(list)...)
		}
		if got := lists.Link(h, made); !holds(got, want) {
			t.Fatalf("the link of %s is %s", arraytest.Show(made), arraytest.Show(got))
		}
	}
}

func TestGrowingAtEitherEndSeldomAllocates(t *testing.T) {
	h, pair := new(heap.Heap), arrays.String("ab")
	for name, grow := range map[string]func(heap.Value) heap.Value{
		"Append":              func(list heap.Value) heap.Value { return lists.Append(h, list, pair) },
		"Prepend":             func(list heap.Value) heap.Value { return lists.Prepend(h, pair, list) },
		"Concat":              func(list heap.Value) heap.Value { return lists.Concat(h, list, pair) },
		"Concat at the front": func(list heap.Value) heap.Value { return lists.Concat(h, pair, list) },
	} {
		allocations := testing.AllocsPerRun(1, func() {
			for list := arrays.Null(); list.Tally() < 10_000; {
				list = heap.Share(grow(list))
			}
		})
		if allocations > 100 {
			t.Errorf("%s allocates %v times", name, allocations)
		}
	}
}

func abortOf(f func()) (err error) {
	defer func() {
		if abort, ok := recover().(heap.Abort); ok {
			err = abort.Err
		}
	}()
	f()
	return nil
}

func TestLimitsAbort(t *testing.T) {
	h := &heap.Heap{MemoryLimit: 256 << 20}
	nest := func(v heap.Value, levels int, wrap func(heap.Value) heap.Value) heap.Value {
		for range levels {
			v = wrap(v)
		}
		return v
	}
	doubled := nest(heap.Int(1), 60, func(v heap.Value) heap.Value { return h.List(v, v) })
	for name, f := range map[string]func(){
		"memory":  func() { h.NewInts(1 << 30) },
		"tally":   func() { heap.TallyOf(1<<40, 1<<40) },
		"cycle":   func() { lists.Cycle(h, heap.Int(1), 1<<62) },
		"content": func() { lists.Content(h, doubled) },
		"depth": func() {
			nest(heap.Int(1), heap.MaxDepth+1, func(v heap.Value) heap.Value { return lists.Prepend(h, v, arrays.Null()) })
		},
	} {
		var limit heap.LimitError
		if err := abortOf(f); !errors.As(err, &limit) {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
	h.SetInterrupted(true)
	if err := abortOf(h.Poll); !errors.Is(err, heap.ErrInterrupted) {
		t.Errorf("an interrupt gives %v", err)
	}
}

func TestOnlyV4AsksForAVirtualItemAndNoFaultTriggers(t *testing.T) {
	triggered, asked := 0, false
	h := &heap.Heap{Control: heap.Control{OnFault: func(heap.Value) { triggered++ }}}
	lists.Map(h, arrays.Null(), func(heap.Value) heap.Value {
		asked = true
		return h.Fault("?hidden")
	})
	if h.Fault("?seen"); asked != arrays.V4 || triggered != 1 {
		t.Errorf("asked is %v, and %d faults triggered", asked, triggered)
	}
}
