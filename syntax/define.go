package syntax

import (
	"slices"

	"github.com/nial/nial/token"
)

// block reads a block, whose scope is already open.
func (p *parser) block() *Block {
	opener := p.take()
	p.scope.isBlock = true
	s := &Sequence{node: node{pos: p.peek().Pos}}
	for _, keyword := range []token.Kind{token.Local, token.Nonlocal} {
		for p.comments(s) && p.at(keyword) {
			s.Items = append(s.Items, p.declaration())
			p.expect(token.Semicolon)
			s.Closed = true
		}
	}
	more := p.definitions(s)
	if len(s.Items) == 0 || !isComment(s.Items[len(s.Items)-1]) || p.atExpression() {
		if !more {
			p.expected(";")
		}
		p.sequence(s, false, p.alternative)
	}
	ended(p, s)
	// Either } or END closes a block. If both are missing, the error asks for the one that matches the
	// opener.
	if p.at(token.End) || opener.Kind == token.Begin && !p.at(token.RightBrace) {
		p.close(opener, token.End)
	} else {
		p.close(opener, token.RightBrace)
	}
	return ended(p, &Block{node{pos: opener.Pos}, p.scope, s})
}

func isComment(n Node) bool {
	_, ok := n.(*Comment)
	return ok
}

// alternative reads an item of a block, which may have a guard.
func (p *parser) alternative() Node {
	n := p.expression()
	if !p.accept(token.Colon) {
		return n
	}
	return ended(p, &Guard{node{pos: n.Pos()}, p.array(n), p.value()})
}

// comments reads comments onto s, and reports whether more items may follow.
func (p *parser) comments(s *Sequence) bool {
	for p.at(token.Comment) {
		s.Items = append(s.Items, p.comment())
		if s.Closed = p.accept(token.Semicolon); !s.Closed {
			return false
		}
	}
	return true
}

func (p *parser) declaration() Node {
	keyword := p.take()
	d := &Declaration{node: node{pos: keyword.Pos}, Keyword: keyword.Kind}
	for p.at(token.Name) {
		t := p.take()
		b := p.scope.names[t.Text]
		switch {
		case keyword.Kind == token.Nonlocal && b != nil && b.Scope == p.scope:
			p.failf(t.Pos, "%s is local here, so it cannot be NONLOCAL", b)
		case keyword.Kind == token.Nonlocal:
			b = p.outerVariable(t).Binding
			p.scope.names[t.Text] = b
		case b == nil:
			b = p.declare(p.scope, t.Text, Variable)
		}
		d.Names = append(d.Names, p.nameOf(t, b))
	}
	return ended(p, d)
}

// definitions reads definitions and comments onto s, and reports whether more items may follow.
func (p *parser) definitions(s *Sequence) bool {
	for p.comments(s) {
		if !p.at(token.Name) || p.ahead(1) != token.Is {
			return true
		}
		s.Items = append(s.Items, p.item(p.definition))
		if s.Closed = p.accept(token.Semicolon); !s.Closed {
			break
		}
	}
	return false
}

func (p *parser) definition() Node {
	t := p.take()
	p.take()
	p.nest()
	defer func(scope, outermost *Scope, loops int) {
		p.scope, p.outermost, p.loops = scope, outermost, loops
		p.unnest()
	}(p.scope, p.outermost, p.loops)
	p.loops = 0

	inBlock := p.scope != p.outermost
	var b *Binding
	if inBlock {
		b = p.scope.names[t.Text]
	} else {
		// A definition outlasts the call that executes it, so it sees only the scope of its name.
		b, p.scope = p.lookup(t.Text), nil
		if b != nil {
			p.scope = b.Scope
		}
		p.outermost = p.scope
	}
	if b != nil && b.Origin == Predefined {
		p.failf(t.Pos, "%s is %s, so only a block can redefine it", b, describe(b))
	}

	var body Node
	var role Role
	isNew := isFree(b)
	if isNew {
		b = p.declare(p.scope, t.Text, Operation)
	}
	switch {
	case p.at(token.External) && inBlock:
		p.failf(p.peek().Pos, "only a global name can be EXTERNAL")
	case p.accept(token.External):
		role = p.externalRole()
	case isNew && p.recovery != nil:
		body = p.newBodyPastErrors(t, b)
		role = b.Role
	case isNew:
		body = p.newBody(b)
		role = body.Role()
	default:
		body = p.whole(p.juxtaposed())
		role = body.Role()
	}
	if !isNew && role != b.Role {
		p.failf(t.Pos, "%s is %s, and cannot become %s", b, describe(b), withArticle(role))
	}
	b.Role = role
	return ended(p, &Definition{node{pos: t.Pos}, p.nameOf(t, b), body})
}

var roleKeywords = []token.Kind{
	Expression: token.Expression, Operation: token.Operation, Transformer: token.Transformer, Variable: token.Variable,
}

func (p *parser) externalRole() Role {
	role := slices.Index(roleKeywords, p.peek().Kind)
	if role < 0 {
		p.expected("VARIABLE, EXPRESSION, OPERATION or TRANSFORMER")
	}
	p.take()
	return Role(role)
}

// maxReread limits how many tokens newBody may read again, since that work grows exponentially with the
// nesting of definitions.
const maxReread = 10_000_000

// newBody reads the body of a definition whose name has no role yet. If the body uses the name, its
// parse depends on that role. So each role is tried in turn, until the body turns out to have the role
// that was assumed.
func (p *parser) newBody(b *Binding) (body Node) {
	roles := []Role{Operation, Expression, Transformer}
	switch p.peek().Kind {
	case token.Operation:
		roles = []Role{Operation}
	case token.Transformer:
		roles = []Role{Transformer}
	}
	start := *p
	var furthest *token.Error
	reached := -1
	for _, b.Role = range roles {
		failure := p.try(func() { body = p.whole(p.juxtaposed()) })
		if failure == nil && (p.uses[b] == 0 || body.Role() == b.Role) {
			return body
		}
		if failure != nil && p.next > reached {
			furthest, reached = failure, p.next
		}
		if start.reread = p.reread + p.next - start.next + 100; p.uses[b] == 0 || start.reread > maxReread {
			break
		}
		start.declared = p.declared
		*p = start
	}
	if furthest == nil {
		p.failf(start.peek().Pos, "no role for %s fits both its definition and its use there", b)
	}
	panic(furthest)
}

// form reads an operation form or a transformer form.
func (p *parser) form() Node {
	p.nest()
	keyword, scope, loops := p.take(), p.openScope(), p.loops
	scope.isForm, p.loops = true, 0
	defer func() {
		p.scope, p.loops = scope.Parent, loops
		p.unnest()
	}()
	if keyword.Kind == token.Transformer {
		form := &TransformerForm{node: node{pos: keyword.Pos, role: Transformer}, Scope: scope, Params: p.parameters(Operation)}
		if p.at(token.Operation) {
			form.Body = p.form()
		} else if form.Body = p.term(); form.Body.Role() != Operation {
			p.failf(form.Body.Pos(), "the body of a transformer form must be an operation")
		}
		return ended(p, form)
	}
	form := &OperationForm{node: node{pos: keyword.Pos, role: Operation}, Scope: scope, Params: p.parameters(Variable)}
	switch p.peek().Kind {
	case token.LeftBrace, token.Begin:
		form.Body = p.block()
	case token.LeftParen, token.Dot:
		form.Body = p.array(p.paren())
	default:
		p.expected("a parameter, or a body in { } or ( )")
	}
	return ended(p, form)
}

func (p *parser) parameters(role Role) (params []*Name) {
	for more := true; more; more = p.at(token.Name) {
		t := p.expect(token.Name)
		params = append(params, p.nameOf(t, p.declare(p.scope, t.Text, role)))
	}
	return params
}
