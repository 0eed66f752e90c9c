package data

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"unicode"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/value/heap"
)

const (
	gap      = 2        // blanks between columns
	pageSize = 32 << 10 // how much output gathers before it is written
)

// A grid is what a report shows. Row 0 is the heading.
type grid struct {
	rows, columns int
	cell          func(row, column int) value
}

func report(h *heap.Heap, out io.Writer, a value) value {
	if a.Kind() == arrays.KindFault {
		return a
	}
	g, err := gridOf(a)
	if err != nil {
		return h.Fault("?report: " + err.Error())
	}
	if g.rows == 0 || g.columns == 0 {
		return heap.NoExpr
	}
	var columns []column
	for k := range g.columns {
		columns = append(columns, layOut(h, g.rows, func(row int) value { return g.cell(row, k) }))
	}
	var page []byte
	for row := range g.rows {
		start := len(page)
		for k := range columns {
			page = columns[k].appendCell(h, page, row)
		}
		page = append(page[:start+len(bytes.TrimRight(page[start:], " "))], '\n')
		if len(page) >= pageSize || row == g.rows-1 {
			h.Poll()
			_, _ = out.Write(page)
			page = page[:0]
		}
	}
	return heap.NoExpr
}

func gridOf(a value) (grid, error) {
	if a.Valence() != 2 {
		return grid{}, errors.New("the argument must be a record of columns, or a table")
	}
	shape := heap.ShapeOf(a)
	if !isRecordOfColumns(a) {
		return grid{shape[0], shape[1], func(row, column int) value { return a.Item(row*shape[1] + column) }}, nil
	}
	names, columns, _ := record.Fields(a)
	for k, column := range columns {
		if column.Tally() != columns[0].Tally() {
			return grid{}, fmt.Errorf("the columns differ in length: %s has %d items and %s has %d",
				record.Quote(names[0]), columns[0].Tally(), record.Quote(names[k]), column.Tally())
		}
	}
	return grid{1 + columns[0].Tally(), len(columns), func(row, column int) value {
		if row == 0 {
			return a.Item(2 * column)
		}
		return columns[column].Item(row - 1)
	}}, nil
}

// isRecordOfColumns tells such a record from a table of two columns, whose cells are atoms and strings.
func isRecordOfColumns(a value) bool {
	if a.Tally() == 0 || !isRecord(a) {
		return false
	}
	for i := 1; i < a.Tally(); i += 2 {
		if v := a.Item(i); !heap.IsList(v) || v.Tally() > 0 && record.IsText(v) {
			return false
		}
	}
	return true
}

// A column is the text of its cells, one after another.
type column struct {
	text      []byte
	bounds    []uint32 // cell i is text[bounds[i]:bounds[i+1]]
	width     int
	isNumeric bool // and so is aligned on the right
}

func layOut(h *heap.Heap, rows int, cell func(row int) value) column {
	const columnSize = 128
	h.Charge(columnSize + 4*rows)
	decimals := 0
	for row := range rows {
		if x, ok := cell(row).Real(); ok && isEveryday(x) {
			h.Poll()
			decimals = max(decimals, decimalsOf(x))
		}
	}
	c, hasWords := column{bounds: make([]uint32, rows+1)}, false
	for row := range rows {
		v, start := cell(row), len(c.text)
		c.text = appendValue(h, c.text, v, decimals)
		text := c.text[start:]
		c.bounds[row+1], c.width = uint32(len(c.text)), max(c.width, picture.TextColumns(text))
		switch {
		case v.Kind() == arrays.KindInt, v.Kind() == arrays.KindReal, row > 0 && looksNumeric(text):
			c.isNumeric = true
		case row > 0 && len(text) > 0 && v.Kind() != arrays.KindFault:
			hasWords = true
		}
	}
	c.isNumeric = c.isNumeric && !hasWords
	return c
}

func (c *column) appendCell(h *heap.Heap, b []byte, row int) []byte {
	text := c.text[c.bounds[row]:c.bounds[row+1]]
	blanks := c.width - picture.TextColumns(text)
	b = record.Reserve(h, b, len(text)+blanks+gap)
	if c.isNumeric {
		return appendBlanks(append(appendBlanks(b, blanks), text...), gap)
	}
	return appendBlanks(append(b, text...), blanks+gap)
}

func appendBlanks(b []byte, n int) []byte {
	for range n {
		b = append(b, ' ')
	}
	return b
}

// appendValue adds the text of a cell, which stays on one line and cannot control the terminal.
func appendValue(h *heap.Heap, b []byte, v value, decimals int) []byte {
	const longestNumber = 40
	b, start := record.Reserve(h, b, longestNumber), len(b)
	if i, ok := v.Int(); ok && decimals > 0 {
		return append(append(strconv.AppendInt(b, i, 10), '.'), bytes.Repeat([]byte{'0'}, decimals)...)
	} else if ok {
		return strconv.AppendInt(b, i, 10)
	}
	if x, ok := v.Real(); ok {
		if x < 0 {
			b = append(b, '-')
		}
		if isEveryday(x) {
			return strconv.AppendFloat(b, math.Abs(x), 'f', decimals, 64)
		}
		return picture.AppendDigits(b, math.Abs(x), 'g', -1, "")
	}
	if record.IsText(v) || v.Kind() == arrays.KindFault {
		b = record.AppendText(h, b, v)
	} else {
		b = append(b, picture.Display(h, v)...)
	}
	if bytes.ContainsFunc(b[start:], unicode.IsControl) {
		b = append(b[:start], bytes.Map(blankIfControl, b[start:])...)
	}
	return b
}

func blankIfControl(c rune) rune {
	if unicode.IsControl(c) {
		return ' '
	}
	return c
}

// isEveryday reports whether x reads well without an exponent.
func isEveryday(x float64) bool { return x == 0 || 1e-6 <= math.Abs(x) && math.Abs(x) < 1e15 }

// decimalsOf returns how many decimals an everyday real needs. It shows six, or six significant digits
// if it is small. A large one shows fewer, down to two, which hides the rounding errors of a long sum.
func decimalsOf(x float64) int {
	if x == math.Trunc(x) {
		return 0
	}
	wholeDigits := int(math.Floor(math.Log10(math.Abs(x)))) + 1
	most := max(min(6, 12-wholeDigits), 6-wholeDigits, 2)
	var room [40]byte
	text := bytes.TrimRight(strconv.AppendFloat(room[:0], x, 'f', most, 64), "0")
	return len(text) - 1 - slices.Index(text, '.')
}

// looksNumeric recognises a number that format has made text, such as -1,234.50, $12 or 7%.
func looksNumeric(text []byte) bool {
	digits := bytes.TrimFunc(text, func(c rune) bool {
		return c == ' ' || c == '-' || c == '+' || c == '%' || unicode.Is(unicode.Sc, c)
	})
	return len(digits) > 0 && len(bytes.Trim(digits, "0123456789.,")) == 0
}
