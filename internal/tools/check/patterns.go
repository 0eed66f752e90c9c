package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// patternPlaces gives the operations that take a POSIX pattern, and which item of the argument that is.
var patternPlaces = map[string]int{"REGEXP": 0, "REGEXP_MATCH": 0, "REGEXP_SUBSTITUTE": 0, "RE_COMPILE": 1}

// pattern checks the pattern that j gives to such an operation, if it does.
func (c *checker) pattern(j *syntax.Juxtaposition) {
	use := callAt(j)
	if j.Rule() == syntax.Transform { // Pattern EACHRIGHT regexp, or Patterns EACHLEFT regexp
		if left := readBy(j.Left, syntax.ArrayTransformer); left != nil && strings.HasPrefix(analysis.Predefined(left.Right), "EACH") {
			use = call{j.Right, analysis.Predefined(j.Right), []syntax.Node{left.Left}}
		}
	}
	i, ok := patternPlaces[use.name]
	if !ok || i >= len(use.arguments) {
		return
	}
	for _, piece := range c.piecesOf(use.arguments[i], true) {
		text := c.Text(syntax.SpanOf(piece))
		for _, slip := range patternSlips(text) {
			start := piece.Pos() + token.Pos(slip.offset)
			c.warn(syntax.Span{Start: start, End: start + 2}, "%s", slip.message)
		}
	}
}

// piecesOf returns the constant texts that n is, or is linked from. With byName it looks behind one name.
func (c *checker) piecesOf(n syntax.Node, byName bool) (pieces []syntax.Node) {
	n = analysis.Unwrap(n)
	if _, ok := analysis.ConstantText(n); ok {
		return []syntax.Node{n}
	}
	var parts []syntax.Node
	switch n.(type) {
	case *syntax.Name:
		if byName {
			return c.piecesOf(c.valueOf(n), false)
		}
	case *syntax.Strand, *syntax.List:
		parts = itemsOf(n)
	case *syntax.Juxtaposition:
		if use := callAt(n); use.name == "LINK" {
			parts = use.arguments
		}
	}
	for _, part := range parts {
		pieces = append(pieces, c.piecesOf(part, byName)...)
	}
	return pieces
}

// A patternSlip is two characters of a pattern that mean something else in Perl and its kin.
type patternSlip struct {
	offset  int
	message string
}

// What to write for an escape, outside brackets and within them. GNU's \w, \s, \b and their capitals work, but only outside.
var (
	escapeRemedies = map[byte]string{
		'd': "write [0-9]", 'D': "write [^0-9]", 'h': "write [[:blank:]]", 'A': "write ^", 'Z': "write $", 'z': "write $",
		't': "link char 9 into the pattern", 'n': "link char 10 into the pattern", 'r': "link char 13 into the pattern",
	}
	bracketRemedies = map[byte]string{
		'd': "write 0-9", 'w': "write [:alnum:]_", 's': "write [:space:]", 't': "write [:blank:]",
		'n': escapeRemedies['n'], 'r': escapeRemedies['r'],
	}
)

// patternSlips returns those of a pattern, each kind once.
func patternSlips(pattern string) (slips []patternSlip) {
	note := func(offset int, meaning, remedy string) {
		message := fmt.Sprintf("%s %s; %s", pattern[offset:offset+2], meaning, cmp.Or(remedy, "matches takes patterns with such escapes"))
		if !slices.ContainsFunc(slips, func(s patternSlip) bool { return s.message == message }) {
			slips = append(slips, patternSlip{offset, message})
		}
	}
	firstMember := -1 // where the open brackets have theirs, or -1 outside them
	for i := 0; i+1 < len(pattern); i++ {
		switch char, next, inBrackets := pattern[i], pattern[i+1], firstMember >= 0; {
		case inBrackets && char == '[' && strings.IndexByte(":.=", next) >= 0:
			i += max(0, strings.Index(pattern[i+2:], string(next)+"]")+3)
		case inBrackets && char == ']' && i > firstMember:
			firstMember = -1
		case inBrackets && char == '\\' && strings.IndexByte("dDwWsStnr", next) >= 0:
			note(i, "in the brackets of a POSIX pattern is a backslash and the letter "+string(next), bracketRemedies[next])
		case inBrackets && char == '\\' && next == '\\':
			i++
		case inBrackets:
		case char == '[':
			if firstMember = i + 1; next == '^' {
				firstMember++
			}
		case char == '\\':
			if letter := next | 0x20; 'a' <= letter && letter <= 'z' && strings.IndexByte("wsb", letter) < 0 {
				note(i, "in a POSIX pattern is just the letter "+string(next), escapeRemedies[next])
			}
			i++
		case (char == '*' || char == '+') && next == '?' && i > 1 && strings.IndexByte(".])", pattern[i-1]) >= 0:
			note(i, "in a POSIX pattern does not make the match short", "leave out what should end it, as [^x]* does, or use matches")
		}
	}
	return slips
}
