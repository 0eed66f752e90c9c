package compile

import (
	"strings"

	"github.com/nial/nial/syntax"
)

// Code for the debugger is compiled from a copy of the tree, in which the nodes to be observed are
// wrapped. No short cut sees through a wrapper, so the rest of the compiler need not know of them.

// Hooks is a set of things that code reports as it runs. Code with any of them also reports Calls.
type Hooks uint8

// The hooks.
const (
	Calls Hooks = 1 << iota
	Statements
	Values
	Assignments
	Primitives

	AllHooks = Calls | Statements | Values | Assignments | Primitives
)

// An Event is what a Hook instruction reports.
type Event uint8

// The events. Those from Leaving on come with a value.
const (
	Entering Event = iota + 1 // an action, a form or a definition
	Starting                  // a statement, or the test of a control structure
	Leaving
	Finished // that statement
	Computed // a part of an expression
	Assigned // an Assignment, an Update, or the variable of a For
	Executed // a predefined name
)

// A Site is the place in a program that an Event is about.
type Site struct {
	Node    syntax.Node
	Owner   string          // the global definition around it, in upper case, or ""
	Defines *syntax.Binding // the name that Node is the body of, if it is entered and has one
	Loop    *Loop           // the innermost around it in the same call, or nil
}

// A Loop stands for a loop in the text.
type Loop struct{ Outer *Loop }

// Observed is the recipe for F, with an event before and after each application. Before may be 0.
type Observed struct {
	recipe
	F             Operand
	Site          *Site
	Before, After Event
}

// A hooked is an array expression or an operation, with an event before it, after it, or both.
type hooked struct {
	syntax.Node
	site          *Site
	before, after Event
}

// effects allows for what the user may do at the event: anything, at a prompt or in a watch.
func (h *hooked) effects() effects {
	if h.before == Starting || h.after == Assigned {
		return assigns | calls | exposes
	}
	return 0
}

func (c *compiler) hooked(n *hooked, to target) {
	site := add(&c.fn.Sites, n.site)
	c.through(to, func(to target) {
		if to.kind == toNowhere {
			to = temporary(c.temp())
			defer c.emit(Instr{Op: Drop, B: to.reg})
		}
		if n.before != 0 {
			c.pos = n.Pos()
			c.emit(Instr{Op: Hook, Event: n.before, B: to.reg, D: site})
		}
		c.into(n.Node, to)
		c.emit(Instr{Op: Hook, Event: n.after, B: to.reg, D: site})
	})
}

// liftHook moves the event of an operation that is applied where it stands to the application, which
// is then compiled as it is without hooks.
func liftHook(n syntax.Node) syntax.Node {
	if a, ok := n.(*application); ok {
		if h, ok := a.op.(*hooked); ok {
			return &hooked{Node: apply(h.Node, a.args...), site: h.site, after: h.after}
		}
	}
	return n
}

// unhooked returns the sequence of a block, which an instrumenter may have put within another.
func unhooked(s *syntax.Sequence) *syntax.Sequence {
	if h, ok := bare(s).(*hooked); ok && h.before == Entering {
		return h.Node.(*syntax.Sequence)
	}
	return s
}

// instrumentAction returns the body of an action, with the hooks that the workspace wants.
func (c *compiler) instrumentAction(body syntax.Node) syntax.Node {
	for s := c.scope; s != nil; s = s.Parent {
		if fn := s.Func(); fn != nil {
			c.instrumenter.owner = strings.ToUpper(fn.Name)
		}
	}
	c.instrumenter.hooks = c.env.Hooks(c.instrumenter.owner, body)
	switch in := c.instrumenter; {
	case in.hooks == 0:
		return body
	case body.Role() == syntax.Expression:
		return in.entered(body, in.statements(body), nil)
	default:
		return in.part(body)
	}
}

// instrumentedMeaning compiles a definition. A global one gets its own hooks, and a local one those around it.
func (c *compiler) instrumentedMeaning(n *syntax.Definition) Meaning {
	b := n.Name.Binding
	if b.Scope == nil {
		defer func(outer instrumenter) { c.instrumenter = outer }(c.instrumenter)
		c.instrumenter = instrumenter{owner: b.Name, hooks: c.env.Hooks(b.Name, n.Body)}
	}
	in := c.instrumenter
	if in.hooks == 0 {
		return c.meaning(n, n.Body)
	}
	meaning := c.meaning(n, in.definition(n))
	if meaning.Hooks = in.hooks; meaning.Operand != nil {
		site := &Site{Node: n.Body, Owner: in.owner, Defines: b}
		meaning.Operand = &Observed{F: meaning.Operand, Site: site, Before: Entering, After: Leaving}
	}
	return meaning
}

// Rehook compiles a global definition again, if the workspace now wants other hooks in it. Calls
// that are in progress go on with the old code.
func Rehook(env Env, cell *Cell) error {
	if cell.Node == nil || env.Hooks(cell.Name, cell.Node.Body) == cell.Hooks {
		return nil
	}
	fn, err := Action(env, &syntax.Action{Source: cell.Source, Body: cell.Node}, nil)
	if err == nil {
		cell.Meaning = fn.Definitions[0].Meaning
	}
	return err
}
