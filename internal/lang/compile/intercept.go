package compile

import (
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A Use is a place in a program where a predefined name is written.
type Use struct {
	Source *token.Source
	Pos    token.Pos
	Within string // the definition that it is part of, or ""
}

// An Interceptor chooses what is applied at each use of a predefined operation or transformer. Unlike a hook, it sees
// the arguments. The machine still does the common cases of an operation itself, as its Traits allow.
type Interceptor interface {
	Op(op *prim.Op, use Use) *prim.Op
	Transformer(t *prim.Transformer, use Use) *prim.Transformer
}

// opAt returns the operation to apply for n, which is a predefined name.
func (c *compiler) opAt(n syntax.Node) *prim.Op {
	op := c.env.Op(predefined(n))
	if in := c.env.Interceptor(); in != nil {
		return in.Op(op, Use{c.source, n.Pos(), c.name})
	}
	return op
}

// transformerAt is opAt for a transformer.
func (c *compiler) transformerAt(n syntax.Node) *prim.Transformer {
	t := c.env.Transformer(predefined(n))
	if in := c.env.Interceptor(); in != nil {
		return in.Transformer(t, Use{c.source, n.Pos(), c.name})
	}
	return t
}
