// Package csv reads and writes comma-separated values as people and spreadsheets save them.
//
// Read gives typed columns, and guesses whatever its Options leave open. Rows gives the cells as they
// stand. A Writer writes what both read back. All text is UTF-8.
//
// The standard encoding/csv does not serve: it drops a CR within quotes, does not end a line at a
// lone CR, and does not tell an empty cell from one in quotes.
package csv

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"unsafe"
)

// The limits of a file.
const (
	MaxBytes   = math.MaxUint32 // of text, because an offset is held in 32 bits
	MaxColumns = 100_000        // for Read
)

var (
	// ErrOpenQuote is the cause of the error for text that ends within quotes.
	ErrOpenQuote = errors.New("a quoted field has no closing quote")
	// ErrTooLarge is the error for more than MaxBytes.
	ErrTooLarge = errors.New("it has more than the limit of 4 GB of text")
)

// A Meter is told of memory before it is taken, and polled during long work. It may panic to end the work.
type Meter interface {
	Charge(bytes int)
	Poll()
}

// reserve returns s with room for n more items.
func reserve[T any](m Meter, s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	n = max(n, len(s)/2)
	var item T
	m.Charge((len(s) + n) * int(unsafe.Sizeof(item)))
	return slices.Grow(s, n)
}

// A cell is the text of a field, without its quotes.
type cell struct {
	text   []byte
	quoted bool
}

func (c cell) isVacant() bool { return len(c.text) == 0 && !c.quoted }

// A scanner cuts text into rows of cells.
type scanner struct {
	text      []byte
	at        int
	line      int    // of the byte at, from 1
	separator string // empty if there is only one column
	// verbatim keeps the blanks around a cell and any text after its closing quote.
	verbatim bool
	meter    Meter

	cells   []cell // the last row
	rowLine int    // where that row starts
}

// next reads a row that is not empty into s.cells, and reports whether there was one.
func (s *scanner) next() (ok bool, err error) {
	for s.at < len(s.text) {
		s.meter.Poll()
		s.cells, s.rowLine = s.cells[:0], s.line
		for more := true; more; {
			c, err := s.cell()
			if err != nil {
				return false, err
			}
			if len(s.cells) == cap(s.cells) {
				s.cells = reserve(s.meter, s.cells, 8)
			}
			s.cells = append(s.cells, c)
			if more = s.atSeparator(); more {
				s.at += len(s.separator)
			}
		}
		s.skipLine()
		if !s.isEmptyRow() {
			return true, nil
		}
	}
	return false, nil
}

// isEmptyRow reports whether the last row is only a gap. A Writer marks a row of empty cells that is
// data by quoting just the first. Programs that quote everything quote all the cells of a gap.
func (s *scanner) isEmptyRow() bool {
	if s.verbatim {
		return len(s.cells) == 1 && s.cells[0].isVacant()
	}
	quoted := 0
	for _, c := range s.cells {
		if len(c.text) > 0 {
			return false
		} else if c.quoted {
			quoted++
		}
	}
	return quoted != 1
}

func (s *scanner) atSeparator() bool {
	rest, n := s.text[s.at:], len(s.separator)
	return n > 0 && len(rest) >= n && rest[0] == s.separator[0] && (n == 1 || string(rest[:n]) == s.separator)
}

// skipLine goes to the start of the next line.
func (s *scanner) skipLine() {
	for s.at < len(s.text) && !isLineEnd(s.text[s.at]) {
		s.at++
	}
	if s.at+1 < len(s.text) && s.text[s.at] == '\r' && s.text[s.at+1] == '\n' {
		s.at++
	}
	s.at, s.line = min(s.at+1, len(s.text)), s.line+1
}

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }
func isBlank(b byte) bool   { return b == ' ' || b == '\t' }

const noBreakSpace = "\u00a0"

// trimBlanks cuts the blanks from both ends of text. Text that was pasted from a page has no-break spaces.
func trimBlanks(text []byte) []byte {
	if n := len(text); n == 0 || text[0] > ' ' && text[0] != noBreakSpace[0] && text[n-1] > ' ' && text[n-1] != noBreakSpace[1] {
		return text
	}
	return bytes.Trim(text, " \t"+noBreakSpace)
}

func (s *scanner) cell() (cell, error) {
	for !s.verbatim && s.at < len(s.text) && isBlank(s.text[s.at]) && !s.atSeparator() {
		s.at++
	}
	if s.at < len(s.text) && s.text[s.at] == '"' {
		return s.quotedCell()
	}
	return cell{text: s.bareText()}, nil
}

// bareText reads up to the next separator or line end.
func (s *scanner) bareText() []byte {
	text, start, stop := s.text, s.at, byte('\n')
	if s.separator != "" {
		stop = s.separator[0]
	}
	end := start
	for ; end < len(text); end++ {
		if b := text[end]; b == stop || b <= '\r' {
			if s.at = end; isLineEnd(b) || s.atSeparator() {
				break
			}
		}
	}
	if s.at = end; s.verbatim {
		return text[start:end]
	}
	return trimBlanks(text[start:end])
}

func (s *scanner) quotedCell() (cell, error) {
	end := closingQuote(s.text, s.at)
	if end < 0 {
		return cell{}, fmt.Errorf("line %d: %w", s.line, ErrOpenQuote)
	}
	text, opened := s.text[s.at+1:end], s.line
	s.at, s.line = end+1, s.line+countLineEnds(text)
	if bytes.IndexByte(text, '"') >= 0 {
		s.meter.Charge(len(text))
		text = bytes.ReplaceAll(text, []byte(`""`), []byte(`"`))
	}
	if after := s.bareText(); len(after) > 0 {
		if !s.verbatim {
			return cell{}, fmt.Errorf("line %d: cell %d has %s after its closing quote; a quote within quotes must be doubled",
				opened, len(s.cells)+1, excerpt(after))
		}
		text = slices.Concat(text, after)
	}
	return cell{text, true}, nil
}

// closingQuote returns the offset of the quote that closes the one at open, or -1.
func closingQuote(text []byte, open int) int {
	for at := open + 1; ; at += 2 {
		i := bytes.IndexByte(text[at:], '"')
		if i < 0 {
			return -1
		}
		if at += i; at+1 == len(text) || text[at+1] != '"' {
			return at
		}
	}
}

func countLineEnds(text []byte) int {
	n := bytes.Count(text, []byte("\n"))
	if bytes.IndexByte(text, '\r') >= 0 {
		n += bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
	}
	return n
}

// excerpt returns the start of a cell, for a message.
func excerpt(text []byte) string { return fmt.Sprintf("%.40q", text) }
