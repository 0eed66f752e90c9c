package csv

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf8"
)

// A Writer spells one row at a time.
type Writer struct {
	separator string
	decimal   byte
	guards    bool
	verbatim  bool
	special   [256]bool // the bytes that put a cell in quotes

	row   []byte
	cells int
	bare  []byte // scratch for a cell before it is quoted
}

// NewWriter returns a Writer of what Read reads back. Of the options it uses Separator, Decimal and Unguarded.
func NewWriter(o Options) *Writer {
	w := &Writer{separator: ",", decimal: '.', guards: !o.Unguarded}
	if o.Decimal == ',' {
		w.separator, w.decimal = ";", ','
	}
	if o.Separator > 0 {
		w.separator = string(o.Separator)
	}
	w.quoteAny(separators)
	return w
}

// NewVerbatimWriter returns a Writer of what ReadRows and SplitRows read back.
func NewVerbatimWriter(separator rune) *Writer {
	w := &Writer{separator: string(separator), decimal: '.', guards: true, verbatim: true}
	w.quoteAny(verbatimSeparators[1:])
	return w
}

// quoteAny has the cells quoted that hold one of the marks, so that none misleads a guess at the separator.
func (w *Writer) quoteAny(marks string) {
	for _, b := range []byte(marks + "\"\r\n") {
		w.special[b] = true
	}
	if w.separator[0] < utf8.RuneSelf {
		w.special[w.separator[0]] = true
	}
}

// Text adds a cell of text.
func (w *Writer) Text(text []byte) { w.addText(text, isFormula(text)) }

// Digits is Text for a column of which LooksNumeric is true.
func (w *Writer) Digits(text []byte) { w.addText(text, showsNumbers(pastGuards(text))) }

// Name is Text for the heading, where a cell with nothing in it would be taken for a margin.
func (w *Writer) Name(name string) {
	w.Text([]byte(name))
	if name == "" {
		w.row = append(w.row, `""`...)
	}
}

// Integer adds an integer.
func (w *Writer) Integer(i int64) {
	w.bare = strconv.AppendInt(w.bare[:0], i, 10)
	w.add(w.bare)
}

// Real adds a real, in the fewest digits that read back.
func (w *Writer) Real(x float64) {
	w.bare = appendReal(w.bare[:0], x, w.decimal)
	if w.verbatim && math.IsInf(x, 0) {
		w.bare = bytes.Replace(w.bare, []byte("inf"), []byte("1e999"), 1) // That is what tonumber reads.
	}
	w.addCell(w.bare, w.separator != ";" && w.needsQuotes(w.bare)) // Among semicolons a decimal comma goes bare.
}

// EndRow returns the row without a line end. It is valid until the next cell is added.
func (w *Writer) EndRow() []byte {
	row := w.row
	// A row with nothing but separators would be skipped.
	if w.cells > 0 && len(row) == (w.cells-1)*len(w.separator) && (w.cells == 1 || !w.verbatim) {
		row = append([]byte(`""`), row...)
	}
	w.row, w.cells = w.row[:0], 0
	return row
}

func (w *Writer) addText(text []byte, needsGuard bool) {
	if needsGuard && w.guards {
		w.bare = append(append(w.bare[:0], guard), text...)
		text = w.bare
	}
	w.add(text)
}

func (w *Writer) add(text []byte) { w.addCell(text, w.needsQuotes(text)) }

func (w *Writer) addCell(text []byte, quoted bool) {
	if w.cells++; w.cells > 1 {
		w.row = append(w.row, w.separator...)
	}
	if !quoted {
		w.row = append(w.row, text...)
		return
	}
	w.row = append(w.row, '"')
	for _, b := range text {
		if w.row = append(w.row, b); b == '"' {
			w.row = append(w.row, b)
		}
	}
	w.row = append(w.row, '"')
}

func (w *Writer) needsQuotes(text []byte) bool {
	for _, b := range text {
		if w.special[b] {
			return true
		}
	}
	switch {
	case len(text) == 0:
		return false
	case len(w.separator) > 1 && bytes.Contains(text, []byte(w.separator)):
		return true
	case w.cells == 0 && (startsLikeDirective(text) || checkIsText(text) != nil || bytes.HasPrefix(text, []byte("\ufeff"))):
		return true
	}
	return !w.verbatim && (len(trimBlanks(text)) < len(text) || w.cells == 0 && (text[0] == '#' || text[0] == '`'))
}
