package picture

import (
	"github.com/nial/nial/internal/value/heap"
)

// A block is a measured rectangle of a picture: a grid, or else one line of text, or else blank.
type block struct {
	height, width int
	grid          *grid
	text          []byte
	down, across  justification // where it sits in a cell that is larger
}

// About how many bytes a block and a grid take.
const blockSize, gridSize = 56, 112

// A justification says where content sits in a larger cell: 0, 1 or 2 halves of the spare room come
// before it.
type justification uint8

const (
	atStart justification = iota
	centred
	atEnd
)

func (j justification) offset(spare int) int { return spare * int(j) / 2 }

func line(text []byte) block { return block{height: 1, width: columns(text), text: text} }

// A spacing says what separates the rows of a grid, or its columns.
type spacing struct {
	pad   int  // blanks between cells, and on both sides of a line
	ruled bool // a line runs between cells
}

// A frame says how the cells of a grid are set apart. If it has lines either way, it has a border.
type frame struct {
	rows, columns spacing
	corner        byte // at the top left of the border
}

func (f frame) bordered() bool { return f.rows.ruled || f.columns.ruled }

// between returns the room between neighbouring cells.
func (s spacing) between() int {
	if s.ruled {
		return 2*s.pad + 1
	}
	return s.pad
}

// margin returns the room before the first cell, and after the last.
func (s spacing) margin(bordered bool) int {
	if bordered {
		return s.pad + 1
	}
	return 0
}

// span returns the room that cells of those sizes take. With no cells only one edge is left.
func (s spacing) span(sizes []int, bordered bool) int {
	if len(sizes) == 0 {
		return min(1, s.margin(bordered))
	}
	total := 2*s.margin(bordered) - s.between()
	for _, size := range sizes {
		if total += size + s.between(); total > heap.MaxTally {
			tooLarge()
		}
	}
	return total
}

// cells returns the content of a cell, by its row-major position. The block's text may be valid only
// until the next call, so that a table of atoms can be drawn without allocating for each atom.
type cells func(i int) block

// A grid is a table of blocks, each row as high as its highest and each column as wide as its widest.
type grid struct {
	frame
	heights, widths []int
	cell            cells
	first           int // the position of the top left cell
}

func newGrid(h *heap.Heap, f frame, rows, columns int) *grid {
	if max(rows, columns) > heap.MaxTally {
		tooLarge()
	}
	h.Charge(gridSize + 8*(rows+columns))
	sizes := make([]int, rows+columns)
	return &grid{frame: f, heights: sizes[:rows], widths: sizes[rows:]}
}

func (g *grid) block() block {
	b := block{height: g.rows.span(g.heights, g.bordered()), width: g.columns.span(g.widths, g.bordered()), grid: g}
	if b.height > 0 && b.width > heap.MaxTally/b.height {
		tooLarge()
	}
	return b
}

// tabulate returns the grid of the cells from first on.
func tabulate(h *heap.Heap, f frame, rows, columns int, cell cells, first int) block {
	g := newGrid(h, f, rows, columns)
	g.cell, g.first = cell, first
	for row := range rows {
		for column := range columns {
			h.Poll()
			b := cell(first + row*columns + column)
			g.heights[row], g.widths[column] = max(g.heights[row], b.height), max(g.widths[column], b.width)
		}
	}
	return g.block()
}

// splitTable splits the last two axes off a shape. A list has one row, and a single one cell.
func splitTable(shape []int) (outer []int, rows, columns int) {
	switch n := len(shape); n {
	case 0:
		return nil, 1, 1
	case 1:
		return nil, 1, shape[0]
	default:
		return shape[:n-2], shape[n-2], shape[n-1]
	}
}

// arrange lays out an array of tables, whose own frame is f. Its axes go alternately across and down,
// from the last, and further apart with each pair.
func arrange(h *heap.Heap, f frame, shape []int, table func(i int) block) block {
	for len(shape) > 0 {
		outer, rows, columns := splitTable(shape)
		f = frame{rows: spacing{pad: f.rows.pad + 1}, columns: spacing{pad: f.columns.pad + 2}}
		// A grid of one cell would add nothing, and an array may have millions of axes of extent 1.
		if rows != 1 || columns != 1 {
			f, tables := f, measureAll(h, heap.TallyOf(shape...), table)
			table = func(i int) block { return tabulate(h, f, rows, columns, tables, i*rows*columns) }
		}
		shape = outer
	}
	return table(0)
}

// paste lays out the cells of an array of that shape, which has some.
func paste(h *heap.Heap, f frame, shape []int, cell cells) block {
	outer, rows, columns := splitTable(shape)
	return arrange(h, f, outer, func(i int) block { return tabulate(h, f, rows, columns, cell, i*rows*columns) })
}

// measureAll returns n cells that are measured once and kept.
func measureAll(h *heap.Heap, n int, measure func(i int) block) cells {
	h.Charge(n * blockSize)
	blocks := make([]block, n)
	for i := range blocks {
		h.Poll()
		blocks[i] = measure(i)
	}
	return func(i int) block { return blocks[i] }
}
