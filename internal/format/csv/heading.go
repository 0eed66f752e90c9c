package csv

import (
	"bytes"
	"slices"
)

// A title has at most so many rows, and the heading is judged on at most so many cells.
const (
	mostTitleRows = 30
	sampleCells   = 20_000
)

// A sampleRow is a row near the top of a file.
type sampleRow struct {
	cells      []cell
	line, next int  // the line that it starts on, and the one after it
	isSpaced   bool // It has separators, and a space follows each, as in a sentence.
}

// sample returns the next rows, and leaves the caller's scanner where it is. It stops quietly at an
// error, which the real reading will meet.
func (s scanner) sample() (rows []sampleRow) {
	s.cells = nil
	for cells := 0; len(rows) < sampleRows && (cells < sampleCells || len(rows) < 4); cells += len(s.cells) {
		start := s.at
		if ok, _ := s.next(); !ok {
			break
		}
		rows = append(rows, sampleRow{slices.Clone(s.cells), s.rowLine, s.line, s.isSpaced(s.text[start:s.at])})
	}
	return rows
}

// isSpaced reports whether the last row, whose text is given, has separators and a space after each.
func (s *scanner) isSpaced(text []byte) bool {
	spaced := []byte(s.separator + " ")
	n := bytes.Count(text, spaced)
	for _, c := range s.cells {
		n -= bytes.Count(c.text, spaced)
	}
	return len(s.cells) > 1 && n >= len(s.cells)-1
}

// reach counts the cells up to the last that has text.
func (r sampleRow) reach() int {
	n := len(r.cells)
	for n > 0 && len(r.cells[n-1].text) == 0 {
		n--
	}
	return n
}

func (r sampleRow) hasNumber() bool {
	return slices.ContainsFunc(r.cells, func(c cell) bool { return isNumber(c.text) })
}

// findHeading returns the index of the heading among the rows. The rows above it are a title. A row
// is taken for a title only on evidence, so that a row of data with too many cells is still an error.
func findHeading(rows []sampleRow) int {
	if rows[0].endsInEmptyName() {
		return 0
	}
	var widths []int
	for _, row := range rows[len(rows)/2:] {
		widths = append(widths, row.reach())
	}
	usual := commonest(widths)
	for i := 1; i < min(len(rows), mostTitleRows+1); i++ {
		if rows[i].reach() >= usual && isTitle(rows[:i], rows[i], rows[i+1:]) {
			return i
		}
	}
	return 0
}

// isTitle weighs the evidence that the rows above a row are a title, and that row the heading.
func isTitle(above []sampleRow, row sampleRow, below []sampleRow) bool {
	all := func(test func(sampleRow) bool) bool {
		return !slices.ContainsFunc(above, func(t sampleRow) bool { return !test(t) })
	}
	last := above[len(above)-1]
	isApart := last.next < row.line && (len(below) == 0 || row.next == below[0].line)
	isSetOff := isApart || all(sampleRow.isComment)
	isProse := !row.isSpaced && all(func(t sampleRow) bool { return t.isSpaced || t.reach() <= 1 })
	hasData := slices.ContainsFunc(above[1:], sampleRow.isData)
	switch {
	case !all(func(t sampleRow) bool { return t.reach() < row.reach() }):
		// What is as wide as the table looks like its heading, unless it is like "Sales, 2024".
		return (isSetOff || isProse && above[0].isSpaced && above[0].hasNumber()) && !hasData && labelsNumbers(row, below) &&
			!startsTable(above, row, below)
	case all(func(t sampleRow) bool { return t.reach() <= 1 }) && !isNumber(row.cells[0].text) && !last.isData():
		// This may also be one column, some of whose cells have a comma, as in "Smith, John".
		continues := len(below) > 0 && len(below[0].cells) > 1 && (!row.isSpaced || len(above[0].cells) > 1)
		return isSetOff || continues || labelsNumbers(row, below)
	}
	return !row.hasNumber() && !hasData && (isSetOff || isProse && len(below) > 0 || labelsNumbers(row, below))
}

// startsTable reports whether the rows above a row may as well be the heading and the first data, with that row as the one
// that has a word among the numbers. To take them for a title would then lose data unseen.
func startsTable(above []sampleRow, row sampleRow, below []sampleRow) bool {
	top := above[0]
	return len(above) > 1 && top.reach() == row.reach() && !top.isComment() && !bytes.HasSuffix(top.cells[0].text, []byte(":")) &&
		labelsNumbers(top, slices.Concat(above[1:], below))
}

func (r sampleRow) isComment() bool {
	first := r.cells[0]
	return !first.quoted && len(first.text) > 0 && first.text[0] == '#'
}

// isData reports whether the row starts with a number, or has more than two cells and a number among them.
func (r sampleRow) isData() bool {
	return isNumber(r.cells[0].text) || r.reach() > 2 && r.hasNumber()
}

// endsInEmptyName reports whether the last cell is empty but in quotes, as a Writer writes an empty name.
func (r sampleRow) endsInEmptyName() bool {
	last := r.cells[len(r.cells)-1]
	return last.quoted && len(last.text) == 0
}

// labelsNumbers reports whether some column below the row is of numbers, and the row has words above all that are.
func labelsNumbers(row sampleRow, below []sampleRow) (labels bool) {
	for k, label := range row.cells {
		numbers, words := 0, 0
		for _, r := range below {
			if k < len(r.cells) && isNumber(r.cells[k].text) {
				numbers++
			} else if k < len(r.cells) && !isMissing(r.cells[k].text) {
				words++
				break
			}
		}
		if numbers == 0 || words > 0 || k == 0 && len(label.text) == 0 {
			continue
		}
		if isNumber(label.text) || isMissing(label.text) {
			return false
		}
		labels = true
	}
	return labels
}

// isOneColumnOfNumbers reports whether the commas of the rows ahead all stand within numbers, below a
// heading that has none.
func (s scanner) isOneColumnOfNumbers() bool {
	if rows := s.sample(); len(rows) < 2 || len(rows[0].cells) > 1 {
		return false
	}
	s.separator = ""
	rows := s.sample()
	return len(rows) > 1 && !slices.ContainsFunc(rows[1:], func(r sampleRow) bool {
		return !isNumber(r.cells[0].text) && !isMissing(r.cells[0].text)
	})
}
