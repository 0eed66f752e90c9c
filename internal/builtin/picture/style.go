// Package picture turns values into text: the boxed pictures that Nial prints, and the display,
// which is source text that rebuilds a value.
//
// A picture is made in two passes, each linear in its size. The first measures the value into a
// tree of blocks (layout.go, grid.go), so that a picture too large is refused before any of it is
// drawn. The second draws the blocks on a canvas (canvas.go), whose rows are then printed
// (print.go) or made a table of characters.
package picture

import (
	"io"

	"github.com/nial/nial/internal/value/heap"
)

type (
	value = heap.Value
)

// A Style is the settings on which pictures depend.
type Style struct {
	Diagram bool   // box every array, not only the nested ones
	Decor   bool   // mark characters, phrases and faults as in source
	Format  string // how C's printf would be told to print a real
	Width   int    // the column at which printed lines fold, or 0 for none
}

const defaultFormat = "%g"

// DefaultStyle returns the style in which a workspace starts.
func DefaultStyle() Style { return Style{Format: defaultFormat, Width: 80} }

// Write prints the picture of v, folded to the width. It ignores write errors, so w must record them.
func (s *Style) Write(h *heap.Heap, w io.Writer, v heap.Value) {
	p := printer{style: s, out: w}
	p.write(h, v)
}

// Lines returns the rows of the picture of v, which all take the same number of columns.
func (s *Style) Lines(h *heap.Heap, v heap.Value) []string {
	rows := draw(h, s.layout(h).measure(v))
	lines := make([]string, len(rows))
	for i, row := range rows {
		h.Charge(len(row.text))
		lines[i] = string(row.text)
	}
	return lines
}
