package compile

import (
	"slices"

	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// A shortCut is the instruction with which the machine does the common cases of an operation itself.
type shortCut struct {
	op          Opcode
	withInteger Opcode // where the second argument is a constant integer, or 0
}

var binaryShortCuts = map[prim.Scalar]shortCut{
	prim.Adds:            {op: Add, withInteger: AddK},
	prim.Subtracts:       {op: Subtract, withInteger: SubtractK},
	prim.Multiplies:      {op: Multiply, withInteger: MultiplyK},
	prim.Divides:         {op: Divide},
	prim.DividesIntegers: {op: Quotient, withInteger: QuotientK},
	prim.TakesRemainder:  {op: Mod, withInteger: ModK},
	prim.TakesGreater:    {op: Max},
	prim.TakesLesser:     {op: Min},
	prim.Compares:        {op: Compare, withInteger: CompareK},
	prim.Conjoins:        {op: And},
	prim.Disjoins:        {op: Or},
	prim.Picks:           {op: Pick},
	prim.AddsFirst:       {op: Grow},
	prim.AddsLast:        {op: Grow},
	prim.Joins:           {op: Grow},
}

var unaryShortCuts = map[prim.Scalar]Opcode{
	prim.Negates: Not, prim.CountsItems: Tally, prim.TestsEmpty: Empty, prim.TestsAtomic: Atomic, prim.TakesItem: Item,
}

// identity returns that of the predefined operation that n is, or 0.
func (c *compiler) identity(n syntax.Node) id.Op {
	if name := predefined(n); name != "" {
		return c.env.Op(name).ID
	}
	return 0
}

// primitive returns the predefined operation that a is of, if that runs no Nial code, or else nil.
func (c *compiler) primitive(a *application) *prim.Op {
	if name := predefined(a.op); name != "" && c.env.Op(name).Effect != prim.Evaluates {
		return c.opAt(a.op)
	}
	return nil
}

func (c *compiler) application(a *application, to target) {
	if c.spreadPair(a, to) {
		return
	}
	if op, sides := c.assertion(a); op != nil {
		c.result(c.primitiveInstr(op, apply(a.op, sides...), to), to)
		return
	}
	if op := c.primitive(a); op != nil {
		c.result(c.primitiveInstr(op, a, to), to)
		return
	}
	args := a.args
	if items := itemsOf(args[0]); len(args) == 1 && len(items) == 2 {
		args = items
	}
	if expansion := c.expand(a.op, len(args) == 2); expansion != nil && !c.env.Plain() {
		c.expanded(a.op, expansion, args, to)
		return
	}
	operand := c.operand(a.op, c.effects(a.op)&(assigns|calls) == 0 && !c.env.Plain())
	if defined, ok := operand.(*Defined); ok {
		if items := itemsOf(args[0]); len(args) == 1 && items != nil {
			args = items
		}
		c.call(a.op, defined.Cell, defined.Hops, args, to)
		return
	}
	in := Instr{Op: Apply, B: c.row(args, to), C: Reg(len(args)), D: add(&c.fn.Applications, Application{Operand: operand, Frameless: isFrameless(operand)})}
	c.pos = a.Pos()
	c.result(in, to)
}

// assertion returns the one operation that does assert (A f B) for a predefined f, and the sides A and B. Otherwise it returns nil.
func (c *compiler) assertion(a *application) (op *prim.Op, sides []syntax.Node) {
	if c.identity(a.op) != id.Assert || len(a.args) != 1 {
		return nil, nil
	}
	condition, ok := simplify(a.args[0]).(*application)
	if !ok {
		return nil, nil
	}
	if sides = condition.args; len(sides) == 1 {
		sides = itemsOf(sides[0])
	}
	comparison := c.primitive(condition)
	if comparison == nil || len(sides) != 2 {
		return nil, nil
	}
	// As in a guard, an ordering must pass a fault on. V6 would otherwise find it greater than any number.
	return c.env.Assertion(forGuard(comparison)), sides
}

// spreadPair compiles f [g,h] A as (g A) f (h A), and first or second of a pair at hand as that
// item, so that no pair is made. It reports whether a was one of these.
func (c *compiler) spreadPair(a *application, to target) bool {
	if c.env.Plain() {
		return false
	}
	if len(a.args) == 2 {
		item := slices.Index([]id.Op{id.First, id.Second}, c.identity(a.op))
		if item < 0 {
			return false
		}
		switch bare(a.args[1-item]).(type) {
		case *held, *syntax.Constant:
			c.into(a.args[item], to)
			return true
		}
		return false
	}
	inner, ok := a.args[0].(*application)
	if !ok {
		return false
	}
	pair, ok := operation(inner.op).(*atlas)
	if !ok || len(pair.items) != 2 {
		return false
	}
	c.expanded(a, func(args []syntax.Node) syntax.Node {
		return apply(a.op, apply(pair.items[0], args...), apply(pair.items[1], args...))
	}, inner.args, to)
	return true
}

func (c *compiler) call(callee syntax.Node, cell *Cell, hops int, args []syntax.Node, to target) {
	in := Instr{Op: Call, B: c.row(args, to), C: Reg(len(args))}
	c.pos = callee.Pos()
	c.result(in.at(Place{hops, c.cell(cell)}), to)
}

// primitiveInstr evaluates the arguments of a, and returns the instruction that applies op to them.
func (c *compiler) primitiveInstr(op *prim.Op, a *application, to target) Instr {
	args := a.args
	if items := itemsOf(args[0]); len(args) == 1 && len(items) == 2 && op.Binary != nil {
		args = items
	}
	if c.inGuard {
		op = forGuard(op)
	}
	if cut := binaryShortCuts[op.Scalar].op; len(args) == 1 && itemsOf(args[0]) != nil && !c.env.Plain() && slices.Contains([]Opcode{Max, Min, And, Or}, cut) {
		items := itemsOf(args[0])
		in := Instr{Op: Reduce, Prim: op, B: c.row(items, to), C: Reg(len(items))}
		c.pos = a.Pos()
		return in
	}
	in := Instr{Op: Binary, Prim: op}
	if len(args) == 1 || op.Binary == nil {
		in.Op, args = Unary, []syntax.Node{whole(args)}
		if cut, ok := unaryShortCuts[op.Scalar]; ok && !c.env.Plain() {
			in.Op, in.K = cut, int64(op.Position)
		}
	} else if cut, ok := binaryShortCuts[op.Scalar]; ok && !c.env.Plain() {
		in.Op, in.Outcomes = cut.op, op.TrueOf
		if _, ok := c.integer(args[0]); ok && (cut.op == Add || cut.op == Multiply) {
			args = []syntax.Node{args[1], args[0]} // the same result, and the integer needs no register
		}
		if k, ok := c.integer(args[1]); ok && cut.withInteger != 0 {
			in.Op, in.K, args = cut.withInteger, k, args[:1]
		}
	}
	operands := c.operands(to, args...)
	in.B, in.Flags = operands[0].reg, operands[0].flag(SpentB)
	if len(operands) == 2 {
		in.C = operands[1].reg
		in.Flags |= operands[1].flag(SpentC)
	}
	c.pos = a.Pos()
	return in
}

func (c *compiler) integer(n syntax.Node) (int64, bool) {
	if constant, ok := bare(n).(*syntax.Constant); ok {
		return constant.Value.Int()
	}
	return 0, false
}

// expanded evaluates the arguments once, and then what the expansion of op makes of them.
func (c *compiler) expanded(op syntax.Node, expansion expansion, args []syntax.Node, to target) {
	later := c.effects(op) | c.effects(args[len(args)-1])
	values := make([]syntax.Node, len(args))
	outerHolds := len(c.holding)
	for i, arg := range args {
		reg, ok := c.register(arg)
		if !ok || c.needsHold(arg, later) {
			reg = c.temp()
			c.into(arg, temporary(reg))
			c.hold(reg)
		}
		values[i] = &held{reg}
	}
	if len(c.holding) == outerHolds {
		c.into(expansion(values), to)
		return
	}
	c.through(to, func(to target) {
		c.into(expansion(values), to)
		c.release(c.stopHolding(outerHolds))
	})
}
