package csv

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// A numberKind says what a cell spells.
type numberKind uint8

const (
	noNumber numberKind = iota
	code                // digits that a number would lose: leading zeros, or too many
	integer
	fraction // a real
)

// A number is the value of a cell. An integer has both fields set.
type number struct {
	kind numberKind
	i    int64
	x    float64
}

func isDigit(b byte) bool { return b-'0' <= 9 }

func trimSpaces(text []byte) []byte {
	if n := len(text); n > 0 && (text[0] == ' ' || text[n-1] == ' ') {
		return bytes.Trim(text, " ")
	}
	return text
}

// isMissing reports whether a cell among numbers stands for a value that the data lacks.
func isMissing(text []byte) bool {
	if text = trimSpaces(text); len(text) == 0 || isDigit(text[0]) {
		return len(text) == 0
	}
	for _, word := range [...]string{"NA", "N/A", "NaN", "null", "#N/A", "?missing"} {
		if len(text) == len(word) && strings.EqualFold(string(text), word) {
			return true
		}
	}
	return false
}

// kindOf returns what a cell spells with whichever decimal mark makes the most of it.
func kindOf(text []byte) numberKind {
	kind := parseNumber(text, '.').kind
	if kind < integer {
		kind = max(kind, parseNumber(text, ',').kind)
	}
	return kind
}

func isNumber(text []byte) bool { return kindOf(text) >= integer }

// parseNumber reads a cell whose decimal mark is a point or a comma.
func parseNumber(text []byte, decimal byte) number {
	text = trimSpaces(text)
	negative := false
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		negative, text = text[0] == '-', text[1:]
	} else if len(text) > 0 && !isDigit(text[0]) {
		text, negative = bytes.CutPrefix(text, []byte("\u2212"))
	}
	n, ok := parseShort(text, decimal)
	if !ok {
		return parseGeneral(text, decimal, negative)
	}
	if negative {
		n.i, n.x = -n.i, -n.x
	}
	return n
}

// parseShort is parseGeneral for the usual cell: a few digits, perhaps with a decimal mark among them.
// Both they and the power of ten are exact as reals, so their quotient is correctly rounded.
func parseShort(text []byte, decimal byte) (n number, ok bool) {
	if len(text) == 0 || len(text) > 15 || len(text) > 1 && text[0] == '0' && text[1] != decimal {
		return n, false
	}
	digits, mark := int64(0), -1
	for i, b := range text {
		switch {
		case isDigit(b):
			digits = 10*digits + int64(b-'0')
		case b == decimal && mark < 0 && i+1 < len(text):
			mark = i
		default:
			return n, false
		}
	}
	if mark < 0 {
		return number{integer, digits, float64(digits)}, true
	}
	return number{kind: fraction, x: float64(digits) / math.Pow10(len(text)-1-mark)}, true
}

// parseGeneral reads a number after its sign.
func parseGeneral(text []byte, decimal byte, negative bool) number {
	plain := make([]byte, 0, 40) // the number as strconv reads it
	if negative {
		plain = append(plain, '-')
	}
	if len(text) > 0 && text[0]|0x20 == 'i' {
		if word := string(text); word != "inf" && word != "Inf" && word != "Infinity" {
			return number{}
		}
		return parseReal(append(plain, text...))
	}
	sign := len(plain)
	plain, rest := appendWholePart(plain, text, decimal)
	whole := len(plain) - sign
	hasLeadingZero, isWhole, digits := whole > 1 && plain[sign] == '0', len(rest) == 0, whole
	if len(rest) > 0 && rest[0] == decimal {
		n := countDigits(rest[1:])
		if n == 0 && decimal == ',' {
			return number{}
		}
		plain, rest, digits = append(append(plain, '.'), rest[1:1+n]...), rest[1+n:], digits+n
	}
	switch {
	case digits == 0 || len(rest) > 0 && !isExponent(rest):
		return number{}
	case hasLeadingZero:
		return number{kind: code}
	case !isWhole:
		return parseReal(append(plain, rest...))
	}
	i, err := strconv.ParseInt(string(plain), 10, 64)
	if err != nil {
		return number{kind: code}
	}
	return number{integer, i, float64(i)}
}

func parseReal(plain []byte) number {
	x, err := strconv.ParseFloat(string(plain), 64)
	if err != nil {
		return number{kind: code}
	}
	return number{kind: fraction, x: x}
}

func countDigits(text []byte) (n int) {
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

func isExponent(text []byte) bool {
	if len(text) < 2 || text[0]|0x20 != 'e' {
		return false
	}
	if text = text[1:]; text[0] == '+' || text[0] == '-' {
		text = text[1:]
	}
	return len(text) > 0 && countDigits(text) == len(text)
}

// appendWholePart adds the digits that text starts with, across any thousands marks, and returns the
// rest. The groups are of three digits, or as in India of two before a last group of three.
func appendWholePart(plain, text []byte, decimal byte) (digits, rest []byte) {
	first := countDigits(text)
	plain, text = append(plain, text[:first]...), text[first:]
	if first == 0 || first > 3 || plain[len(plain)-first] == '0' {
		return plain, text
	}
	for _, mark := range [...]string{",", ".", " ", "'", "\u2019", noBreakSpace, "\u202f", "\u2009"} {
		if mark[0] == decimal {
			continue
		}
		digits, rest = plain, text
		pairs, triples := 0, 0
		for len(rest) > len(mark) && string(rest[:len(mark)]) == mark {
			n := countDigits(rest[len(mark):])
			if n == 3 {
				triples++
			} else if n == 2 && mark == "," && triples == 0 && first < 3 {
				pairs++
			} else {
				break
			}
			digits, rest = append(digits, rest[len(mark):][:n]...), rest[len(mark)+n:]
		}
		if triples == 1 || triples > 1 && pairs == 0 {
			return digits, rest
		}
	}
	return plain, text
}

// appendReal adds x in the fewest digits that read back, and in a form that is no integer.
func appendReal(out []byte, x float64, decimal byte) []byte {
	start := len(out)
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return append(out, "NaN"...)
	case math.IsInf(x, 1):
		return append(out, "inf"...)
	case math.IsInf(x, -1):
		return append(out, "-inf"...)
	case size != 0 && size < 1e-4 || size >= 1e17:
		out = strconv.AppendFloat(out, x, 'e', -1, 64)
	case x != math.Trunc(x):
		out = strconv.AppendFloat(out, x, 'f', -1, 64)
	case decimal == ',':
		return append(strconv.AppendFloat(out, x, 'f', -1, 64), ",0"...)
	default:
		return append(strconv.AppendFloat(out, x, 'f', -1, 64), '.')
	}
	if i := bytes.IndexByte(out[start:], '.'); i >= 0 {
		out[start+i] = decimal
	}
	return out
}
