package syntax

import (
	"math"
	"strings"

	"github.com/nial/nial/token"
)

// Format returns the canonical text of n. It reads back as the same tree.
func Format(n Node) string { return Polled{}.Format(n) }

// Format is like the function Format.
func (p Polled) Format(n Node) string {
	lines := p.layOut(p.Tokens(n), math.MaxInt)
	for i := range len(lines) - 1 {
		lines[i] = strings.TrimSuffix(lines[i], " ")
	}
	return strings.Join(lines, "\n")
}

// Tokens returns the canonical text of n as tokens, including those for line breaks and indentation.
func Tokens(n Node) []token.Token { return Polled{}.Tokens(n) }

// Tokens is like the function Tokens.
func (p Polled) Tokens(n Node) []token.Token {
	out := printer{polled: p}
	out.node(n)
	return out.tokens.join(p)
}

type printer struct {
	polled Polled
	tokens tokenList
}

func (p *printer) text(kind token.Kind, text string) {
	p.tokens.add(p.polled, token.Token{Kind: kind, Text: text})
}

func (p *printer) put(kinds ...token.Kind) {
	for _, kind := range kinds {
		if kind >= token.Newline {
			p.text(kind, "")
		} else {
			p.text(kind, kind.String())
		}
	}
}

// between prints n after one token and before others.
func (p *printer) between(before token.Kind, n Node, after ...token.Kind) {
	p.put(before)
	p.node(n)
	p.put(after...)
}

func (p *printer) indented(n Node) {
	p.put(token.Indent)
	p.between(token.Newline, n, token.Outdent)
}

func (p *printer) names(names []*Name) {
	for _, name := range names {
		p.node(name)
	}
}

func (p *printer) node(n Node) {
	switch n := n.(type) {
	case nil:
	case *Constant:
		p.text(n.Token.Kind, n.Token.Text)
	case *Name:
		p.text(token.Name, n.Binding.String())
	case *Reference:
		p.text(token.Name, n.String())
	case *Self:
		p.text(token.Name, "self")
	case *Comment:
		p.text(token.Comment, strings.TrimRight(n.Text, " \t\r\n"))
	case *Strand, *Juxtaposition:
		for _, child := range Children(n) {
			p.node(child)
		}
	case *List:
		p.put(token.LeftBracket)
		for i, item := range n.Items {
			if i > 0 {
				p.put(token.Comma)
			}
			p.node(item)
		}
		p.put(token.RightBracket)
	case *Paren:
		if n.Dot {
			p.between(token.Dot, n.Body)
		} else {
			p.between(token.LeftParen, n.Body)
			p.closer(n.Body, token.RightParen)
		}
	case *Sequence:
		for i, item := range n.Items {
			if i > 0 {
				p.put(token.Semicolon, token.Newline)
			}
			p.node(item)
		}
		if n.Closed {
			p.put(token.Semicolon)
		}
	case *Block:
		p.enclosed(token.LeftBrace, n.Body, token.RightBrace)
	case *Cast:
		p.between(token.Cast, n.Body)
	case *Index:
		p.node(n.Variable)
		if n.Notation == token.AtPath {
			p.put(token.At)
			p.between(token.At, n.Index)
		} else {
			p.between(n.Notation, n.Index)
		}
	case *Assignment:
		p.names(n.Variables)
		p.between(token.Gets, n.Value)
	case *Update:
		p.node(n.Target)
		p.between(token.Gets, n.Value)
	case *Guard:
		p.node(n.Test)
		p.between(token.Colon, n.Result)
	case *Declaration, *Definition, *OperationForm, *TransformerForm:
		p.definition(n)
	default:
		p.control(n)
	}
}

// enclosed prints a body on lines of its own, with the closing token at the end of the last.
func (p *printer) enclosed(opener token.Kind, body Node, closer token.Kind) {
	p.put(opener, token.Indent)
	p.between(token.Newline, body)
	p.closer(body, closer)
	p.put(token.Outdent)
}

// closer prints the token that ends a body, on a new line if a semicolon comes before it.
func (p *printer) closer(body Node, kind token.Kind) {
	if s, ok := body.(*Sequence); ok && s.Closed {
		p.put(token.Newline)
	}
	p.put(kind)
}

func (p *printer) definition(n Node) {
	switch n := n.(type) {
	case *Declaration:
		p.put(n.Keyword)
		p.names(n.Names)
	case *Definition:
		p.node(n.Name)
		p.between(token.Is, n.Body)
		if n.Body == nil {
			p.put(token.External, roleKeywords[n.Name.Binding.Role])
		}
	case *OperationForm:
		p.put(token.Operation)
		p.names(n.Params)
		if paren, ok := n.Body.(*Paren); ok && !paren.Dot {
			p.enclosed(token.LeftParen, paren.Body, token.RightParen)
		} else {
			p.node(n.Body)
		}
	case *TransformerForm:
		p.put(token.Transformer)
		p.names(n.Params)
		if _, ok := n.Body.(*OperationForm); ok {
			p.indented(n.Body)
		} else {
			p.node(n.Body)
		}
	}
}

func (p *printer) control(n Node) {
	switch n := n.(type) {
	case *If:
		keyword := token.If
		for _, b := range n.Branches {
			p.between(keyword, b.Test, token.Then)
			p.indented(b.Body)
			p.put(token.Newline)
			keyword = token.Elseif
		}
		if n.Else != nil {
			p.put(token.Else)
			p.indented(n.Else)
			p.put(token.Newline)
		}
		p.put(token.Endif)
	case *Case:
		p.between(token.Case, n.Selector, token.From, token.Indent, token.Indent)
		for _, b := range n.Branches {
			p.between(token.Newline, b.Test, token.Colon, token.Indent)
			p.between(token.Newline, b.Body, token.Newline, token.End, token.Outdent)
		}
		if n.Else != nil {
			p.put(token.Newline, token.Else)
			p.indented(n.Else)
		}
		p.put(token.Outdent, token.Outdent, token.Newline, token.Endcase)
	case *Alternatives:
		p.node(n.Constants[0])
		for _, constant := range n.Constants[1:] {
			p.between(token.AtSlice, constant)
		}
	case *While:
		p.between(token.While, n.Test, token.Do)
		p.indented(n.Body)
		p.put(token.Newline, token.Endwhile)
	case *Repeat:
		p.put(token.Repeat)
		p.indented(n.Body)
		p.put(token.Newline)
		p.between(token.Until, n.Test, token.Newline, token.Endrepeat)
	case *For:
		p.between(token.For, n.Variable)
		p.between(token.With, n.Items, token.Do)
		p.indented(n.Body)
		p.put(token.Newline, token.Endfor)
	case *Exit:
		p.between(token.Exit, n.Value)
	}
}
