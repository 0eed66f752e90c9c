// Package regex holds the operations that search and edit text: POSIX regular expressions, which
// it translates for Go's regexp, and splitting and translating by sets of characters.
//
// Two things that regexp cannot express, word boundaries beyond ASCII and large repetition counts, run
// on this package's own automaton. Both engines take linear time. Only a pattern with back-references
// needs backtracking.
package regex

import (
	"errors"
	"io"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
)

type (
	value = heap.Value
)

// An option is a flag of POSIX's regcomp or regexec, with the number of its Pregex variable.
type option int64

const (
	extended option = 1 << iota
	ignoreCase
	noGroups
	newline
	notLineStart
	notLineEnd
)

// A pattern is a compiled regular expression.
type pattern struct {
	source     string
	options    option
	translated string
	forms      [2][2]*regexp.Regexp // by how many characters of context come before the match, and after it
	program    *program             // used in place of the forms if regexp cannot express the pattern
}

const (
	maxPatternLength    = 1 << 16
	bytesPerPatternChar = 256  // roughly, once compiled
	bytesPerCategory    = 4096 // likewise, for one of Unicode's categories in a class
)

func compile(h *heap.Heap, source string, options option) (*pattern, error) {
	if len(source) > maxPatternLength {
		return nil, errors.New("it is too long")
	}
	h.Charge(bytesPerPatternChar * len(source))
	translated, named, err := translate(source, options)
	if err != nil {
		return nil, err
	}
	p := &pattern{source: source, options: options, translated: translated}
	h.Charge(bytesPerCategory * strings.Count(translated, `\p`))
	if named {
		p.program, err = newProgram(h, translated)
	} else {
		_, err = p.form(0, 0)
	}
	if refusal, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, errors.New(refusal.Code.String()) // without the translation, which the user did not write
	}
	return p, err
}

// form returns a regexp whose first group is the pattern, and which also consumes the given numbers of
// characters before and after it. Anchors see that context, which lets a search start in the middle of
// a line.
func (p *pattern) form(before, after int) (*regexp.Regexp, error) {
	if p.forms[before][after] == nil {
		context := [2]string{"", "(?s:.)"}
		re, err := regexp.Compile(context[before] + "(" + p.translated + ")" + context[after])
		if err != nil {
			return nil, err
		}
		re.Longest()
		p.forms[before][after] = re
	}
	return p.forms[before][after], nil
}

// A span is a run of characters in a text. That of a group that took no part in a match starts at -1.
type span struct{ start, length int }

// quickSteps is the most work that a search may do without checking for an interrupt.
const quickSteps = 1 << 24

// find returns the leftmost longest match in the characters of text from a position on, and then its
// groups, or nil if there is none.
func (p *pattern) find(h *heap.Heap, text value, from int, options option) []span {
	if p.program != nil {
		return p.program.find(h, subject{text, options&^ignoreCase | p.options&ignoreCase}, from)
	}
	before, after := 0, 0
	if from > 0 || options&notLineStart != 0 {
		before = 1
	}
	if options&notLineEnd != 0 {
		after = 1
	}
	re, err := p.form(before, after)
	if err != nil { // the context has taken the pattern past Go's limit
		heap.Exceed("pattern too large: the limit is %d bytes, and fewer with counts in braces", maxPatternLength)
	}
	var bounds []int
	if before+after == 0 && text.Tally() <= quickSteps/len(p.translated) && isASCII(text) {
		bounds = re.FindSubmatchIndex(heap.BytesOf(text))
	} else {
		bounds = re.FindReaderSubmatchIndex(&reader{h, text, from - before, text.Tally() + after})
	}
	if bounds == nil {
		return nil
	}
	spans := make([]span, re.NumSubexp())
	for i := range spans {
		spans[i] = span{start: -1}
		if start, end := bounds[2*i+2], bounds[2*i+3]; start >= 0 {
			spans[i] = span{start + from - before, end - start}
		}
	}
	return spans
}

func isASCII(text value) bool {
	chars, ok := heap.AsBytes(text)
	return ok && !slices.ContainsFunc(chars, func(c byte) bool { return c >= utf8.RuneSelf })
}

// A reader gives regexp the characters of a text, and a blank for a position just outside it. It
// reports the size of each as one byte, so that regexp's offsets count characters.
type reader struct {
	heap    *heap.Heap
	text    value
	at, end int
}

func (r *reader) ReadRune() (c rune, size int, err error) {
	if r.at == r.end {
		return 0, 0, io.EOF
	}
	r.heap.Poll()
	if c = ' '; 0 <= r.at && r.at < r.text.Tally() {
		c = charAt(r.text, r.at)
	}
	r.at++
	return c, 1, nil
}

func charAt(text value, i int) rune {
	c, _ := text.Item(i).Char()
	return c
}

// asText returns the list of the items of v, if they are all characters.
func asText(h *heap.Heap, v value) (text value, ok bool) {
	if v.Tally() == 0 {
		return h.String(""), true
	}
	text = h.Narrow(h.AsList(v))
	return text, heap.LayoutOf(text).IsText()
}

// of returns the characters of text in the span.
func (s span) of(h *heap.Heap, text value) value {
	if s.length == 0 {
		return h.String("")
	}
	return lists.Slice(h, text, s.start, s.length)
}

func (s span) end() int { return s.start + s.length }
