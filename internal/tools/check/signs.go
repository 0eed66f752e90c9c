package check

import (
	"strings"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// gluedMinus warns of N-1. With a blank before the sign, as in N -1, a strand is likely to be meant.
func (c *checker) gluedMinus(strand *syntax.Strand, isArgument bool) {
	for i, item := range strand.Items[1:] {
		number, ok := item.(*syntax.Constant)
		if !ok || !strings.HasPrefix(number.Token.Text, "-") || end(strand.Items[i]) != item.Pos() {
			continue
		}
		left, digits := c.quoteNode(strand.Items[i]), number.Token.Text[1:]
		remedy := left + " - " + digits
		if index, ok := strand.Items[i].(*syntax.Index); ok {
			remedy += " or " + c.quote(index.Pos(), index.Index.Pos()) + "(" + c.quoteNode(index.Index) + " - " + digits + ")"
		} else if isArgument {
			remedy += ", in parentheses if that is to be done first"
		}
		c.warn(syntax.SpanOf(item), "%s-%s is a strand of %[1]s and -%[2]s; to subtract, write %s", left, digits, remedy)
	}
}

// foreignRemedies has the operators of other languages that Nial reads as two operations, and what to do about each.
var foreignRemedies = map[string]string{
	"==": "to compare, write =",
	"!=": "for not equal, write ~=",
	"<>": "for not equal, write ~=",
	"/=": "for not equal, write ~=, and to update, X := X / Y",
	"=<": "for at most, write <=",
	"=>": "for at least, write >=",
	"+=": "to update, write X := X + Y",
	"-=": "to update, write X := X - Y",
	"*=": "to update, write X := X * Y",
	"**": "to raise to a power, write power",
	"//": "to divide integers, write quotient",
}

// foreignOperators warns of == anywhere, and of the others after an array: **A is a fair product of products.
func (c *checker) foreignOperators() {
	tokens := c.paragraph.Tokens
	for i := 0; i+1 < len(tokens); i++ {
		first, second := tokens[i], tokens[i+1]
		if second.Kind != token.Name || second.Pos != first.Pos+1 || len(second.Text) != 1 || first.Kind != token.Name && first.Kind != token.Cast {
			continue
		}
		at := syntax.Span{Start: first.Pos, End: second.Pos + 1}
		operator := c.Text(at)
		if remedy := foreignRemedies[operator]; remedy != "" && (operator == "==" || i > 0 && c.endsArray(tokens[i-1])) {
			c.warn(at, "%s is read as %s and then %s; %s", operator, first.Text, second.Text, remedy)
			i++
		}
	}
}

func (c *checker) endsArray(t token.Token) bool {
	if t.Kind == token.Name {
		m, ok := c.MentionAt(t.Pos)
		return ok && (m.Symbol.Role == syntax.Variable || m.Symbol.Role == syntax.Expression)
	}
	return t.Kind.IsLiteral() || t.Kind == token.RightParen || t.Kind == token.RightBracket
}

// comparisonForAssignment warns of X = 1 as a statement, which is before a semicolon.
func (c *checker) comparisonForAssignment(statement syntax.Node) {
	first, ok := statement.(*syntax.Juxtaposition)
	for ok {
		left, isRun := first.Left.(*syntax.Juxtaposition)
		if !isRun {
			break
		}
		first = left
	}
	if !ok || analysis.Predefined(first.Right) != "=" || !isTarget(first.Left) {
		return
	}
	if next := c.tokenFrom(end(first)); next.Pos > end(first) || foreignRemedies["="+next.Text] == "" {
		c.warn(syntax.SpanOf(first.Right), "= compares, and the result is not used; to assign %s, write :=", c.quoteNode(first.Left))
	}
}

// isTarget reports whether n is a variable, with or without an index.
func isTarget(n syntax.Node) bool {
	name, isName := n.(*syntax.Name)
	_, isIndex := n.(*syntax.Index)
	return isIndex || isName && name.Binding.Role == syntax.Variable && name.Binding.Origin != syntax.Unknown
}

// namesOnTwoLines warns where the last name of one line is assigned along with the first of the next.
func (c *checker) namesOnTwoLines(a *syntax.Assignment) {
	if i := c.secondLine(a); i > 0 {
		c.warn(syntax.SpanOf(a.Variables[i]), "%s on the line before is assigned along with %s; put a semicolon between them",
			c.quoteNode(a.Variables[i-1]), c.quoteNode(a.Variables[i]))
	}
}

// secondLine returns the first variable that starts a line as if it started the assignment, or else 0.
func (c *checker) secondLine(a *syntax.Assignment) int {
	for i, variable := range a.Variables {
		if i > 0 && c.startsLine(variable.Pos()) && (!c.startsLine(a.Pos()) || i == len(a.Variables)-1) &&
			c.indentation(variable.Pos()) <= width(c.lineBefore(a.Pos())) {
			return i
		}
	}
	return 0
}
