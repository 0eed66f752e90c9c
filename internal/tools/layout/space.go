package layout

import (
	"strings"

	"github.com/nial/nial/token"
)

// needsBlank reports whether a blank goes between two words on a line.
func needsBlank(left, right word) bool {
	switch {
	case left.end == right.Pos && isSlip(left, right):
		return false
	case left.binds, right.binds:
		return wouldJoin(left, right)
	case left.Kind == token.Comma, left.Kind == token.Gets: // The blank shows an item or a value that is left out.
		return true
	}
	switch left.Kind {
	case token.LeftParen, token.LeftBracket, token.Cast:
		return false
	}
	switch right.Kind {
	case token.RightParen, token.Comma, token.Semicolon:
		return false
	case token.RightBracket:
		return right.text == ">>" && wouldJoin(left, right)
	}
	return true
}

// isSlip reports whether two words that touch were probably meant as something else: N-1 is a strand, and == is two operations.
// A blank would make them look intended, and hide them from the checker.
func isSlip(left, right word) bool {
	if left.text == "=" && right.text == "=" {
		return true
	}
	if !right.Kind.IsLiteral() || right.text[0] != '-' {
		return false
	}
	switch left.Kind {
	case token.Name:
		return !strings.ContainsAny(left.text, `+-*/<=>^~\$`)
	case token.RightParen, token.RightBracket, token.RightBrace:
		return true
	}
	return left.Kind.IsLiteral()
}

// wouldJoin reports whether left would take in a part of right if they touched, as "a does with >>, and : with =.
func wouldJoin(left, right word) bool {
	src := token.Source{Text: left.text + right.text}
	for first, err := range token.All(&src, token.JoinLines) {
		return err != nil || int(src.End(first)) != len(left.text)
	}
	return false
}
