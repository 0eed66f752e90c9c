package compile

import (
	"slices"
)

// A reach is the variables that a Func, or any code that it may call, can use beyond its own.
type reach struct {
	unknown bool           // it runs code that cannot be seen from here, or lets the user look around
	globals map[*Cell]bool // the global variables
	outer   map[int]bool   // the registers that it uses in any enclosing frame

	// The result stands for as long as the definitions that were followed keep these meanings.
	followed []followed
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
		fn.reach = w.reach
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
	for _, cell := range fn.Cells {
		w.globals[cell] = true
		w.follow(cell)
	}
	for _, site := range fn.Applications {
		w.recipe(site.Operand)
	}
	for i := range fn.Code {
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

func (w reachWalk) recipe(o Operand) {
	switch o := o.(type) {
	case nil, *Ready:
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
		}
		w.recipe(o.F)
	default:
		w.unknown = true
	}
}
