package syntax

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/token"
)

// A Poller is called for about every token of long work. It may end the work with a panic, which
// reaches the caller unchanged.
type Poller interface{ Poll() }

// Polled has the functions Scan, Tokens, Lines and Format as methods that call a Poller, if it is not nil.
type Polled struct{ Poller Poller }

func (p Polled) poll() {
	if p.Poller != nil {
		p.Poller.Poll()
	}
}

// Scan is token.Scan in the mode for this build's model.
func Scan(src *token.Source, script bool) ([]token.Token, error) { return Polled{}.Scan(src, script) }

// Scan is like the function Scan.
func (p Polled) Scan(src *token.Source, script bool) ([]token.Token, error) {
	tokens := tokenList{last: make([]token.Token, 0, min(len(src.Text)/4+2, tokensInPiece))}
	for t, err := range token.All(src, scanMode(script)) {
		if err != nil {
			return nil, err
		}
		tokens.add(p, t)
	}
	return tokens.join(p), nil
}

func scanMode(script bool) (mode token.Mode) {
	if arrays.V4 {
		mode |= token.ScanComplex
	}
	if script {
		mode |= token.JoinLines
	}
	return mode
}

// A tokenList grows in pieces. One slice would be copied again and again, with no poll during a copy.
type tokenList struct {
	full [][]token.Token
	last []token.Token
}

const tokensInPiece = 4096

func (l *tokenList) add(p Polled, t token.Token) {
	p.poll()
	if len(l.last) == tokensInPiece {
		l.full, l.last = append(l.full, l.last), make([]token.Token, 0, tokensInPiece)
	}
	l.last = append(l.last, t)
}

func (l *tokenList) join(p Polled) []token.Token {
	if l.full == nil {
		return l.last
	}
	all := make([]token.Token, 0, len(l.full)*tokensInPiece+len(l.last))
	for _, piece := range l.full {
		p.poll()
		all = append(all, piece...)
	}
	return append(all, l.last...)
}
