package lift

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// Bound is a curried operation whose left argument differs from row to row.
type Bound struct {
	Left Batch
	F    operation
}

// Apply implements prim.Operation. It is never called, because a Survey finds that a Bound needs its rows.
func (*Bound) Apply(*heap.Heap, value) value { panic("lift: a Bound was applied outside its rows") }

// ApplyPair implements prim.Operation.
func (b *Bound) ApplyPair(h *heap.Heap, a, _ value) value { return b.Apply(h, a) }

// Apply returns the results of f in rows. It is given one argument, or the two items of a pair.
func (r *Run) Apply(f operation, rows *Rows, args ...Batch) Batch {
	r.Heap.Poll()
	aligned := make([]Batch, len(args))
	for i, arg := range args {
		aligned[i] = r.Align(arg, rows)
	}
	switch args = aligned; f := f.(type) {
	case *prim.Op:
		return r.primitive(f, rows, args)
	case *prim.Composition:
		return r.Apply(f.F, rows, r.Apply(f.G, rows, args...))
	case *prim.Curried:
		return r.Apply(f.F, rows, r.Outside(f.Left), r.Whole(rows, args))
	case *Bound:
		return r.Apply(f.F, rows, f.Left, r.Whole(rows, args))
	case *prim.Atlas:
		results := make([]Batch, len(f.Ops))
		for i, g := range f.Ops {
			results[i] = r.Apply(g, rows, args...)
		}
		return r.Records(rows, results)
	case *prim.Transform:
		if result, ok := r.transform(f, rows, args); ok {
			return result
		}
		return r.RowByRow(f, f.T.Name, rows, args)
	case Code:
		return f.ApplyLifted(r, rows, args)
	}
	r.GiveUp("it has a part that cannot be looked into")
	return Batch{}
}

// Whole returns the argument that args stand for.
func (r *Run) Whole(rows *Rows, args []Batch) Batch {
	if len(args) == 1 {
		return args[0]
	}
	return r.Records(rows, args)
}

// asPair returns args as two, if they are two or are pairs.
func (r *Run) asPair(args []Batch) (pair []Batch, ok bool) {
	if len(args) == 2 {
		return args, true
	}
	return r.Fields(args[0], 2)
}

func (r *Run) resolve(f operation) operation {
	if _, ok := f.(prim.Named); ok {
		r.Locked(func() { f = prim.Resolve(f) })
	}
	return f
}

func (r *Run) primitive(op *prim.Op, rows *Rows, args []Batch) Batch {
	if args[0].IsSame() && args[len(args)-1].IsSame() {
		return Same(applyAt(r.Heap, op, args, 0))
	}
	if len(args) == 2 && op.Binary == nil {
		args = []Batch{r.Records(rows, args)}
	} else if len(args) == 1 && op.Binary != nil && (op.Unary == nil || lists.AreListsOf(args[0].Value, 2) && heap.IsCompact(args[0].Value) && op.Lifted.Unary == nil) {
		if pair, ok := r.Fields(args[0], 2); ok {
			args = pair
		}
	}
	results, ok := liftedResults(r.Heap, op, rows.N, args)
	if !ok {
		return r.RowByRow(op, op.Name, rows, args)
	}
	// Code that has split its rows into very small parts is quicker the plain way.
	const trial = 256
	if r.lifted, r.steps = r.lifted+rows.N, r.steps+1; r.steps > trial && r.lifted < r.steps*FewestRows/8 {
		r.GiveUp(tooFewRows)
	}
	return Batch{results, rows}
}

// liftedResults returns the list of the results of a primitive, if it has a form for such arguments.
func liftedResults(h *heap.Heap, op *prim.Op, n int, args []Batch) (results value, ok bool) {
	a, b := args[0].arguments(), args[len(args)-1].arguments()
	switch isPair := len(args) == 2; {
	case op.Pervasion == prim.UnaryPervasive:
		return op.Unary(h, a.Value), true
	case op.Pervasion != prim.NotPervasive && isPair:
		return pervasive(h, op, a, b)
	case op.Pervasion == prim.MultiPervasive:
		return Reductions(h, op, a.Value)
	case isPair && op.Lifted.Binary != nil:
		results, ok = op.Lifted.Binary(h, a, b, n)
	case !isPair && op.Lifted.Unary != nil:
		results, ok = op.Lifted.Unary(h, a.Value)
	}
	if ok {
		return withEmpties(h, results, func(i int) value { return applyAt(h, op, args, i) }), true
	} else if op.Lifted.IsStructural && (a.IsSame || len(args) == 1 && op.Binary == nil) {
		return byExample(h, b.Value, func(example value) value {
			if len(args) == 1 {
				return op.Unary(h, example)
			}
			return op.Binary(h, a.Value, example)
		})
	}
	return results, false
}

// withEmpties returns a list of results, in which each that is empty is what plain gives for its row.
func withEmpties(h *heap.Heap, results value, plain func(i int) value) value {
	if s, ok := heap.AsRagged(results); ok && h.FillEmpties(&s, plain) {
		return h.Ragged(s)
	}
	return results
}

// pervasive applies a pervasive operation between lists of arguments, for it is its own EACHBOTH.
func pervasive(h *heap.Heap, op *prim.Op, a, b prim.Arguments) (value, bool) {
	var both [2]value
	for i, side := range [...]prim.Arguments{a, b} {
		// In a guard, an ordering treats an argument that is a fault differently from a fault within one.
		if side.Value.Kind() == arrays.KindFault || op.IsOrdering() && !side.IsSame && heap.IsBoxed(side.Value) && !heap.IsCompact(side.Value) {
			return a.Value, false
		}
		if both[i] = side.Value; side.IsSame {
			both[i] = h.Single(side.Value)
		}
	}
	return op.Binary(h, both[0], both[1]), true
}

func applyAt(h *heap.Heap, f operation, args []Batch, i int) value {
	if len(args) == 1 {
		return f.Apply(h, args[0].arguments().At(i))
	}
	return f.ApplyPair(h, args[0].arguments().At(i), args[1].arguments().At(i))
}

// CanGoRowByRow reports whether f can be applied the plain way within this Run.
func (r *Run) CanGoRowByRow(f operation) bool {
	s := r.survey(f)
	return !s.NeedsRows && (s.Code == nil || !r.team.isParallel)
}

func (r *Run) survey(f operation) (s Survey) {
	r.Locked(func() { s.Operation(f) })
	return s
}

// RowByRow is Apply by the plain way, for a step with that name. The arguments are aligned.
func (r *Run) RowByRow(f operation, name string, rows *Rows, args []Batch) Batch {
	h := r.Heap
	if rows.N >= FewestRows && h.Lifting.OnPlain != nil {
		h.Lifting.OnPlain("lifted, but within it " + name + " goes item by item")
	}
	if _, isPrimitive := f.(*prim.Op); !isPrimitive {
		switch s := r.survey(f); {
		case s.IsObserved:
			r.GiveUp(onlyATrial)
		case s.NeedsRows:
			r.GiveUp(name + " has no lifted form for its argument, and uses local variables")
		case s.Code != nil && r.team.isParallel:
			r.GiveUp(needsMainCore)
		case s.Code != nil:
			r.team.usedMachine = true
			defer h.PauseAllowance()()
		}
	}
	defer h.Release(h.Mark())
	for _, arg := range args {
		h.Hold(arg.Value)
	}
	r.plain += rows.N
	results, before := h.Build(rows.N), h.Charged()
	for i := range rows.N {
		results.Add(applyAt(h, f, args, i))
		// All these results would be alive at once, where the plain way has one at a time.
		if spent := h.Charged() - before; spent > blockBytes && spent > heavyRow*(i+1) && 2*i < rows.N && r.lifted < heavyRow*FewestRows {
			r.GiveUp(itemsTooLarge)
		}
	}
	return Batch{results.List(), rows}
}
