package csv

import (
	"bytes"
	"errors"
	"iter"
	"strings"
)

// Rows is the cells of a text as they stand, with their blanks. Row i is the cells from Offsets[i] up
// to Offsets[i+1]. Only a line with nothing on it is no row.
type Rows struct {
	Cells   Texts
	Offsets []uint32
}

// ReadRows returns the rows of a file. Its separator is the one that a first line such as sep=| names,
// or else a comma, a semicolon or a tab. A bar is not guessed, since a verbatim Writer does not quote one.
func ReadRows(m Meter, text []byte) (Rows, error) {
	if err := checkIsText(text); err != nil {
		return Rows{}, err
	}
	s := scanner{text: text, line: 1, verbatim: true, meter: m}
	if s.separator = s.directive(); s.separator == "" {
		s.separator, _ = guessSeparator(text, verbatimSeparators) // There is no option to settle a doubt.
	}
	rows, err := s.rows()
	rows.Cells.shorten(unguarded)
	return rows, err
}

const verbatimSeparators = ",;\t"

// SplitRows returns the rows that lines of UTF-8 spell, with a known separator. A CR or LF within a line
// is text, so while the lines are scanned it is replaced by a byte that UTF-8 never has.
func SplitRows(m Meter, lines iter.Seq[[]byte], separator rune) (Rows, error) {
	const lineEnds, standIns = "\r\n", "\xfe\xff"
	var text []byte
	for line := range lines {
		start := len(text)
		text = append(reserve(m, text, len(line)+1), line...)
		translate(text[start:], lineEnds, standIns)
		text = append(text, '\n')
	}
	mark := []byte(string(separator))
	translate(mark, lineEnds, standIns)
	s := scanner{text: text, line: 1, separator: string(mark), verbatim: true, meter: m}
	rows, err := s.rows()
	translate(rows.Cells.Bytes, standIns, lineEnds)
	rows.Cells.shorten(unguarded)
	return rows, err
}

// translate replaces each byte of text that is in from by the one at the same place in to.
func translate(text []byte, from, to string) {
	for i, b := range text {
		if k := strings.IndexByte(from, b); k >= 0 {
			text[i] = to[k]
		}
	}
}

func (s *scanner) rows() (Rows, error) {
	if uint64(len(s.text)) >= MaxBytes {
		return Rows{}, ErrTooLarge
	}
	rows := Rows{newTexts(s.meter, 0, len(s.text)), []uint32{0}}
	for {
		if ok, err := s.next(); !ok {
			return rows, err
		}
		for _, c := range s.cells {
			rows.Cells.add(s.meter, c.text)
		}
		rows.Offsets = append(reserve(s.meter, rows.Offsets, 1), uint32(rows.Cells.Len()))
	}
}

// checkIsText refuses the files that are most often mistaken for CSV.
func checkIsText(text []byte) error {
	for _, start := range [...]string{"PK\x03\x04", "ÐÏ\x11à", "\x1f‹\b"} {
		if bytes.HasPrefix(text, []byte(start)) {
			return errors.New("it is a workbook or a compressed file; save it as CSV")
		}
	}
	return nil
}
