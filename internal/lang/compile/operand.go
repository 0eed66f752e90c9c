package compile

import (
	"fmt"
	"slices"

	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// An Operand is the recipe for an operation, which the machine completes with the frame it stands in.
type Operand interface{ isOperand() }

type recipe struct{}

func (recipe) isOperand() {}

// The recipes.
type (
	// Ready is made of predefined names and constants, and needs no frame.
	Ready struct {
		recipe
		Op prim.Operation
	}

	// Scoped is a predefined operation that looks names up where it is written, such as execute.
	Scoped struct {
		recipe
		Op    *prim.Op
		Scope *Scope
		Hops  int
	}

	// Defined is a name of the program, or a form, which gets a cell of its own.
	Defined struct {
		recipe
		Cell *Cell
		Hops int
	}

	// Parameter is an operand of the transformer form whose frame is Hops links out.
	Parameter struct {
		recipe
		Place
	}

	// Composition is F after G.
	Composition struct {
		recipe
		F, G Operand
	}

	// Curried fixes the left argument of F as the value that a Variable now has, or else as Left.
	Curried struct {
		recipe
		Left     value
		Variable *Place
		F        Operand
	}

	// Atlas lists the results of its Items.
	Atlas struct {
		recipe
		Items []Operand
	}

	// Transform is a predefined transformer, or else a defined one, applied to F.
	Transform struct {
		recipe
		Predefined *prim.Transformer
		Defined    *Defined
		F          Operand
	}
)

// operand compiles an operation into a recipe. If isStable, no variable changes while it is in use.
func (c *compiler) operand(n syntax.Node, isStable bool) Operand {
	c.spend()
	c.inOperands++
	o := c.recipeOf(n, isStable)
	if c.inOperands--; c.inOperands%uncountedLevels == uncountedLevels-1 && ready(o) == nil {
		return &Defined{Cell: &Cell{Role: syntax.Operation, Meaning: Meaning{Operand: o}}}
	}
	return o
}

// uncountedLevels is how deep a recipe nests before a part of it becomes a definition of its own.
// Each level takes Go stack when it runs, and the machine counts only definitions against its limit.
const uncountedLevels = 32

func (c *compiler) recipeOf(n syntax.Node, isStable bool) Operand {
	switch n := operation(n).(type) {
	case *syntax.Name:
		return c.namedOperand(n)
	case *hooked:
		return &Observed{F: c.operand(n.Node, isStable), Site: n.site, After: n.after}
	case *operandOf:
		return &Parameter{Place: Place{Hops: c.hopsTo(n.transformer)}}
	case *syntax.Self:
		home := c.scope.find(n.Scope)
		if home.unit.fn == nil { // a transformer form's body runs in the form's own frame
			return &Defined{Cell: home.self, Hops: c.hopsTo(home.unit)}
		}
		return &Defined{Cell: home.self, Hops: c.hopsTo(home.unit.outer)}
	case *syntax.OperationForm:
		return &Defined{Cell: c.form(n)}
	case *atlas:
		return c.atlas(n, isStable)
	case *syntax.Juxtaposition:
		switch n.Rule() {
		case syntax.Composition:
			return compose(c.operand(n.Left, isStable), c.operand(n.Right, isStable))
		case syntax.Currying:
			return c.curried(n, isStable)
		}
		return c.transform(n.Left, c.operand(n.Right, isStable))
	default:
		panic(fmt.Sprintf("compile: %T is no operation", n))
	}
}

func (c *compiler) namedOperand(n *syntax.Name) Operand {
	if name := predefined(n); name != "" {
		op := c.env.Op(name)
		if op.Effect == prim.Evaluates {
			return &Scoped{Op: op, Scope: c.scope, Hops: c.hopsTo(c.scope.owner())}
		}
		return &Ready{Op: c.opAt(n)}
	}
	l, hops := c.locate(n.Binding)
	if l.cell == nil {
		return &Parameter{Place: Place{hops, l.index}}
	}
	return &Defined{Cell: l.cell, Hops: hops}
}

// isFrameless reports whether a recipe names only global definitions.
func isFrameless(o Operand) bool {
	switch o := o.(type) {
	case *Ready:
		return true
	case *Defined:
		return o.Hops == Global
	case *Composition:
		return isFrameless(o.F) && isFrameless(o.G)
	case *Curried:
		return o.Variable == nil && isFrameless(o.F)
	case *Atlas:
		return !slices.ContainsFunc(o.Items, func(item Operand) bool { return !isFrameless(item) })
	case *Transform:
		return o.Predefined != nil && isFrameless(o.F)
	}
	return false
}

func ready(o Operand) prim.Operation {
	if r, ok := o.(*Ready); ok {
		return r.Op
	}
	return nil
}

func compose(f, g Operand) Operand {
	if ready(f) != nil && ready(g) != nil {
		return &Ready{Op: &prim.Composition{F: ready(f), G: ready(g)}}
	}
	return &Composition{F: f, G: g}
}

func (c *compiler) atlas(n *atlas, isStable bool) Operand {
	var items []Operand
	var ops []prim.Operation
	for _, item := range n.items {
		operand := c.operand(item, isStable)
		if items = append(items, operand); ready(operand) != nil {
			ops = append(ops, ready(operand))
		}
	}
	if len(ops) == len(items) {
		return &Ready{Op: &prim.Atlas{Ops: ops}}
	}
	return &Atlas{Items: items}
}

// curried compiles A f. The language evaluates A at each application, so only a fixed one is taken beforehand.
func (c *compiler) curried(n *syntax.Juxtaposition, isStable bool) Operand {
	if left, ok := c.constantValue(n.Left); ok {
		f := c.operand(n.Right, isStable)
		if ready(f) != nil {
			return &Ready{Op: &prim.Curried{Left: left, F: ready(f)}}
		}
		return &Curried{Left: left, F: f}
	}
	if name, ok := bare(n.Left).(*syntax.Name); ok && isStable && name.Binding.Role == syntax.Variable {
		place := c.place(name.Binding)
		return &Curried{Variable: &place, F: c.operand(n.Right, isStable)}
	}
	fn := c.applier(n, 1)
	return &Defined{Cell: &Cell{Role: syntax.Operation, Meaning: Meaning{Func: fn, PairFunc: fn}}}
}

func (c *compiler) transform(t syntax.Node, f Operand) Operand {
	if name := predefined(t); name != "" {
		if ready(f) != nil {
			return &Ready{Op: &prim.Transform{T: c.transformerAt(t), F: ready(f)}}
		}
		return &Transform{Predefined: c.transformerAt(t), F: f}
	}
	if name, ok := t.(*syntax.Name); ok {
		l, hops := c.locate(name.Binding)
		return &Transform{Defined: &Defined{Cell: l.cell, Hops: hops}, F: f}
	}
	return &Transform{Defined: &Defined{Cell: &Cell{Role: syntax.Transformer, Meaning: c.transformer(t)}}, F: f}
}
