package record

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// Reserve returns b with room for n more bytes. It charges any new memory first.
func Reserve(h *heap.Heap, b []byte, n int) []byte {
	if cap(b)-len(b) >= n {
		return b
	}
	if n > heap.MaxTally-len(b) {
		heap.Exceed("text too long: the limit is %d bytes", heap.MaxTally)
	}
	n = max(n, len(b)/2)
	h.Charge(len(b) + n)
	return slices.Grow(b, n)
}

// IsText reports whether v is a string, a character or a phrase. Any empty list is the empty string.
func IsText(v heap.Value) bool {
	if v.IsAtom() {
		return v.Kind() == arrays.KindChar || v.Kind() == arrays.KindPhrase
	}
	if !heap.IsList(v) {
		return false
	}
	if layout := heap.LayoutOf(v); layout == heap.Bytes || layout == heap.Runes {
		return true
	}
	for i := range v.Tally() {
		if v.Item(i).Kind() != arrays.KindChar {
			return false
		}
	}
	return true
}

// AppendText adds the text of v in UTF-8. It is a fault, or else IsText holds for it.
func AppendText(h *heap.Heap, b []byte, v heap.Value) []byte {
	if chars, ok := heap.AsBytes(v); ok && IsASCII(chars) {
		return append(Reserve(h, b, len(chars)), chars...)
	}
	if layout := heap.LayoutOf(v); layout == heap.Bytes {
		return encode(Reserve(h, b, TextSize(v)), heap.BytesOf(v))
	} else if layout == heap.Runes {
		return encode(Reserve(h, b, TextSize(v)), heap.RunesOf(v))
	}
	text, _ := v.Text()
	return append(Reserve(h, b, len(text)), text...)
}

func encode[Char byte | rune](b []byte, chars []Char) []byte {
	for _, c := range chars {
		b = utf8.AppendRune(b, rune(c))
	}
	return b
}

// TextSize returns how many bytes AppendText adds for v.
func TextSize(v heap.Value) (size int) {
	if chars, ok := heap.AsBytes(v); ok {
		for _, c := range chars {
			size += int(c / utf8.RuneSelf)
		}
		return size + len(chars)
	}
	if heap.LayoutOf(v) == heap.Runes {
		for _, c := range heap.RunesOf(v) {
			size += runeSize(c)
		}
		return size
	}
	text, _ := v.Text()
	return len(text)
}

func runeSize(c rune) int {
	if !utf8.ValidRune(c) {
		c = utf8.RuneError
	}
	return utf8.RuneLen(c)
}

// IsASCII reports whether every byte of text is a character by itself in UTF-8.
func IsASCII(text []byte) bool {
	var all byte
	for _, c := range text {
		all |= c
	}
	return all < utf8.RuneSelf
}

// String returns the list of the characters of a text in UTF-8.
func String(h *heap.Heap, text []byte) heap.Value {
	if IsASCII(text) {
		list, chars := h.NewBytes(len(text))
		copy(chars, text)
		return list
	}
	n := utf8.RuneCount(text)
	if bytes.ContainsFunc(text, func(c rune) bool { return c > math.MaxUint8 }) {
		list, chars := h.NewRunes(n)
		decode(chars, text)
		return list
	}
	list, chars := h.NewBytes(n)
	decode(chars, text)
	return list
}

func decode[Char byte | rune](chars []Char, text []byte) {
	for i := range chars {
		c, size := utf8.DecodeRune(text)
		chars[i], text = Char(c), text[size:]
	}
}

// AppendReal adds the finite number x with the fewest digits that read back. It has an exponent only
// if it is very large or small. If it would look like an integer, the ending follows it.
func AppendReal(b []byte, x float64, ending string) []byte {
	if size := math.Abs(x); size >= 1e16 || size < 1e-4 && size != 0 {
		return strconv.AppendFloat(b, x, 'e', -1, 64)
	}
	if b = strconv.AppendFloat(b, x, 'f', -1, 64); x == math.Trunc(x) {
		b = append(b, ending...)
	}
	return b
}

// Quote returns a user's text for a message: between quotes, on one line, and cut short if it is long.
func Quote(text string) string {
	const longest = 60
	quoted, n := []byte{'\''}, 0
	for _, c := range text {
		if n++; n > longest {
			quoted = append(quoted, "..."...)
			break
		}
		quoted = utf8.AppendRune(quoted, max(c, ' '))
	}
	return string(append(quoted, '\''))
}
