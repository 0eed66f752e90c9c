package picture

import (
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

func modes() []Style {
	return []Style{{Width: 7}, {Decor: true}, {Diagram: true}, {Diagram: true, Decor: true, Width: 30}}
}

func written(write func(io.Writer)) string {
	var out strings.Builder
	write(&out)
	return out.String()
}

func TestRealFormats(t *testing.T) {
	for _, c := range []struct {
		format string
		x      float64
		want   string
	}{
		{"%g", 999999.5, "1e+06"},
		{"%g", 100000, "100000."},
		{"%g", 0.00001, "1e-05"},
		{"%g", math.Copysign(0, -1), "0."},
		{"%06g", math.Inf(-1), "  -inf."},
		{"%#.3g", 100, "100."},
		{"%#g", 0.5, "0.500000"},
		{"%+08.2lf", 2.5, "+0002.50"},
		{"%-6.1f", -2.5, "-2.5  "},
		{"%.0E", 25, "2E+01"},
		{"%a", 2.5, "0x1.4p+1"},
		{"$%.2f%%", 0.5, "$0.50%"},
		{"%.1f", 1e41, "100000000000000000620008645040778319495168.0"},
	} {
		if f, ok := parseFormat(c.format); !ok || string(f.append(nil, c.x)) != c.want {
			t.Errorf("%s of %v is %q, want %q", c.format, c.x, f.append(nil, c.x), c.want)
		}
	}
	for _, format := range []string{"%s", "%d", "%", "%f%f", "%*f", "%99999999999999999999f", "plain"} {
		if ValidFormat(format) {
			t.Errorf("%s is accepted", format)
		}
	}
}

// Writing a line skips the canvas, and a table of characters is laid out by rows.
func TestWriteIsWritescreenOfPicture(t *testing.T) {
	h, g := new(heap.Heap), arraytest.New(1)
	for range 1500 {
		v := g.Array()
		for _, s := range modes() {
			picture := s.picture(h, v, s.Diagram)
			if !arrays.Equal(picture, s.picture(h, lists.Boxed(h, v), s.Diagram)) {
				t.Fatalf("%+v: the picture of %s shows its store", s, arraytest.Show(v))
			}
			if strings.ContainsFunc(arraytest.Show(picture), func(c rune) bool { return charColumns(c) != 1 }) || picture.Tally() == 0 {
				continue
			}
			got := written(func(w io.Writer) { s.Write(h, w, v) })
			if want := written(func(w io.Writer) { (&printer{style: &s, out: w}).writeScreen(h, picture) }); got != want {
				t.Fatalf("%+v: %s is written\n%s\nnot\n%s", s, arraytest.Show(v), got, want)
			}
		}
	}
}

func TestDiagramIsPasteOfDiagrams(t *testing.T) {
	h, g, s := new(heap.Heap), arraytest.New(2), Style{Diagram: true}
	for range 1500 {
		v := g.Array()
		want := s.picture(h, v, true)
		if v.IsAtom() || v.Tally() == 0 || heap.LayoutOf(want) != heap.Bytes {
			continue
		}
		across := lists.Map(h, v, func(item value) value {
			if item.Kind() < arrays.KindChar {
				return heap.Int(2)
			}
			return heap.Int(0)
		})
		diagrams := lists.Map(h, v, func(item value) value { return s.picture(h, item, true) })
		if got := pasteTables(h, lists.Append(h, h.IntList([]int{0, 0, 1, 1, 0}), across), diagrams); !arrays.Equal(got, want) {
			t.Fatalf("the diagram of %s is not pasted from its items'", arraytest.Show(v))
		}
	}
}

func TestWideCharactersAlign(t *testing.T) {
	h, s := new(heap.Heap), DefaultStyle()
	v := h.Shaped(h.Strings([]string{"日本", "x", "e\u0301", "yz"}), []int{2, 2})
	want := "+----+--+\n|日本|x |\n+----+--+\n|e\u0301   |yz|\n+----+--+"
	if got := strings.Join(s.Lines(h, v), "\n"); got != want {
		t.Errorf("got\n%s", got)
	}
	if sketch := s.picture(h, v, false); !arrays.Equal(s.picture(h, sketch, false), sketch) {
		t.Error("the sketch of a sketch differs")
	}
	s.Width = 5
	if got := written(func(w io.Writer) { s.Write(h, w, h.String("日本語x")) }); got != "日本\n\n語x\n" {
		t.Errorf("folded as %q", got)
	}
}

func aborts(f func()) (err error) {
	defer func() {
		if abort, ok := recover().(heap.Abort); ok {
			err = abort.Err
		}
	}()
	f()
	return nil
}

func hugeValues(h *heap.Heap) (shared, deep value) {
	for range 60 {
		shared = h.List(shared, shared)
	}
	for range heap.MaxDepth {
		deep = h.List(deep)
	}
	return shared, deep
}

func TestHugePicturesAreRefused(t *testing.T) {
	h, s := new(heap.Heap), Style{Diagram: true}
	shared, deep := hugeValues(h)
	for name, f := range map[string]func(){
		"shared":  func() { s.Lines(h, shared) },
		"deep":    func() { s.Lines(h, deep) },
		"edges":   func() { s.Lines(h, h.Shaped(arrays.Null(), []int{1 << 50, 0})) },
		"display": func() { Display(h, shared) },
		"gaps": func() {
			pasteTables(h, h.IntList([]int{1 << 62, 1 << 62, 1, 1, 0, 0}), h.List(s.picture(h, heap.Int(1), false)))
		},
	} {
		if _, ok := errors.AsType[heap.LimitError](aborts(f)); !ok {
			t.Errorf("%s is not refused", name)
		}
	}
	h.SetInterrupted(true)
	if err := aborts(func() { s.Write(h, io.Discard, heap.Int(1)) }); !errors.Is(err, heap.ErrInterrupted) {
		t.Errorf("an interrupt gives %v", err)
	}
}

func TestWriteShort(t *testing.T) {
	h := new(heap.Heap)
	shared, deep := hugeValues(h)
	text := lists.Cycle(h, h.String("abc"), 1<<20)
	huge := []value{shared, deep, text, h.Shaped(text, []int{1 << 10, 1 << 10}), lists.Cycle(h, h.List(text), 1<<12),
		h.Shaped(lists.Cycle(h, heap.Int(7), 1<<16), []int{16, 16, 16, 16}), arrays.Phrase(strings.Repeat("x", 1<<20))}
	for _, s := range modes() {
		for i, v := range huge {
			if got := written(func(w io.Writer) { s.WriteShort(h, w, v) }); len(got) > 30_000 || !strings.Contains(got, "the shape is") {
				t.Errorf("%+v: huge value %d is written in %d bytes", s, i, len(got))
			}
		}
		small := h.List(h.String("ab"), heap.Int(1))
		if written(func(w io.Writer) { s.WriteShort(h, w, small) }) != written(func(w io.Writer) { s.Write(h, w, small) }) {
			t.Errorf("%+v: a small value is shortened", s)
		}
	}
}

func TestPrintingALineAllocatesNothing(t *testing.T) {
	h, s := new(heap.Heap), DefaultStyle()
	p := printer{style: &s, out: io.Discard}
	v := h.List(heap.Int(12), arrays.Real(2.5), arrays.Phrase("x"))
	if n := testing.AllocsPerRun(10, func() { p.write(h, v) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}
