package layout

import (
	"github.com/nial/nial/internal/lang/nesting"
	"github.com/nial/nial/token"
)

// step is how many blanks a level of indentation has.
const step = 2

// An indenter follows the tokens of an action, and says how far each line is indented.
//
// What a part holds is one step further in than the line that opens it, and its closer is level with that line. An item
// that goes on over several lines takes one more step.
type indenter struct {
	nesting   nesting.Stack
	parts     []part // the action itself, and then those that are open
	margin    int    // the indent of this line, or if a part has closed on it, that of the part's first line
	inHeading bool   // the last tokens were OPERATION and parameters
	afterIs   bool
}

// A part is a bracket, a block, a control structure, or a branch of a CASE.
type part struct {
	opener        token.Kind
	margin, inner int  // the indents of its keywords and of its items
	inItem        bool // an item has begun, whose later lines take another step
}

func newIndenter() *indenter { return &indenter{parts: make([]part, 1, 8)} }

func (p *part) isBracket() bool { return p.opener == token.LeftParen || p.opener == token.LeftBracket }

// take follows a token, and returns the indent that it has if it starts a line.
func (in *indenter) take(kind token.Kind, startsLine bool) (indent int) {
	depth := in.nesting.Depth()
	in.nesting.Take(kind)
	if now := in.nesting.Depth(); now < depth {
		return in.close(now)
	}
	indent = in.place(kind)
	if startsLine {
		in.margin = indent
	}
	if in.nesting.Depth() > depth {
		in.open(kind)
	}
	in.inHeading, in.afterIs = kind == token.Operation || in.inHeading && kind == token.Name, kind == token.Is
	return indent
}

// place returns the indent for a token within the innermost part, and notes whether it leaves an item unfinished.
func (in *indenter) place(kind token.Kind) int {
	p := &in.parts[len(in.parts)-1]
	switch kind {
	case token.Semicolon, token.Comma:
		p.inItem = false
		return p.inner
	case token.Then, token.Elseif, token.Else, token.Do, token.Until, token.From:
		p.inItem, in.margin = false, p.margin
		if kind == token.Else && p.opener == token.Case { // It stands with the labels.
			in.margin, p.inner = p.inner, p.inner+step
		}
		return in.margin
	case token.LeftBrace, token.Begin, token.LeftParen:
		if in.inHeading || in.afterIs && kind != token.LeftParen { // A body opens level with its heading.
			return max(in.margin, p.inner)
		}
	}
	indent := p.inner
	if p.inItem {
		indent += step
	}
	// In brackets the lines stay level, since they are often the rows of a table, unless they are of an assignment.
	p.inItem = p.inItem || !p.isBracket() || kind == token.Gets
	return indent
}

func (in *indenter) open(kind token.Kind) {
	outer := &in.parts[len(in.parts)-1]
	margin := max(in.margin, outer.inner)
	switch kind {
	case token.Colon:
		margin, outer.inItem = outer.inner, false
	case token.LeftParen, token.LeftBracket, token.LeftBrace, token.Begin:
		if outer.isBracket() { // Those that open on one line share a step, as in EACH (OP A {.
			margin = max(in.margin, outer.margin)
		}
	}
	in.parts = append(in.parts, part{opener: kind, margin: margin, inner: margin + step})
}

// close leaves so many parts open, and returns the indent of the closer.
func (in *indenter) close(depth int) int {
	in.margin, in.inHeading = in.parts[depth+1].margin, false
	in.parts = in.parts[:depth+1]
	return in.margin
}
