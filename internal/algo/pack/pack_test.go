package pack

import (
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

func TestAlign(t *testing.T) {
	h := new(heap.Heap)
	array := func(text string, shape ...int) value { return h.Shaped(h.String(text), shape) }
	none := arrays.Fault("?conform")
	for _, c := range []struct{ a, b, v6, v4 value }{ // what becomes of a
		{array("a", 1), array("xyz", 3), array("aaa", 3), array("a", 1)},
		{array("a", 1), array("x", 1, 1), array("a", 1, 1), array("a", 1, 1)},
		{array("a", 1), arrays.Null(), arrays.Null(), h.Void(arrays.Char('a'))},
		{array("abc", 3), array("xy", 2), none, array("ab", 2)},
		{array("abcdef", 2, 3), array("xy", 2), none, array("abde", 2, 2)},
		{array("ab", 2), array("uvwxyz", 2, 3), none, array("abab", 2, 2)},
	} {
		want := c.v6
		if arrays.V4 {
			want = c.v4
		}
		got, other, ok := Align(h, c.a, c.b)
		if !ok {
			got = none
		}
		if !arrays.Equal(got, want) || ok && !heap.SameShape(got, other) {
			t.Errorf("%s beside %s is %s, want %s",
				arraytest.Show(c.a), arraytest.Show(c.b), arraytest.Show(got), arraytest.Show(want))
		}
	}
}

func TestPackInterchangesTwoLevels(t *testing.T) {
	g, h := arraytest.New(1), new(heap.Heap)
	for range 2000 {
		a := g.Shaped(g.Shape(), 3)
		packed := Pack(h, a)
		if heap.IsSimple(a) || a.Tally() == 0 || packed.IsAtom() {
			continue
		}
		for k, column := range packed.Items() {
			want := lists.Map(h, a, func(item value) value { return model.Fit(h, item, packed.Shape()).Item(k) })
			if !arrays.Equal(column, want) {
				t.Fatalf("pack %s is %s", arraytest.Show(a), arraytest.Show(packed))
			}
		}
	}
}
