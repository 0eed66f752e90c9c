package check

import (
	"slices"
	"strings"
	"unicode"

	"github.com/nial/nial/internal/lang/nesting"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A comment runs to a semicolon and a remark to a blank line, where in most languages each ends with its line. Both may
// rightly hold many lines of prose, examples that are set in, and code that was put aside. This file looks for a later line
// that is none of these.

// A line is one of a comment or a remark, without the blanks around it.
type line struct {
	syntax.Span
	text     string // without the % or # that starts it
	isMarked bool   // it had one
}

func (c *checker) linesOf(note syntax.Span) (lines []line) {
	at := note.Start
	for whole := range strings.Lines(c.Text(note)) {
		text := strings.TrimSpace(whole)
		start := at + token.Pos(len(whole)-len(strings.TrimLeftFunc(whole, unicode.IsSpace)))
		if bare := strings.TrimLeft(text, "%#"); text != "" {
			lines = append(lines, line{syntax.Span{Start: start, End: start + token.Pos(len(text))}, bare, bare != text})
		}
		at += token.Pos(len(whole))
	}
	return lines
}

// remark checks the paragraph at i.
func (c *checker) remark(i int) {
	var neighbours []token.Pos
	for _, p := range c.Paragraphs[max(i-1, 0):min(i+2, len(c.Paragraphs))] {
		if len(p.Tokens) > 0 {
			neighbours = append(neighbours, p.Tokens[0].Pos)
		}
	}
	lines := c.linesOf(c.paragraph.Span)
	if code, ok := c.swallowedLine(lines, nil, neighbours); ok {
		c.warn(code.Span, "this code is not run, since the remark on line %d goes on to a blank line; put one before the code", c.lineNumber(lines[0].Start))
	}
}

func (c *checker) lineNumber(pos token.Pos) int { return c.Source.Position(pos).Line }

// comments checks those of the paragraph.
func (c *checker) comments() {
	tokens := c.paragraph.Tokens
	lacksCloser := len(c.paragraph.Problems) > 0 && !isBalanced(tokens)
	for i, t := range tokens {
		if t.Kind != token.Comment {
			continue
		}
		comment := syntax.Span{Start: t.Pos, End: c.Source.End(t)}
		var neighbours []token.Pos
		if i > 0 {
			neighbours = append(neighbours, tokens[i-1].Pos)
		}
		if i+2 < len(tokens) {
			neighbours = append(neighbours, tokens[i+2].Pos)
		}
		const remedy = "goes on to a semicolon; end the comment with one"
		if code, ok := c.swallowedLine(c.linesOf(comment), c.scopes[t.Pos], neighbours); ok {
			c.warn(code.Span, "this code is not run, since the %% comment on line %d %s", c.lineNumber(t.Pos), remedy)
		} else if !lacksCloser {
			continue
		} else if closer, ok := c.swallowedCloser(comment); ok {
			c.warn(closer, "this %s closes nothing, since the %% comment on line %d %s", c.Text(closer), c.lineNumber(t.Pos), remedy)
		}
	}
}

// swallowedLine returns the first of the lines that was meant to run. Its neighbours are places in the code around them.
func (c *checker) swallowedLine(lines []line, scope *syntax.Scope, neighbours []token.Pos) (code line, found bool) {
	var aside nesting.Stack // what code that was put aside has left open
	for i, this := range lines {
		if this.isMarked && (i+1 == len(lines) || lines[i+1].isMarked) {
			continue
		}
		read := c.readLine(this.text, scope)
		if !found && !this.isMarked && aside.Depth() == 0 && read.isCode && (c.isMissed(read.names) || !c.isSetIn(this, lines[0], neighbours)) {
			code, found = this, true
		}
		if found {
			for _, b := range read.names {
				c.lost[b.Name] = b.Role
			}
		} else if this.isMarked && read.isCode && read.isCutShort {
			return line{}, false // The mark puts aside a whole definition.
		} else if this.isMarked && read.isCode || aside.Depth() > 0 {
			for _, t := range read.tokens {
				aside.Take(t.Kind)
			}
		}
	}
	return code, found
}

// isSetIn reports whether a line is indented like an example or the rest of a sentence, and not like the code around it.
func (c *checker) isSetIn(this, first line, neighbours []token.Pos) bool {
	indentation := c.indentation(this.Start)
	return indentation > width(c.lineBefore(first.Start)) && !slices.ContainsFunc(neighbours, func(pos token.Pos) bool { return c.indentation(pos) == indentation })
}

// isMissed reports whether the script goes on to use one of the names, and has no meaning for it.
func (c *checker) isMissed(names []*syntax.Binding) bool {
	if c.unknown == nil && len(names) > 0 {
		c.unknown = map[string]bool{}
		for _, m := range c.Mentions {
			if m.Symbol.Origin == syntax.Unknown {
				c.unknown[m.Symbol.Name] = true
			}
		}
	}
	return slices.ContainsFunc(names, func(b *syntax.Binding) bool { return c.unknown[b.Name] })
}

func isBalanced(tokens []token.Token) bool {
	var open nesting.Stack
	return !slices.ContainsFunc(tokens, func(t token.Token) bool { return !open.Take(t.Kind) }) && open.Depth() == 0
}

// swallowedCloser returns a closer in a comment, if its action fails after it, as in { A + 1; % one more }.
func (c *checker) swallowedCloser(comment syntax.Span) (syntax.Span, bool) {
	if !c.hasProblemIn(syntax.Span{Start: comment.End, End: c.paragraph.End + 1}) {
		return syntax.Span{}, false
	}
	// Quotes in prose need not pair, and a further % would hide the rest.
	src := &token.Source{Text: strings.NewReplacer("'", " ", `"`, " ", "%", " ", "`", " ").Replace(c.Text(comment))}
	tokens, _ := syntax.ScanAll(src)
	var open nesting.Stack
	for i, t := range tokens {
		isWord := t.Kind >= token.Begin
		if isWord && (!isCloser(t.Kind) || t.Kind == token.End && tokens[i+1].Kind != token.EOF) {
			continue // It is plain English.
		}
		if !open.Take(t.Kind) {
			return syntax.Span{Start: comment.Start + t.Pos, End: comment.Start + src.End(t)}, true
		}
	}
	return syntax.Span{}, false
}

func isCloser(kind token.Kind) bool {
	var none nesting.Stack
	return !none.Take(kind)
}
