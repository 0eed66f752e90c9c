package token

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Pos is an offset, in bytes, into the text of a Source.
type Pos int

// A Source is a piece of program text and where it came from.
type Source struct {
	Name  string // of the file, or "" for text that has none
	Text  string
	Lines int // how many lines of the file come before Text
}

// A Position is a place in a file, as a line and a column.
type Position struct {
	File   string
	Line   int    // from 1
	Column int    // from 1, in characters
	Text   string // the whole line
}

// Position returns the place that pos stands for.
func (s *Source) Position(pos Pos) Position {
	before := s.Text[:min(int(pos), len(s.Text))]
	start := strings.LastIndexByte(before, '\n') + 1
	line, _, _ := strings.Cut(s.Text[start:], "\n")
	return Position{
		File:   s.Name,
		Line:   s.Lines + strings.Count(before, "\n") + 1,
		Column: utf8.RuneCountInString(before[start:]) + 1,
		Text:   line,
	}
}

// String returns file:line:column, or line:column if there is no file.
func (p Position) String() string {
	if p.File == "" {
		return fmt.Sprintf("%d:%d", p.Line, p.Column)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// An Error says why a text is not a program.
type Error struct {
	Position   Position
	Message    string
	Unfinished bool // the text ended too soon, and might be valid with more input
	NeedsV4    bool // the text uses a name or a notation that V6 lacks
}

func (e *Error) Error() string { return e.Position.String() + ": " + e.Message }

// End returns where a token of s ends, which is just past its last byte. The token's Text does not tell, since it is not
// always as written.
func (s *Source) End(t Token) Pos {
	rest, size := s.Text[t.Pos:], 0
	switch {
	case t.Kind == Name:
		for range t.Text { // Upper case has as many characters, but not always as many bytes.
			_, n := utf8.DecodeRuneInString(rest[size:])
			size += n
		}
	case strings.HasPrefix(rest, t.Text):
		size = len(t.Text)
	case t.Kind == String: // Its line breaks were dropped.
		for kept := 0; kept < len(t.Text) && size < len(rest); size++ {
			if rest[size] != '\n' {
				kept++
			}
		}
	case t.Kind == Char: // A blank was supplied.
		size = 1
	default:
		size = min(len(t.Text), len(rest))
	}
	return t.Pos + Pos(size)
}
