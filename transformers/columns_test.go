package transformers

import (
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

func TestGoingDownColumnsAgreesWithTransposing(t *testing.T) {
	g, h, plain := arraytest.New(4), &heap.Heap{}, &heap.Heap{Lifting: heap.Lifting{Off: true}}
	taken := 0
	for range 1500 {
		f := op(arraytest.OneOf(g, "sum", "max", "min", "and", "or", "product"))
		f = arraytest.OneOf(g, f, transform("REDUCE", f), transform("ACCUMULATE", f))
		kind, bits := arraytest.OneOf(g, arrays.KindBool, arrays.KindInt, arrays.KindReal), g.IntN(64)
		a := heap.Share(g.Fill([]int{1 + g.IntN(6), fewestColumns + g.IntN(70)}, func() value {
			if kind == arrays.KindInt {
				return arrays.Int(int64(g.Uint64()) >> bits)
			}
			return g.AtomOf(kind)
		}))
		if _, ok := downColumns(h, f, a); ok {
			taken++
		}
		if got, want := byColumns(h, f, a), byColumns(plain, f, a); arraytest.Show(got) != arraytest.Show(want) {
			t.Fatalf("%s\n got %s\nwant %s", arraytest.Show(a), arraytest.Show(got), arraytest.Show(want))
		}
	}
	if taken < 100 {
		t.Errorf("only %d tables were gone down", taken)
	}
}
