package compile

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// fault sends on a fault that has just arisen, so that it triggers.
func (c *compiler) fault(text string, to target) {
	c.result(Instr{Op: Raise, D: add(&c.fn.Constants, arrays.Fault(text))}, to)
}

// skip emits a jump to the end of a control structure, unless its value was returned, and adds it to jumps.
func (c *compiler) skip(jumps []int, to target) []int {
	if to.kind == toCaller {
		return jumps
	}
	return append(jumps, c.emit(Instr{Op: Jump}))
}

func (c *compiler) sequence(n *syntax.Sequence, to target) {
	var done []int
	guarded := false // whether the last alternative so far is
	for i, item := range n.Items {
		switch item := item.(type) {
		case *syntax.Guard:
			done, guarded = c.guard(item, to, done), true
		case *syntax.Comment:
		default:
			if i == len(n.Items)-1 && !n.Closed {
				c.into(item, to)
				c.land(done...)
				return
			}
			c.into(item, discarded)
			guarded = false
		}
	}
	if guarded {
		c.pos = n.Pos()
		c.fault("?domain", to)
	} else {
		c.into(nil, to)
	}
	c.land(done...)
}

// branch emits a jump that is taken if the test has a certain truth. The caller lands it, and says
// where it goes if the test is no Boolean.
func (c *compiler) branch(test syntax.Node, truth bool) (pc int) {
	defer c.freeFrom(c.free)
	var in Instr
	test = simplify(test)
	for !c.env.Plain() {
		a, ok := test.(*application)
		if !ok || c.identity(a.op) != id.Not {
			break
		}
		test, truth = simplify(whole(a.args)), !truth
	}
	if a, ok := test.(*application); ok && c.primitive(a) != nil {
		in = c.primitiveInstr(c.primitive(a), a, discarded)
		switch in.Op {
		case Compare:
			in.Op = Branch
		case CompareK:
			in.Op = BranchK
		default:
			in.A = c.temp()
			c.emit(in)
			in = Instr{Op: Test, B: in.A}
		}
	} else {
		in = Instr{Op: Test, B: c.operands(discarded, test)[0].reg}
		c.pos = max(test.Pos(), c.pos)
	}
	if truth {
		in.Flags |= IfTrue
	} else {
		in.Outcomes ^= prim.AllOutcomes
	}
	return c.emit(in)
}

// landNotBoolean makes the branches go to the next instruction if they meet no Boolean.
func (c *compiler) landNotBoolean(branches ...int) {
	if c.fn.NotBoolean == nil {
		c.fn.NotBoolean = map[int]int{}
	}
	for _, pc := range branches {
		c.fn.NotBoolean[pc] = c.here()
	}
}

// badTest emits what happens when one of the branches meets no Boolean.
func (c *compiler) badTest(to target, branches ...int) {
	c.landNotBoolean(branches...)
	c.pos = c.fn.Positions[branches[0]]
	c.fault("?L", to)
}

func (c *compiler) choice(n *syntax.If, to target) {
	var done []int
	for _, b := range n.Branches {
		otherwise := c.branch(b.Test, false)
		c.into(b.Body, to)
		done = c.skip(done, to)
		c.badTest(to, otherwise)
		done = c.skip(done, to)
		c.land(otherwise)
	}
	c.into(n.Else, to)
	c.land(done...)
}

func (c *compiler) cases(n *syntax.Case, to target) {
	selector := c.operands(discarded, n.Selector)[0].reg
	label := c.temp()
	var done []int
	for _, b := range n.Branches {
		constants := []syntax.Node{b.Test}
		if several, ok := b.Test.(*syntax.Alternatives); ok {
			constants = several.Constants
		}
		var matched []int
		last := len(constants) - 1
		for _, constant := range constants[:last] {
			matched = append(matched, c.branchOnLabel(selector, label, constant, true))
		}
		otherwise := c.branchOnLabel(selector, label, constants[last], false)
		c.land(matched...)
		c.into(b.Body, to)
		done = c.skip(done, to)
		c.land(otherwise)
	}
	c.into(n.Else, to)
	c.land(done...)
}

// branchOnLabel emits a jump that is taken if the selector's being equal to a constant has a certain truth.
func (c *compiler) branchOnLabel(selector, scratch Reg, constant syntax.Node, truth bool) (pc int) {
	test := Instr{Op: BranchK, B: selector, C: scratch, Outcomes: prim.Less | prim.Greater, Prim: c.env.Identified(id.Equal)}
	if truth {
		test.Outcomes, test.Flags = prim.Equal, IfTrue
	}
	var isInteger bool
	if test.K, isInteger = c.integer(constant); !isInteger {
		test.Op = Branch
		c.into(constant, temporary(scratch))
	}
	return c.emit(test)
}

// A loop is what EXIT needs to know.
type loop struct {
	result     target
	exits      []int
	outerHolds int // how many holds began outside its body
}

func (c *compiler) exit(n *syntax.Exit) {
	if c.loop == nil {
		c.pos = n.Pos()
		c.fail("EXIT cannot leave the operand of a transformer")
	}
	c.into(n.Value, c.loop.result)
	c.release(c.holding[c.loop.outerHolds:])
	c.loop.exits = append(c.loop.exits, c.emit(Instr{Op: Jump}))
}

// repetition compiles a loop, whose target is a temporary or nowhere. The test is at the bottom,
// so that a pass takes one jump.
func (c *compiler) repetition(n syntax.Node, to target) {
	// EXIT and the first pass may write the result while the target's owner still has a use for it.
	result := to
	if to.kind == toTemp {
		result = temporary(c.temp())
	}
	c.into(nil, result)
	switch n := n.(type) {
	case *syntax.While:
		c.conditionalLoop(n.Test, n.Body, true, result)
	case *syntax.Repeat:
		c.conditionalLoop(n.Test, n.Body, false, result)
	case *syntax.For:
		c.forLoop(n, result)
	}
	c.move(operand{result.reg, true}, to)
}

// loopBody compiles a body, and returns its EXITs. One that always gives ?noexpr leaves the result alone.
func (c *compiler) loopBody(body syntax.Node, result target) (exits []int) {
	outer, this := c.loop, &loop{result: result, outerHolds: len(c.holding)}
	c.loop = this
	if isClosed(body) {
		c.into(body, discarded)
	} else {
		if result.kind == toTemp {
			c.emit(Instr{Op: Drop, B: result.reg}) // the value of the pass before
		}
		c.into(body, result)
	}
	c.loop = outer
	return this.exits
}

func isClosed(body syntax.Node) bool {
	s, ok := body.(*syntax.Sequence)
	return ok && s.Closed
}

// conditionalLoop compiles WHILE, which tests first and goes on if the test is true, or else REPEAT.
func (c *compiler) conditionalLoop(test, body syntax.Node, isWhile bool, result target) {
	var entry []int
	if isWhile {
		entry = c.skip(nil, discarded)
	}
	// The value of the last pass is held during the test, and released on each way out of it.
	outerHolds, top := len(c.holding), c.here()
	mustHold := result.kind == toTemp && !isClosed(body) && c.effects(test)&(assigns|calls) != 0
	if mustHold {
		c.emit(Instr{Op: Release, B: result.reg})
	}
	exits := c.loopBody(body, result)
	if mustHold {
		c.hold(result.reg)
	}
	c.land(entry...)
	again := c.branch(test, isWhile)
	c.fn.Code[again].D = int32(top)
	holds := c.stopHolding(outerHolds)
	c.release(holds)
	exits = c.skip(exits, discarded)
	c.landNotBoolean(again)
	c.release(holds)
	c.pos = c.fn.Positions[again]
	c.fault("?L", result)
	c.land(exits...)
}

func (c *compiler) forLoop(n *syntax.For, result target) {
	start := Instr{Op: ForEach, A: c.temp()}
	items := simplify(n.Items)
	if a, ok := items.(*application); ok && (c.identity(a.op) == id.Tell || c.identity(a.op) == id.Count) && !c.env.Plain() {
		start.Prim, items = c.primitive(a), whole(a.args)
	}
	c.into(items, temporary(start.A))
	c.temp()
	c.temp()
	c.pos = n.Items.Pos()
	c.emit(start)
	c.startHolding(start.A, 1)
	entry := c.emit(Instr{Op: Jump})

	next := Instr{Op: ForNext, B: start.A, D: int32(c.here())}
	if variable := c.place(n.Variable.Binding); variable.Hops == 0 {
		next.A, next.Flags = Reg(variable.Index), ToVariable
	} else {
		c.store(variable, func(to target) { next.A = to.reg })
	}
	exits := c.loopBody(n.Body, result)
	c.land(entry)
	c.pos = n.Pos()
	c.emit(next)
	c.land(exits...)
	c.leave()
}
