package csv

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Options settle what Read would otherwise guess. The zero value settles nothing.
type Options struct {
	Separator rune     // or None, for a file of one column
	Decimal   byte     // a point or a comma
	Heading   int      // the number of its line, from 1, or None
	Text      []string // the columns to keep as text
	AllText   bool
	Unguarded bool // apostrophes are not added or removed
}

// None is the Separator or the Heading of a file that has none.
const None = -1

// Read returns the columns of a file. An error names the line and, if there is one, the option that helps.
func Read(m Meter, text []byte, o Options) ([]Column, error) {
	if uint64(len(text)) >= MaxBytes {
		return nil, ErrTooLarge
	}
	if err := checkIsText(text); err != nil {
		return nil, err
	}
	r := reader{scanner: scanner{text: text, line: 1, meter: m}, Options: o}
	for _, step := range []func() error{r.findTable, r.readHeading, r.readBody, r.keepAsText, r.findNumbers} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return r.finish(), nil
}

// A reader is the state of one Read.
type reader struct {
	scanner
	Options
	headingLine int
	columns     []column
	lines       []uint32 // where each row starts
}

// A column is a Column whose type is still to be settled.
type column struct {
	Column
	isUnnamed bool
	isText    bool
}

// findTable settles the separator, and goes to the heading.
func (r *reader) findTable() (err error) {
	r.skipFences()
	r.separator = r.directive()
	for r.line < r.Heading && r.at < len(r.text) {
		r.skipLine()
	}
	switch {
	case r.Separator == None:
		r.separator = ""
	case r.Separator != 0:
		r.separator = string(r.Separator)
	case r.separator == "":
		if r.separator, err = guessSeparator(r.text[r.at:], separators); err != nil {
			return err
		}
		if r.separator == "," && r.isOneColumnOfNumbers() {
			r.separator = ""
		}
	}
	if r.Heading != 0 {
		return nil
	}
	if rows := r.sample(); len(rows) > 0 {
		for heading := rows[findHeading(rows)].line; r.line < heading; {
			r.skipLine()
		}
	}
	return nil
}

// skipFences leaves out the lines of backquotes around a table that was copied from Markdown.
func (r *reader) skipFences() {
	const fence = "```"
	inner, isClosed := bytes.CutSuffix(bytes.TrimRight(r.text, " \r\n"), []byte("\n"+fence))
	if isClosed && bytes.HasPrefix(inner, []byte(fence)) {
		r.text = inner
		r.skipLine()
	}
}

func (r *reader) readHeading() error {
	start := r.scanner
	switch ok, err := r.next(); {
	case err != nil:
		return err
	case r.Heading > 0 && (!ok || r.rowLine != r.Heading):
		return fmt.Errorf("the option heading names line %d, which holds no row", r.Heading)
	case !ok:
		return nil
	case len(r.cells) > MaxColumns:
		return fmt.Errorf("line %d has %d cells, and the limit is %d columns", r.rowLine, len(r.cells), MaxColumns)
	}
	r.headingLine, r.columns = r.rowLine, reserve(r.meter, r.columns, len(r.cells))
	for k, c := range r.cells {
		name := c.text
		if r.Heading == None {
			name = strconv.AppendInt([]byte("column"), int64(k+1), 10)
		} else if !r.Unguarded {
			name = unguarded(name)
		}
		r.columns = append(r.columns, column{Column: Column{Name: string(name)}, isUnnamed: c.isVacant()})
	}
	if r.Heading == None {
		r.scanner = start
	}
	return nil
}

// makeRoom gives each column the room that the first rows suggest, so that few have to grow.
func (r *reader) makeRoom() {
	rest := r.text[r.at:]
	sizes, total := make([]int, len(r.columns)), 1
	for _, row := range r.sample() {
		for k, c := range row.cells[:min(len(row.cells), len(sizes))] {
			sizes[k], total = sizes[k]+len(c.text), total+len(c.text)+1
		}
	}
	rows := min(countLineEnds(rest), len(rest)/len(sizes)) + 1
	r.lines = reserve(r.meter, r.lines, rows)
	for k, size := range sizes {
		r.columns[k].Texts = newTexts(r.meter, rows, int(1.1*float64(len(rest))*float64(size)/float64(total)))
	}
}

func (r *reader) readBody() error {
	if len(r.columns) == 0 {
		return nil
	}
	r.makeRoom()
	for {
		if ok, err := r.next(); !ok {
			return err
		}
		width := len(r.columns)
		if len(r.cells) > width && slices.ContainsFunc(r.cells[width:], func(c cell) bool { return len(c.text) > 0 }) {
			return fmt.Errorf("line %d has too many cells: %d, where line %d has %d; "+
				"quote a cell that holds %q, or give the option separator or heading",
				r.rowLine, len(r.cells), r.headingLine, width, r.separator)
		}
		for k := range r.columns {
			var text []byte
			if k < len(r.cells) {
				text = r.cells[k].text
			}
			r.columns[k].Texts.add(r.meter, text)
		}
		r.lines = append(reserve(r.meter, r.lines, 1), uint32(r.rowLine))
	}
}

// keepAsText marks the columns that the options name. Failing an exact match, case and outer blanks are ignored.
func (r *reader) keepAsText() error {
	mark := func(matches func(name string) bool) (found bool) {
		for k := range r.columns {
			if matches(r.columns[k].Name) {
				r.columns[k].isText, found = true, true
			}
		}
		return found
	}
	mark(func(string) bool { return r.AllText })
	for _, wanted := range r.Text {
		if mark(func(name string) bool { return name == wanted }) ||
			mark(func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), strings.TrimSpace(wanted)) }) {
			continue
		}
		var names []string
		for _, c := range r.columns {
			names = append(names, c.Name)
		}
		return fmt.Errorf("the option text names %q, but the columns are %.400s", wanted, strings.Join(names, ", "))
	}
	return nil
}

// finish takes the apostrophes off the text, and leaves out the columns that are only a margin.
func (r *reader) finish() (columns []Column) {
	for _, c := range r.columns {
		r.meter.Poll()
		if c.Type == Text && c.isUnnamed && len(c.Texts.Bytes) == 0 {
			continue
		}
		if c.Type == Text && !r.Unguarded {
			c.removeGuards()
		}
		columns = append(columns, c.Column)
	}
	return columns
}
