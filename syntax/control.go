package syntax

import "github.com/nial/nial/token"

// sequence reads items separated by semicolons, and appends them to s. If anyRole is set and the text
// is just one operation or transformer, it returns that instead of s.
func (p *parser) sequence(s *Sequence, anyRole bool, item func() Node) Node {
	for {
		n := p.item(func() Node {
			n := item()
			if anyRole && len(s.Items) == 0 && !p.at(token.Semicolon) {
				return p.whole(n)
			}
			return p.array(n)
		})
		if n.Role() != Expression {
			return n
		}
		s.Items = append(s.Items, n)
		if s.Closed = p.accept(token.Semicolon); !s.Closed || !p.atExpression() && !p.atStray() {
			return ended(p, s)
		}
	}
}

func (p *parser) body() Node {
	return p.sequence(&Sequence{node: node{pos: p.peek().Pos}}, false, p.expression)
}

func (p *parser) atExpression() bool {
	switch p.peek().Kind {
	case token.If, token.Case, token.While, token.Repeat, token.For, token.Exit, token.Comment:
		return true
	}
	return p.atTerm()
}

// expression reads one item of a sequence, in any role.
func (p *parser) expression() Node {
	p.nest()
	defer p.unnest()
	switch t := p.peek(); t.Kind {
	case token.Comment:
		return p.comment()
	case token.If:
		return p.ifExpression()
	case token.Case:
		return p.caseExpression()
	case token.While, token.Repeat, token.For:
		return p.loop()
	case token.Exit:
		if p.loops == 0 {
			p.failf(t.Pos, "EXIT is not inside a loop; Bye ends the run")
		}
		return ended(p, &Exit{node{pos: p.take().Pos}, p.value()})
	case token.Name:
		names := 1
		for p.ahead(names) == token.Name {
			names++
		}
		if p.ahead(names) == token.Gets {
			return p.assignment()
		}
		if p.ahead(1) == token.Is {
			p.passOver(func() { p.failf(t.Pos, "a definition must come before the expressions of its action or block") })
			return p.definition()
		}
	}
	n := p.juxtaposed()
	if !p.at(token.Gets) {
		return n
	}
	target, ok := n.(*Index)
	if last := p.tokens[p.next-1]; !ok && last.Kind == token.Bits {
		p.failf(last.Pos, "%s cannot be a name: a word of only l and o stands for Booleans", last.Text)
	} else if !ok {
		p.failf(p.peek().Pos, "only names, or one indexed variable, can stand before :=; is a semicolon missing?")
	}
	p.take()
	return ended(p, &Update{node{pos: n.Pos()}, target, p.value()})
}

// value reads an expression that has to be an array.
func (p *parser) value() Node {
	if p.at(token.Comment) {
		p.expected("an expression")
	}
	return p.array(p.expression())
}

// simple reads an array expression that is not an assignment or a control structure.
func (p *parser) simple() Node { return p.array(p.juxtaposed()) }

func (p *parser) comment() Node {
	t := p.take()
	return &Comment{p.leaf(t, Expression), t.Text}
}

func (p *parser) assignment() Node {
	a := &Assignment{node: node{pos: p.peek().Pos}}
	for !p.accept(token.Gets) {
		a.Variables = append(a.Variables, p.assigned(p.take()))
	}
	if !p.at(token.Semicolon) {
		a.Value = p.value()
	}
	return ended(p, a)
}

func (p *parser) ifExpression() Node {
	p.nest()
	defer p.unnest()
	opener := p.take()
	n := &If{node: node{pos: opener.Pos}}
	for more := true; more; more = p.accept(token.Elseif) {
		test := p.heading(token.Then)
		n.Branches = append(n.Branches, Branch{test, p.body()})
	}
	if p.accept(token.Else) {
		n.Else = p.body()
	}
	p.end(opener, token.Endif)
	return ended(p, n)
}

func (p *parser) caseExpression() Node {
	p.nest()
	defer p.unnest()
	opener := p.take()
	n := &Case{node: node{pos: opener.Pos}, Selector: p.heading(token.From)}
	for p.peek().Kind.IsLiteral() {
		label := p.label()
		p.expect(token.Colon)
		n.Branches = append(n.Branches, Branch{label, p.body()})
		p.expect(token.End)
	}
	if p.accept(token.Else) {
		n.Else = p.body()
	} else if !p.at(token.Endcase) && !p.at(token.End) {
		p.expected("a constant, ELSE or ENDCASE")
	}
	p.end(opener, token.Endcase)
	return ended(p, n)
}

// label reads a constant, or several with bars between them.
func (p *parser) label() Node {
	first := p.constant()
	if !p.at(token.AtSlice) {
		return first
	}
	n := &Alternatives{node{pos: first.Pos()}, []Node{first}}
	for p.accept(token.AtSlice) {
		if !p.peek().Kind.IsLiteral() {
			p.expected("a constant after |")
		}
		n.Constants = append(n.Constants, p.constant())
	}
	return ended(p, n)
}

// end takes the word that closes a control structure: its own, or END.
func (p *parser) end(opener token.Token, own token.Kind) {
	if !p.accept(token.End) {
		p.close(opener, own)
	}
}

func (p *parser) loop() Node {
	p.nest()
	defer p.unnest()
	opener := p.take()
	start := node{pos: opener.Pos}
	switch opener.Kind {
	case token.While:
		n := &While{node: start, Test: p.heading(token.Do)}
		n.Body = p.loopBody()
		p.end(opener, token.Endwhile)
		return ended(p, n)
	case token.Repeat:
		n := &Repeat{node: start, Body: p.loopBody()}
		p.close(opener, token.Until)
		n.Test = p.simple()
		p.end(opener, token.Endrepeat)
		return ended(p, n)
	default:
		n := &For{node: start, Variable: p.assigned(p.expect(token.Name))}
		p.expect(token.With)
		n.Items = p.heading(token.Do)
		n.Body = p.loopBody()
		p.end(opener, token.Endfor)
		return ended(p, n)
	}
}

func (p *parser) loopBody() Node {
	p.loops++
	body := p.body()
	p.loops--
	return body
}
