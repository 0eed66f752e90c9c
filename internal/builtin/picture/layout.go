package picture

import (
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
)

// A layout measures the picture of one value.
type layout struct {
	heap           *heap.Heap
	diagram, decor bool
	format         realFormat
	scratch        []byte // the text of the last block that is not kept
	depth          int
	seen           memo[block]
}

// maxDepth is the nesting depth at which the frames alone make a picture too large, since each level
// adds two rows and two columns.
const maxDepth = 1 << 15

func (s *Style) layout(h *heap.Heap) *layout {
	l := &layout{heap: h, diagram: s.Diagram, decor: s.Decor}
	l.format, _ = parseFormat(s.Format)
	return l
}

func boxes(corner byte) frame {
	return frame{rows: spacing{ruled: true}, columns: spacing{ruled: true}, corner: corner}
}

// measure returns the picture of v.
func (l *layout) measure(v value) block {
	if v.IsAtom() {
		return l.keep(l.line(v))
	}
	if l.depth++; l.depth > maxDepth {
		tooLarge()
	}
	b := l.seen.of(v, l.measureArray)
	l.depth--
	return b
}

func (l *layout) measureArray(v value) block {
	switch _, hides := model.VirtualItem(v); {
	case l.isLine(v):
		return l.keep(l.line(v))
	case hides && l.decor:
		return paste(l.heap, boxes('\\'), nil, measureAll(l.heap, 1, func(int) block { return l.measure(heap.First(v)) }))
	case v.Tally() == 0:
		return l.edges(heap.ShapeOf(v))
	case l.isOwnPicture(v):
		return charTable(l.heap, v)
	case heap.IsSimple(v):
		flushRight := !l.diagram && l.decor && isText(v) // Q'Nial aligns `a below (char 9) to the right, as it does a number.
		return paste(l.heap, l.frameOf(v), heap.ShapeOf(v), func(i int) block {
			b := l.line(v.Item(i))
			if flushRight {
				b.across = atEnd
			}
			return b
		})
	}
	items := measureAll(l.heap, v.Tally(), func(i int) block { return l.measure(v.Item(i)) })
	return paste(l.heap, l.frameOf(v), heap.ShapeOf(v), items)
}

// isOwnPicture reports whether v is a table of characters that is shown as it is.
func (l *layout) isOwnPicture(v value) bool {
	return !l.diagram && !l.decor && v.Valence() == 2 && commonKind(v) == arrays.KindChar
}

// frameOf returns what sets apart the items of v, which has some and is not an atom.
func (l *layout) frameOf(v value) frame {
	switch kind := commonKind(v); {
	case v.Valence() == 0:
		return boxes('o')
	case l.diagram || !heap.IsSimple(v):
		return boxes('+')
	case kind == arrays.KindChar || kind == arrays.KindBool:
		return frame{}
	}
	return frame{columns: spacing{pad: 1}}
}

// line returns the picture of a value for which isLine holds. Its text is valid only until the next
// call.
func (l *layout) line(v value) block {
	l.scratch = l.appendLine(l.scratch[:0], v)
	b := line(l.scratch)
	if v.Kind() < arrays.KindChar {
		b.across = atEnd
	}
	return b
}

func (l *layout) keep(b block) block {
	l.heap.Charge(len(b.text))
	b.text = slices.Clone(b.text)
	return b
}

// edges returns the diagram of an empty array: of each of its tables, the top or left edge.
func (l *layout) edges(shape []int) block {
	outer, rows, columns := splitTable(shape)
	if slices.Contains(outer, 0) {
		return line(nil)
	}
	g := newGrid(l.heap, boxes('+'), rows, columns)
	for _, sizes := range [][]int{g.heights, g.widths} {
		for i := range sizes {
			sizes[i] = 1
		}
	}
	edge := g.block()
	return arrange(l.heap, g.frame, outer, func(int) block { return edge })
}

// charTable returns the picture of a table of characters, with no frame. Each row is one block, so a
// wide character does not shift the other rows.
func charTable(h *heap.Heap, chars value) block {
	_, rows, columns := splitTable(heap.ShapeOf(chars))
	if chars.Tally() == 0 {
		return block{height: min(rows, heap.MaxTally+1), width: min(columns, heap.MaxTally+1)}
	}
	var text []byte
	return tabulate(h, frame{}, rows, 1, func(row int) block {
		text = appendChars(h, text[:0], chars, row*columns, columns)
		return line(text)
	}, 0)
}
