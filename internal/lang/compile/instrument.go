package compile

import (
	"slices"

	"github.com/nial/nial/syntax"
)

// An instrumenter copies a tree, and wraps the nodes that its hooks observe. It leaves the
// definitions within alone, until they are compiled.
type instrumenter struct {
	hooks Hooks
	owner string
	loop  *Loop
}

// wrap returns rewritten, which was made from n, with the events if their hook is wanted.
func (in instrumenter) wrap(hook Hooks, n, rewritten syntax.Node, before, after Event) syntax.Node {
	if in.hooks&hook == 0 {
		return rewritten
	}
	return &hooked{rewritten, &Site{Node: n, Owner: in.owner, Loop: in.loop}, before, after}
}

func (in instrumenter) entered(n, rewritten syntax.Node, name *syntax.Binding) syntax.Node {
	return &hooked{rewritten, &Site{Node: n, Owner: in.owner, Defines: name}, Entering, Leaving}
}

func (in instrumenter) definition(n *syntax.Definition) syntax.Node {
	if form, ok := bare(n.Body).(*syntax.OperationForm); ok {
		return in.form(form, n.Name.Binding)
	}
	if n.Body.Role() == syntax.Expression {
		return in.body(n.Body, n.Body, n.Name.Binding)
	}
	return in.part(n.Body)
}

func (in instrumenter) form(n *syntax.OperationForm, name *syntax.Binding) syntax.Node {
	form := *n
	form.Body = in.body(n, n.Body, name)
	return &form
}

// body instruments what a call of n runs. A block is entered and left where its variables can be seen.
func (in instrumenter) body(n, body syntax.Node, name *syntax.Binding) syntax.Node {
	in.loop = nil
	original, ok := body.(*syntax.Block)
	if !ok {
		return in.entered(n, in.statements(body), name)
	}
	block := *original
	block.Body = &syntax.Sequence{Items: []syntax.Node{in.entered(n, in.sequence(block.Body), name)}}
	return &block
}

// statements instruments a sequence, in parentheses or not, or anything else as one statement.
func (in instrumenter) statements(n syntax.Node) syntax.Node {
	switch n := n.(type) {
	case *syntax.Paren:
		return in.statements(n.Body)
	case *syntax.Sequence:
		return in.sequence(n)
	}
	return in.statement(n)
}

func (in instrumenter) sequence(n *syntax.Sequence) *syntax.Sequence {
	s := *n
	s.Items = each(n.Items, in.statement)
	return &s
}

func (in instrumenter) statement(n syntax.Node) syntax.Node {
	switch n := n.(type) {
	case nil, *syntax.Comment, *syntax.Declaration, *syntax.Definition:
		return n
	case *syntax.Guard:
		guard := *n
		guard.Test, guard.Result = in.statement(n.Test), in.statement(n.Result)
		return &guard
	}
	return in.wrap(Statements, n, in.part(n), Starting, Finished)
}

func each(nodes []syntax.Node, rewrite func(syntax.Node) syntax.Node) []syntax.Node {
	nodes = slices.Clone(nodes)
	for i, n := range nodes {
		nodes[i] = rewrite(n)
	}
	return nodes
}

// part instruments a node of any role that is no statement by itself.
func (in instrumenter) part(n syntax.Node) syntax.Node {
	switch n := n.(type) {
	case nil, *syntax.Constant, *syntax.Cast, *syntax.Comment, *syntax.Self:
		return n
	case *syntax.Paren:
		if s, ok := n.Body.(*syntax.Sequence); ok && (len(s.Items) > 1 || s.Closed) {
			return in.sequence(s)
		}
		return in.part(bare(n))
	case *syntax.Sequence:
		return in.sequence(n)
	case *syntax.Block:
		block := *n
		block.Body = in.sequence(n.Body)
		return &block
	case *syntax.OperationForm:
		return in.form(n, nil)
	case *syntax.TransformerForm:
		form := *n
		form.Body = in.part(n.Body)
		return &form
	case *syntax.If, *syntax.Case, *syntax.While, *syntax.Repeat, *syntax.For, *syntax.Exit:
		return in.control(n)
	}
	rewritten := in.computation(n)
	if n.Role() == syntax.Expression {
		rewritten = in.wrap(Values, n, rewritten, 0, Computed)
	}
	switch n.(type) {
	case *syntax.Assignment, *syntax.Update:
		return in.wrap(Assignments, n, rewritten, 0, Assigned)
	}
	return rewritten
}

// computation instruments the parts of a node whose value a trace shows.
func (in instrumenter) computation(n syntax.Node) syntax.Node {
	switch n := n.(type) {
	case *syntax.Name:
		if predefined(n) != "" && n.Role() != syntax.Transformer {
			return in.wrap(Primitives, n, n, 0, Executed)
		}
	case *syntax.Juxtaposition:
		j := syntax.Juxtapose(in.part(n.Left), in.part(n.Right))
		if n.Rule() == syntax.Transform && predefined(n.Left) != "" {
			return in.wrap(Primitives, n.Left, j, 0, Executed)
		}
		return j
	case *syntax.Strand:
		strand := *n
		strand.Items = each(n.Items, in.part)
		return &strand
	case *syntax.List:
		list := *n
		list.Items = each(n.Items, in.part)
		return &list
	case *syntax.Index:
		return in.index(n)
	case *syntax.Assignment:
		assignment := *n
		assignment.Value = in.part(n.Value)
		return &assignment
	case *syntax.Update:
		update := *n
		update.Target, update.Value = in.index(n.Target), in.part(n.Value)
		return &update
	}
	return n
}

func (in instrumenter) index(n *syntax.Index) *syntax.Index {
	index := *n
	index.Index = in.part(n.Index)
	return &index
}

func (in instrumenter) control(n syntax.Node) syntax.Node {
	within := in
	within.loop = &Loop{in.loop}
	switch n := n.(type) {
	case *syntax.If:
		choice := *n
		choice.Branches, choice.Else = in.branches(n.Branches, in.statement), in.statements(n.Else)
		return &choice
	case *syntax.Case:
		choice := *n
		label := func(n syntax.Node) syntax.Node { return n }
		choice.Selector, choice.Branches, choice.Else = in.statement(n.Selector), in.branches(n.Branches, label), in.statements(n.Else)
		return &choice
	case *syntax.While:
		loop := *n
		loop.Test, loop.Body = within.statement(n.Test), within.statements(n.Body)
		return &loop
	case *syntax.Repeat:
		loop := *n
		loop.Body, loop.Test = within.statements(n.Body), within.statement(n.Test)
		return &loop
	case *syntax.For:
		loop := *n
		loop.Items, loop.Body = within.statement(n.Items), within.statements(n.Body)
		if in.hooks&Assignments != 0 {
			loop.Body = &syntax.Sequence{Items: []syntax.Node{in.wrap(Assignments, n, n.Variable, 0, Assigned), loop.Body}}
		}
		return &loop
	default:
		exit := *n.(*syntax.Exit)
		exit.Value = in.part(exit.Value)
		return &exit
	}
}

func (in instrumenter) branches(branches []syntax.Branch, test func(syntax.Node) syntax.Node) []syntax.Branch {
	branches = slices.Clone(branches)
	for i, b := range branches {
		branches[i] = syntax.Branch{Test: test(b.Test), Body: in.statements(b.Body)}
	}
	return branches
}
