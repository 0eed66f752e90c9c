package compile

import (
	"slices"

	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/syntax"
)

// A reach is the variables that a Func, or any code that it may call, can use beyond its own.
type reach struct {
	unknown bool           // it runs code that cannot be seen from here, or lets the user look around
	globals map[*Cell]bool // the global variables
	outer   map[int]bool   // the registers that it uses in any enclosing frame

	uses Uses

	// The result stands for as long as the definitions that were followed keep these meanings.
	followed []followed
}

// Uses is what a Func, or any code that it may call, does besides computing with its own variables.
type Uses struct {
	Ops          []*prim.Op
	Transformers []*prim.Transformer
	Ready        []prim.Operation // that are operands
	Effect       string           // the first thing that it does which could be seen afterwards, or ""
	Recursive    bool             // it may lead back to itself
	Hooks        bool             // it reports to the debugger
	Outer        bool             // it reads variables of enclosing calls
	Operands     bool             // it applies the operands of an enclosing transformer
}

// Uses returns what fn does. The result is the same pointer until some definition that fn calls changes.
func (fn *Func) Uses() *Uses { return &fn.currentReach().uses }

// Uses is Func.Uses for a definition, which may have only a recipe.
func (cell *Cell) Uses() *Uses {
	if cell.Func != nil {
		return cell.Func.Uses()
	}
	if cell.applier == nil || cell.applier.Applications[0].Operand != cell.Operand {
		cell.applier = &Func{Applications: []Application{{Operand: cell.Operand}}}
	}
	return cell.applier.Uses()
}

type followed struct {
	cell    *Cell
	fn      *Func
	operand Operand
}

// MayUseGlobal reports whether running fn might read or assign to a global variable.
func (fn *Func) MayUseGlobal(variable *Cell) bool {
	r := fn.currentReach()
	return r.unknown || r.globals[variable]
}

// MayUseLocal reports whether running fn might read or assign to a register of a frame that is
// already running. If fn is not nested, it has no links to follow to any.
func (fn *Func) MayUseLocal(register int, isNested bool) bool {
	r := fn.currentReach()
	return r.unknown || isNested && r.outer[register]
}

func (fn *Func) currentReach() *reach {
	isRedefined := func(f followed) bool { return f.cell.Func != f.fn || f.cell.Operand != f.operand }
	if fn.reach == nil || slices.ContainsFunc(fn.reach.followed, isRedefined) {
		w := reachWalk{reach: &reach{globals: map[*Cell]bool{}, outer: map[int]bool{}}, seen: map[*Cell]bool{}}
		w.code(fn)
		for i := 0; i < len(w.followed); i++ { // the list grows meanwhile
			w.code(w.followed[i].fn)
			w.recipe(w.followed[i].operand)
		}
		w.uses.Recursive = slices.ContainsFunc(w.followed, func(f followed) bool { return f.fn == fn })
		w.uses.Outer, fn.reach = len(w.outer) > 0, w.reach
	}
	return fn.reach
}

type reachWalk struct {
	*reach
	seen map[*Cell]bool
}

func (w reachWalk) follow(cell *Cell) {
	if !w.seen[cell] {
		w.seen[cell], w.followed = true, append(w.followed, followed{cell, cell.Func, cell.Operand})
	}
}

func (w reachWalk) code(fn *Func) {
	if fn == nil {
		return
	}
	for _, cell := range fn.Cells[:len(fn.Cells)-fn.inlinedCells] {
		w.globals[cell] = true
		w.follow(cell)
	}
	for _, site := range fn.Applications {
		w.recipe(site.Operand)
	}
	for i := range fn.Code {
		w.instruction(fn, &fn.Code[i])
		switch in := &fn.Code[i]; in.Op {
		case LoadOuter, StoreOuter, Update:
			if in.Place().Hops > 0 {
				w.outer[in.Place().Index] = true
			}
		case Evaluate, Define, Hook:
			w.unknown = true
		}
	}
}

func (w reachWalk) instruction(fn *Func, in *Instr) {
	if in.Prim != nil {
		w.uses.Ops = append(w.uses.Ops, in.Prim)
	}
	switch {
	case in.Op == Hook:
		w.uses.Hooks = true
	case w.uses.Effect != "":
	case in.Op == StoreGlobal, in.Op == Update && in.Place().Hops == Global:
		w.uses.Effect = "assigns to " + syntax.Spell(fn.Cells[in.D].Name, syntax.Variable)
	case in.Op == StoreOuter, in.Op == Update && in.Place().Hops > 0:
		w.uses.Effect = "assigns to a variable outside itself"
	case in.Op == Evaluate:
		w.uses.Effect = "uses " + fn.Exprs[in.D].Name + ", which is not a constant"
	case in.Op == Define:
		w.uses.Effect = "makes a definition"
	}
}

func (w reachWalk) recipe(o Operand) {
	switch o := o.(type) {
	case nil:
	case *Ready:
		w.uses.Ready = append(w.uses.Ready, o.Op)
	case *Defined:
		w.follow(o.Cell)
	case *Composition:
		w.recipe(o.F)
		w.recipe(o.G)
	case *Curried:
		if o.Variable != nil && o.Variable.Hops > 0 {
			w.outer[o.Variable.Index] = true
		}
		w.recipe(o.F)
	case *Atlas:
		for _, item := range o.Items {
			w.recipe(item)
		}
	case *Transform:
		if o.Defined != nil {
			w.follow(o.Defined.Cell)
		} else {
			w.uses.Transformers = append(w.uses.Transformers, o.Predefined)
		}
		w.recipe(o.F)
	case *Parameter:
		w.unknown, w.uses.Operands = true, true
	case *Scoped:
		w.unknown, w.uses.Ops = true, append(w.uses.Ops, o.Op)
	case *Observed:
		w.unknown, w.uses.Hooks = true, true
		w.recipe(o.F)
	}
}
