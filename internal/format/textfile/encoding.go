package textfile

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// An encoding is the size and byte order of a file's code units.
type encoding struct {
	width int // 1, 2 or 4 bytes; 0 until it is known
	order binary.ByteOrder
}

// HeadSize is how many bytes at the start of a file are examined to detect its encoding.
const HeadSize = 512

// detect returns the encoding of a file that starts with head, and the length of its byte-order mark.
func detect(head []byte) (enc encoding, mark int) {
	head = head[:min(len(head), HeadSize)]
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	little, big := encoding{2, binary.LittleEndian}, encoding{2, binary.BigEndian}
	switch {
	case starts("\xef\xbb\xbf"):
		return encoding{width: 1}, 3
	case starts("\xff\xfe\x00\x00"):
		return encoding{4, binary.LittleEndian}, 4
	case starts("\x00\x00\xfe\xff"):
		return encoding{4, binary.BigEndian}, 4
	case starts("\xff\xfe"):
		return little, 2
	case starts("\xfe\xff"):
		return big, 2
	case little.looksLikeUTF16(head):
		return little, 0
	case big.looksLikeUTF16(head):
		return big, 0
	}
	return encoding{width: 1}, 0
}

// looksLikeUTF16 reports whether head seems to be UTF-16 in this byte order. In any writing system the
// blanks and line ends are ASCII, so their high byte is zero, while text in other encodings has no zeros.
func (e encoding) looksLikeUTF16(head []byte) bool {
	var ascii, swapped, lineEnds int
	for i := 0; i+2 <= len(head); i += 2 {
		switch unit := e.unit(head[i:]); {
		case unit == 0:
			return false
		case unit == '\n', unit == '\r':
			lineEnds++
			ascii++
		case unit < 0x100:
			ascii++
		case unit&0xff == 0:
			swapped++
		}
	}
	return ascii > 2*swapped && (lineEnds > 0 || ascii > len(head)/4)
}

// unit returns the code unit that data starts with.
func (e encoding) unit(data []byte) rune {
	switch e.width {
	case 2:
		return rune(e.order.Uint16(data))
	case 4:
		return rune(e.order.Uint32(data))
	}
	return rune(data[0])
}

// lineEnd returns the offset of the first CR or LF in data, or -1.
func (e encoding) lineEnd(data []byte) int {
	for i := 0; i+e.width <= len(data); i += e.width {
		if e.width == 1 && data[i] > '\r' {
			continue
		}
		if unit := e.unit(data[i:]); unit == '\n' || unit == '\r' {
			return i
		}
	}
	return -1
}

// decode returns one line in UTF-8.
func (e encoding) decode(line []byte) string {
	if e.width == 1 {
		return FromBytes(line)
	}
	if text, _, err := transform.Bytes(e.decoder(), line); err == nil && !bytes.Contains(text, []byte("\uFFFD")) {
		return string(text)
	}
	// The library's decoder may merge two malformed code units into one U+FFFD. A damaged line is
	// decoded as ReadChar would read it, so that both give one U+FFFD for each such unit.
	return e.decodeByChar(line)
}

// decoder returns a decoder from UTF-16 or UTF-32 to UTF-8. The file's byte-order mark has been
// skipped already, so the decoder treats any other as an ordinary character.
func (e encoding) decoder() transform.Transformer {
	order16, order32 := unicode.LittleEndian, utf32.LittleEndian
	if e.order == binary.BigEndian {
		order16, order32 = unicode.BigEndian, utf32.BigEndian
	}
	if e.width == 2 {
		return unicode.UTF16(order16, unicode.IgnoreBOM).NewDecoder()
	}
	return utf32.UTF32(order32, utf32.IgnoreBOM).NewDecoder()
}

// decodeByChar returns a line in UTF-8, decoding one character at a time.
func (e encoding) decodeByChar(line []byte) string {
	out := make([]byte, 0, len(line)/e.width)
	for len(line) > 0 {
		c, size := e.char(line)
		out, line = utf8.AppendRune(out, c), line[size:]
	}
	return string(out)
}

// char returns the character that data starts with and its size, or the size 0 for no data.
func (e encoding) char(data []byte) (c rune, size int) {
	if len(data) < e.width {
		return utf8.RuneError, len(data)
	}
	c = e.unit(data)
	switch {
	case e.width == 1:
		if c, size = utf8.DecodeRune(data); c == utf8.RuneError && size == 1 {
			c = windows1252(data[0])
		}
		return c, size
	case e.width == 2 && utf16.IsSurrogate(c) && len(data) >= 4:
		if pair := utf16.DecodeRune(c, e.unit(data[2:])); pair != utf8.RuneError {
			return pair, 4
		}
	}
	if !utf8.ValidRune(c) {
		c = utf8.RuneError
	}
	return c, e.width
}

// splitsChar reports whether data is only the start of a character, or nothing.
func (e encoding) splitsChar(data []byte) bool {
	if e.width == 1 {
		return !utf8.FullRune(data)
	}
	return len(data) < e.width || e.width == 2 && len(data) < 4 && utf16.IsSurrogate(e.unit(data))
}

// FromBytes returns a piece of text in UTF-8. Text that is not valid UTF-8 is decoded as Windows-1252.
// If it has more valid multi-byte characters than invalid bytes, only the invalid bytes are decoded so.
func FromBytes(line []byte) string {
	if utf8.Valid(line) {
		return string(line)
	}
	surplus := 0 // valid multi-byte characters minus invalid bytes
	for rest := line; len(rest) > 0; {
		c, size := utf8.DecodeRune(rest)
		if rest = rest[size:]; size > 1 {
			surplus++
		} else if c == utf8.RuneError {
			surplus--
		}
	}
	out := make([]byte, 0, len(line)+len(line)/4)
	for len(line) > 0 {
		c, size := windows1252(line[0]), 1
		if surplus > 0 {
			c, size = encoding{width: 1}.char(line)
		}
		out, line = utf8.AppendRune(out, c), line[size:]
	}
	return string(out)
}

// windows1252 returns the character that b stands for in Windows-1252. The five bytes that the
// encoding leaves unassigned become the control characters with the same codes, so no byte is lost.
func windows1252(b byte) rune {
	if c := charmap.Windows1252.DecodeByte(b); c != utf8.RuneError {
		return c
	}
	return rune(b)
}

// ToWindows1252 returns the bytes that stand for s in that encoding, if it has all the characters.
func ToWindows1252(s string) (data string, ok bool) {
	var out []byte
	for _, c := range s {
		b, assigned := charmap.Windows1252.EncodeRune(c)
		if !assigned {
			if c > 0xff {
				return "", false
			}
			b = byte(c) // A control character keeps its code, as in windows1252.
		}
		out = append(out, b)
	}
	return string(out), true
}
