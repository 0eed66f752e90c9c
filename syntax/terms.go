package syntax

import (
	"strconv"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/token"
)

func (p *parser) atTerm() bool {
	switch kind := p.peek().Kind; kind {
	case token.Name, token.LeftParen, token.LeftBracket, token.LeftBrace, token.Begin, token.Cast, token.Dot:
		return true
	default:
		return kind.IsLiteral() || p.unread != nil
	}
}

// term reads the smallest part that denotes an array, an operation or a transformer.
func (p *parser) term() Node {
	if n := p.unread; n != nil {
		p.unread = nil
		return n
	}
	if !p.atTerm() {
		p.expected("an expression")
	}
	p.nest()
	defer p.unnest()
	var n Node
	switch t := p.peek(); t.Kind {
	case token.Name:
		n = p.nameOrReference()
	case token.LeftParen, token.Dot:
		n = p.paren()
	case token.LeftBracket:
		n = p.list()
	case token.LeftBrace, token.Begin:
		p.openScope()
		n = p.block()
		p.closeScope()
	case token.Cast:
		n = p.cast()
	default:
		n = p.constant()
	}
	if p.atNotation() {
		return p.index(n)
	}
	return n
}

// atNotation reports whether a sign of indexing is next.
func (p *parser) atNotation() bool {
	return p.at(token.At) || p.at(token.AtPath) || p.at(token.AtAll) || p.at(token.AtSlice)
}

func (p *parser) index(n Node) Node {
	notation := p.take()
	name, ok := n.(*Name)
	if !ok || name.Binding.Role != Variable {
		p.failf(notation.Pos, "only a variable can be indexed with %s", notation.Kind)
	}
	return ended(p, &Index{node{pos: n.Pos()}, name, notation.Kind, p.array(p.term())})
}

func (p *parser) paren() *Paren {
	opener := p.take()
	var body Node
	if opener.Kind == token.Dot {
		p.needV4(opener.Pos, "a dot that opens a parenthesis")
		body = p.expression()
	} else {
		body = p.sequence(&Sequence{node: node{pos: p.peek().Pos}}, true, p.expression)
		p.close(opener, token.RightParen)
	}
	return ended(p, &Paren{node{pos: opener.Pos, role: body.Role()}, p.whole(body), opener.Kind == token.Dot})
}

func (p *parser) list() *List {
	opener := p.take()
	list := &List{node: node{pos: opener.Pos}}
	for more := !p.at(token.RightBracket); more; more = p.accept(token.Comma) {
		var item Node
		pos, role := p.peek().Pos, Expression
		if !p.at(token.Comma) && !p.at(token.RightBracket) {
			item = p.whole(p.juxtaposed())
			role = item.Role()
		}
		if len(list.Items) > 0 && role != list.role {
			p.failf(pos, "this item is %s, but the first of its list is %s", withArticle(role), withArticle(list.role))
		}
		list.Items, list.role = append(list.Items, item), role
	}
	p.close(opener, token.RightBracket)
	if list.role == Transformer {
		p.needV4(opener.Pos, "a galaxy, or list of transformers,")
	}
	return ended(p, list)
}

func (p *parser) cast() *Cast {
	cast := &Cast{node: node{pos: p.take().Pos}}
	loops := p.loops
	p.loops = 0
	switch {
	case p.at(token.Name):
		cast.Body = p.nameOrReference()
	case p.at(token.LeftParen):
		cast.Body = p.paren()
	default:
		p.expected("a name or ( after !")
	}
	p.loops = loops
	return ended(p, cast)
}

func (p *parser) constant() *Constant {
	t := p.take()
	return &Constant{p.leaf(t, Expression), t, Literal(t)}
}

// Literal returns the value of a token from Scan whose kind IsLiteral.
func Literal(t token.Token) arrays.Value {
	switch t.Kind {
	case token.Bits:
		bits := make([]bool, len(t.Text))
		for i := range bits {
			bits[i] = t.Text[i]|0x20 == 'l'
		}
		if len(bits) == 1 {
			return arrays.Bool(bits[0])
		}
		return arrays.Bools(bits)
	case token.Int:
		if i, err := strconv.ParseInt(t.Text, 10, 64); err == nil {
			return arrays.Int(i)
		}
	case token.Complex:
		re, im, _ := strings.Cut(strings.ToLower(t.Text), "j")
		return arrays.Complex(complex(parseReal(re), parseReal(im)))
	case token.Char:
		return arrays.Char([]rune(t.Text + " ")[1])
	case token.String:
		return arrays.String(strings.ReplaceAll(strings.TrimSuffix(t.Text[1:], "'"), "''", "'"))
	case token.Phrase:
		return arrays.Phrase(t.Text[1:])
	case token.Fault:
		return arrays.Fault(t.Text[1:])
	}
	return arrays.Real(parseReal(t.Text))
}

func parseReal(text string) float64 {
	x, _ := strconv.ParseFloat(text, 64) // the only error is one of range, and an infinity is right for that
	return x
}
