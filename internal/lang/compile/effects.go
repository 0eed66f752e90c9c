package compile

import (
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// effects is what evaluating an expression, or applying an operation, might do.
type effects uint8

const (
	readsGlobal effects = 1 << iota
	assigns             // in its own text
	calls               // code whose text is elsewhere
	exposes             // the variables around it to assignment by a call
	opensScope
)

func (c *compiler) effects(n syntax.Node) effects {
	switch n := n.(type) {
	case nil, *syntax.Constant, *held:
		return 0
	case *syntax.Name:
		return c.nameEffects(n.Binding)
	}
	e, ok := c.known[n]
	if ok {
		return e
	}
	c.env.Poll()
	for _, child := range children(n) {
		e |= c.effects(child)
	}
	switch n := n.(type) {
	case *syntax.Assignment, *syntax.Update, *syntax.For:
		e |= assigns
	case *hooked:
		e |= n.effects()
	case *syntax.Self:
		e |= assigns | calls
	case *syntax.Reference:
		e |= readsGlobal
	case *syntax.Block:
		e |= opensScope
	case *operandOf:
		e |= calls
	case *syntax.OperationForm:
		e |= calls | opensScope
	case *syntax.Cast, *syntax.TransformerForm:
		e |= exposes | opensScope
	case *syntax.Definition:
		if c.effects(n.Body)&assigns != 0 {
			e |= exposes
		}
	}
	c.known[n] = e
	return e
}

func (c *compiler) nameEffects(b *syntax.Binding) effects {
	var effect prim.Effect
	switch {
	case b.Role == syntax.Variable && b.Scope == nil:
		return readsGlobal
	case b.Role == syntax.Variable:
		return 0
	case b.Origin == syntax.Program:
		return calls
	case b.Role == syntax.Expression:
		effect = c.env.Expr(b.Name).Effect
	case b.Role == syntax.Operation:
		effect = c.env.Op(b.Name).Effect
	default:
		effect = c.env.Transformer(b.Name).Effect
	}
	if effect == prim.Evaluates {
		return calls | exposes
	}
	return 0
}

// needsHold reports whether the value of n must be held while code with the effects later runs, because
// that code might assign to a variable that the value came from.
func (c *compiler) needsHold(n syntax.Node, later effects) bool {
	switch n.(type) {
	case *syntax.Constant, *held:
		return false
	}
	return later&assigns != 0 || later&calls != 0 && (c.isExposed || c.effects(n)&(readsGlobal|calls) != 0)
}
