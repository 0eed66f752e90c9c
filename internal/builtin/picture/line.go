package picture

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// isLine reports whether the picture of v is one line of text, with no frame.
func (l *layout) isLine(v value) bool {
	return v.IsAtom() || !l.diagram && (v.Tally() == 0 || heap.IsList(v) && heap.IsSimple(v))
}

// appendLine adds the picture of a value for which isLine holds.
func (l *layout) appendLine(b []byte, v value) []byte {
	if v.IsAtom() {
		return l.appendAtom(b, v)
	}
	n := v.Tally()
	switch kind := commonKind(v); {
	case n == 0:
		return b
	case kind == arrays.KindChar && l.decor:
		return append(appendVisible(l.heap, append(b, '\''), v), '\'')
	case kind == arrays.KindChar:
		return appendVisible(l.heap, b, v)
	case n == 1 && l.decor:
		return append(l.appendAtom(append(b, '['), v.Item(0)), ']')
	default:
		for i := range n {
			if i > 0 && kind != arrays.KindBool {
				b = append(b, ' ')
			}
			b = l.appendAtom(reserve(l.heap, b, atomRoom), v.Item(i))
		}
		return b
	}
}

func (l *layout) appendAtom(b []byte, atom value) []byte {
	switch atom.Kind() {
	case arrays.KindChar:
		c, _ := atom.Char()
		if l.decor {
			return appendCharConstant(b, c)
		}
		return utf8.AppendRune(b, visible(c))
	case arrays.KindPhrase, arrays.KindFault:
		text, _ := atom.Text()
		b = reserve(l.heap, b, len(text))
		switch {
		case l.decor && atom != ellipsis:
			return appendMarked(b, atom, func(b []byte) []byte { return append(append(append(b, '\''), text...), '\'') })
		case text == "":
			return append(b, ' ')
		}
		return append(b, text...)
	}
	return appendNumber(b, atom, &l.format)
}

func appendNumber(b []byte, number value, format *realFormat) []byte {
	if i, ok := number.Int(); ok {
		return strconv.AppendInt(b, i, 10)
	}
	if x, ok := number.Real(); ok {
		return format.append(b, x)
	}
	if z, ok := number.Complex(); ok {
		return format.append(append(format.append(b, real(z)), 'j'), imag(z))
	}
	if truth, _ := number.Bool(); truth {
		return append(b, 'l')
	}
	return append(b, 'o')
}

// isQuotable reports whether c can stand for itself in source.
func isQuotable(c rune) bool { return c >= ' ' && utf8.ValidRune(c) }

func appendCharConstant(b []byte, c rune) []byte {
	if isQuotable(c) {
		return utf8.AppendRune(append(b, '`'), c)
	}
	return append(strconv.AppendInt(append(b, "(char "...), int64(c), 10), ')')
}

// appendMarked adds a phrase or fault as a constant. If its text has a character that would end the
// constant early, it adds an expression that converts a string instead, and calls quoted to add that
// string.
func appendMarked(b []byte, atom value, quoted func([]byte) []byte) []byte {
	mark, open, end := `"`, "(phrase ", ")"
	if atom.Kind() == arrays.KindFault {
		mark, open, end = "?", "( fault ", " )"
	}
	switch text, _ := atom.Text(); {
	case text == "":
		return append(append(b, mark...), ' ')
	case !strings.ContainsFunc(text, endsConstant):
		return append(append(b, mark...), text...)
	}
	return append(quoted(append(b, open...)), end...)
}

func endsConstant(c rune) bool {
	return !isQuotable(c) || unicode.IsSpace(c) || strings.ContainsRune("#(),;[]{}", c)
}

// visible returns c, or a blank for a control character, which would break the picture's lines.
func visible(c rune) rune { return max(c, ' ') }

// appendVisible adds a string, with blanks for control characters.
func appendVisible(h *heap.Heap, b []byte, chars value) []byte {
	start := len(b)
	b = appendChars(h, b, chars, 0, chars.Tally())
	for i, c := range b[start:] {
		if c < ' ' {
			b[start+i] = ' '
		}
	}
	return b
}

// appendChars adds n items of an array of characters, in UTF-8.
func appendChars(h *heap.Heap, b []byte, chars value, from, n int) []byte {
	b = reserve(h, b, n)
	if text, ok := heap.AsBytes(chars); ok && isASCII(text[from:from+n]) {
		return append(b, text[from:from+n]...)
	}
	for i := range n {
		c, _ := chars.Item(from + i).Char()
		b = utf8.AppendRune(reserve(h, b, utf8.UTFMax), c)
	}
	return b
}

// commonKind returns the kind that all the items of v have, or KindArray if they differ or are none.
func commonKind(v value) arrays.Kind {
	if v.Tally() == 0 {
		return arrays.KindArray
	}
	kind := v.Item(0).Kind()
	if !heap.IsFlat(v) {
		for _, item := range v.Items() {
			if item.Kind() != kind {
				return arrays.KindArray
			}
		}
	}
	return kind
}

// isText reports whether every item of v is a character.
func isText(v value) bool { return v.Tally() == 0 || commonKind(v) == arrays.KindChar }
