package data

import (
	"bytes"

	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/value/heap"
)

// A source is a place in a JSON text. No token runs over a line break, so a list of lines is read one line
// at a time, and never joined.
type source struct {
	heap  *heap.Heap
	text  []byte // the UTF-8 of the current line, which must not be changed
	at    int
	lines value
	line  int // the position of the current line
	count int // of the lines, or 0 if the text is one string

	encoded []byte // the last line that was not ASCII
}

// newSource returns the start of a string or a list of lines.
func newSource(h *heap.Heap, text value) source {
	s := source{heap: h}
	if !record.IsText(text) {
		s.lines, s.count, text = text, text.Tally(), text.Item(0)
	}
	s.load(text)
	s.text = bytes.TrimPrefix(s.text, []byte("\uFEFF"))
	return s
}

func (s *source) load(line value) {
	s.heap.Poll()
	text, ok := heap.AsBytes(line)
	if !ok || !record.IsASCII(text) {
		s.encoded = record.AppendText(s.heap, s.encoded[:0], line)
		text = s.encoded
	}
	s.text, s.at = text, 0
}

func (s *source) hasMoreLines() bool { return s.line+1 < s.count }

// peek skips white space, and returns the next byte, or 0 at the end.
func (s *source) peek() byte {
	for {
		for at := s.at; at < len(s.text); at++ {
			if c := s.text[at]; c > ' ' || c != ' ' && c != '\n' && c != '\t' && c != '\r' {
				s.at = at
				return c
			}
		}
		if !s.hasMoreLines() {
			s.at = len(s.text)
			return 0
		}
		s.line++
		s.load(s.lines.Item(s.line))
	}
}

// skip reads on if the very next byte is c.
func (s *source) skip(c byte) bool {
	if s.at < len(s.text) && s.text[s.at] == c {
		s.at++
		return true
	}
	return false
}

// before returns all the text that has been read, for the report of a mistake.
func (s *source) before() (text []byte) {
	for i := range s.line {
		text = append(record.AppendText(s.heap, text, s.lines.Item(i)), '\n')
	}
	return append(record.Reserve(s.heap, text, s.at), s.text[:s.at]...)
}
