package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/nial/nial/internal/format/columns"
)

const (
	usualWidth = 37 // of the left column, unless a result needs more or the page has less
	leastWidth = 10 // of a column that is folded
)

func (s *Session) writeHeading() {
	if !s.wroteHeading {
		s.sideBySide("V6", "V4", false)
	}
	s.wroteHeading = true
}

func (s *Session) echo(text string) {
	s.writeHeading()
	for _, line := range linesOf(text) {
		fmt.Fprintln(s.Out, prompt+line)
	}
}

// sideBySide prints two texts line by line, and may mark the lines that differ. Texts that are too wide for the page
// are folded into panels, one below another, so that the rows of a table stay together.
func (s *Session) sideBySide(left, right string, marked bool) {
	if s.finding != nil {
		s.finding.Unseen = append(s.finding.Unseen, rowsOf(left, right, marked)...)
		return
	}
	a, b := linesOf(left), linesOf(right)
	width, page := max(a.Width(), usualWidth), 0
	if s.Width != nil {
		page = s.Width()
	}
	if half := max((page-3)/2, leastWidth); page > 0 && (half < usualWidth || width+3+b.Width() > page) {
		for {
			s.writePanel(cutPanel(a, half), cutPanel(b, half), half, marked)
			if isBlank(a) && isBlank(b) {
				return
			} else if max(len(a), len(b)) > 1 {
				fmt.Fprintln(s.Out)
			}
		}
	}
	s.writePanel(a, b, width, marked)
}

func (s *Session) writePanel(a, b columns.Cell, width int, marked bool) {
	for i := range max(len(a), len(b)) {
		mark := "   "
		if marked && differAt(a, b, i) {
			mark = " | "
		}
		fmt.Fprintln(s.Out, strings.TrimRight(columns.Pad(a.Line(i), width)+mark+b.Line(i), " "))
	}
}

func differAt(a, b columns.Cell, line int) bool {
	return a.Line(line) != b.Line(line) || line >= min(len(a), len(b))
}

// cutPanel takes the first columns off every line of c, and returns them.
func cutPanel(c columns.Cell, width int) (panel columns.Cell) {
	for i, line := range c {
		end, used := len(line), 0
		for at, r := range line {
			if used += runewidth.RuneWidth(r); used > width {
				end = at
				break
			}
		}
		panel, c[i] = append(panel, line[:end]), line[end:]
	}
	return panel
}

func isBlank(c columns.Cell) bool {
	return !slices.ContainsFunc(c, func(line string) bool { return line != "" })
}

func linesOf(text string) (lines columns.Cell) {
	for line := range strings.Lines(text) {
		lines = append(lines, strings.TrimSuffix(line, "\n"))
	}
	return lines
}
