package picture

import (
	"slices"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// A row is a line of a picture, in UTF-8.
type row struct {
	text    []byte
	columns int
}

const rowSize = 32 // in bytes

// A canvas is a picture being drawn. Each row is written from left to right, so characters need
// not be one column wide.
type canvas struct {
	heap *heap.Heap
	rows []row
}

// draw returns the rows of a picture, padded with blanks to its width.
func draw(h *heap.Heap, b block) []row {
	_, paper := h.NewBytes(b.height * b.width)
	return drawOn(h, b, paper)
}

// drawOn is like draw, but uses the buffer paper, which has a byte for each column of each row. Only a
// row that is not ASCII outgrows its part of the buffer and is reallocated.
func drawOn(h *heap.Heap, b block, paper []byte) []row {
	h.Charge(b.height * rowSize)
	c := canvas{h, make([]row, b.height)}
	for y := range c.rows {
		c.rows[y].text = paper[y*b.width : y*b.width : (y+1)*b.width]
	}
	c.block(b, 0, 0)
	for y := range c.rows {
		h.Poll()
		c.rows[y].extend(' ', b.width)
	}
	return c.rows
}

// extend fills the row up to column x.
func (r *row) extend(fill byte, x int) {
	r.text, r.columns = appendCopies(r.text, fill, x-r.columns), x
}

// put writes c at column x, and fill before it.
func (r *row) put(fill byte, x int, c byte) {
	r.extend(fill, x)
	r.text, r.columns = append(r.text, c), x+1
}

func (c *canvas) block(b block, y, x int) {
	if b.grid != nil {
		c.grid(b.grid, y, x)
	} else if len(b.text) > 0 {
		r := &c.rows[y]
		r.extend(' ', x)
		r.text, r.columns = append(reserve(c.heap, r.text, len(b.text)), b.text...), x+b.width
	}
}

func (g *grid) eachRow(y int, visit func(row, y int)) {
	y += g.rows.margin(g.bordered())
	for row, height := range g.heights {
		visit(row, y)
		y += height + g.rows.between()
	}
}

func (g *grid) eachColumn(x int, visit func(column, x int)) {
	x += g.columns.margin(g.bordered())
	for column, width := range g.widths {
		visit(column, x)
		x += width + g.columns.between()
	}
}

// lineAfter reports whether a line follows cell i of the n on an axis.
func (g *grid) lineAfter(s spacing, i, n int) bool { return s.ruled || i == n-1 && g.bordered() }

func (c *canvas) grid(g *grid, top, left int) {
	if g.bordered() {
		c.rule(g, top, left, g.corner)
	}
	sides := top + 1 // the row down to which the vertical lines have been drawn
	g.eachRow(top, func(row, y int) {
		from, to := sides, y+g.heights[row]+g.rows.pad
		if g.bordered() {
			c.verticalLine(from, to, left)
		}
		g.eachColumn(left, func(column, x int) {
			c.heap.Poll()
			b, width := g.cell(g.first+row*len(g.widths)+column), g.widths[column]
			c.block(b, y+b.down.offset(g.heights[row]-b.height), x+b.across.offset(width-b.width))
			if g.lineAfter(g.columns, column, len(g.widths)) {
				c.verticalLine(from, to, x+width+g.columns.pad)
			}
		})
		if sides = to; g.lineAfter(g.rows, row, len(g.heights)) {
			c.rule(g, to, left, '+')
			sides++
		}
	})
}

func (c *canvas) verticalLine(from, to, x int) {
	for y := from; y < to; y++ {
		c.rows[y].put(' ', x, '|')
	}
}

// rule draws a line across the grid.
func (c *canvas) rule(g *grid, y, left int, corner byte) {
	r := &c.rows[y]
	r.put(' ', left, corner)
	g.eachColumn(left, func(column, x int) {
		if g.lineAfter(g.columns, column, len(g.widths)) {
			r.put('-', x+g.widths[column]+g.columns.pad, '+')
		}
	})
}

// table returns a picture as a table of characters. Rows that wide characters make short are padded.
func table(h *heap.Heap, b block) value {
	if b.height == 0 || b.width == 0 && len(b.text) == 0 {
		return h.Shaped(arrays.String(""), []int{b.height, b.width})
	}
	list, paper := h.NewBytes(b.height * b.width)
	rows := drawOn(h, b, paper)
	if !slices.ContainsFunc(rows, func(r row) bool { h.Poll(); return !isASCII(r.text) }) {
		return h.Fresh(list, []int{b.height, b.width})
	}
	width := 0
	for _, r := range rows {
		width = max(width, utf8.RuneCount(r.text))
	}
	shape := []int{len(rows), width}
	chars := h.Build(heap.TallyOf(shape...))
	for y, r := range rows {
		h.Poll()
		for _, c := range string(r.text) {
			chars.Add(arrays.Char(c))
		}
		chars.AddCopies(arrays.Char(' '), (y+1)*width-chars.Len())
	}
	return h.Shaped(chars.List(), shape)
}
