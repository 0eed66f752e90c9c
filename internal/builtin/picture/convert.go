package picture

import (
	"strconv"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/value/heap"
)

// appendText adds the text of a phrase, or of an array of characters of any shape, if v is one.
func appendText(h *heap.Heap, b []byte, v value) (longer []byte, ok bool) {
	if v.Kind() == arrays.KindPhrase {
		text, _ := v.Text()
		return append(reserve(h, b, len(text)), text...), true
	}
	if !isText(v) {
		return b, false
	}
	return appendChars(h, b, v, 0, v.Tally()), true
}

// appendBare adds the text of any atom, with no decoration.
func (s *Style) appendBare(h *heap.Heap, b []byte, atom value) []byte {
	switch kind := atom.Kind(); {
	case kind == arrays.KindFault:
		text, _ := atom.Text()
		return append(reserve(h, b, len(text)), text...)
	case kind >= arrays.KindChar:
		b, _ = appendText(h, b, atom)
		return b
	case kind < arrays.KindReal:
		return appendNumber(b, atom, nil)
	}
	format, _ := parseFormat(s.Format)
	return appendNumber(b, atom, &format)
}

// stringOf returns the list of the characters of text.
func stringOf(h *heap.Heap, text []byte) value {
	if !isASCII(text) {
		h.Charge(4 * len(text))
		return h.String(string(text))
	}
	list, chars := h.NewBytes(len(text))
	copy(chars, text)
	return list
}

func (s *Style) toString(h *heap.Heap, v value) value {
	var room [atomRoom]byte
	switch {
	case v.Kind() == arrays.KindChar:
		return h.List(v)
	case v.IsAtom():
		return stringOf(h, s.appendBare(h, room[:0], v))
	case heap.IsList(v) && isText(v):
		return v
	}
	return h.Fault("?argument of string must be an atom or a string")
}

func (s *Style) toPhrase(h *heap.Heap, v value) value {
	var room [atomRoom]byte
	switch {
	case v.Kind() == arrays.KindPhrase:
		return v
	case v.IsAtom():
		return arrays.Phrase(keepText(h, s.appendBare(h, room[:0], v)))
	}
	text, ok := appendText(h, room[:0], v)
	if !ok {
		return h.Fault("?argument of phrase must be an atom or a string")
	}
	return arrays.Phrase(keepText(h, text))
}

// keepText returns the text for a new phrase or fault.
func keepText(h *heap.Heap, text []byte) string {
	const atomSize = 48
	h.Charge(atomSize + len(text))
	return string(text)
}

func toFault(h *heap.Heap, v value) value {
	if v.Kind() == arrays.KindFault {
		return v
	}
	text, ok := appendText(h, nil, v)
	switch {
	case !ok:
		return h.Fault("?type error in fault: its argument must be a string or a phrase")
	case v.Tally() == 0:
		return h.Fault("?text of a fault must not be empty")
	}
	return h.Fault(keepText(h, text))
}

func toQuietFault(h *heap.Heap, v value) value {
	return h.Quietly(func() value { return toFault(h, v) })
}

// toStrings is the lifted form of string, for integers.
func (s *Style) toStrings(h *heap.Heap, arguments value) (value, bool) {
	ints, ok := h.Integers(arguments)
	if !ok {
		return arguments, false
	}
	return lift.Texts(h, len(ints), func(buffer []byte, i int) []byte { return strconv.AppendInt(buffer, ints[i], 10) }), true
}
