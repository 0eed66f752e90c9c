package explain

import "github.com/nial/nial/syntax"

// An Evaluator runs the text of an array expression. It returns a node that stands for the value, and the value as it
// is to be shown.
type Evaluator func(text string) (standIn syntax.Node, shown string)

// reduce puts values in the place of the parts of an array expression, in the order in which they are evaluated, and
// then in the place of the whole. Each is evaluated once. It reports whether it got that far, which it does not if
// there is a free name.
func (x *explainer) reduce(at *syntax.Node) bool {
	n := *at
	if standIn, ok := x.reduced[n]; ok { // a train mentions its argument more than once
		*at = standIn
		return true
	}
	var parts []*syntax.Node
	switch n := n.(type) {
	case nil, *syntax.Constant:
		return true
	case *syntax.Strand:
		return x.reduceAll(addresses(n.Items))
	case *syntax.List:
		return x.reduceAll(addresses(n.Items))
	case *syntax.Paren:
		return x.reduce(&n.Body)
	case *syntax.Sequence:
		if len(n.Items) == 1 && !n.Closed {
			return x.reduce(&n.Items[0])
		}
	case *syntax.Juxtaposition:
		parts = append(parts, &n.Right)
	}
	if !x.reduceAll(parts) || x.Free.occurIn(n) {
		return false
	}
	before := text(n)
	standIn, shown := x.Evaluate(before)
	if at != &x.tree && !x.isWhole(at) {
		standIn = x.fitted(standIn)
	}
	*at, x.reduced[n], x.reduced[standIn] = standIn, standIn, standIn
	x.tidy(x.tree)
	x.step(before + " is " + shown)
	return true
}

// isWhole reports whether at is the place of the only expression in the text.
func (x *explainer) isWhole(at *syntax.Node) bool {
	s, ok := x.tree.(*syntax.Sequence)
	return ok && len(s.Items) == 1 && at == &s.Items[0]
}

// fitted returns a stand-in that can go where any array can.
func (x *explainer) fitted(standIn syntax.Node) syntax.Node {
	standIn = bare(standIn)
	x.reduced[standIn] = standIn
	return enclosed(standIn)
}

func (x *explainer) reduceAll(parts []*syntax.Node) bool {
	all := true
	for _, part := range parts {
		all = x.reduce(part) && all
	}
	return all
}

func addresses(nodes []syntax.Node) (places []*syntax.Node) {
	for i := range nodes {
		places = append(places, &nodes[i])
	}
	return places
}

// tidy takes away the parentheses that are left round a value, unless it needs them.
func (x *explainer) tidy(n syntax.Node) {
	var parts []*syntax.Node
	switch n := n.(type) {
	case *syntax.Juxtaposition:
		parts = []*syntax.Node{&n.Left, &n.Right}
	case *syntax.Strand:
		parts = addresses(n.Items)
	}
	for _, part := range parts {
		if inner := bare(*part); inner != *part && x.reduced[inner] == inner {
			*part = enclosed(inner)
		}
	}
	if !x.isFull() {
		for _, child := range syntax.Children(n) {
			x.tidy(child)
		}
	}
}
