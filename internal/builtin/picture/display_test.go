package picture_test

import (
	"math"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/workspace"
)

// oddAtom returns an atom that is hard to write as source.
func oddAtom(g *arraytest.Generator) arrays.Value {
	char := func() rune {
		return arraytest.OneOf(g, rune(g.IntN(0x100)), rune(g.IntN(0x80)), 'a', '\'', ' ',
			arraytest.OneOf(g, 0xA0, 0x85, 0x2028, 0x2018, 0x2212, 0x3000, 0x200B, 0xFEFF, 0xFFFD, 0x301, '日', 0x10FFFF))
	}
	text := func() string { return string([]rune{char(), char(), char()}[:g.IntN(4)]) }
	number := func() float64 {
		return arraytest.OneOf(g, math.Inf(1), math.Inf(-1), math.NaN(), math.Float64frombits(g.Uint64()), 5e-324, -2, 0)
	}
	atoms := []arrays.Value{arrays.Char(char()), arrays.Char(0xD800), arrays.Phrase(text()), arrays.Fault(text()),
		arrays.Real(number()), arrays.Int(math.MinInt64), arrays.Bool(true), arrays.String(text())}
	if arrays.V4 {
		atoms = append(atoms, arrays.Complex(complex(number(), number())))
	}
	return arraytest.OneOf(g, atoms...)
}

func TestExecuteUndoesDisplay(t *testing.T) {
	h, g, w := new(heap.Heap), arraytest.New(3), workspace.New(workspace.Options{})
	for range 3000 {
		v := arraytest.OneOf(g, g.Array(), oddAtom(g), g.Fill(g.Shape(), func() arrays.Value { return oddAtom(g) }))
		source := picture.Display(h, v)
		if got, err := w.Apply(t.Context(), "execute", arrays.String(source)); err != nil || !arrays.Equal(got, v) {
			t.Fatalf("%+q reads back as %+q, error %v", source, picture.Display(h, got), err)
		}
		if boxed := picture.Display(h, lists.Boxed(h, v)); boxed != source {
			t.Fatalf("%+q is %+q in another store", source, boxed)
		}
	}
}
