package lsp

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// An encoding says in what units the protocol counts along a line.
type encoding string

const (
	inUTF16 encoding = "utf-16"
	inUTF8  encoding = "utf-8"
)

func (e encoding) width(s string) (units int) {
	if e == inUTF8 {
		return len(s)
	}
	for _, c := range s {
		units += utf16.RuneLen(c)
	}
	return units
}

// A text is a script as the interpreter would read it, with LF for every line end and no byte-order mark. It converts between
// offsets in that and the editor's positions.
type text struct {
	content  string
	lineEnd  string      // the editor's
	mark     int         // the width of the byte-order mark that the editor counts in the first line, or 0
	starts   []token.Pos // of the lines
	encoding encoding

	// The last conversion is kept, so that going along a very long line takes linear time.
	lastPos      token.Pos
	lastPosition position
}

const byteOrderMark = "\uFEFF"

func newText(raw string, e encoding) *text {
	t := &text{lineEnd: "\n", starts: []token.Pos{0}, encoding: e}
	if rest, ok := strings.CutPrefix(raw, byteOrderMark); ok {
		raw, t.mark = rest, e.width(byteOrderMark)
	}
	if i := strings.IndexAny(raw, "\r\n"); i >= 0 && raw[i] == '\r' {
		if t.lineEnd = "\r"; strings.HasPrefix(raw[i:], "\r\n") {
			t.lineEnd = "\r\n"
		}
	}
	t.content = strings.ReplaceAll(strings.ReplaceAll(raw, "\r\n", "\n"), "\r", "\n")
	for i := range len(t.content) {
		if t.content[i] == '\n' {
			t.starts = append(t.starts, token.Pos(i+1))
		}
	}
	t.lastPosition.Character = t.mark
	return t
}

func (t *text) position(pos token.Pos) position {
	pos = min(pos, token.Pos(len(t.content)))
	line, startsLine := slices.BinarySearch(t.starts, pos)
	if !startsLine {
		line--
	}
	if line != t.lastPosition.Line || pos < t.lastPos {
		t.lastPos, t.lastPosition = t.starts[line], position{Line: line}
		if line == 0 {
			t.lastPosition.Character = t.mark
		}
	}
	t.lastPosition.Character += t.encoding.width(t.content[t.lastPos:pos])
	t.lastPos = pos
	return t.lastPosition
}

func (t *text) rangeOf(s syntax.Span) textRange {
	return textRange{t.position(s.Start), t.position(s.End)}
}

// offset is the inverse of position. As the protocol says, a place beyond the end of its line is that end. One inside a
// character is the start of that.
func (t *text) offset(p position) (token.Pos, error) {
	if p.Line < 0 || p.Character < 0 || p.Line >= len(t.starts) {
		return 0, invalid("line %d, character %d is outside the text, whose lines are 0 to %d", p.Line, p.Character, len(t.starts)-1)
	}
	at, left := int(t.starts[p.Line]), p.Character
	if p.Line == 0 {
		left -= t.mark
	}
	for at < len(t.content) && t.content[at] != '\n' {
		_, size := utf8.DecodeRuneInString(t.content[at:])
		if left -= t.encoding.width(t.content[at : at+size]); left < 0 {
			break
		}
		at += size
	}
	return token.Pos(at), nil
}

// replaced returns the text with a range of it replaced.
func (t *text) replaced(r textRange, with string) (*text, error) {
	start, err := t.offset(r.Start)
	if err != nil {
		return nil, err
	}
	end := token.Pos(len(t.content))
	if r.End != (position{Line: len(t.starts)}) { // Some clients end a range at the line after the last.
		if end, err = t.offset(r.End); err != nil {
			return nil, err
		}
	}
	if end < start {
		return nil, invalid("the range ends before it starts")
	}
	raw := t.inEditor(t.content[:start]) + with + t.inEditor(t.content[end:])
	if t.mark > 0 && r.Start != (position{}) {
		raw = byteOrderMark + raw
	}
	return newText(raw, t.encoding), nil
}

// inEditor gives a piece of text the editor's line ends.
func (t *text) inEditor(s string) string { return strings.ReplaceAll(s, "\n", t.lineEnd) }
