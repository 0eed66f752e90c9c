// Package columns sets blocks of text side by side.
package columns

import (
	"fmt"
	"io"
	"strings"

	"github.com/mattn/go-runewidth"
)

// A Cell is some lines of text.
type Cell []string

// A Row is cells that start on one line.
type Row []Cell

const gap = 3

// Write prints rows with their cells in columns, each as wide as it needs. A row with no cells is a blank line.
func Write(w io.Writer, indent string, rows ...Row) {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], cell.Width())
		}
	}
	for _, row := range rows {
		for line, height := 0, 1; line < height; line++ {
			text := indent
			for i, cell := range row {
				height = max(height, len(cell))
				text += Pad(cell.Line(line), widths[i]+gap)
			}
			fmt.Fprintln(w, strings.TrimRight(text, " "))
		}
	}
}

// Line returns a line of c, which below the last is empty.
func (c Cell) Line(i int) string {
	if i >= len(c) {
		return ""
	}
	return c[i]
}

// Width returns how many columns of a terminal the longest line of c takes.
func (c Cell) Width() (width int) {
	for _, line := range c {
		width = max(width, runewidth.StringWidth(line))
	}
	return width
}

// Pad adds blanks to a line until it takes so many columns.
func Pad(line string, width int) string { return runewidth.FillRight(line, width) }
