package flat_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/arraytest"
	"github.com/nial/nial/internal/flat"
)

func itemsOf(v flat.Value) (items []flat.Value) {
	for _, item := range v.Items() {
		items = append(items, item)
	}
	return items
}

func holds(v flat.Value, items []flat.Value) bool {
	return flat.IsList(v) && slices.EqualFunc(itemsOf(v), items, arrays.Equal)
}

func itemSource(g *arraytest.Generator) func() flat.Value {
	kind := arraytest.OneOf(g, arraytest.Kinds()...)
	ofKind := func() flat.Value { return g.AtomOf(kind) }
	return arraytest.OneOf(g, ofKind, ofKind, ofKind, g.Array, func() flat.Value { return arrays.Char('a' + g.Int32N(9)) })
}

func TestMovesAgreeWithGoSlices(t *testing.T) {
	g, h := arraytest.New(1), new(flat.Heap)
	for range 400 {
		rows, cols := 1+g.IntN(12), 1+g.IntN(20)
		v, n := g.Fill([]int{rows, cols}, itemSource(g)), rows*cols
		items, start := itemsOf(v), g.IntN(n)
		check := func(name string, got flat.Value, length int, position func(k int) int) {
			want := make([]flat.Value, length)
			for k := range want {
				want[k] = items[position(k)]
			}
			if !holds(got, want) {
				t.Fatalf("%s of %s is %s", name, arraytest.Show(v), arraytest.Show(got))
			}
		}
		check("Reversed", h.Reversed(v), n, func(k int) int { return n - 1 - k })
		check("Transposed", h.Transposed(v, rows), n, func(k int) int { return k%rows*cols + k/rows })
		check("Slice", h.Slice(v, start, n-start), n-start, func(k int) int { return start + k })
		check("Cycle", h.Cycle(v, 3*start), 3*start, func(k int) int { return k % n })
		check("Link of Pieces", h.Link(h.Pieces(v, []int{cols})), n, func(k int) int { return k })

		top, left := start/cols, start%cols
		height, width := 1+g.IntN(rows-top), 1+g.IntN(cols-left)
		check("Block", h.Block(v, []int{top, left}, []int{height, width}), height*width,
			func(k int) int { return start + k/width*cols + k%width })

		mask, chosen := make([]uint64, (n+63)/64), []int64{}
		for i := range n {
			if g.IntN(2) == 0 {
				mask[i/64] |= 1 << (i % 64)
				chosen = append(chosen, int64(i))
			}
		}
		gathered, _ := h.Gather(v, chosen)
		check("Gather", gathered, len(chosen), func(k int) int { return int(chosen[k]) })
		check("Compress", h.Compress(v, mask), len(chosen), func(k int) int { return int(chosen[k]) })
		if _, ok := h.Gather(v, append(chosen, int64(arraytest.OneOf(g, -1, n)))); ok {
			t.Fatalf("Gather takes a position outside %s", arraytest.Show(v))
		}
	}
}

func TestGrowingAListLeavesEveryOtherAsItWas(t *testing.T) {
	g, h := arraytest.New(2), new(flat.Heap)
	for range 100 {
		item := itemSource(g)
		lists, models := []flat.Value{arrays.Null()}, [][]flat.Value{nil}
		for range 100 {
			k := max(len(lists)-arraytest.OneOf(g, 1, 1, 1, 2, 5), 0)
			list, model, x := lists[k], models[k], item()
			switch n := g.IntN(10); {
			case n < 3 || len(model) == 0:
				list, model = h.Append(list, x), slices.Concat(model, []flat.Value{x})
			case n < 6:
				list, model = h.Prepend(x, list), slices.Concat([]flat.Value{x}, model)
			case n == 6:
				list, model = h.Concat(list, h.List(x, x)), slices.Concat(model, []flat.Value{x, x})
			case n == 8:
				list, model = h.Concat(h.List(x, model[0]), list), slices.Concat([]flat.Value{x, model[0]}, model)
			case n == 7:
				skip := g.IntN(2)
				list, model = h.Slice(list, skip, len(model)-1), model[skip:][:len(model)-1]
			default:
				list, model = flat.Share(h.Replace(list, 0, x)), slices.Concat([]flat.Value{x}, model[1:])
			}
			lists, models = append(lists, list), append(models, model)
		}
		for k, list := range lists {
			if !holds(list, models[k]) {
				t.Fatalf("list %d is %s, want %s", k, arraytest.Show(list), arraytest.Show(h.List(models[k]...)))
			}
		}
	}
}

func TestLinkJoinsItemsOfAnyLength(t *testing.T) {
	g, h := arraytest.New(3), new(flat.Heap)
	for range 200 {
		item := itemSource(g)
		lists := g.Fill([]int{1 + g.IntN(5)}, func() flat.Value {
			return g.Fill([]int{arraytest.OneOf(g, 0, 1, 2, 9, 300)}, item)
		})
		var want []flat.Value
		for _, list := range lists.Items() {
			want = append(want, itemsOf(list)...)
		}
		if got := h.Link(lists); !holds(got, want) {
			t.Fatalf("the link of %s is %s", arraytest.Show(lists), arraytest.Show(got))
		}
	}
}

func TestGrowingAtEitherEndSeldomAllocates(t *testing.T) {
	h, pair := new(flat.Heap), arrays.String("ab")
	for name, grow := range map[string]func(flat.Value) flat.Value{
		"Append":              func(list flat.Value) flat.Value { return h.Append(list, pair) },
		"Prepend":             func(list flat.Value) flat.Value { return h.Prepend(pair, list) },
		"Concat":              func(list flat.Value) flat.Value { return h.Concat(list, pair) },
		"Concat at the front": func(list flat.Value) flat.Value { return h.Concat(pair, list) },
	} {
		allocations := testing.AllocsPerRun(1, func() {
			for list := arrays.Null(); list.Tally() < 10_000; {
				list = flat.Share(grow(list))
			}
		})
		if allocations > 100 {
			t.Errorf("%s allocates %v times", name, allocations)
		}
	}
}

func abortOf(f func()) (err error) {
	defer func() {
		if abort, ok := recover().(flat.Abort); ok {
			err = abort.Err
		}
	}()
	f()
	return nil
}

func TestLimitsAbort(t *testing.T) {
	h := &flat.Heap{MemoryLimit: 256 << 20}
	nest := func(v flat.Value, levels int, wrap func(flat.Value) flat.Value) flat.Value {
		for range levels {
			v = wrap(v)
		}
		return v
	}
	doubled := nest(flat.Int(1), 60, func(v flat.Value) flat.Value { return h.List(v, v) })
	for name, f := range map[string]func(){
		"memory":  func() { h.NewInts(1 << 30) },
		"tally":   func() { flat.TallyOf(1<<40, 1<<40) },
		"cycle":   func() { h.Cycle(flat.Int(1), 1<<62) },
		"content": func() { h.Content(doubled) },
		"depth": func() {
			nest(flat.Int(1), flat.MaxDepth+1, func(v flat.Value) flat.Value { return h.Prepend(v, arrays.Null()) })
		},
	} {
		var limit flat.LimitError
		if err := abortOf(f); !errors.As(err, &limit) {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
	h.SetInterrupted(true)
	if err := abortOf(h.Poll); !errors.Is(err, flat.ErrInterrupted) {
		t.Errorf("an interrupt gives %v", err)
	}
}

func TestOnlyV4AsksForAVirtualItemAndNoFaultTriggers(t *testing.T) {
	triggered, asked := 0, false
	h := &flat.Heap{OnFault: func(flat.Value) { triggered++ }}
	h.Map(arrays.Null(), func(flat.Value) flat.Value {
		asked = true
		return h.Fault("?hidden")
	})
	if h.Fault("?seen"); asked != arrays.V4 || triggered != 1 {
		t.Errorf("asked is %v, and %d faults triggered", asked, triggered)
	}
}
