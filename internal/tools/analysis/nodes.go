package analysis

import (
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// Unwrap returns n without the parentheses around it.
func Unwrap(n syntax.Node) syntax.Node {
	switch n := n.(type) {
	case *syntax.Paren:
		return Unwrap(n.Body)
	case *syntax.Sequence:
		if len(n.Items) == 1 && !n.Closed {
			return Unwrap(n.Items[0])
		}
	}
	return n
}

// Predefined returns the name that n is, in upper case, if that has its predefined meaning, and otherwise "".
func Predefined(n syntax.Node) string {
	if name, ok := n.(*syntax.Name); ok && (name.Binding.Origin == syntax.Predefined || name.Binding.Origin == syntax.Soft) {
		return name.Binding.Name
	}
	return ""
}

// ConstantText returns the text of n, if that is a constant string or phrase.
func ConstantText(n syntax.Node) (string, bool) {
	if c, ok := Unwrap(n).(*syntax.Constant); ok && (c.Token.Kind == token.String || c.Token.Kind == token.Phrase) {
		return c.Value.Text()
	}
	return "", false
}
