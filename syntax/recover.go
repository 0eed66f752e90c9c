package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nial/nial/internal/lang/nesting"
	"github.com/nial/nial/token"
)

// An action that has an error is read a second time with a recovery, to find its other errors and as much of its tree as
// there is. An error that leaves the structure clear is passed over. Any other gives up the item of the innermost
// sequence, up to the next semicolon.

// A recovery collects the errors that the parser has gone past.
type recovery struct {
	failedTrials int
	errors       []*token.Error
	quiet        bool // the current item has an error already, of which another is likely a consequence
}

func (r *recovery) note(failure *token.Error) {
	if last := len(r.errors) - 1; last < 0 || r.errors[last].Position != failure.Position {
		r.errors = append(r.errors, failure)
	}
	r.quiet = true
}

// passOver runs fail, which fails. With a recovery it notes the error and returns.
func (p *parser) passOver(fail func()) {
	if p.recovery == nil {
		fail()
	}
	p.recovery.note(p.try(fail))
}

// item reads one item of a sequence. With a recovery it stops only where an item can end.
func (p *parser) item(read func() Node) Node {
	if p.recovery == nil {
		return read()
	}
	defer func(r *recovery, outer bool) { r.quiet = outer || r.quiet && !p.at(token.Semicolon) }(p.recovery, p.recovery.quiet)
	p.recovery.quiet = false
	return p.upTo(endsItem, "; or the end of the sequence", read)
}

// heading reads the array after a word such as IF, and then the word that follows it, such as THEN.
func (p *parser) heading(follower token.Kind) (n Node) {
	if p.recovery == nil {
		n = p.simple()
	} else {
		n = p.upTo(func(k token.Kind) bool { return k == follower || endsItem(k) }, follower.String(), p.simple)
	}
	p.expect(follower)
	return n
}

// upTo returns what read reads, or a Bad if that fails, and goes on to the next token that isEnd at the same depth.
func (p *parser) upTo(isEnd func(token.Kind) bool, wanted string, read func() Node) (n Node) {
	start := *p
	failure := p.try(func() {
		if n = read(); !isEnd(p.peek().Kind) {
			p.expected(wanted)
		}
	})
	if failure == nil {
		return n
	}
	if !p.recovery.quiet {
		p.recovery.note(failure)
	}
	reached := p.next
	p.rewind(start)
	var open nesting.Stack
	for ; !p.at(token.EOF) && (open.Depth() > 0 || !isEnd(p.peek().Kind)); p.next++ {
		if !open.Take(p.peek().Kind) && p.next >= reached {
			break // It may close something further out.
		}
	}
	if n == nil {
		n = ended(p, &Bad{node{pos: start.peek().Pos}})
	}
	return n
}

// rewind goes back to an earlier state, and keeps the names that have been declared since.
func (p *parser) rewind(to parser) {
	to.declared, to.reread = p.declared, p.reread
	*p = to
}

// skipTo goes past the closer of the innermost construct, if it is the next one, as after a bad item in a list. It also goes
// past a wrong closer that stands in its place.
func (p *parser) skipTo(closer token.Kind) {
	if p.standsFor(closer) {
		p.next++
		return
	}
	var open nesting.Stack
	for i, t := range p.tokens[p.next:] {
		if open.Depth() == 0 && t.Kind == closer {
			p.next += i + 1
			return
		}
		if open.Depth() == 0 && endsItem(t.Kind) || !open.Take(t.Kind) {
			return
		}
	}
}

// standsFor reports whether the next token is a closer, and all would be closed if it were this other one.
func (p *parser) standsFor(closer token.Kind) bool {
	var open nesting.Stack
	if open.Take(p.peek().Kind) {
		return false
	}
	for i, t := range p.tokens {
		if i == p.next {
			t.Kind = closer
		}
		open.Take(t.Kind)
	}
	return open.Depth() == 0
}

// withoutStrayClosers takes out the closers that have no opener, if that leaves nothing open. Each would otherwise end the
// block that it is in.
func withoutStrayClosers(tokens []token.Token) (kept, strays []token.Token) {
	var open nesting.Stack
	for i, t := range tokens {
		wasStray := len(strays) > 0 && strays[len(strays)-1] == tokens[i-1]
		if !open.Take(t.Kind) {
			strays = append(strays, t)
		} else if !wasStray || t.Kind != token.Semicolon || len(kept) > 0 && kept[len(kept)-1].Kind != token.Semicolon {
			kept = append(kept, t)
		}
	}
	if open.Depth() > 0 {
		return tokens, nil
	}
	return kept, strays
}

func endsItem(kind token.Kind) bool {
	return slices.Contains([]token.Kind{
		token.Semicolon, token.EOF, token.RightParen, token.RightBracket, token.RightBrace, token.Else, token.Elseif, token.Until,
		token.End, token.Endif, token.Endcase, token.Endfor, token.Endwhile, token.Endrepeat,
	}, kind)
}

// atStray reports whether a recovery is to read an item here, though none can start so.
func (p *parser) atStray() bool { return p.recovery != nil && !endsItem(p.peek().Kind) }

// mostFailedTrials keeps the work linear where an error lies within many definitions, each of which would read up to it.
const mostFailedTrials = 20

// newBodyPastErrors is newBody with a recovery. The role of a name is found by trials that fail, so those have none. If the
// body has an error, its first word or the case of the name t decides.
func (p *parser) newBodyPastErrors(t token.Token, b *Binding) (body Node) {
	if !p.at(token.Operation) && !p.at(token.Transformer) && p.recovery.failedTrials < mostFailedTrials {
		start := *p
		p.recovery = nil
		failure := p.try(func() { body = p.newBody(b) })
		if p.recovery = start.recovery; failure == nil {
			b.Role = body.Role()
			return body
		}
		p.recovery.failedTrials++
		p.rewind(start)
	}
	switch b.Role = roleByCase(p.written(t)); p.peek().Kind {
	case token.Operation:
		b.Role = Operation
	case token.Transformer:
		b.Role = Transformer
	case token.LeftBrace, token.Begin:
		b.Role = Expression
	}
	if b.Role == Variable {
		b.Role = Expression
	}
	return p.upTo(endsItem, ";", p.juxtaposed)
}

// roleByCase guesses the role of a name from how it is written: Variable, operation or TRANSFORMER.
func roleByCase(written string) Role {
	switch first, size := utf8.DecodeRuneInString(written); {
	case !unicode.IsUpper(first):
		return Operation
	case written == strings.ToUpper(written) && strings.ContainsFunc(written[size:], unicode.IsUpper):
		return Transformer
	}
	return Variable
}
