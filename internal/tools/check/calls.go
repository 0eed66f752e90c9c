package check

import (
	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// readBy returns n if it is a juxtaposition with that rule, and otherwise nil.
func readBy(n syntax.Node, rule syntax.Rule) *syntax.Juxtaposition {
	if j, ok := n.(*syntax.Juxtaposition); ok && j.Rule() == rule {
		return j
	}
	return nil
}

// A call is a predefined operation and the items of its argument, whether it is written before them or between them.
type call struct {
	operation syntax.Node
	name      string        // in upper case, or "" if this is no call
	arguments []syntax.Node // of A f with no argument yet, only A
}

// callAt returns the call that n is. Of a composition it takes the operation that is applied first.
func callAt(n syntax.Node) call {
	if j := readBy(n, syntax.Currying); j != nil {
		return call{j.Right, analysis.Predefined(j.Right), []syntax.Node{j.Left}}
	}
	j := readBy(analysis.Unwrap(n), syntax.Application)
	if j == nil {
		return call{}
	}
	operation := analysis.Unwrap(j.Left)
	if curried := readBy(operation, syntax.Currying); curried != nil {
		return call{curried.Right, analysis.Predefined(curried.Right), []syntax.Node{curried.Left, j.Right}}
	}
	if composed := readBy(operation, syntax.Composition); composed != nil {
		operation = composed.Right
	}
	return call{operation, analysis.Predefined(operation), itemsOf(j.Right)}
}

// itemsOf returns those of a strand or a list, or else n alone.
func itemsOf(n syntax.Node) []syntax.Node {
	switch n := analysis.Unwrap(n).(type) {
	case *syntax.Strand:
		return n.Items
	case *syntax.List:
		return n.Items
	}
	return []syntax.Node{n}
}

// constantOf returns the token that n is, or one of the kind EOF if n is no constant.
func constantOf(n syntax.Node) token.Token {
	if constant, ok := analysis.Unwrap(n).(*syntax.Constant); ok {
		return constant.Token
	}
	return token.Token{}
}

// valueOf returns what a name stands for, if the script gives it a value in just one place, and otherwise nil.
func (c *checker) valueOf(n syntax.Node) syntax.Node {
	s := c.symbolOf(n)
	if s != nil && c.constants == nil {
		c.findConstants()
	}
	return c.constants[s]
}

func (c *checker) findConstants() {
	c.constants = map[*analysis.Symbol]syntax.Node{}
	note := func(name *syntax.Name, value syntax.Node) {
		s := c.symbolOf(name)
		if _, isAgain := c.constants[s]; isAgain {
			c.constants[s] = nil
		} else if s != nil && !s.IsParameter {
			c.constants[s] = value
		}
	}
	for _, p := range c.Paragraphs {
		if p.Action == nil {
			continue
		}
		analysis.Walk(p.Action.Body, func(n syntax.Node) bool {
			switch n := n.(type) {
			case *syntax.Definition:
				note(n.Name, n.Body)
			case *syntax.For:
				note(n.Variable, nil)
			case *syntax.Assignment:
				for _, variable := range n.Variables {
					if len(n.Variables) == 1 {
						note(variable, n.Value)
					} else {
						note(variable, nil)
					}
				}
			}
			return true
		})
	}
}
