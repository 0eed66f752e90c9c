package compile

import (
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func (c *compiler) assignment(n *syntax.Assignment, to target) {
	places := make([]Place, len(n.Variables))
	for i, variable := range n.Variables {
		places[i] = c.place(variable.Binding)
	}
	switch items := itemsOf(n.Value); {
	case n.Value == nil:
		for _, p := range places {
			c.store(p, func(to target) { c.constant(heap.NoValue, to) })
		}
		c.into(nil, to)
	case len(places) == 1:
		if value := simplify(n.Value); !c.placeInPlace(n.Variables[0], value) {
			c.store(places[0], func(to target) { c.into(value, to) })
			if places[0].Hops != 0 {
				c.fn.Code[c.here()-1].Flags |= Replacing
			}
		}
		if to.kind != toNowhere {
			c.load(places[0], to)
		}
	case len(items) == len(places) && to.kind == toNowhere:
		first := c.row(items, to)
		for i, p := range places {
			c.store(p, func(to target) { c.move(operand{first + Reg(i), true}, to) })
		}
	default:
		c.unpack(n, places, to)
	}
}

func (c *compiler) unpack(n *syntax.Assignment, places []Place, to target) {
	list := c.row([]syntax.Node{n.Value}, discarded)
	c.pos = n.Pos()
	mismatch := c.emit(Instr{Op: Unpack, B: list, K: int64(len(places))})
	for i, p := range places {
		c.store(p, func(to target) { c.result(Instr{Op: Part, B: list, K: int64(i)}, to) })
	}
	c.move(operand{list, true}, to)
	done := c.skip(nil, to)
	c.land(mismatch)
	c.fault("?assignment", to)
	c.land(done...)
}

// placeInPlace compiles A := X place A, or the same with deepplace or placeall, as an update, and reports whether it was that.
func (c *compiler) placeInPlace(variable *syntax.Name, value syntax.Node) bool {
	a, ok := value.(*application)
	if !ok || c.env.Plain() {
		return false
	}
	args := a.args
	if len(args) == 1 {
		args = itemsOf(args[0])
	}
	in := Instr{Op: Update, Prim: c.primitive(a)}
	switch op := c.identity(a.op); {
	case len(args) != 2 || op != id.Place && op != id.DeepPlace && op != id.PlaceAll:
		return false
	case op == id.DeepPlace:
		in.Notation = AtPath
	case op == id.PlaceAll:
		in.Notation = AtAll
	}
	if array, ok := bare(args[1]).(*syntax.Name); !ok || array.Binding != variable.Binding {
		return false
	}
	what := c.operands(discarded, args[0])[0]
	in.B, in.Flags = what.reg, what.flag(SpentB)
	c.pos = a.Pos()
	c.emit(in.at(c.place(variable.Binding)))
	return true
}

// notation returns how n indexes, and the one or two nodes that make the index.
func notation(n *syntax.Index) (Notation, []syntax.Node) {
	if items := itemsOf(n.Index); n.Notation == token.At && len(items) == 2 {
		return AtPair, items
	}
	mode := map[token.Kind]Notation{token.At: At, token.AtPath: AtPath, token.AtAll: AtAll, token.AtSlice: AtSlice}
	return mode[n.Notation], []syntax.Node{n.Index}
}

func (c *compiler) index(n *syntax.Index, to target) {
	mode, index := notation(n)
	in := Instr{Op: Select, Notation: mode}
	if mode == AtPair {
		in.B = c.row(index, to)
		in.C = c.operands(discarded, n.Variable)[0].reg
	} else {
		operands := c.operands(to, index[0], n.Variable)
		in.B, in.C, in.Flags = operands[0].reg, operands[1].reg, operands[0].flag(SpentB)
	}
	if mode == At {
		in.Op = Pick
	}
	c.pos = n.Pos()
	c.result(in, to)
}

// update evaluates the value before the index, as Q'Nial does.
func (c *compiler) update(n *syntax.Update, to target) {
	mode, index := notation(n.Target)
	operands := c.evaluate(append([]syntax.Node{n.Value}, index...), discarded, mode == AtPair)
	in := Instr{Op: Update, Notation: mode, C: operands[0].reg, B: operands[1].reg}.at(c.place(n.Target.Variable.Binding))
	c.pos = n.Pos()
	in.Flags = operands[1].flag(SpentB) | operands[0].flag(SpentC)
	if to.kind == toNowhere {
		c.emit(in)
		return
	}
	in.Flags |= Wanted
	c.result(in, to)
}
