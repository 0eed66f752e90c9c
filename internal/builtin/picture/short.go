package picture

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

const (
	wholeItems   = 10_000  // a value with more items, at all depths, is shortened
	wholeArea    = 200_000 // and so is a picture with more characters
	shortItems   = 200     // about how many items the short form has
	shortDepth   = 6
	shortValence = 6
	charsPerItem = 4 // a character takes less room than other items
)

// ellipsis stands for what is left out. It is compared by identity, so a user's phrase with the same
// text is not mistaken for it.
var ellipsis = arrays.Phrase("...")

// WriteShort is Write for the prompt. Of a huge value it prints the start and the shape, in bounded
// time and memory.
func (s *Style) WriteShort(h *heap.Heap, w io.Writer, v heap.Value) {
	p := printer{style: s, out: w}
	if budget := wholeItems * charsPerItem; s.fits(v, &budget) {
		if b := s.layout(h).measure(v); b.height*b.width <= wholeArea {
			p.fold(h, draw(h, b))
			return
		}
	}
	p.write(h, s.shorten(h, v, shortItems, shortDepth))
	shape := "Null"
	if v.Valence() > 0 {
		shape = DefaultStyle().shapeText(h, v)
	}
	fmt.Fprintf(w, "Shortened: the shape is %s. Apply write to the value to see all of it.\n", shape)
}

func (s Style) shapeText(h *heap.Heap, v value) string {
	return s.Lines(h, s.shorten(h, h.IntList(heap.ShapeOf(v)), 2*shortValence, 1))[0]
}

// fits reports whether v has few enough items to be measured. The budget counts characters.
func (s *Style) fits(v value, budget *int) bool {
	if v.IsAtom() {
		text := ""
		if v.Kind() >= arrays.KindPhrase {
			text, _ = v.Text()
		}
		if *budget -= 1 + len(text); v.Kind() != arrays.KindChar {
			*budget -= charsPerItem - 1
		}
		return *budget >= 0
	}
	*budget -= charsPerItem * (1 + v.Valence())
	switch {
	case *budget < 0:
		return false
	case v.Tally() == 0 && s.showsVirtual():
		return s.fits(heap.First(v), budget)
	case v.Tally() == 0 && s.Diagram:
		cells := 1
		for _, extent := range heap.ShapeOf(v) {
			cells = min(cells*min(max(extent, 1), *budget+1), *budget+1)
		}
		*budget -= charsPerItem * cells
		return *budget >= 0
	}
	for i := range v.Tally() {
		if !s.fits(v.Item(i), budget) {
			return false
		}
	}
	return true
}

func (s *Style) showsVirtual() bool { return arrays.V4 && s.Diagram && s.Decor }

// shorten returns the leading corner of v, with about the given number of items and no deeper than
// depth.
func (s *Style) shorten(h *heap.Heap, v value, items, depth int) value {
	switch {
	case v.IsAtom():
		return shortenAtom(v, max(items, 8)*charsPerItem)
	case depth == 0 || v.Valence() > shortValence:
		return ellipsis
	}
	mark, shape := ellipsis, heap.ShapeOf(v)
	side := func(items int) int { return max(1, int(math.Pow(float64(items), 1/float64(longAxes(shape))))) }
	kept := side(items)
	switch first := heap.First(v); {
	case first.Kind() == arrays.KindChar:
		mark, kept = arrays.Char('…'), side(max(items, 4)*charsPerItem)
	case !first.IsAtom():
		kept = side(int(math.Sqrt(float64(items))))
	}
	corner := slices.Clone(shape)
	for axis := range corner {
		corner[axis] = min(corner[axis], kept+1)
	}
	items /= max(1, heap.TallyOf(corner...))
	return lists.Tabulate(h, corner, func(i int) value {
		position, stride := 0, 1
		for axis, extent := range slices.Backward(corner) {
			if i%extent == kept && extent < shape[axis] {
				return mark
			}
			position, stride, i = position+i%extent*stride, stride*shape[axis], i/extent
		}
		return s.shorten(h, v.Item(position), items, depth-1)
	}, func() value { return s.shorten(h, heap.First(v), items, depth-1) })
}

// longAxes returns how many axes have more than one position, or else 1.
func longAxes(shape []int) int {
	n := 0
	for _, extent := range shape {
		if extent > 1 {
			n++
		}
	}
	return max(n, 1)
}

func shortenAtom(atom value, width int) value {
	if atom.Kind() < arrays.KindPhrase {
		return atom
	}
	text, _ := atom.Text()
	for i := range text {
		if width--; width < 0 {
			if atom.Kind() == arrays.KindFault {
				return arrays.Fault(text[:i] + "...")
			}
			return arrays.Phrase(text[:i] + "...")
		}
	}
	return atom
}
