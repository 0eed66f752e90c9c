package text

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/value/heap"
)

// maxField is the greatest width or precision.
const maxField = 10_000

// A conversion is a part of a format that takes a value, with the plain text before it.
type conversion struct {
	before    string // in which % is still doubled
	source    string // as it is written
	flags     string
	width     int
	precision int // -1 if none is given
	verb      byte
}

func format(h *heap.Heap, template, values value) value {
	if !record.IsText(template) {
		return h.Fault("?format: the left argument must be a string, such as '%8.2f'")
	}
	source, _ := template.Text()
	conversions, after, err := parseFormat(h, make([]conversion, 0, 8), source)
	if err != nil {
		return h.Fault("?format: " + err.Error())
	}
	switch isSole := len(conversions) == 1; {
	case record.IsMissing(values), values.Kind() == arrays.KindFault && (!isSole || conversions[0].verb != 's'):
		return values
	case isSole && record.IsText(values) && (values.Tally() > 0 || conversions[0].verb == 's'):
		values = h.List(values)
	case values.Tally() != len(conversions):
		return h.Fault(fmt.Sprintf("?format: %s takes %s, and was given %d", record.Quote(source), countOfValues(len(conversions)), values.Tally()))
	}
	text := make([]byte, 0, 64)
	for i, c := range conversions {
		if text, err = c.append(h, appendLiteral(h, text, c.before), values.Item(i)); err != nil {
			return h.Fault(fmt.Sprintf("?format: %s takes %v, and item %d is %s", c.source, err, i, describe(h, values.Item(i))))
		}
	}
	return record.String(h, appendLiteral(h, text, after))
}

func countOfValues(n int) string {
	if n == 1 {
		return "1 value"
	}
	return strconv.Itoa(n) + " values"
}

func describe(h *heap.Heap, v value) string {
	text, ok := appendPlain(h, nil, v)
	switch {
	case !ok:
		return "an array"
	case v.Kind() < arrays.KindChar:
		return string(text)
	}
	return record.Quote(string(text))
}

func appendLiteral(h *heap.Heap, b []byte, text string) []byte {
	return append(record.Reserve(h, b, len(text)), strings.ReplaceAll(text, "%%", "%")...)
}

// parseFormat adds the conversions of a format to a list, and returns the plain text after the last.
func parseFormat(h *heap.Heap, conversions []conversion, text string) (all []conversion, after string, err error) {
	const conversionSize = 160 // with the room that a growing list leaves
	for at := 0; ; {
		plain := strings.IndexByte(text[at:], '%')
		if plain < 0 {
			return conversions, text, nil
		}
		if at += plain; strings.HasPrefix(text[at:], "%%") {
			at += 2
			continue
		}
		c, err := parseConversion(text[at:])
		if err != nil {
			return nil, "", err
		}
		h.Charge(conversionSize)
		c.before, text, at = text[:at], text[at+len(c.source):], 0
		conversions = append(conversions, c)
	}
}

func parseConversion(text string) (conversion, error) {
	rest := strings.TrimLeft(text[1:], "-+ #0,")
	c := conversion{flags: text[1 : len(text)-len(rest)], precision: -1}
	c.width, rest = parseField(rest)
	if digits, ok := strings.CutPrefix(rest, "."); ok {
		c.precision, rest = parseField(digits)
	}
	verb, size := utf8.DecodeRuneInString(rest)
	c.source, c.verb = text[:len(text)-len(rest)+size], byte(verb)
	switch {
	case !strings.ContainsRune("dfegxsEGX", verb):
		return c, errors.New(record.Quote(c.source) + " is none of %d, %f, %e, %g, %x and %s; a percent sign is written %%")
	case max(c.width, c.precision) > maxField:
		return c, fmt.Errorf("%s has a width or precision above %d", record.Quote(c.source), maxField)
	}
	return c, nil
}

func parseField(text string) (n int, rest string) {
	for ; text != "" && isDigit(text[0]); text = text[1:] {
		n = min(10*n+int(text[0]-'0'), maxField+1)
	}
	return n, text
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (c *conversion) has(flag byte) bool { return strings.IndexByte(c.flags, flag) >= 0 }

// append adds v. An error says what the conversion takes instead.
func (c *conversion) append(h *heap.Heap, b []byte, v value) (longer []byte, err error) {
	const usualLength = 32
	b = record.Reserve(h, b, c.width+max(c.precision, 0)+usualLength)
	start := len(b)
	switch {
	case record.IsMissing(v):
		b = record.AppendText(h, b, v)
	case c.verb == 's':
		var ok bool
		if b, ok = appendPlain(h, b, v); !ok {
			return b, errors.New("a string or an atom")
		}
		if c.precision >= 0 {
			b = b[:start+len(picture.Truncate(b[start:], c.precision))]
		}
	default:
		if b, err = c.appendNumber(b, v); err != nil {
			return b, err
		}
	}
	blanks := c.width - picture.TextColumns(b[start:])
	if c.has('-') {
		return insertCopies(b, len(b), ' ', blanks), nil
	}
	return insertCopies(b, start, ' ', blanks), nil
}

func (c *conversion) appendNumber(b []byte, v value) ([]byte, error) {
	verb, start := c.verb|('a'-'A'), len(b)
	isWhole := verb == 'd' || verb == 'x'
	x, ok := v.Float()
	switch {
	case isWhole && (!ok || x != math.Trunc(x) || math.IsInf(x, 0)):
		return b, errors.New("a whole number")
	case verb == 'x' && math.Abs(x) >= 1<<64:
		return b, errors.New("a number of at most 64 bits")
	case !ok:
		return b, errors.New("a number")
	case x < 0:
		b = append(b, '-')
	case c.has('+'):
		b = append(b, '+')
	case c.has(' '):
		b = append(b, ' ')
	}
	if verb == 'x' && c.has('#') && x != 0 {
		b = append(b, "0x"...)
	}
	digits := len(b)
	b = c.appendMagnitude(b, v, verb)
	if isWhole {
		b = insertCopies(b, digits, '0', c.precision-(len(b)-digits))
	}
	if c.has(',') && verb != 'x' {
		b = groupThousands(b, digits)
	}
	if c.has('0') && !c.has('-') && math.Abs(x) <= math.MaxFloat64 && (!isWhole || c.precision < 0) {
		b = insertCopies(b, digits, '0', c.width-(len(b)-start))
	}
	if verb != c.verb {
		copy(b[start:], bytes.ToUpper(b[start:]))
	}
	return b, nil
}

// appendMagnitude adds the digits of a number. Those of an integer are exact where a real could not hold them.
func (c *conversion) appendMagnitude(b []byte, number value, verb byte) []byte {
	x, _ := number.Float()
	x = math.Abs(x)
	i, isInt := number.Int()
	magnitude := uint64(max(i, -i)) // which is right for the least integer too
	switch {
	case verb == 'x' && isInt:
		return strconv.AppendUint(b, magnitude, 16)
	case verb == 'x':
		return strconv.AppendUint(b, uint64(x), 16)
	case verb == 'd' && isInt:
		return strconv.AppendUint(b, magnitude, 10)
	case verb == 'd':
		return strconv.AppendFloat(b, x, 'f', 0, 64)
	case verb == 'f' && isInt:
		// The last digit takes the place of the zero in front of the point.
		b = strconv.AppendUint(b, magnitude, 10)
		last, digit := len(b)-1, b[len(b)-1]
		b = picture.AppendDigits(b[:last], 0, verb, c.precision, c.flags)
		b[last] = digit
		return b
	}
	return picture.AppendDigits(b, x, verb, c.precision, c.flags)
}

// groupThousands puts commas into the run of digits that starts at b[start].
func groupThousands(b []byte, start int) []byte {
	end := start
	for end < len(b) && isDigit(b[end]) {
		end++
	}
	for at := end - 3; at > start; at -= 3 {
		b = slices.Insert(b, at, ',')
	}
	return b
}

// insertCopies puts n copies of c before b[at], if n is positive.
func insertCopies(b []byte, at int, c byte, n int) []byte {
	if n <= 0 {
		return b
	}
	b = append(b, make([]byte, n)...)
	copy(b[at+n:], b[at:])
	for i := range n {
		b[at+i] = c
	}
	return b
}
