package laws

import (
	"iter"
	"slices"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A formula is a part of a law, seen as an operation and its arguments: A + 1, + A 1 and + [A, 1] are one formula.
type formula struct {
	*side
	operation string // in capitals, or "" if it is not an application
	arguments []*formula
	variable  int  // its place among the arrays of a case, or -1
	isFree    bool // it depends on an array variable
}

// A plan is what the text of a law says about where to search.
type plan struct {
	condition, body *formula // nil if there is none to steer by
	constants       constants
}

// A planner makes a plan. To the parser it is the workspace's names and the law's variables.
type planner struct {
	plan
	lab  *lab
	q    *equation
	seen map[string]bool // the names whose definitions have been searched for constants
}

func (l *lab) plan(q *equation) plan {
	p := &planner{lab: l, q: q, seen: map[string]bool{}}
	p.condition, p.body = p.claim(q.condition), p.claim(q.body)
	return p.plan
}

// Names implements syntax.Globals.
func (p *planner) Names() iter.Seq[string] { return p.lab.engine.Names() }

// Lookup implements syntax.Globals.
func (p *planner) Lookup(name string) (syntax.Role, syntax.Origin) {
	switch {
	case placeOf(p.q.arrays, name) >= 0:
		return syntax.Variable, syntax.Program
	case placeOf(p.q.operations, name) >= 0:
		return syntax.Operation, syntax.Program
	}
	return p.lab.engine.Lookup(name)
}

func placeOf(names []string, name string) int {
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
}

func (p *planner) claim(c claim) *formula {
	var sides []*formula
	for _, s := range c {
		p.noteConstants(token.Source{Text: s.text})
		if action, err := syntax.Parse(&token.Source{Text: s.text}, syntax.Options{Globals: p, Script: true}); err == nil {
			sides = append(sides, p.scoped(action.Body))
		}
	}
	switch {
	case len(sides) == 0 || len(sides) < len(c):
		return nil
	case len(sides) == 1:
		return sides[0]
	}
	return formulaOf("=", sides...)
}

// noteConstants gathers the literals of a text, and those of the definitions that it uses.
func (p *planner) noteConstants(src token.Source) {
	var strand []value
	for _, t := range append(scan(src), token.Token{}) {
		if t.Kind.IsLiteral() {
			strand = append(strand, syntax.Literal(t))
			continue
		}
		if len(strand) == 1 {
			p.constants.add(strand[0])
		} else if len(strand) > 1 {
			p.constants.add(arrays.List(strand...))
		}
		if strand = nil; t.Kind != token.Name || p.seen[t.Text] {
			continue
		}
		p.seen[t.Text] = true
		for _, definition := range p.lab.definitionsOf(t.Text) {
			p.noteConstants(definition)
		}
	}
}

// definitionsOf returns the actions that define or assign a name.
func (l *lab) definitionsOf(name string) []token.Source {
	if l.definers == nil {
		l.definers = map[string][]token.Source{}
		for _, src := range l.Definitions {
			outer, _ := outermost(scan(src))
			for i := 1; i < len(outer); i++ {
				if outer[i].Kind == token.Is || outer[i].Kind == token.Gets {
					l.definers[outer[i-1].Text] = append(l.definers[outer[i-1].Text], src)
				}
			}
		}
	}
	return l.definers[name]
}

func unwrapped(n syntax.Node) syntax.Node {
	if paren, ok := n.(*syntax.Paren); ok {
		return unwrapped(paren.Body)
	}
	if sequence, ok := n.(*syntax.Sequence); ok && len(sequence.Items) == 1 && !sequence.Closed {
		return unwrapped(sequence.Items[0])
	}
	return n
}

// scoped is formula for a whole side, which may be a block that defines the law's transformers.
func (p *planner) scoped(n syntax.Node) *formula {
	block, ok := unwrapped(n).(*syntax.Block)
	if !ok || len(block.Body.Items) < 2 {
		return p.formula(n)
	}
	last, definitions := len(block.Body.Items)-1, ""
	for _, item := range block.Body.Items[:last] {
		if _, ok := item.(*syntax.Definition); !ok {
			return p.formula(n)
		}
		definitions += syntax.Format(item) + " ; "
	}
	f := p.formula(block.Body.Items[last])
	f.enclose(definitions)
	return f
}

func (f *formula) enclose(definitions string) {
	f.side = newSide("{ " + definitions + "(" + f.text + ") }")
	for _, argument := range f.arguments {
		argument.enclose(definitions)
	}
}

func (p *planner) formula(n syntax.Node) *formula {
	f := &formula{side: newSide(syntax.Format(n)), variable: -1}
	switch n := unwrapped(n).(type) {
	case *syntax.Juxtaposition:
		if n.Left.Role() == syntax.Operation {
			return p.application(n.Left, p.formula(n.Right))
		}
	case *syntax.Name:
		f.variable = placeOf(p.q.arrays, n.Binding.Name)
		f.isFree = f.variable >= 0
	case *syntax.Strand, *syntax.List:
		var items []*formula
		for _, item := range syntax.Children(n) {
			items = append(items, p.formula(item))
		}
		list := formulaOf(listing, items...)
		list.side = f.side
		return list
	}
	return f
}

// listing is the operation of a formula that is a strand or a list in brackets.
const listing = "PASS"

// application takes apart the compositions and curryings of an operation that is applied.
func (p *planner) application(op syntax.Node, argument *formula) *formula {
	if j, ok := unwrapped(op).(*syntax.Juxtaposition); ok && j.Right.Role() == syntax.Operation {
		switch j.Left.Role() {
		case syntax.Operation:
			return p.application(j.Left, p.application(j.Right, argument))
		case syntax.Expression, syntax.Variable:
			return p.application(j.Right, formulaOf(listing, p.formula(j.Left), argument))
		case syntax.Transformer:
		}
	}
	name := strings.Join(strings.Fields(syntax.Format(unwrapped(op))), " ")
	f := &formula{side: newSide("(" + name + ") (" + argument.text + ")"), operation: strings.ToUpper(name), variable: -1, isFree: argument.isFree}
	if f.arguments = []*formula{argument}; argument.operation == listing && len(argument.arguments) > 1 {
		f.arguments = argument.arguments
	}
	return f
}

// formulaOf returns the formula for an operation on the list of some arguments.
func formulaOf(operation string, arguments ...*formula) *formula {
	f := &formula{operation: operation, arguments: arguments, variable: -1}
	var texts []string
	for _, a := range arguments {
		texts, f.isFree = append(texts, "("+a.text+")"), f.isFree || a.isFree
	}
	f.side = newSide(operation + " [" + strings.Join(texts, ", ") + "]")
	return f
}
