package layout

import (
	"slices"
	"strings"
	"unicode"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// names says what is certain about the names of a script.
type names struct {
	*analysis.Document
	referenceEnds map[token.Pos]bool // where each G:X ends
	guessed       map[*analysis.Symbol]bool
}

func newNames(d *analysis.Document) names {
	n := names{d, map[token.Pos]bool{}, map[*analysis.Symbol]bool{}}
	for _, p := range d.Paragraphs {
		if !slices.ContainsFunc(p.Tokens, func(t token.Token) bool { return t.Kind == token.Colon }) {
			continue
		}
		analysis.Walk(p.Action.Body, func(node syntax.Node) bool {
			if _, ok := node.(*syntax.Reference); ok {
				n.referenceEnds[syntax.SpanOf(node).End] = true
			}
			return true
		})
	}
	return n
}

// symbolAt returns the meaning of the name that starts at a position, or nil if it has none of its own, as self has not.
func symbolAt(d *analysis.Document, pos token.Pos) *analysis.Symbol {
	if m, ok := d.MentionAt(pos); ok && m.Start == pos {
		return m.Symbol
	}
	return nil
}

// spell returns a name in the case of its role, or "" if that is not known.
func (n names) spell(t token.Token) string {
	switch s := symbolAt(n.Document, t.Pos); {
	case s == nil && t.Text == "SELF":
		return "self"
	case s == nil || n.isGuessed(s):
		return ""
	default:
		return s.String()
	}
}

// isGuessed reports whether only a run can tell the role of s: it comes from a file whose name is computed, or its definition
// takes its role from such a name.
func (n names) isGuessed(s *analysis.Symbol) bool {
	if s.Definition == nil {
		return s.Origin == syntax.Unknown
	}
	if _, seen := n.guessed[s]; !seen {
		n.guessed[s] = false // A definition may mention itself.
		n.guessed[s] = n.restsOnGuess(s.Home, s.Definition.Body)
	}
	return n.guessed[s]
}

// restsOnGuess reports whether the role of a part of d depends on a name whose role is guessed.
func (n names) restsOnGuess(d *analysis.Document, part syntax.Node) bool {
	switch part := analysis.Unwrap(part).(type) {
	case *syntax.Bad:
		return true
	case *syntax.Name:
		s := symbolAt(d, part.Pos())
		return s == nil || n.isGuessed(s)
	case *syntax.Juxtaposition, *syntax.Strand, *syntax.List:
		return slices.ContainsFunc(syntax.Children(part), func(child syntax.Node) bool { return n.restsOnGuess(d, child) })
	}
	return false
}

// mayBeReference reports whether three tokens are G:X, or a run may find that they are. Blanks would make a guard of them.
func (n names) mayBeReference(left, colon, right token.Token) bool {
	if left.Kind != token.Name || right.Kind != token.Name {
		return false
	}
	if n.spell(left) == "" { // Only the author's blanks can tell.
		return n.Source.End(left) == colon.Pos && colon.Pos+1 == right.Pos
	}
	return n.referenceEnds[n.Source.End(right)]
}

// recase returns a name as written, with its letters in the case that they have in spelt, unless that is "". A small letter
// that is to stay small is kept, because some capitals have two: ς and σ, or µ and μ.
func recase(written, spelt string) string {
	if spelt == "" || spelt == written {
		return written
	}
	wanted := []rune(spelt)
	var out strings.Builder
	for i, c := range []rune(written) {
		if !unicode.IsLower(c) || !unicode.IsLower(wanted[i]) {
			c = wanted[i]
		}
		out.WriteRune(c)
	}
	return out.String()
}
