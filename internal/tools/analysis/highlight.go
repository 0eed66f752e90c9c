package analysis

import (
	"strings"

	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A Class is what a piece of text is, for choosing its colour.
type Class string

// The classes. A name has that of its role.
const (
	Comment     Class = "comment" // or a remark
	Keyword     Class = "keyword"
	Number      Class = "number" // or Booleans
	String      Class = "string" // or a character
	Phrase      Class = "phrase" // or a fault
	Variable    Class = "variable"
	Expression  Class = "expression"
	Operation   Class = "operation"
	Transformer Class = "transformer"
)

// A Highlight is a piece of text that has a Class. It may run over several lines.
type Highlight struct {
	syntax.Span
	Class  Class
	Symbol *Symbol // for a name in a part that could be read, and otherwise nil
}

// Highlights returns the pieces that have a Class, in the order of the text. Delimiters and unknown names have none.
func (d *Document) Highlights() (all []Highlight) {
	if line, _, _ := strings.Cut(d.Source.Text, "\n"); strings.HasPrefix(line, "#!") {
		all = append(all, Highlight{Span: syntax.Span{End: token.Pos(len(line))}, Class: Comment})
	}
	for _, p := range d.Paragraphs {
		if p.Action == nil {
			all = append(all, Highlight{Span: p.Span, Class: Comment})
		}
		for _, t := range p.Tokens {
			h := Highlight{Span: syntax.Span{Start: t.Pos, End: d.Source.End(t)}, Class: classOf(t)}
			if t.Kind == token.Name {
				h.Class, h.Symbol = d.classOfName(t)
			}
			if h.Class != "" {
				all = append(all, h)
			}
		}
	}
	return all
}

func classOf(t token.Token) Class {
	switch k := t.Kind; {
	case k == token.Comment:
		return Comment
	case k == token.Char || k == token.String:
		return String
	case k == token.Phrase || k == token.Fault:
		return Phrase
	case k.IsLiteral():
		return Number
	case token.Begin <= k && k <= token.With || t.Text == "GETS":
		return Keyword
	}
	return ""
}

func (d *Document) classOfName(t token.Token) (Class, *Symbol) {
	role, origin := d.program.Lookup(t.Text)
	m, isBound := d.mentionAt(t.Pos)
	if isBound {
		role, origin = m.Symbol.Role, m.Symbol.Origin
	} else if t.Text == "SELF" && origin == syntax.Unknown {
		return Operation, nil
	}
	if origin == syntax.Unknown {
		return "", nil
	}
	return Class(role.String()), m.Symbol
}
