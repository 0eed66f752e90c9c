package picture

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A realFormat is a parsed format of C's printf that has one conversion, of a real.
type realFormat struct {
	before, after string
	flags         string
	width         int
	precision     int  // -1 if none is given
	verb          byte // a, e, f or g
	upper         bool
	isShortest    bool // with the verb g, leave out the digits that reading back does not need
}

// maxField is the greatest width or precision, enough for every digit of any real.
const maxField = 2000

// ValidFormat reports whether setformat accepts the text.
func ValidFormat(text string) bool {
	_, ok := parseFormat(text)
	return ok
}

// parseFormat returns the format that text spells, or else the default one.
func parseFormat(text string) (f realFormat, ok bool) {
	plain := realFormat{precision: -1, verb: 'g'}
	if text == defaultFormat || text == "" {
		return plain, true
	}
	f = plain
	f.before, text = literal(text)
	if text, ok = strings.CutPrefix(text, "%"); !ok {
		return plain, false
	}
	rest := strings.TrimLeft(text, "-+ #0'")
	f.flags = text[:len(text)-len(rest)]
	f.width, rest = field(rest)
	if digits, ok := strings.CutPrefix(rest, "."); ok {
		f.precision, rest = field(digits)
	}
	rest = strings.TrimPrefix(rest, "l")
	if rest == "" || !strings.Contains("aefgAEFG", rest[:1]) || max(f.width, f.precision) > maxField {
		return plain, false
	}
	f.verb, f.upper = rest[0]|('a'-'A'), rest[0] < 'a'
	if f.after, rest = literal(rest[1:]); rest != "" {
		return plain, false
	}
	return f, true
}

// literal splits a format at its first conversion.
func literal(format string) (text, rest string) {
	for {
		plain, after, found := strings.Cut(format, "%")
		if !found || !strings.HasPrefix(after, "%") {
			return text + plain, format[len(plain):]
		}
		text, format = text+plain+"%", after[1:]
	}
}

// field reads the number at the start of text.
func field(text string) (n int, rest string) {
	for ; text != "" && '0' <= text[0] && text[0] <= '9'; text = text[1:] {
		n = min(10*n+int(text[0]-'0'), maxField+1)
	}
	return n, text
}

func (f *realFormat) has(flag byte) bool { return strings.IndexByte(f.flags, flag) >= 0 }

// append adds x as printf would, and then a decimal point if the text would otherwise read as an
// integer. Zero is written without a sign.
func (f *realFormat) append(b []byte, x float64) []byte {
	start := len(b)
	b = append(b, f.before...)
	sign := len(b)
	switch {
	case x < 0:
		b = append(b, '-')
	case f.has('+'):
		b = append(b, '+')
	case f.has(' '):
		b = append(b, ' ')
	}
	digits := len(b)
	b = f.appendDigits(b, math.Abs(x))
	if f.upper {
		copy(b[digits:], bytes.ToUpper(b[digits:]))
	}
	switch short := f.width - (len(b) - sign); {
	case short <= 0:
	case f.has('-'):
		b = appendCopies(b, ' ', short)
	case f.has('0') && math.Abs(x) <= math.MaxFloat64:
		if f.verb == 'a' {
			digits += len("0x")
		}
		b = slices.Insert(b, digits, appendCopies(nil, '0', short)...)
	default:
		b = slices.Insert(b, sign, appendCopies(nil, ' ', short)...)
	}
	b = append(b, f.after...)
	if !slices.ContainsFunc(b[start:], func(c byte) bool { return c == '.' || c == 'e' || c == 'E' }) {
		b = append(b, '.')
	}
	return b
}

// appendDigits adds x, which is not negative.
func (f *realFormat) appendDigits(b []byte, x float64) []byte {
	switch {
	case math.IsNaN(x):
		return append(b, "nan"...)
	case math.IsInf(x, 0):
		return append(b, "inf"...)
	}
	verb, precision, start := f.verb, f.precision, len(b)
	if precision < 0 && verb != 'a' {
		precision = 6
	}
	if f.isShortest {
		precision = digitsNeeded(x)
	}
	switch verb {
	case 'a':
		b = appendHex(b, x, precision)
	case 'g':
		b = appendGeneral(b, x, max(precision, 1), f.has('#'))
	default:
		b = strconv.AppendFloat(b, x, verb, precision, 64)
	}
	if f.has('#') && bytes.IndexByte(b[start:], '.') < 0 {
		if exponent := bytes.IndexAny(b[start:], "ep"); exponent >= 0 {
			return slices.Insert(b, start+exponent, '.')
		}
		return append(b, '.')
	}
	return b
}

// digitsNeeded returns a precision for %g at which x reads back. Any decimal of 15 digits does, and %g drops the zeros at its end.
func digitsNeeded(x float64) int {
	for digits := 15; digits < 17; digits++ {
		if back, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64); back == x {
			return digits
		}
	}
	return 17
}

// appendGeneral is %g. Go's differs from C's only in that it cannot keep trailing zeros.
func appendGeneral(b []byte, x float64, digits int, keepZeros bool) []byte {
	if !keepZeros {
		return strconv.AppendFloat(b, x, 'g', digits, 64)
	}
	scaled := strconv.AppendFloat(b, x, 'e', digits-1, 64)
	exponent, _ := strconv.Atoi(string(scaled[bytes.LastIndexByte(scaled, 'e')+1:]))
	if exponent < -4 || exponent >= digits {
		return scaled
	}
	return strconv.AppendFloat(b, x, 'f', digits-1-exponent, 64)
}

// appendHex is %a. Go pads the exponent to two digits, and C does not.
func appendHex(b []byte, x float64, precision int) []byte {
	b = strconv.AppendFloat(b, x, 'x', precision, 64)
	if exponent := bytes.LastIndexByte(b, 'p') + len("p+"); b[exponent] == '0' {
		return slices.Delete(b, exponent, exponent+1)
	}
	return b
}
