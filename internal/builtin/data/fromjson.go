package data

import (
	"bytes"
	"fmt"
	"strconv"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/stack"
)

// deepestJSON is how many arrays and objects may lie within one another.
const deepestJSON = stack.TextDepth

func fromJSON(h *heap.Heap, a value) value {
	if a.Kind() == arrays.KindFault {
		return a
	}
	if !record.IsText(a) && !isListOfTexts(h, a) {
		return h.Fault("?fromjson: the argument must be a string or a list of lines")
	}
	v, err := parseJSON(h, a)
	if err != nil {
		return h.Fault("?fromjson: " + err.Error())
	}
	return v
}

func isListOfTexts(h *heap.Heap, a value) bool {
	if !heap.IsList(a) {
		return false
	}
	for _, line := range a.Items() {
		if h.Poll(); !record.IsText(line) {
			return false
		}
	}
	return true
}

// A parser reads JSON by RFC 8259 straight into arrays. Package encoding/json would lose the order of
// an object's members, or take several times as long to give them one by one.
type parser struct {
	source
	depth   int
	strings stringCache

	names   map[string]*memberName
	members []member // of the objects that are open
	objects int      // how many have been closed
	items   []value  // of the record being made
	decoded []byte   // the last string that had escapes
}

// A memberName is made once, and shared by all the objects that use it.
type memberName struct {
	text   string
	string value
	next   *memberName // the name that followed it last time, and so probably will again

	object, position int // the last object that was closed with this name, and its place there
}

type member struct {
	name  *memberName
	value value
}

func parseJSON(h *heap.Heap, text value) (value, error) {
	p := parser{source: newSource(h, text), names: map[string]*memberName{}}
	v, err := p.value(new(memberName))
	if p.peek(); err == nil && p.at < len(p.text) {
		err = p.expected("the end of the text")
		if bytes.HasSuffix(p.before(), []byte("\n")) && (p.peek() == '{' || p.peek() == '[') {
			err = fmt.Errorf("%w; for a value on each line, use EACH fromjson", err)
		}
	}
	return v, err
}

// value reads any value. The last name before it is a hint for those within it.
func (p *parser) value(previous *memberName) (value, error) {
	switch c := p.peek(); {
	case c == '"':
		text, err := p.string()
		return p.strings.get(p.heap, text), err
	case c == '-' || isDigit(c):
		return p.number()
	case c == '{' || c == '[':
		return p.container(c, previous)
	case p.word("true"):
		return arrays.Bool(true), nil
	case p.word("false"):
		return arrays.Bool(false), nil
	case p.word("null"):
		return record.Missing, nil
	}
	return value{}, p.expected("a value")
}

func (p *parser) word(word string) bool {
	if end := p.at + len(word); end <= len(p.text) && string(p.text[p.at:end]) == word {
		p.at = end
		return true
	}
	return false
}

func (p *parser) container(bracket byte, previous *memberName) (v value, err error) {
	if p.depth++; p.depth > deepestJSON {
		return v, p.mistake(fmt.Sprintf("nested too deep: the limit is %d levels", deepestJSON))
	}
	if p.at++; bracket == '[' {
		v, err = p.array(previous)
	} else {
		v, err = p.object(previous)
	}
	p.depth--
	return v, err
}

func (p *parser) array(previous *memberName) (value, error) {
	const usualLength = 4
	items := p.heap.Build(usualLength)
	for more := p.peek() != ']'; more; more = p.peek() == ',' && p.skip(',') {
		item, err := p.value(previous)
		if err != nil {
			return item, err
		}
		items.Add(item)
	}
	if !p.skip(']') {
		return value{}, p.expected("a comma or ]")
	}
	return items.List(), nil
}

func (p *parser) object(previous *memberName) (value, error) {
	first := len(p.members)
	for more := p.peek() != '}'; more; more = p.peek() == ',' && p.skip(',') {
		if p.peek() != '"' {
			return value{}, p.expected("a name in double quotes")
		}
		text, err := p.string()
		if err != nil {
			return value{}, err
		}
		if previous = p.nameAfter(previous, text); p.peek() != ':' {
			return value{}, p.expected("a colon")
		}
		p.at++
		v, err := p.value(previous)
		if err != nil {
			return v, err
		}
		p.heap.Charge(heap.Values.Size(2))
		p.members = append(p.members, member{previous, v})
	}
	if !p.skip('}') {
		return value{}, p.expected("a comma or }")
	}
	members := p.members[first:]
	p.members = p.members[:first]
	return p.record(members), nil
}

func (p *parser) nameAfter(previous *memberName, text []byte) *memberName {
	const nameSize = 128
	if name := previous.next; name != nil && name.text == string(text) {
		return name
	}
	name := p.names[string(text)]
	if name == nil {
		p.heap.Charge(nameSize + len(text))
		name = &memberName{text: string(text), string: record.String(p.heap, text)}
		p.names[name.text] = name
	}
	previous.next = name
	return name
}

// record makes an object. A repeated name keeps its first place and its last value, as in JavaScript.
func (p *parser) record(members []member) value {
	p.objects++
	p.items = p.items[:0]
	for _, m := range members {
		if m.name.object == p.objects {
			p.items[m.name.position+1] = m.value
			continue
		}
		m.name.object, m.name.position = p.objects, len(p.items)
		p.items = append(p.items, m.name.string, m.value)
	}
	if len(p.items) == 0 {
		return record.New(p.heap, nil, nil)
	}
	return p.heap.Fresh(p.heap.List(p.items...), []int{len(p.items) / 2, 2})
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// digits skips a run of digits, and reports whether there was one.
func (p *parser) digits() bool {
	start := p.at
	for p.at < len(p.text) && isDigit(p.text[p.at]) {
		p.at++
	}
	return p.at > start
}

func (p *parser) number() (value, error) {
	start := p.at
	if p.skip('-'); p.skip('0') {
		if p.digits() {
			p.at = start
			return value{}, p.mistake("a number cannot have a leading zero")
		}
	} else if !p.digits() {
		return value{}, p.expected("a digit")
	}
	wholeEnd := p.at
	if p.skip('.') && !p.digits() {
		return value{}, p.expected("a digit")
	}
	if p.skip('e') || p.skip('E') {
		if _ = p.skip('+') || p.skip('-'); !p.digits() {
			return value{}, p.expected("a digit")
		}
	}
	text := p.text[start:p.at]
	if p.at == wholeEnd {
		if i, err := strconv.ParseInt(string(text), 10, 64); err == nil {
			return arrays.Int(i), nil
		}
	}
	x, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		p.at = start
		return value{}, p.mistake(record.Quote(string(text)) + " is too large for a real")
	}
	return arrays.Real(x), nil
}

// string reads from an opening quote, and returns UTF-8 that lasts until the next string.
func (p *parser) string() ([]byte, error) {
	quote, hasEscapes := p.at, false
	p.at++
	p.decoded = p.decoded[:0]
	for {
		run := p.plainRun()
		if !hasEscapes && p.skip('"') {
			return run, nil
		}
		p.decoded = append(record.Reserve(p.heap, p.decoded, len(run)+utf8.UTFMax), run...)
		switch {
		case p.skip('"'):
			return p.decoded, nil
		case p.skip('\\'):
			c, err := p.escape()
			if err != nil {
				return nil, err
			}
			p.decoded, hasEscapes = utf8.AppendRune(p.decoded, c), true
		case p.at == len(p.text) || p.text[p.at] == '\n' || p.text[p.at] == '\r':
			p.at = quote
			return nil, p.mistake("the string has no closing quote on its line")
		default:
			return nil, p.mistake(fmt.Sprintf(`a control character in a string must be written \u%04x`, p.text[p.at]))
		}
	}
}

// plainRun reads the characters of a string that stand for themselves.
func (p *parser) plainRun() []byte {
	rest, n := p.text[p.at:], 0
	for n < len(rest) && rest[n] != '"' && rest[n] != '\\' && rest[n] >= ' ' {
		n++
	}
	p.at += n
	return rest[:n]
}

// escape reads what follows a backslash. Half of a surrogate pair becomes the replacement character.
func (p *parser) escape() (rune, error) {
	for i := range len(escapeLetters) {
		if p.skip(escapeLetters[i]) {
			return rune(escaped[i]), nil
		}
	}
	c, ok := codeUnit(p.text[p.at-1:])
	if !ok {
		p.at--
		return 0, p.mistake(`a backslash must be followed by one of " \ / b f n r t, or by u and four hex digits`)
	}
	if p.at += len("u0000"); !utf16.IsSurrogate(c) {
		return c, nil
	}
	low, _ := codeUnit(p.text[p.at:])
	if c = utf16.DecodeRune(c, low); c != utf8.RuneError {
		p.at += len(`\u0000`)
	}
	return c, nil
}

// Each of the escapeLetters, after a backslash, stands for the character at its place in escaped.
const escapeLetters, escaped = `"\nrtbf/`, "\"\\\n\r\t\b\f/"

// codeUnit returns the value of the escape of four hex digits with which text starts, if it does.
func codeUnit(text []byte) (c rune, ok bool) {
	if len(text) < len(`\u0000`) || !bytes.HasPrefix(text, []byte(`\u`)) {
		return 0, false
	}
	n, err := strconv.ParseUint(string(text[2:6]), 16, 16)
	return rune(n), err == nil
}

// expected returns the mistake that something else stands where the parser is.
func (p *parser) expected(what string) error {
	rest := p.text[p.at:]
	c, size := utf8.DecodeRune(rest)
	found := record.Quote(string(c))
	switch {
	case size == 0 && p.hasMoreLines():
		found = "the end of the line"
	case size == 0:
		found = "the end of the text"
	case unicode.IsLetter(c):
		found = record.Quote(string(rest[:len(rest)-len(bytes.TrimLeftFunc(rest, unicode.IsLetter))]))
	case c == '\'':
		found = "a single quote"
	case bytes.HasPrefix(rest, []byte("//")) || bytes.HasPrefix(rest, []byte("/*")):
		found = "a comment, which JSON does not allow"
	case (c == ']' || c == '}') && bytes.HasSuffix(bytes.TrimSpace(p.before()), []byte(",")):
		found += " after a comma"
	case !unicode.IsPrint(c):
		found = fmt.Sprintf("the character %U", c)
	}
	return p.mistake("expected " + what + ", found " + found)
}

// mistake returns an error at the parser's place, whose line and column count from 1.
func (p *parser) mistake(text string) error {
	before := p.before()
	line, column := bytes.Count(before, []byte("\n")), utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])
	return fmt.Errorf("line %d, column %d: %s", line+1, column+1, text)
}
