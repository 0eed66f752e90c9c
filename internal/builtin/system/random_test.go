package system

import (
	"slices"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

func TestSequenceIsQNials(t *testing.T) {
	h, s := new(heap.Heap), NewRandom()
	want := arrays.Reals([]float64{0.72639068063646117, 0.44816945700355315})
	if got := s.random(h, arrays.Int(2)); !arrays.Equal(got, want) {
		t.Errorf("the sequence starts with %v", heap.RealsOf(got))
	}
	s.seed(h, arrays.Real(0.5))
	if got, _ := s.random(h, arrays.Null()).Real(); got != 0.49999608681537028 {
		t.Errorf("after seed 0.5 comes %v", got)
	}
}

func TestFillIsNextForEachItem(t *testing.T) {
	for _, state := range []uint64{0, 1, firstState, modulus - 1, modulus} {
		for _, n := range []int{0, 1, 4, 7, 8, 10_000} {
			fast, plain := Random{state}, Random{state}
			got, want := make([]float64, n), make([]float64, n)
			fast.fill(got)
			for i := range want {
				want[i] = plain.next()
			}
			if !slices.Equal(got, want) || fast != plain {
				t.Errorf("%d items from state %d differ", n, state)
			}
		}
	}
}

func TestSeedGoesBackToWhatItReturned(t *testing.T) {
	h, s := new(heap.Heap), NewRandom()
	for range 1000 {
		s.next()
		before := s.State()
		if s.seed(h, s.seed(h, arrays.Real(0.5))); s.State() != before {
			t.Fatalf("state %d came back as %d", before, s.State())
		}
	}
	if s.SetState(-1) || s.SetState(modulus+1) || !s.SetState(7) || s.State() != 7 {
		t.Error("SetState must take exactly the states that there are")
	}
}

func TestShapes(t *testing.T) {
	h, s := new(heap.Heap), NewRandom()
	for _, shape := range [][]int{nil, {0}, {3}, {2, 0}, {2, 1, 3}} {
		if got := s.random(h, h.IntList(shape)).Shape(); !slices.Equal(got, shape) {
			t.Errorf("random %v has the shape %v", shape, got)
		}
	}
	for _, bad := range []heap.Value{arrays.Int(-1), arrays.Real(2), arrays.String("a")} {
		if s.random(h, bad).Kind() != arrays.KindFault || s.seed(h, bad).Kind() != arrays.KindFault {
			t.Errorf("a bad argument of kind %d gives no fault", bad.Kind())
		}
	}
}
