package compile

import (
	"github.com/nial/nial/syntax"
)

func (c *compiler) definition(n *syntax.Definition) {
	if n.Body == nil {
		return
	}
	b := n.Name.Binding
	l, _ := c.locate(b)
	if l.cell == nil {
		c.pos = n.Pos()
		c.fail(b.String() + " is a parameter, and cannot be defined")
	}

	// The body belongs to the scope of the name, which for execute is not the scope at hand.
	unit, scope, name := c.unit, c.scope, c.name
	c.scope, c.name = nil, b.String()
	if b.Scope != nil {
		c.scope = scope.find(b.Scope)
	}
	c.unit = c.scope.owner()
	inOwnBlock := c.unit == unit
	meaning := c.instrumentedMeaning(n)
	meaning.Node, meaning.Source = n, c.source
	c.unit, c.scope, c.name = unit, scope, name

	if inOwnBlock {
		l.cell.Meaning = meaning
	}
	// A local definition is installed afresh only if execute might have replaced it.
	if !inOwnBlock || c.isExposed {
		c.emit(Instr{Op: Define, D: add(&c.fn.Definitions, &Definition{l.cell, meaning})})
	}
}

// meaning compiles the body of n, which may have been instrumented.
func (c *compiler) meaning(n *syntax.Definition, body syntax.Node) Meaning {
	switch form, isForm := bare(body).(*syntax.OperationForm); {
	case isForm:
		return c.form(form).Meaning
	case body.Role() == syntax.Operation:
		return c.tacit(body)
	case body.Role() == syntax.Transformer:
		return c.transformer(bare(body))
	case c.scope != nil && c.scope.substitutions[n] != nil:
		return Meaning{Func: c.substitution(body, c.scope.substitutions[n])}
	}
	return Meaning{Func: c.function(body, func() { c.into(body, returned) })}
}

// tacit compiles an operation that has no parameters. Transformers see its recipe, and calls run its
// expansion, unless it has scopes within, which are compiled only once.
func (c *compiler) tacit(op syntax.Node) Meaning {
	meaning := Meaning{Operand: c.operand(op, false)}
	if c.effects(op)&opensScope == 0 && c.instrumenter.hooks == 0 && !c.env.Plain() {
		meaning.Func, meaning.PairFunc = c.applier(op, 1), c.applier(op, 2)
	}
	return meaning
}

// form compiles an operation form into a cell of its own, which is what self names.
func (c *compiler) form(n *syntax.OperationForm) *Cell {
	self := &Cell{Role: syntax.Operation}
	self.Func = c.function(n.Body, func() {
		c.open(n.Scope, len(n.Params)).self = self
		block, isBlock := n.Body.(*syntax.Block)
		if isBlock {
			c.reserveSubstitutions(block)
		}
		c.fn.Params, c.fn.Variables = len(n.Params), c.free
		if isBlock {
			c.sequence(block.Body, returned)
		} else {
			c.into(n.Body, returned)
		}
		c.close()
	})
	if self.PairFunc = self.Func; !c.env.Plain() {
		self.Comparator = c.comparator(n)
	}
	return self
}

// transformer compiles a transformer expression. One that is not a form, T, is taken as TR f (T f).
func (c *compiler) transformer(n syntax.Node) (meaning Meaning) {
	outer := c.unit
	c.unit = &unit{outer: outer, isExposed: outer != nil && outer.isExposed}
	if form, ok := n.(*syntax.TransformerForm); ok {
		self := &Cell{Role: syntax.Operation}
		c.open(form.Scope, len(form.Params)).self = self
		self.Operand = c.operand(form.Body, false)
		c.close()
		meaning = Meaning{Operand: self.Operand, Operands: len(form.Params)}
	} else {
		meaning = Meaning{Operand: c.operand(syntax.Juxtapose(n, &operandOf{c.unit}), false), Operands: 1}
	}
	c.unit = outer
	return meaning
}

func (c *compiler) block(n *syntax.Block, to target) {
	first := c.free
	c.open(n.Scope, 0)
	c.reserveSubstitutions(n)
	variables := Instr{Op: Enter, B: Reg(first), C: Reg(c.free - first)}
	if variables.C > 0 {
		c.emit(variables)
		c.startHolding(variables.B, int(variables.C))
	}
	c.sequence(n.Body, to)
	if variables.C > 0 {
		c.leave()
	}
	c.close()
}
