package analysis

import (
	"slices"
	"strings"

	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// HiddenUse returns a place where the script may use a symbol with no Mention of it, and words that say how. They are "" if
// there is no such place.
func (d *Document) HiddenUse(s *Symbol) (pos token.Pos, how string) {
	const inText = "in a string or a phrase that is used as code"
	if m, _ := d.mentionAt(s.Span.Start); s.Home == d && m.Symbol != s {
		return s.Span.Start, inText
	}
	for _, p := range d.Paragraphs {
		inScope := s.Scope == nil || s.Home == d && p.Start <= s.Span.Start && s.Span.Start < p.End
		mayRunText := false
		for i, t := range p.Tokens {
			// Outside its scope, a local name can only be the X of G:X.
			if t.Kind == token.Name && t.Text == s.Name && (inScope || i > 0 && p.Tokens[i-1].Kind == token.Colon) {
				if _, isBound := d.mentionAt(t.Pos); !isBound {
					return t.Pos, "in a part that could not be read"
				}
			}
			mayRunText = mayRunText || t.Kind == token.Name && takesCode(t.Text)
		}
		if inScope && mayRunText {
			if pos, ok := nameInCode(p.Action.Body, s.Name); ok {
				return pos, inText
			}
		}
	}
	return 0, ""
}

// takesCode reports whether a predefined operation looks up the names in a text.
func takesCode(name string) bool {
	switch name {
	case "EXECUTE", "EVAL", "VALUE", "ASSIGN", "APPLY", "SCAN", "GETDEF", "SEE", "ERASE", "UPDATE", "UPDATEALL", "DEEPUPDATE":
		return true
	}
	return false
}

// nameInCode finds a constant that has a name in it, in a run of juxtapositions with an operation that takes code.
func nameInCode(body syntax.Node, name string) (pos token.Pos, found bool) {
	Walk(body, func(run syntax.Node) bool {
		if _, ok := run.(*syntax.Juxtaposition); !ok || found {
			return !found
		}
		var runsText, hasName bool
		Walk(run, func(n syntax.Node) bool {
			runsText = runsText || takesCode(Predefined(n))
			text, _ := ConstantText(n)
			if !hasName && slices.Contains(strings.FieldsFunc(strings.ToUpper(text), func(c rune) bool { return !inName(c) }), name) {
				pos, hasName = n.Pos(), true
			}
			return true
		})
		found = runsText && hasName
		return false
	})
	return pos, found
}

// IsWord reports whether a text has only the characters of names.
func IsWord(text string) bool { return text != "" && strings.TrimFunc(text, inName) == "" }
