package picture

import (
	"cmp"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
)

// Display returns source text, on one line, whose value is v.
func Display(h *heap.Heap, v heap.Value) string { return string(display(h, v)) }

var seventeenDigits = realFormat{verb: 'g', precision: 17}

func display(h *heap.Heap, v value) []byte { return displayBy(h, v, seventeenDigits) }

func displayBy(h *heap.Heap, v value, exact realFormat) []byte {
	d := displayer{heap: h, exact: exact}
	return d.appendValue(reserve(h, nil, d.leastLength(v)), v)
}

type displayer struct {
	heap    *heap.Heap
	exact   realFormat // enough digits to tell any two reals apart
	lengths memo[int]
}

// leastLength returns a lower bound on the length of v's display, and aborts if that is too long.
func (d *displayer) leastLength(v value) int {
	switch virtual, hides := model.VirtualItem(v); {
	case v.Kind() == arrays.KindPhrase || v.Kind() == arrays.KindFault:
		text, _ := v.Text()
		return len(text) + 1
	case hides:
		return d.leastLength(virtual) + 1
	case v.IsAtom() || v.Tally() == 0 || heap.IsFlat(v):
		return v.Tally() + v.Valence()
	}
	return d.lengths.of(v, func(v value) int {
		d.heap.Poll()
		length := v.Valence()
		for _, item := range v.Items() {
			if length += d.leastLength(item); length > heap.MaxTally {
				tooLarge()
			}
		}
		return length
	})
}

func (d *displayer) appendValue(b []byte, v value) []byte {
	d.heap.Poll()
	switch n := v.Tally(); {
	case v.IsAtom():
		return d.appendAtom(b, v)
	case n == 0:
		return d.appendEmpty(b, v)
	case heap.IsList(v):
		return d.appendItems(b, v)
	case n == 1 && v.Item(0).IsAtom() && !isString(v):
		return d.appendAtom(d.appendReshape(b, v), v.Item(0))
	}
	return d.appendItems(d.appendReshape(b, v), v)
}

func (d *displayer) appendReshape(b []byte, v value) []byte {
	if v.Valence() == 0 {
		b = append(b, "Null "...)
	}
	for _, extent := range heap.ShapeOf(v) {
		b = append(strconv.AppendInt(reserve(d.heap, b, atomRoom), int64(extent), 10), ' ')
	}
	return append(b, "reshape "...)
}

func (d *displayer) appendEmpty(b []byte, v value) []byte {
	switch _, hides := model.VirtualItem(v); {
	case arrays.Equal(v, arrays.Null()):
		return append(b, "Null"...)
	case !hides:
		return append(d.appendReshape(b, v), "Null "...)
	case heap.IsList(v) && heap.First(v) == arrays.Char(' '):
		return append(b, "''"...)
	}
	return append(d.appendValue(append(d.appendReshape(b, v), '['), heap.First(v)), ']')
}

// appendItems adds the list of the items of v, which has some.
func (d *displayer) appendItems(b []byte, v value) []byte {
	switch {
	case isString(v):
		return d.appendString(b, v, true)
	case v.Tally() > 1 && commonKind(v) == arrays.KindBool:
		return d.appendBits(b, v)
	}
	open, between, end := "[", ",", "]"
	if v.Tally() > 1 && heap.IsSimple(v) {
		open, between, end = "", " ", ""
	}
	before := open
	for i := range v.Tally() {
		b = d.appendValue(append(reserve(d.heap, b, atomRoom), before...), v.Item(i))
		before = between
	}
	return append(b, end...)
}

// isString reports whether the items of v can be written between quotes.
func isString(v value) bool {
	for i := range v.Tally() {
		if c, ok := v.Item(i).Char(); !ok || !isQuotable(c) {
			return false
		}
	}
	return true
}

// A long constant is written as the link of pieces, at the lengths where Q'Nial breaks it.
const (
	longestConstant = 68 // bits, or characters between quotes
	firstPiece      = 62
	laterPiece      = 67
)

func (d *displayer) appendBits(b []byte, v value) []byte {
	if v.Tally() > longestConstant {
		b = append(b, "link "...)
	}
	for i := range v.Tally() {
		if b = reserve(d.heap, b, atomRoom); i > 0 && i%longestConstant == 0 {
			b = append(b, ' ')
		}
		b = d.appendAtom(b, v.Item(i))
	}
	return b
}

func (d *displayer) appendString(b []byte, v value, mayBreak bool) []byte {
	room := math.MaxInt
	if mayBreak && isLongString(v) {
		b, room = append(b, "link "...), firstPiece
	}
	b = append(b, '\'')
	for i := range v.Tally() {
		if b = reserve(d.heap, b, atomRoom); room <= 0 {
			b, room = append(b, "' '"...), laterPiece
		}
		c, _ := v.Item(i).Char()
		if b, room = utf8.AppendRune(b, c), room-1; c == '\'' {
			b, room = append(b, '\''), room-1
		}
	}
	return append(b, '\'')
}

func isLongString(v value) bool {
	length := v.Tally()
	for i := 0; i < v.Tally() && length <= longestConstant; i++ {
		if v.Item(i) == arrays.Char('\'') {
			length++
		}
	}
	return length > longestConstant
}

// appendText adds the text of a phrase or fault as a string. That of a fault stays whole: it is a
// message to be read.
func (d *displayer) appendText(b []byte, atom value, text string) []byte {
	chars := d.heap.String(text)
	if isString(chars) {
		return d.appendString(b, chars, atom.Kind() == arrays.KindPhrase)
	}
	return d.appendItems(b, chars)
}

func (d *displayer) appendAtom(b []byte, atom value) []byte {
	switch atom.Kind() {
	case arrays.KindChar:
		c, _ := atom.Char()
		return appendCharConstant(b, c)
	case arrays.KindPhrase, arrays.KindFault:
		text, _ := atom.Text()
		return appendMarked(reserve(d.heap, b, len(text)), atom, func(b []byte) []byte { return d.appendText(b, atom, text) })
	case arrays.KindReal:
		x, _ := atom.Real()
		return d.appendParts(b, x)
	case arrays.KindComplex:
		z, _ := atom.Complex()
		return d.appendParts(b, real(z), imag(z))
	}
	return appendNumber(b, atom, &d.exact)
}

// appendParts adds a real, or a complex number. Nial has no constant for NaN, so that is written as
// infinity minus infinity.
func (d *displayer) appendParts(b []byte, parts ...float64) []byte {
	var minuend, subtrahend [2]float64
	for i, x := range parts {
		if minuend[i] = x; math.IsNaN(x) {
			minuend[i], subtrahend[i] = math.Inf(1), math.Inf(1)
		}
	}
	if cmp.Or(subtrahend[:]...) == 0 {
		return d.appendConstant(b, parts)
	}
	b = d.appendConstant(append(b, '('), minuend[:len(parts)])
	return append(d.appendConstant(append(b, " - "...), subtrahend[:len(parts)]), ')')
}

func (d *displayer) appendConstant(b []byte, parts []float64) []byte {
	for i, x := range parts {
		if i > 0 {
			b = append(b, 'j')
		}
		switch {
		case math.IsInf(x, 1):
			b = append(b, "1e999"...)
		case math.IsInf(x, -1):
			b = append(b, "-1e999"...)
		default:
			b = d.exact.append(b, x)
		}
	}
	return b
}
