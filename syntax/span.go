package syntax

import "github.com/nial/nial/token"

// A Span is the text from Start up to, but without, End.
type Span struct{ Start, End token.Pos }

// SpanOf returns the text that n was read from. That of a Sequence includes the semicolon that closes it.
func SpanOf(n Node) Span {
	if own, ok := n.(spanned); ok {
		return own.span()
	}
	return Span{n.Pos(), n.Pos()}
}

// A spanned is a node of this package. Node itself cannot gain methods, since other packages may implement it.
type spanned interface {
	Node
	span() Span
	endAt(token.Pos)
}

func (n *node) span() Span          { return Span{n.pos, max(n.pos, n.end)} }
func (n *node) endAt(end token.Pos) { n.end = end }

// ended returns n, which ends with the last token that was taken.
func ended[N spanned](p *parser, n N) N {
	if p.next > 0 {
		n.endAt(p.src.End(p.tokens[p.next-1]))
	}
	return n
}

// leaf returns the node that is made of one token.
func (p *parser) leaf(t token.Token, role Role) node { return node{t.Pos, p.src.End(t), role} }

// around returns the node that runs from the start of first to the end of last.
func around(first, last Node, role Role) node { return node{first.Pos(), SpanOf(last).End, role} }
