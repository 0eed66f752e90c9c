package regex

import (
	"math"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
)

// asWord is asText that also takes a phrase.
func asWord(h *heap.Heap, v value) (text value, ok bool) {
	if v.Kind() == arrays.KindPhrase {
		word, _ := v.Text()
		return h.String(word), true
	}
	return asText(h, v)
}

// readTexts stores the first items of a in texts. It reports whether they are all texts, with at most
// one item after them.
func readTexts(h *heap.Heap, a value, texts ...*value) bool {
	ok := a.Tally() == len(texts) || a.Tally() == len(texts)+1
	for i := 0; ok && i < len(texts); i++ {
		*texts[i], ok = asWord(h, a.Item(i))
	}
	return ok
}

// readLetters returns item i of a, if it has one, as option letters from those allowed.
func readLetters(a value, i int, allowed string) (letters string, ok bool) {
	if i >= a.Tally() {
		return "", true
	}
	letters, ok = a.Item(i).Text()
	letters = strings.ToLower(letters)
	return letters, ok && strings.Trim(letters, allowed) == ""
}

// stringFrom returns what was built, which is the empty string if nothing was.
func stringFrom(h *heap.Heap, chars *heap.Builder) value {
	if chars.Len() == 0 {
		return h.String("")
	}
	return chars.List()
}

func (s *Slots) search(h *heap.Heap, a, b value) value {
	source, okSource := asWord(h, a)
	text, okText := asWord(h, b)
	if !okSource || !okText {
		return h.Fault("?arguments of regexp must be a pattern and a string")
	}
	p, err := s.compile(h, source, extended)
	if err != nil {
		return badPattern(h, err)
	}
	spans := p.find(h, text, 0, 0)
	items := h.Build(1 + len(spans))
	items.Add(arrays.Bool(spans != nil))
	for _, found := range spans {
		items.Add(found.of(h, text))
	}
	return items.List()
}

func (s *Slots) substitute(h *heap.Heap, a value) value {
	var source, template, text value
	letters, ok := readLetters(a, 3, "gi")
	if !ok || !readTexts(h, a, &source, &template, &text) {
		return h.Fault("?arguments of regexp_substitute must be three strings, and perhaps the options g and i")
	}
	options := extended
	if strings.Contains(letters, "i") {
		options |= ignoreCase
	}
	p, err := s.compile(h, source, options)
	if err != nil {
		return badPattern(h, err)
	}
	result, copied := h.Build(text.Tally()), 0
	for from := 0; from <= text.Tally(); {
		spans := p.find(h, text, from, 0)
		if spans == nil {
			break
		}
		match := spans[0]
		if from == 0 || match.end() > copied { // as in sed, no empty match right after another match
			result.AddRange(text, copied, match.start-copied)
			expand(h, &result, template, text, spans)
		}
		copied, from = match.end(), max(match.end(), match.start+1)
		if !strings.Contains(letters, "g") {
			break
		}
	}
	result.AddRange(text, copied, text.Tally()-copied)
	return stringFrom(h, &result)
}

// expand adds the template, with the match for & and the groups for \1 to \9. A backslash before
// another or before & quotes it.
func expand(h *heap.Heap, result *heap.Builder, template, text value, spans []span) {
	for i, n := 0, template.Tally(); i < n; i++ {
		h.Poll()
		group := -1
		switch c := charAt(template, i); {
		case c == '&':
			group = 0
		case c == '\\' && i+1 < n:
			if next := charAt(template, i+1); '0' <= next && next <= '9' {
				group, i = int(next-'0'), i+1
			} else if next == '\\' || next == '&' {
				i++
			}
		}
		if group < 0 {
			result.Add(template.Item(i))
		} else if group < len(spans) {
			result.AddRange(text, spans[group].start, spans[group].length)
		}
	}
}

// A charSet maps each character to the position of its first occurrence in a text.
type charSet struct {
	ascii [128]uint32 // one more than the position, or 0
	other map[rune]uint32
}

func (set *charSet) add(h *heap.Heap, chars value) {
	for i := chars.Tally() - 1; i >= 0; i-- {
		h.Poll()
		if c := charAt(chars, i); int(c) < len(set.ascii) {
			set.ascii[c] = uint32(i + 1)
		} else if set.other == nil {
			set.other = map[rune]uint32{c: uint32(i + 1)}
		} else {
			set.other[c] = uint32(i + 1)
		}
	}
}

// position returns -1 for a character that is not in the set.
func (set *charSet) position(c rune) int {
	if int(c) < len(set.ascii) {
		return int(set.ascii[c]) - 1
	}
	return int(set.other[c]) - 1
}

func splitAtChars(h *heap.Heap, a value) value {
	var separators, text value
	limit, ok := int64(math.MaxInt64), readTexts(h, a, &separators, &text)
	if ok && a.Tally() == 3 {
		limit, ok = a.Item(2).Int()
	}
	if !ok || limit < 1 {
		return h.Fault("?arguments of string_split must be two strings, and perhaps a limit of 1 or more")
	}
	if text.Tally() == 0 {
		return h.Strings(nil)
	}
	var set charSet
	set.add(h, separators)
	pieces, from := h.Build(4), 0
	for i := 0; i < text.Tally() && int64(pieces.Len()) < limit-1; i++ {
		if h.Poll(); set.position(charAt(text, i)) >= 0 {
			pieces.Add(span{from, i - from}.of(h, text))
			from = i + 1
		}
	}
	if from < text.Tally() {
		pieces.Add(span{from, text.Tally() - from}.of(h, text))
	}
	return pieces.List()
}

func translateChars(h *heap.Heap, a value) value {
	var from, to, text value
	letters, ok := readLetters(a, 3, "cds")
	if !ok || !readTexts(h, a, &from, &to, &text) {
		return h.Fault("?arguments of string_translate must be three strings, and perhaps the options c, d and s")
	}
	complement, drop, squeeze := strings.Contains(letters, "c"), strings.Contains(letters, "d"), strings.Contains(letters, "s")
	var set charSet
	set.add(h, from)
	const none = -1
	result, last, previous := h.Build(text.Tally()), to.Tally()-1, rune(none)
	for i := range text.Tally() {
		h.Poll()
		c := charAt(text, i)
		position := set.position(c)
		switch {
		case (position >= 0) == complement:
			result.Add(arrays.Char(c))
			previous = none
			continue
		case drop:
			continue
		case last >= 0 && complement:
			c = charAt(to, last)
		case last >= 0:
			c = charAt(to, min(position, last))
		}
		if !squeeze || c != previous {
			result.Add(arrays.Char(c))
		}
		previous = c
	}
	return stringFrom(h, &result)
}
