package compile

import (
	"reflect"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// A Comparator is the parts of an operation form OP A B { (key A) compare (key B) }, so that a sort can
// work out the key of each item once.
type Comparator struct {
	Compare    *prim.Op
	IsConverse bool // the key of B is on the left
	Key        *Cell
}

// comparator returns the Comparator of a form, or nil if it is not of that kind.
func (c *compiler) comparator(n *syntax.OperationForm) *Comparator {
	body := bare(n.Body)
	if block, ok := body.(*syntax.Block); ok && len(n.Scope.Bindings) == len(n.Params) {
		body = bare(block.Body)
	}
	if len(n.Params) != 2 || body == nil || body.Role() != syntax.Expression || c.effects(body)&(assigns|opensScope) != 0 {
		return nil
	}
	a, ok := simplify(body).(*application)
	if !ok || len(a.args) != 2 {
		return nil
	}
	op := c.primitive(a)
	if op == nil || !op.IsOrdering() && op.ID != id.Up {
		return nil
	}
	first, second := n.Scope.Bindings[0], n.Scope.Bindings[1]
	isConverse := mentions(a.args[0], second)
	if isConverse {
		first, second = second, first
	}
	if mentions(a.args[0], second) || mentions(a.args[1], first) || !isRenaming(a.args[0], a.args[1], first, second) {
		return nil
	}
	key := &Cell{Role: syntax.Operation}
	key.Func = c.function(n.Body, func() {
		// The one parameter stands for whichever of the two the left key names.
		scope := c.open(n.Scope, len(n.Params))
		scope.locals[first] = local{index: 0}
		c.fn.Params, c.fn.Variables = 1, c.free
		c.into(a.args[0], returned)
		c.close()
	})
	key.PairFunc = key.Func
	return &Comparator{op, isConverse, key}
}

func mentions(n syntax.Node, b *syntax.Binding) bool {
	if name, ok := n.(*syntax.Name); ok {
		return name.Binding == b
	}
	return n != nil && slices.ContainsFunc(children(n), func(child syntax.Node) bool { return mentions(child, b) })
}

// isRenaming reports whether y is x with one variable put for another. It knows only the kinds of
// node that keys are usually made of.
func isRenaming(x, y syntax.Node, from, to *syntax.Binding) bool {
	x, y = bare(x), bare(y)
	if x != nil && y != nil && x.Role() == syntax.Expression && y.Role() == syntax.Expression {
		x, y = simplify(x), simplify(y)
	}
	if reflect.TypeOf(x) != reflect.TypeOf(y) {
		return false
	}
	switch x := x.(type) {
	case *syntax.Name:
		own, other := x.Binding, y.(*syntax.Name).Binding
		return own == from && other == to || own == other || own.Scope == nil && other.Scope == nil && own.Name == other.Name
	case *syntax.Constant:
		return x.Token.Text == y.(*syntax.Constant).Token.Text && x.Token.Kind == y.(*syntax.Constant).Token.Kind && arrays.Equal(x.Value, y.(*syntax.Constant).Value)
	case *syntax.Index:
		if x.Notation != y.(*syntax.Index).Notation {
			return false
		}
	case *application, *syntax.Juxtaposition, *syntax.Strand, *syntax.List:
	default:
		return false
	}
	return slices.EqualFunc(children(x), children(y), func(p, q syntax.Node) bool { return isRenaming(p, q, from, to) })
}
