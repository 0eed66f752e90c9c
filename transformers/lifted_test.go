package transformers

import (
	"maps"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// arguments returns a list of n arguments in any layout, which are often small integers or masks for like.
func arguments(g *arraytest.Generator, h *heap.Heap, n int, like value) value {
	small := func() value { return heap.Int(g.IntN(5) - g.IntN(2)) }
	switch g.IntN(8) {
	case 0:
		return g.Fill([]int{n}, small)
	case 1:
		return g.Shaped([]int{n}, 2)
	case 2:
		if like.Tally() == n {
			atom := arraytest.OneOf(g, small, func() value { return g.AtomOf(arrays.KindBool) })
			return lists.Map(h, like, func(item value) value { return lists.Map(h, item, func(value) value { return atom() }) })
		}
	case 3:
		return lists.Boxed(h, g.Compact([]int{n}, 1+g.IntN(2)))
	}
	return g.Compact([]int{n}, 1+g.IntN(3))
}

// Each lifted form gives what the operation gives item by item, on the same items in the plainest layout.
func TestLiftedFormsAgreeWithThePlainWay(t *testing.T) {
	g, h := arraytest.New(9), &heap.Heap{MostItems: 5000}
	plain := &heap.Heap{MostItems: 5000, Lifting: heap.Lifting{Off: true}}
	operands := map[string]operation{}
	for _, name := range opsWhere((*prim.Op).HasLiftedForm) {
		operands[name] = op(name)
	}
	for _, pair := range [][2]string{
		{"REDUCE", "max"}, {"ACCUMULATE", "sum"}, {"ACCUMULATE", "min"}, {"SORT", "up"}, {"GRADE", "gte"}, {"SORT", "lte"},
		{"EACH", "reverse"}, {"EACH", "tally"}, {"EACHLEFT", "hitch"}, {"EACHRIGHT", "pair"}, {"EACHBOTH", "link"}, {"OUTER", "equal"},
		{"FILTER", "isinteger"}, {"BYROWS", "reverse"}, {"BYROWS", "sum"}, {"BYCOLS", "reverse"}, {"CONVERSE", "take"}, {"LEAF", "solitary"},
	} {
		operands[pair[0]+" "+pair[1]] = transform(pair[0], op(pair[1]))
	}
	for _, name := range slices.Sorted(maps.Keys(operands)) {
		for range 150 {
			n, f := lift.FewestRows+g.IntN(12), operands[name]
			b := arguments(g, h, n, value{})
			a := arguments(g, h, n, b)
			tr := arraytest.OneOf(g, "EACH", "EACH", "EACHBOTH", "EACHBOTH", "EACHLEFT", "EACHRIGHT")
			switch tr {
			case "EACHLEFT":
				b = b.Item(0)
			case "EACHRIGHT":
				a = a.Item(0)
			}
			apply := func(h *heap.Heap, a, b value) (result value) {
				defer func() {
					if r := recover(); r != nil {
						if _, isLimit := r.(heap.Abort); !isLimit {
							t.Fatalf("%s %s of %s: %v\n%s", tr, name, arraytest.Show(arrays.List(a, b)), r, debug.Stack())
						}
						result = arrays.Phrase("too large")
					}
				}()
				if h.Lifting.Waits, h.Lifting.MetLimit = nil, false; tr == "EACH" {
					return each(h, f, b)
				}
				return transform(tr, f).ApplyPair(h, a, b)
			}
			got, want := apply(h, heap.Share(a), heap.Share(b)), apply(plain, heap.Share(lists.Boxed(h, a)), heap.Share(lists.Boxed(h, b)))
			if arraytest.Show(got) != arraytest.Show(want) && !arrays.Equal(want, arrays.Phrase("too large")) {
				t.Errorf("%s %s of %s\n got %s\nwant %s", tr, name, arraytest.Show(arrays.List(a, b)), arraytest.Show(got), arraytest.Show(want))
				break
			}
		}
	}
}
