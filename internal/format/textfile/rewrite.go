package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Rewrite returns the content of a file after its text, as Decode gives it, has been edited line by line. The file keeps its
// byte-order mark and its Ctrl-Z, each line keeps its encoding and its end, and a line that is unchanged keeps its bytes.
// It fails if that cannot be done without loss.
func Rewrite(data []byte, text string) ([]byte, error) {
	enc, mark := detect(data)
	out := append(make([]byte, 0, len(data)+len(data)/8), data[:mark]...)
	rest, hasCtrlZ := data[mark:], false
	if len(rest)%enc.width == 0 {
		rest, hasCtrlZ = bytes.CutSuffix(rest, enc.encode(ctrlZ))
	}
	lastEnd, number := enc.encode("\n"), 0
	for line := range strings.Lines(text) {
		number++
		var old, end []byte
		if old, end, rest = enc.cutLine(rest); len(end) > 0 {
			lastEnd = end
		}
		line, isEnded := strings.CutSuffix(line, "\n")
		edited, err := enc.edit(old, line)
		if err != nil {
			return nil, fmt.Errorf("line %d %w", number, err)
		}
		if out = append(out, edited...); isEnded {
			out = append(out, lastEnd...)
		}
	}
	if hasCtrlZ {
		out = append(out, enc.encode(ctrlZ)...)
	}
	if Decode(out) != text {
		return nil, errors.New("its mixture of encodings or line ends would be read differently")
	}
	return out, nil
}

// cutLine parts data into its first line, the end of that, and the rest.
func (e encoding) cutLine(data []byte) (line, end, rest []byte) {
	at := e.lineEnd(data)
	if at < 0 {
		return data, nil, nil
	}
	after := at + e.width
	if e.unit(data[at:]) == '\r' && len(data) >= after+e.width && e.unit(data[after:]) == '\n' {
		after += e.width
	}
	return data[:at], data[at:after], data[after:]
}

// edit returns the bytes for a text that replaces a line. Its error is what is wrong with the line, without a subject.
func (e encoding) edit(line []byte, text string) ([]byte, error) {
	old := e.decode(line)
	switch {
	case old == text:
		return line, nil
	case bytes.Equal(e.encode(old), line):
		return e.encode(text), nil
	case e.width > 1:
		return nil, fmt.Errorf("is not valid UTF-%d", 8*e.width)
	}
	if legacy, _ := ToWindows1252(old); legacy != string(line) {
		return nil, errors.New("is partly UTF-8 and partly not")
	}
	if legacy, ok := ToWindows1252(text); ok {
		return []byte(legacy), nil
	}
	return nil, errors.New("would have a letter that Windows-1252 lacks")
}

// encode returns a text in UTF-8, UTF-16 or UTF-32, without a byte-order mark.
func (e encoding) encode(text string) []byte {
	switch e.width {
	case 2:
		units := utf16.Encode([]rune(text))
		out := make([]byte, 2*len(units))
		for i, unit := range units {
			e.order.PutUint16(out[2*i:], unit)
		}
		return out
	case 4:
		out := make([]byte, 4*utf8.RuneCountInString(text))
		for i, c := range []rune(text) {
			e.order.PutUint32(out[4*i:], uint32(c))
		}
		return out
	}
	return []byte(text)
}
