package syntax

import (
	"fmt"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/stack"
	"github.com/nial/nial/token"
)

// Limits that let everything after the parser recurse over trees freely.
const (
	maxNesting = stack.TextDepth
	maxChain   = stack.Chain
)

// Options say in what setting a text is parsed.
type Options struct {
	// Globals gives the roles of the global names. If it is nil, only the predefined names are known.
	Globals Globals
	// Scope is the scope around the text, as for execute, or nil. The text adds no names to it.
	Scope *Scope
	// Script drops the line breaks within a string.
	Script bool
	// AnyRole also accepts an operation or a transformer by itself.
	AnyRole bool
	// Poller, if not nil, is called as the text is read.
	Poller Poller
}

// Parse reads one action. Its error is a *token.Error.
func Parse(src *token.Source, options Options) (action *Action, err error) {
	if options.Globals == nil {
		options.Globals = predefinedNames{}
	}
	tokens, err := Polled{options.Poller}.Scan(src, options.Script)
	if err != nil {
		return nil, err
	}
	p := newParser(src, tokens, options)
	if failure := p.try(func() { action = p.action(options.AnyRole) }); failure != nil {
		failure, _ = p.blameSemicolon(failure, options)
		return nil, failure
	}
	return action, nil
}

func newParser(src *token.Source, tokens []token.Token, options Options) *parser {
	return &parser{
		Polled: Polled{options.Poller}, src: src, tokens: tokens, globals: options.Globals, scope: options.Scope, outermost: options.Scope,
		known: map[string]*Binding{}, uses: map[*Binding]int{},
	}
}

type parser struct {
	Polled
	src    *token.Source
	tokens []token.Token
	next   int
	unread Node // a term that was read, and turned out not to belong to a strand

	globals          Globals
	known            map[string]*Binding // the global names met so far
	declared         []*Binding
	scope, outermost *Scope
	uses             map[*Binding]int

	loops   int // around this point, within the innermost form or definition
	nesting int
	height  int // of the chains of juxtapositions read so far
	reread  int // tokens read again in finding the roles of recursive definitions

	recovery *recovery // nil unless reading is to go on after an error
}

// try runs read and returns the error with which it failed, if any.
func (p *parser) try(read func()) (failure *token.Error) {
	defer func() {
		if r := recover(); r != nil {
			var ok bool
			if failure, ok = r.(*token.Error); !ok {
				panic(r)
			}
		}
	}()
	read()
	return nil
}

func (p *parser) failf(pos token.Pos, format string, args ...any) {
	panic(&token.Error{Position: p.src.Position(pos), Message: fmt.Sprintf(format, args...)})
}

// expected fails at the next token, which is not what was wanted.
func (p *parser) expected(wanted string) {
	t := p.peek()
	panic(&token.Error{
		Position:   p.src.Position(t.Pos),
		Message:    fmt.Sprintf("expected %s, found %s", wanted, p.mention(t)),
		Unfinished: t.Kind == token.EOF && p.nesting > 1,
	})
}

func (p *parser) needV4(pos token.Pos, what string) {
	if !arrays.V4 {
		p.failInV6(pos, what+" is V4 syntax")
	}
}

func (p *parser) failInV6(pos token.Pos, why string) {
	panic(&token.Error{Position: p.src.Position(pos), Message: why + "; run it with nial4", NeedsV4: true})
}

// written returns a name in the case that the text has.
func (p *parser) written(t token.Token) string { return p.src.Text[t.Pos:p.src.End(t)] }

func (p *parser) peek() token.Token { return p.tokens[p.next] }

// ahead returns the kind of the token n places after the next one.
func (p *parser) ahead(n int) token.Kind { return p.tokens[min(p.next+n, len(p.tokens)-1)].Kind }

func (p *parser) at(kind token.Kind) bool { return p.peek().Kind == kind }

func (p *parser) take() token.Token {
	p.poll()
	p.next++
	return p.tokens[p.next-1]
}

func (p *parser) accept(kind token.Kind) bool {
	if !p.at(kind) {
		return false
	}
	p.take()
	return true
}

func (p *parser) expect(kind token.Kind) token.Token {
	if !p.at(kind) {
		p.expected(kind.String())
	}
	return p.take()
}

// close takes the token that ends what opener began.
func (p *parser) close(opener token.Token, kind token.Kind) {
	if p.accept(kind) {
		return
	}
	p.nesting++
	defer p.unnest()
	p.passOver(func() {
		place := p.src.Position(opener.Pos)
		p.expected(fmt.Sprintf("%s to close the %s at %d:%d", kind, opener.Text, place.Line, place.Column))
	})
	p.skipTo(kind)
}

// nest counts one more level of nesting, until unnest.
func (p *parser) nest() {
	if p.nesting++; p.nesting > 2*maxNesting {
		p.failf(p.peek().Pos, "text nested too deep: the limit is %d levels", maxNesting)
	}
}

func (p *parser) unnest() { p.nesting-- }

// array checks that n denotes an array.
func (p *parser) array(n Node) Node {
	switch n.Role() {
	case Operation:
		p.failf(lastPart(n).Pos(), "%s has no argument", called(lastPart(n), "this operation"))
	case Transformer:
		p.failf(lastPart(n).Pos(), "%s has no operation to transform", called(lastPart(n), "a transformer here"))
	}
	return n
}

// called returns the name that n is, or else a description.
func called(n Node, description string) string {
	if name, ok := n.(*Name); ok && name.Role() != Expression {
		return name.Binding.String()
	}
	return description
}

func lastPart(n Node) Node {
	if j, ok := n.(*Juxtaposition); ok {
		return j.Right
	}
	return n
}

// whole checks a part that stands by itself. V6 forms transformers only on the way to a transform.
func (p *parser) whole(n Node) Node {
	if j, ok := n.(*Juxtaposition); ok && j.Role() == Transformer {
		p.needV4(j.Pos(), "a transformer formed by juxtaposition")
	}
	return n
}

func (p *parser) action(anyRole bool) *Action {
	s := &Sequence{node: node{pos: p.peek().Pos}}
	var body Node = s
	if p.definitions(s) && !p.at(token.EOF) {
		body = p.sequence(s, anyRole, p.expression)
	}
	for !p.at(token.EOF) {
		p.passOver(p.leftOver)
		p.take()
		if p.accept(token.Semicolon); p.atExpression() {
			p.sequence(s, false, p.expression)
		}
	}
	ended(p, s)
	return &Action{Source: p.src, Body: body, Declared: p.declared}
}
