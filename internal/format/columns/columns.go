// Package columns sets blocks of text side by side.
package columns

import (
	"fmt"
	"io"
	"strings"

	"github.com/mattn/go-runewidth"
)

// A Cell is the lines of text in one column of a Row.
type Cell []string

// A Row is the cells that WriteColumns prints side by side, starting on the same line.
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

// Line returns line i of c, or "" if c has no such line.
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

// Pad adds blanks to a line until it takes width columns of a terminal.
func Pad(line string, width int) string { return runewidth.FillRight(line, width) }
