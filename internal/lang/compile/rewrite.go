package compile

import (
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// An application is an operation and its argument: one array, or the two items of a pair.
type application struct {
	op   syntax.Node
	args []syntax.Node
}

func (a *application) Pos() token.Pos  { return a.op.Pos() }
func (*application) Role() syntax.Role { return syntax.Expression }

// A held is a value that was worked out already, and is safe in a register.
type held struct{ reg Reg }

func (*held) Pos() token.Pos    { return 0 }
func (*held) Role() syntax.Role { return syntax.Expression }

// An atlas is a list of operations, as written or as a galaxy makes it.
type atlas struct{ items []syntax.Node }

func (a *atlas) Pos() token.Pos  { return a.items[0].Pos() }
func (*atlas) Role() syntax.Role { return syntax.Operation }

// An operandOf is the operand of a transformer that has no name for it.
type operandOf struct{ transformer *unit }

func (*operandOf) Pos() token.Pos    { return 0 }
func (*operandOf) Role() syntax.Role { return syntax.Operation }

func children(n syntax.Node) []syntax.Node {
	switch n := n.(type) {
	case *application:
		return append([]syntax.Node{n.op}, n.args...)
	case *atlas:
		return n.items
	case *hooked:
		return []syntax.Node{n.Node}
	}
	return syntax.Children(n)
}

// bare returns n without the parentheses around it.
func bare(n syntax.Node) syntax.Node {
	for {
		switch inner := n.(type) {
		case *syntax.Paren:
			n = inner.Body
		case *syntax.Sequence:
			if len(inner.Items) != 1 || inner.Closed {
				return n
			}
			n = inner.Items[0]
		default:
			return n
		}
	}
}

// simplify returns an array expression bare, and an application with its operation expanded
// until that is no composition and not curried.
func simplify(n syntax.Node) syntax.Node {
	var op syntax.Node
	var args []syntax.Node
	switch n := bare(n).(type) {
	case *syntax.Juxtaposition:
		op, args = n.Left, []syntax.Node{n.Right}
	case *application:
		op, args = n.op, n.args
	default:
		return n
	}
	for {
		op = operation(op)
		switch j, _ := op.(*syntax.Juxtaposition); {
		case j == nil || j.Rule() == syntax.Transform:
			return apply(op, args...)
		case j.Rule() == syntax.Composition:
			op, args = j.Left, []syntax.Node{apply(j.Right, args...)}
		default:
			op, args = j.Right, []syntax.Node{j.Left, whole(args)}
		}
	}
}

// operation returns an operation bare, and a transform with its transformer expanded until
// that is a name or a form.
func operation(n syntax.Node) syntax.Node {
	for {
		n = bare(n)
		if list, ok := n.(*syntax.List); ok {
			return &atlas{list.Items}
		}
		j, ok := n.(*syntax.Juxtaposition)
		if !ok || j.Rule() != syntax.Transform {
			return n
		}
		switch t := bare(j.Left).(type) {
		case *syntax.Juxtaposition: // all four rules that give a transformer say (X Y) f = X (Y f)
			n = syntax.Juxtapose(t.Left, syntax.Juxtapose(t.Right, j.Right))
		case *syntax.List:
			items := make([]syntax.Node, len(t.Items))
			for i, item := range t.Items {
				items[i] = syntax.Juxtapose(item, j.Right)
			}
			return &atlas{items}
		default:
			return syntax.Juxtapose(t, j.Right)
		}
	}
}

func apply(op syntax.Node, args ...syntax.Node) *application { return &application{op, args} }

// whole returns the argument that args stand for.
func whole(args []syntax.Node) syntax.Node {
	if len(args) == 1 {
		return args[0]
	}
	return &syntax.Strand{Items: args}
}

// An expansion gives the array expression that an operation comes to on arguments that it may use many times.
type expansion func(args []syntax.Node) syntax.Node

// expand returns the expansion of an atlas, or of a transform that is only a way of wiring its operands together, or nil.
func (c *compiler) expand(op syntax.Node, pair bool) expansion {
	if a, ok := op.(*atlas); ok {
		return func(args []syntax.Node) syntax.Node {
			results := make([]syntax.Node, len(a.items))
			for i, f := range a.items {
				results[i] = apply(f, args...)
			}
			return &syntax.List{Items: results}
		}
	}
	transform, ok := op.(*syntax.Juxtaposition)
	if !ok {
		return nil
	}
	f := transform.Right
	var items []syntax.Node
	if a, ok := operation(f).(*atlas); ok {
		items = a.items
	}
	name := predefined(transform.Left)
	if name == "" {
		return nil
	}
	switch t := c.env.Transformer(name).ID; {
	case t == id.Reflex:
		return func(args []syntax.Node) syntax.Node { return apply(f, whole(args), whole(args)) }
	case t == id.Converse && pair:
		return func(args []syntax.Node) syntax.Node { return apply(f, args[1], args[0]) }
	case len(items) < 2 || len(items) > longestExpansion:
		return nil
	case t == id.Train:
		return func(args []syntax.Node) syntax.Node { return train(items, args) }
	case t == id.Hook && pair:
		return func(args []syntax.Node) syntax.Node { return apply(items[0], args[0], train(items[1:], args[1:])) }
	case t == id.Fork:
		return func(args []syntax.Node) syntax.Node { return fork(items, args) }
	}
	return nil
}

// longestExpansion keeps a long train from nesting its way through all the registers.
const longestExpansion = 100

func train(ops, args []syntax.Node) syntax.Node {
	switch {
	case len(ops) == 1:
		return apply(ops[0], args...)
	case len(ops)%2 == 0:
		return apply(ops[0], whole(args), train(ops[1:], args))
	}
	return apply(ops[1], apply(ops[0], args...), train(ops[2:], args))
}

func fork(ops, args []syntax.Node) syntax.Node {
	choice := &syntax.If{}
	for ; len(ops) >= 2; ops = ops[2:] {
		choice.Branches = append(choice.Branches, syntax.Branch{Test: apply(ops[0], args...), Body: apply(ops[1], args...)})
	}
	if len(ops) == 1 {
		choice.Else = apply(ops[0], args...)
	}
	return choice
}
