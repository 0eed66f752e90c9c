package compile

import (
	"fmt"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// into compiles an array expression, and sends its value to a target. A nil one is ?noexpr.
func (c *compiler) into(n syntax.Node, to target) {
	c.spend()
	defer c.freeFrom(c.free)
	switch n := liftHook(simplify(n)).(type) {
	case nil, *syntax.Comment, *syntax.Declaration:
		c.constant(heap.NoExpr, to)
	case *syntax.Constant:
		c.constant(n.Value, to)
	case *syntax.Cast:
		c.constant(c.env.Cast(n, c.scope), to)
	case *syntax.Reference:
		c.pos = n.Pos()
		c.result(Instr{Op: Evaluate, D: add(&c.fn.Exprs, c.env.Reference(n))}, to)
	case *hooked:
		c.hooked(n, to)
	case *held:
		c.move(operand{reg: n.reg}, to)
	case *syntax.Name:
		c.named(n, to)
	case *syntax.Strand:
		c.list(n.Items, to)
	case *syntax.List:
		c.list(n.Items, to)
	case *application:
		c.application(n, to)
	case *syntax.Index:
		c.index(n, to)
	case *syntax.Assignment:
		c.assignment(n, to)
	case *syntax.Update:
		c.update(n, to)
	case *syntax.Definition:
		c.definition(n)
		c.constant(heap.NoExpr, to)
	case *syntax.Sequence:
		c.sequence(n, to)
	case *syntax.Block:
		c.through(to, func(to target) { c.block(n, to) })
	case *syntax.If:
		c.choice(n, to)
	case *syntax.Case:
		c.cases(n, to)
	case *syntax.While, *syntax.Repeat, *syntax.For:
		c.through(to, func(to target) { c.repetition(n, to) })
	case *syntax.Exit:
		c.exit(n)
	default:
		panic(fmt.Sprintf("compile: %T is no array expression", n))
	}
}

func (c *compiler) constant(v value, to target) {
	if to.kind == toNowhere {
		return
	}
	if i, ok := v.Int(); ok {
		c.result(Instr{Op: Integer, K: i}, to)
	} else {
		c.result(Instr{Op: Constant, D: add(&c.fn.Constants, v)}, to)
	}
}

// constantValue returns the value of n, if it is made of literals only.
func (c *compiler) constantValue(n syntax.Node) (v value, ok bool) {
	var items []syntax.Node
	switch n := bare(n).(type) {
	case nil:
		return heap.NoExpr, true
	case *syntax.Constant:
		return n.Value, true
	case *syntax.Name:
		if name := predefined(n); name != "" && c.env.Expr(name).Effect == prim.Pure {
			return c.env.Constant(c.env.Expr(name)), true
		}
		return v, false
	case *syntax.Strand:
		items = n.Items
	case *syntax.List:
		items = n.Items
	default:
		return v, false
	}
	if c.varies[n] {
		return v, false
	}
	if v, ok = c.constantList(items); !ok {
		c.varies[n] = true
	}
	return v, ok
}

func (c *compiler) constantList(items []syntax.Node) (list value, ok bool) {
	var values []value
	for _, item := range items {
		c.env.Poll()
		v, ok := c.constantValue(item)
		if !ok {
			return list, false
		}
		values = append(values, v)
	}
	return arrays.List(values...), true
}

func (c *compiler) named(n *syntax.Name, to target) {
	c.pos = n.Pos()
	if v, ok := c.constantValue(n); ok {
		c.constant(v, to)
	} else if name := predefined(n); name != "" {
		c.result(Instr{Op: Evaluate, D: add(&c.fn.Exprs, c.env.Expr(name))}, to)
	} else if n.Binding.Role == syntax.Variable {
		c.load(c.place(n.Binding), to)
	} else {
		l, hops := c.locate(n.Binding)
		c.call(n, l.cell, hops, nil, to)
	}
}

// listStep is the most items that are put in a list at once, so that a long one needs few registers.
const listStep = 32

func (c *compiler) list(items []syntax.Node, to target) {
	if v, ok := c.constantList(items); ok {
		c.constant(v, to)
		return
	}
	if len(items) <= listStep {
		c.result(Instr{Op: List, B: c.row(items, to), C: Reg(len(items))}, to)
		return
	}
	list := c.temp()
	op := List
	for some := range slices.Chunk(items, listStep) {
		c.emit(Instr{Op: op, A: list, B: c.row(some, discarded), C: Reg(len(some))})
		c.free, op = int(list)+1, Extend
	}
	c.move(operand{list, true}, to)
}

// An operand is a register that an instruction reads.
type operand struct {
	reg   Reg
	spent bool // a temporary, read this once
}

func (o operand) flag(spent Flags) Flags {
	if o.spent {
		return spent
	}
	return 0
}

// register returns the register that already has the value of n, if one has.
func (c *compiler) register(n syntax.Node) (Reg, bool) {
	switch n := bare(n).(type) {
	case *held:
		return n.reg, true
	case *syntax.Name:
		if n.Binding.Role == syntax.Variable && n.Binding.Scope != nil {
			p := c.place(n.Binding)
			return Reg(p.Index), p.Hops == 0
		}
	}
	return 0, false
}

// operands evaluates the nodes in order, for an instruction whose result goes to a target.
func (c *compiler) operands(to target, nodes ...syntax.Node) []operand {
	return c.evaluate(nodes, to, false)
}

// row evaluates the nodes in order into the topmost registers, and returns the first of those.
func (c *compiler) row(nodes []syntax.Node, to target) Reg {
	if len(nodes) == 0 {
		return Reg(c.free)
	}
	return c.evaluate(nodes, to, true)[0].reg
}

func (c *compiler) evaluate(nodes []syntax.Node, to target, inRow bool) []operand {
	later := make([]effects, len(nodes))
	for i := len(nodes) - 2; i >= 0; i-- {
		later[i] = later[i+1] | c.effects(nodes[i+1])
	}
	// Reusing the target keeps a long chain of operations in one register.
	spare := to.kind == toTemp && int(to.reg) == c.free-1
	operands := make([]operand, len(nodes))
	outerHolds := len(c.holding)
	for i, n := range nodes {
		mustHold := c.needsHold(n, later[i])
		reg, ok := c.register(n)
		if ok && !inRow && !mustHold {
			operands[i] = operand{reg: reg}
			continue
		}
		if reg = to.reg; !spare {
			reg = c.temp()
		}
		operands[i], spare = operand{reg, true}, false
		c.into(n, temporary(reg))
		if mustHold {
			c.hold(reg)
		}
	}
	c.release(c.stopHolding(outerHolds))
	return operands
}

// itemsOf returns the items of n, if it is written as a list of two or more.
func itemsOf(n syntax.Node) (items []syntax.Node) {
	switch n := bare(n).(type) {
	case *syntax.Strand:
		items = n.Items
	case *syntax.List:
		items = n.Items
	}
	if len(items) < 2 || len(items) > listStep {
		return nil
	}
	return items
}
