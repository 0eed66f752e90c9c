// Package nesting follows what a run of tokens opens and closes, for readers that must find the end
// of an action before it can be parsed.
package nesting

import "github.com/nial/nial/token"

// A Stack is the brackets, blocks and control structures that are open. The zero Stack has none.
type Stack struct{ parts []part }

type part struct {
	closer   token.Kind
	isBranch bool // of a CASE
	atLabels bool // it is a CASE, past its FROM and before its ELSE
}

// Depth returns how many parts are open.
func (s *Stack) Depth() int { return len(s.parts) }

// Outermost returns the closer that the outermost part awaits, or EOF if none is open.
func (s *Stack) Outermost() token.Kind {
	if len(s.parts) == 0 {
		return token.EOF
	}
	return s.parts[0].closer
}

// Take follows one token. It returns false for a closer that is out of place, and ignores it.
func (s *Stack) Take(kind token.Kind) bool {
	if closer, ok := closerOf(kind); ok {
		s.parts = append(s.parts, part{closer: closer})
		return true
	}
	n := len(s.parts)
	switch kind {
	case token.From, token.Else:
		if n > 0 && s.parts[n-1].closer == token.Endcase {
			s.parts[n-1].atLabels = kind == token.From
		}
	case token.Colon:
		if n > 0 && s.parts[n-1].atLabels {
			s.parts = append(s.parts, part{closer: token.End, isBranch: true})
		}
	case token.End, token.RightParen, token.RightBracket, token.RightBrace,
		token.Endif, token.Endcase, token.Endfor, token.Endwhile, token.Endrepeat:
		if n > 0 && s.parts[n-1].isBranch && kind == token.Endcase {
			n-- // the parser will say that the branch lacks its END
		}
		if n == 0 || !s.parts[n-1].isClosedBy(kind) {
			return false
		}
		s.parts = s.parts[:n-1]
	}
	return true
}

// isClosedBy reports whether a token ends p. END ends all but brackets, and a block takes either of its closers.
func (p part) isClosedBy(kind token.Kind) bool {
	switch kind {
	case token.End:
		return p.closer != token.RightParen && p.closer != token.RightBracket
	case token.RightBrace:
		return p.closer == kind || p.closer == token.End && !p.isBranch
	}
	return p.closer == kind
}

func closerOf(opener token.Kind) (closer token.Kind, ok bool) {
	switch opener {
	case token.LeftParen:
		return token.RightParen, true
	case token.LeftBracket:
		return token.RightBracket, true
	case token.LeftBrace:
		return token.RightBrace, true
	case token.Begin:
		return token.End, true
	case token.If:
		return token.Endif, true
	case token.Case:
		return token.Endcase, true
	case token.For:
		return token.Endfor, true
	case token.While:
		return token.Endwhile, true
	case token.Repeat:
		return token.Endrepeat, true
	}
	return token.EOF, false
}
