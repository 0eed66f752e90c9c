// Package check finds the slips in a script that are not errors, and so would pass in silence when it runs.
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

// Options choose the warnings that are given only on request.
type Options struct {
	Models bool // also list what means one thing in V6 and another in V4
}

// Warnings returns those for a script, in the order of the text. It leaves out the scripts that it loads.
func Warnings(d *analysis.Document, options Options) []analysis.Finding {
	c := checker{
		Document: d, Options: options, scopes: map[token.Pos]*syntax.Scope{},
		parameters: map[*syntax.Binding]bool{}, effects: map[*analysis.Symbol]effect{}, lost: map[string]syntax.Role{},
	}
	for i, p := range d.Paragraphs {
		if c.paragraph = p; p.Action == nil {
			c.remark(i)
			continue
		}
		c.foreignOperators()
		c.visit(p.Action.Body, place{isDiscarded: true})
		c.comments()
	}
	slices.SortStableFunc(c.found, func(a, b analysis.Finding) int { return cmp.Compare(a.Start, b.Start) })
	return slices.Compact(c.found)
}

type checker struct {
	*analysis.Document
	Options
	paragraph *syntax.Paragraph // the one that is being checked
	found     []analysis.Finding

	scopes     map[token.Pos]*syntax.Scope      // around the comments met so far
	parameters map[*syntax.Binding]bool         // of the operation forms met so far
	effects    map[*analysis.Symbol]effect      // of the program's operations, as far as they were asked for
	lost       map[string]syntax.Role           // the names that swallowed code would have introduced
	unknown    map[string]bool                  // the names that have no meaning where they are used; made when first needed
	constants  map[*analysis.Symbol]syntax.Node // see valueOf; made when first needed
}

func (c *checker) warn(at syntax.Span, format string, args ...any) {
	c.found = append(c.found, analysis.Finding{Span: at, Message: fmt.Sprintf(format, args...)})
}

// A place is what a check needs to know of the surroundings of a node.
type place struct {
	isDiscarded bool // nothing uses its value
	scope       *syntax.Scope
	isArgument  bool // an operation stands before it
	isWithinRun bool // it is the left part of a juxtaposition
}

func (c *checker) visit(n syntax.Node, at place) {
	switch n := n.(type) {
	case *syntax.Sequence:
		for i, item := range n.Items {
			hasSemicolon := n.Closed || i < len(n.Items)-1
			if hasSemicolon {
				c.comparisonForAssignment(item)
			}
			c.visit(item, place{scope: at.scope, isDiscarded: hasSemicolon || at.isDiscarded})
		}
		return
	case *syntax.Assignment:
		c.namesOnTwoLines(n)
	case *syntax.Strand:
		c.gluedMinus(n, at.isArgument)
	case *syntax.Comment:
		c.scopes[n.Pos()] = at.scope
	case *syntax.TransformerForm:
		at.scope = n.Scope
	case *syntax.OperationForm:
		at.scope = n.Scope
		for _, parameter := range n.Params {
			c.parameters[parameter.Binding] = true
		}
	case *syntax.Block:
		at.scope = n.Scope
		c.hidingLocals(n)
	case *syntax.Juxtaposition:
		if !at.isWithinRun && !c.hasProblemIn(syntax.SpanOf(n)) {
			c.misplacedEffect(n, at.isDiscarded)
		}
		c.pattern(n)
	}
	if c.Models {
		c.modelDependence(n, at)
	}
	_, isRun := n.(*syntax.Juxtaposition)
	for i, child := range syntax.Children(n) {
		c.visit(child, place{scope: at.scope, isWithinRun: isRun && i == 0, isArgument: isRun && i == 1})
	}
}

// longestQuote is how many characters of the script a message repeats in one piece.
const longestQuote = 40

// quote returns a part of the script on one line, without its middle if it is long.
func (c *checker) quote(from, to token.Pos) string {
	text := []rune(strings.Join(strings.Fields(c.Source.Text[from:to]), " "))
	if len(text) > longestQuote {
		return string(text[:longestQuote/2]) + " ... " + string(text[len(text)-longestQuote/4:])
	}
	return string(text)
}

func (c *checker) quoteNode(n syntax.Node) string { return c.quote(n.Pos(), end(n)) }

func end(n syntax.Node) token.Pos { return syntax.SpanOf(n).End }

// hasProblemIn reports whether an error starts in a part of the paragraph. A warning there is likely to follow from it.
func (c *checker) hasProblemIn(s syntax.Span) bool {
	problems := c.paragraph.Problems
	i, _ := slices.BinarySearchFunc(problems, s.Start, func(p syntax.Problem, pos token.Pos) int { return cmp.Compare(p.Start, pos) })
	return i < len(problems) && problems[i].Start < s.End
}

// tokenFrom returns the first token of the paragraph that is not before a position, or one of the kind EOF.
func (c *checker) tokenFrom(pos token.Pos) token.Token {
	tokens := c.paragraph.Tokens
	if i, _ := slices.BinarySearchFunc(tokens, pos, func(t token.Token, pos token.Pos) int { return cmp.Compare(t.Pos, pos) }); i < len(tokens) {
		return tokens[i]
	}
	return token.Token{Pos: c.paragraph.End}
}

// lineBefore returns the text between the start of a line and a position in it.
func (c *checker) lineBefore(pos token.Pos) string {
	before := c.Source.Text[:pos]
	return before[strings.LastIndexByte(before, '\n')+1:]
}

func (c *checker) startsLine(pos token.Pos) bool {
	before := strings.TrimRight(c.Source.Text[:pos], " \t")
	return before == "" || before[len(before)-1] == '\n'
}

// indentation returns that of the line in which a position is, if that is not before its first word.
func (c *checker) indentation(pos token.Pos) int {
	line := c.lineBefore(pos)
	return width(line[:len(line)-len(strings.TrimLeft(line, " \t"))])
}

// width returns how many columns the start of a line fills.
func width(text string) (columns int) {
	const tab = 8
	for _, char := range text {
		if columns++; char == '\t' {
			columns = (columns + tab - 1) / tab * tab
		}
	}
	return columns
}

// symbolOf returns the meaning of n if that is a name which the program has introduced, and otherwise nil.
func (c *checker) symbolOf(n syntax.Node) *analysis.Symbol {
	if name, ok := n.(*syntax.Name); ok && name.Binding.Origin == syntax.Program {
		if m, ok := c.MentionAt(n.Pos()); ok {
			return m.Symbol
		}
	}
	return nil
}
