package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/nial/nial/token"
)

const (
	lineWidth = 70
	maxIndent = 40 // keeps the text of a deeply nested tree in proportion to the tree
)

// Lines lays tokens out as Q'Nial does, in lines of 70 characters. A blank follows each token, unless the text ends there.
func Lines(tokens []token.Token) []string { return Polled{}.Lines(tokens) }

// Lines is like the function Lines.
func (p Polled) Lines(tokens []token.Token) []string { return p.layOut(tokens, lineWidth) }

// layOut breaks tokens into lines. A line exceeds the width only if a single token is too long for it.
func (p Polled) layOut(tokens []token.Token, width int) []string {
	out := page{width: width}
	level, afterComment := 0, false
	for _, t := range tokens {
		p.poll()
		switch t.Kind {
		case token.Indent:
			level++
		case token.Outdent:
			level--
		case token.Newline:
			out.endLine()
		case token.Comment:
			out.comment(t.Text)
		case token.EOF:
		default:
			out.word(t.Text, level)
			if afterComment {
				out.endLine()
			}
		}
		afterComment = t.Kind == token.Comment
	}
	if out.used > 0 {
		return append(out.lines, strings.TrimSuffix(out.line.String(), " "))
	}
	return out.lines
}

type page struct {
	lines       []string
	line        strings.Builder
	used, width int  // in characters
	indents     bool // every line but the first is indented
}

func (p *page) fits(text string) bool { return p.used+utf8.RuneCountInString(text) <= p.width }

func (p *page) add(text string) {
	p.line.WriteString(text)
	p.used += utf8.RuneCountInString(text)
}

func (p *page) endLine() {
	if p.used > 0 {
		p.lines = append(p.lines, p.line.String())
	}
	p.line.Reset()
	p.used, p.indents = 0, true
}

func (p *page) word(text string, level int) {
	if p.used > 0 && !p.fits(text+" ") {
		p.endLine()
	}
	if p.used == 0 && p.indents {
		p.add(strings.Repeat(" ", 1+3*min(max(level, 0), maxIndent)))
	}
	p.add(text + " ")
}

// comment starts a line near the margin, whatever the indent, and fills lines with the words of text.
func (p *page) comment(text string) {
	p.endLine()
	p.add(" ")
	for i, word := range strings.Fields(text) {
		if i > 0 && !p.fits(" "+word+" ;") {
			p.endLine()
			p.add("   ")
		}
		p.add(" " + word)
	}
	p.add(" ")
}
