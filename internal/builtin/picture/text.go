package picture

import (
	"slices"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"

	"github.com/nial/nial/internal/value/heap"
)

// atomRoom is enough bytes for a number in the usual formats.
const atomRoom = 32

// reserve returns b with room for n more bytes. Any new memory is charged to the heap first.
func reserve(h *heap.Heap, b []byte, n int) []byte {
	if cap(b)-len(b) >= n {
		return b
	}
	return grow(h, b, n)
}

func grow(h *heap.Heap, b []byte, n int) []byte {
	if len(b)+n > heap.MaxTally {
		tooLarge()
	}
	n = max(n, len(b)/2)
	h.Charge(len(b) + n)
	return slices.Grow(b, n)
}

func tooLarge() { heap.Exceed("too large to show: the limit is %d characters", heap.MaxTally) }

func appendCopies(b []byte, c byte, n int) []byte {
	for range n {
		b = append(b, c)
	}
	return b
}

func isASCII(text []byte) bool {
	var all byte
	for _, c := range text {
		all |= c
	}
	return all < utf8.RuneSelf
}

// columns returns how many columns of a terminal the text takes.
func columns(text []byte) int {
	if isASCII(text) {
		return len(text)
	}
	n := 0
	for _, c := range string(text) {
		n += charColumns(c)
	}
	return n
}

// charColumns returns how many columns of a terminal c takes. That does not depend on the locale, so
// neither does any picture.
func charColumns(c rune) int {
	const firstCombining = 0x300 // asking about any later character builds runewidth's tables
	if c < firstCombining {
		return 1
	}
	narrowLocale := runewidth.Condition{StrictEmojiNeutral: true}
	return narrowLocale.RuneWidth(c)
}

// fit returns the length in bytes of the longest prefix of text that takes at most width columns, or of
// the first character if that alone is wider.
func fit(text []byte, width int) int {
	end := 0
	for used := 0; end < len(text); {
		c, size := utf8.DecodeRune(text[end:])
		if used += charColumns(c); used > width && end > 0 {
			break
		}
		end += size
	}
	return end
}
