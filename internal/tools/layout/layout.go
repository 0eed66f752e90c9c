// Package layout gives a script its canonical indentation, spacing and case. It moves nothing to another line, and leaves
// the author's words, synonyms and constants as they are.
package layout

import (
	"strings"
	"unicode"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// Format returns the text of a script, whose lines end in LF, in the canonical layout. Its error is a *token.Error, which for
// a script that has errors is the first of them.
func Format(d *analysis.Document) (string, error) {
	if len(d.Errors) > 0 {
		first := d.Errors[0]
		return "", &token.Error{Position: d.Source.Position(first.Start), Message: first.Message, NeedsV4: first.NeedsV4}
	}
	p := printer{names: newNames(d)}
	text := p.script()
	if err := verify(d.File, text); err != nil {
		return "", err
	}
	return text, nil
}

type printer struct {
	names
	out     strings.Builder
	done    token.Pos // how much of the script has been printed
	isSlice []bool    // for each open bracket, whether it follows the | of an index
}

func (p *printer) script() string {
	text := p.Source.Text
	p.out.Grow(len(text) + len(text)/8)
	if line, _, _ := strings.Cut(text, "\n"); strings.HasPrefix(line, "#!") {
		p.prose(syntax.Span{End: token.Pos(len(line))})
	}
	for _, paragraph := range p.Paragraphs {
		p.lineBreaks(paragraph.Start)
		if paragraph.Action == nil {
			p.prose(paragraph.Span)
		} else {
			p.action(paragraph.Tokens)
		}
	}
	if !p.lineBreaks(token.Pos(len(text))) && p.out.Len() > 0 {
		p.out.WriteByte('\n')
	}
	return p.out.String()
}

// lineBreaks passes over the white space before a position, prints its line breaks, and reports whether it had any.
func (p *printer) lineBreaks(to token.Pos) bool {
	n := strings.Count(p.Source.Text[p.done:to], "\n")
	for range n {
		p.out.WriteByte('\n')
	}
	p.done = to
	return n > 0
}

// prose prints a remark or a #! line. Even its indentation stays, since without that a remark might become a #! line.
func (p *printer) prose(span syntax.Span) {
	for i, line := range strings.Split(p.Text(span), "\n") {
		if i > 0 {
			p.out.WriteByte('\n')
		}
		p.out.WriteString(trimEnd(line))
	}
	p.done = span.End
}

func trimEnd(text string) string { return strings.TrimRightFunc(text, unicode.IsSpace) }

// A word is a token as it is printed.
type word struct {
	token.Token
	end   token.Pos
	text  string
	binds bool // it touches both its neighbours, as in A@I, G:X and A|[,J]
}

func (p *printer) action(tokens []token.Token) {
	indents := newIndenter()
	var last word
	for i, t := range tokens {
		w := p.word(last, tokens[i:])
		startsLine := p.lineBreaks(t.Pos)
		indent := indents.take(t.Kind, startsLine)
		switch {
		case startsLine:
			p.out.WriteString(strings.Repeat(" ", indent))
		case i > 0 && needsBlank(last, w):
			p.out.WriteByte(' ')
		}
		if t.Kind == token.Comment {
			w.text = moveComment(w.text, p.Source.Text[:t.Pos], p.out.String())
			if i == len(tokens)-1 {
				w.text = trimEnd(w.text)
			}
		}
		p.out.WriteString(w.text)
		p.done, last = w.end, w
	}
}

// word spells the first of the tokens, which follows last.
func (p *printer) word(last word, tokens []token.Token) word {
	t := tokens[0]
	w := word{Token: t, end: p.Source.End(t)}
	w.text = p.Source.Text[t.Pos:w.end]
	switch t.Kind {
	case token.Name:
		if last.Kind == token.Colon && p.referenceEnds[w.end] {
			w.text = recase(w.text, syntax.Spell(t.Text, syntax.Variable))
		} else {
			w.text = recase(w.text, p.spell(t))
		}
	case token.Colon:
		w.binds = len(tokens) > 1 && p.mayBeReference(last.Token, t, tokens[1])
	case token.LeftBracket:
		p.isSlice = append(p.isSlice, last.Kind == token.AtSlice)
	case token.RightBracket:
		p.isSlice = p.isSlice[:max(len(p.isSlice)-1, 0)]
	case token.Comma:
		inSlice := len(p.isSlice) > 0 && p.isSlice[len(p.isSlice)-1]
		followsNoItem := last.Kind == token.LeftBracket || last.Kind == token.Comma
		precedesNoItem := len(tokens) > 1 && (tokens[1].Kind == token.RightBracket || tokens[1].Kind == token.Comma)
		w.binds = inSlice && (followsNoItem || precedesNoItem)
	case token.At, token.AtAll:
		w.binds = true
	case token.AtSlice:
		w.binds = last.Kind == token.Name // After a constant it parts the labels of a CASE.
	case token.AtPath:
		if w.binds = true; !strings.Contains(w.text, "\n") {
			w.text = t.Kind.String()
		}
	default:
		if t.Kind >= token.Begin || t.Kind == token.Gets {
			w.text = t.Text
		}
	}
	return w
}
