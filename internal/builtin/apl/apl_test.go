package apl_test

import (
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/builtin/apl"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/ops"
)

// eachPervasive calls check with every pervasive operation and many arguments that suit it.
func eachPervasive(t *testing.T, check func(h *heap.Heap, op *prim.Op, a arrays.Value)) {
	if !arrays.V4 {
		t.Skip("prototypes need V4")
	}
	g, h := arraytest.New(1), new(heap.Heap)
	for _, group := range ops.Groups() {
		for _, op := range group.Ops {
			for range 200 {
				switch op.Pervasion {
				case prim.UnaryPervasive:
					check(h, &op, g.Array())
				case prim.BinaryPervasive, prim.MultiPervasive:
					check(h, &op, h.List(g.Array(), g.Array()))
				}
			}
		}
	}
}

func hasEmpty(a arrays.Value) bool {
	for _, item := range a.Items() {
		if !item.IsAtom() && hasEmpty(item) {
			return true
		}
	}
	return a.Tally() == 0
}

func TestAPLChangesNothingWithoutEmpties(t *testing.T) {
	eachPervasive(t, func(h *heap.Heap, op *prim.Op, a arrays.Value) {
		if got, want := apl.ApplyAPL(h, op, a), op.Apply(h, a); !hasEmpty(a) && !arrays.Equal(got, want) {
			t.Fatalf("APL %s %s is %s, want %s", op.Name, arraytest.Show(a), arraytest.Show(got), arraytest.Show(want))
		}
	})
}

// The paper's identity: emptying the arguments of a pervasive operation empties its result, or keeps its error.
func TestEmptyingCommutesWithThePrototypeFunction(t *testing.T) {
	typeOf := ops.Named("type")
	eachPervasive(t, func(h *heap.Heap, op *prim.Op, a arrays.Value) {
		a = typeOf.Apply(h, a)
		emptied, parts := h.Void(a), []arrays.Value{a}
		if op.Pervasion != prim.UnaryPervasive {
			emptied, parts = lists.Map(h, a, h.Void), []arrays.Value{a.Item(0), a.Item(1)}
		}
		for _, part := range parts {
			if part.Kind() == arrays.KindChar {
				return // emptied, it is the empty string, which counts as numeric
			}
		}
		want := apl.Function(op).Apply(h, a)
		if want.Kind() != arrays.KindFault {
			want = h.Void(typeOf.Apply(h, want))
		}
		if got := apl.ApplyAPL(h, op, emptied); !arrays.Equal(got, want) {
			t.Fatalf("APL %s %s is %s, want %s", op.Name, arraytest.Show(emptied), arraytest.Show(got), arraytest.Show(want))
		}
	})
}
