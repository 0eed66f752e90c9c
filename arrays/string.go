package arrays

import (
	"strconv"
	"strings"

	"github.com/nial/nial/internal/value/store"
)

// longestString bounds the result of String. A value whose items share memory can be small and yet
// have more atoms than could ever be printed.
const longestString = 1 << 20

// String returns v in a notation close to Nial's own, such as 1 2 3 or [1,'two',2 2 reshape 3 4 5 6].
// It is meant for people to read: it leaves out virtual items, and after about a megabyte it stops
// with "...". A workspace's Display gives text that rebuilds a value exactly.
func (v Value) String() string {
	var p printer
	if p.value(v); p.isFull() {
		p.WriteString("...")
	}
	return p.String()
}

type printer struct{ strings.Builder }

func (p *printer) isFull() bool { return p.Len() > longestString }

func (p *printer) value(v Value) {
	switch {
	case v.IsAtom():
		p.WriteString(atomString(v))
		return
	case v.Valence() == 0:
		p.WriteString("single ")
		p.value(v.Item(0))
		return
	case v.Valence() > 1:
		for _, extent := range v.Shape() {
			p.WriteString(strconv.Itoa(extent) + " ")
		}
		p.WriteString("reshape ")
	}
	switch n := v.Tally(); {
	case n == 0:
		p.WriteString("Null")
	case everyItem(v, func(item Value) bool { return item.Kind() == KindChar }):
		p.items(v, "'", "", "'", p.quotedChar)
	case n > 1 && everyItem(v, func(item Value) bool { return item.Kind() == KindBool }):
		p.items(v, "", "", "", p.value)
	case n > 1 && everyItem(v, Value.IsAtom):
		p.items(v, "", " ", "", p.value)
	default:
		p.items(v, "[", ",", "]", p.value)
	}
}

func everyItem(v Value, test func(Value) bool) bool {
	for i := range min(v.Tally(), longestString+1) {
		if !test(v.Item(i)) {
			return false
		}
	}
	return true
}

func (p *printer) items(v Value, opener, separator, closer string, write func(Value)) {
	p.WriteString(opener)
	for i := 0; i < v.Tally() && !p.isFull(); i++ {
		if i > 0 {
			p.WriteString(separator)
		}
		write(v.Item(i))
	}
	if !p.isFull() {
		p.WriteString(closer)
	}
}

func (p *printer) quotedChar(v Value) {
	c, _ := v.Char()
	if p.WriteRune(c); c == '\'' {
		p.WriteRune(c)
	}
}

func atomString(v Value) string {
	switch r := store.Ref(v); v.Kind() {
	case KindBool:
		return "ol"[r.Bits():][:1]
	case KindInt:
		return strconv.FormatInt(int64(r.Bits()), 10)
	case KindReal:
		return realString(r.AsReal())
	case KindComplex:
		return realString(real(r.Complex())) + "j" + realString(imag(r.Complex()))
	case KindChar:
		return "`" + string(rune(r.Bits()))
	case KindPhrase:
		return `"` + r.Text()
	case KindFault, KindArray:
	}
	return store.Ref(v).Text()
}

// realString returns the fewest digits that identify x, with a point if it would look like an integer.
func realString(x float64) string {
	text := strconv.FormatFloat(x, 'g', -1, 64)
	if !strings.ContainsAny(text, ".eIN") {
		text += "."
	}
	return text
}
