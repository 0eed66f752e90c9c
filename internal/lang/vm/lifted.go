package vm

import (
	"cmp"
	"slices"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/index"
	"github.com/nial/nial/internal/algo/lift"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// This is the machine for lifted code: each register has a value for every row, and each instruction
// is done for them all by package lift. A branch splits the rows, and each part goes on by itself to
// the end of the call. Code with a loop, and a call for only a few rows, goes to the plain machine.

// deepestLifted is how deep lifted calls go. Each takes Go's stack, and keeps a batch in every register.
const deepestLifted = 64

// ApplyLifted implements lift.Code.
func (c *closure) ApplyLifted(r *lift.Run, rows *lift.Rows, args []lift.Batch) lift.Batch {
	var op prim.Operation
	r.Locked(func() { op = unwrap(c, false) })
	if r.Depth++; r.Depth > 4*deepestLifted {
		r.GiveUp("its calls go too deep")
	}
	defer func() { r.Depth-- }()
	form, ok := op.(*closure)
	if !ok || form.cell.Func == nil || form.cell.Operand != nil {
		return r.Apply(op, rows, args...)
	}
	return form.callLifted(r, rows, args)
}

// callLifted calls an operation form or a named expression, on no argument, one, or the items of one.
func (c *closure) callLifted(r *lift.Run, rows *lift.Rows, args []lift.Batch) lift.Batch {
	fn := c.cell.Func
	name := cmp.Or(fn.Name, "an operation")
	isPlain := needsPlainMachine(fn)
	isSmall := r.Depth > deepestLifted || r.IsRunningOut()
	if rows.N < lift.FewestRows && !isSmall {
		r.Locked(func() { isSmall = !c.Branches() })
	}
	if len(args) > 0 && (isPlain || isSmall && r.CanGoRowByRow(c)) {
		if len(args) > 2 {
			args = []lift.Batch{r.Records(rows, args)}
		}
		return r.RowByRow(c, name, rows, args)
	} else if isPlain {
		r.GiveUp(name + " has a loop")
	}
	if len(args) != fn.Params {
		var ok bool
		if whole := r.Whole(rows, args); fn.Params == 1 {
			args = []lift.Batch{whole}
		} else if args, ok = r.Fields(whole, fn.Params); !ok {
			r.GiveUp("a fault arises in it")
		}
	}
	f := &frame{fn: fn, link: c.link, batches: make([]lift.Batch, fn.Registers+1)}
	for i := copy(f.batches, args); i < fn.Variables; i++ {
		f.batches[i] = lift.Same(heap.NoValue)
	}
	return liftedCall{c.m, r, f}.from(0, rows)
}

// needsPlainMachine reports whether fn has a loop, or an instruction with no lifted form.
func needsPlainMachine(fn *compile.Func) bool {
	for pc := range fn.Code {
		switch in := &fn.Code[pc]; in.Op {
		case compile.ForNext, compile.Extend:
			return true
		case compile.Test, compile.Branch, compile.BranchK:
			if int(in.D) <= pc {
				return true
			}
		case compile.Update:
			if in.Notation != compile.At || in.Prim != nil {
				return true
			}
		}
	}
	return false
}

type liftedCall struct {
	m *Machine
	r *lift.Run
	*frame
}

// from runs the code from an instruction on, for some rows, and returns their results.
func (c liftedCall) from(pc int, rows *lift.Rows) lift.Batch {
	r, regs := c.r, c.batches
	read := func(reg compile.Reg) lift.Batch {
		regs[reg] = r.Align(regs[reg], rows)
		return regs[reg]
	}
	row := func(in *instr) []lift.Batch {
		args := make([]lift.Batch, in.C)
		for i := range args {
			args[i] = read(in.B + compile.Reg(i))
		}
		return args
	}
	apply := func(in *instr) lift.Batch {
		if in.Op.ReadsK() {
			return r.Apply(in.Prim, rows, read(in.B), lift.Same(arrays.Int(in.K)))
		} else if in.Op.ReadsC() {
			return r.Apply(in.Prim, rows, read(in.B), read(in.C))
		}
		return r.Apply(in.Prim, rows, read(in.B))
	}
	for ; ; pc++ {
		switch in := &c.fn.Code[pc]; in.Op {
		case compile.Move:
			regs[in.A] = regs[in.B]
		case compile.Integer:
			regs[in.A] = lift.Same(arrays.Int(in.K))
		case compile.Constant:
			regs[in.A] = lift.Same(c.fn.Constants[in.D])
		case compile.LoadGlobal, compile.LoadOuter:
			if home := c.outer(in.Place().Hops); home != nil && home.batches != nil {
				regs[in.A] = home.batches[in.Place().Index]
			} else {
				regs[in.A] = r.Outside(*c.variable(in.Place()))
			}
		case compile.Enter:
			for i := range in.C {
				regs[in.B+i] = lift.Same(heap.NoValue)
			}
		case compile.Leave, compile.Hold, compile.Release, compile.Drop, compile.Hook:
		case compile.List:
			regs[in.A] = r.Records(rows, row(in))
		case compile.Reduce:
			regs[in.A] = r.Apply(in.Prim, rows, r.Records(rows, row(in)))
		case compile.Unpack:
			if !lift.HaveTally(read(in.B), int(in.K)) {
				r.GiveUp("a fault arises in it")
			}
		case compile.Part:
			regs[in.A] = r.Field(read(in.B), int(in.K))
		case compile.Pick, compile.Select:
			address := read(in.B)
			if in.Notation == compile.AtPair {
				address = r.Records(rows, []lift.Batch{address, read(in.B + 1)})
			}
			regs[in.A] = r.Apply(cmp.Or(in.Prim, selections[in.Notation]), rows, address, read(in.C))
		case compile.Update:
			variable := compile.Reg(in.Place().Index)
			if regs[variable] = r.Replace(rows, read(variable), read(in.B), read(in.C)); in.Flags&compile.Wanted != 0 {
				regs[in.A] = regs[variable]
			}
		case compile.Jump:
			pc = int(in.D) - 1
		case compile.Test:
			return c.branch(pc, rows, read(in.B))
		case compile.Branch, compile.BranchK:
			return c.branch(pc, rows, apply(in))
		case compile.Call:
			regs[in.A] = c.call(&closure{m: c.m, cell: c.fn.Cells[in.D], link: c.outer(int(in.K))}, rows, row(in))
		case compile.Apply:
			var op prim.Operation
			r.Locked(func() { op = c.m.operation(&c.fn.Applications[in.D], c.frame) })
			regs[in.A] = r.Apply(op, rows, row(in)...)
		case compile.Return:
			return read(in.B)
		default:
			if !in.Op.AppliesPrim() {
				r.GiveUp("a fault arises in it")
			}
			regs[in.A] = apply(in)
		}
	}
}

func (c liftedCall) call(callee *closure, rows *lift.Rows, args []lift.Batch) lift.Batch {
	if len(args) > 2 && (callee.cell.Func == nil || callee.cell.Operand != nil) {
		args = []lift.Batch{c.r.Records(rows, args)}
	} else if len(args) == 0 && callee.cell.Func == nil {
		c.r.GiveUp("a fault arises in it")
	}
	return callee.ApplyLifted(c.r, rows, args)
}

// branch goes on from the jump at pc, separately for the rows that take it and for the others.
func (c liftedCall) branch(pc int, rows *lift.Rows, test lift.Batch) lift.Batch {
	in, regs := &c.fn.Code[pc], c.batches
	continueAt := func(pc int) func(*lift.Rows) lift.Batch {
		return func(some *lift.Rows) lift.Batch {
			c.batches = slices.Clone(regs)
			return c.from(pc, some)
		}
	}
	ifTrue, ifFalse := continueAt(pc+1), continueAt(int(in.D))
	if in.Flags&compile.IfTrue != 0 {
		ifTrue, ifFalse = ifFalse, ifTrue
	}
	return c.r.Branch(rows, test, ifTrue, ifFalse)
}

// selections has the notations for indexing as operations, which are given the index and the array.
var selections = [...]*prim.Op{
	compile.At:      indexing,
	compile.AtPair:  indexing,
	compile.AtPath:  {Doc: prim.Doc{Name: "@@"}, Binary: func(h *heap.Heap, path, a value) value { return reach(h, a, path) }},
	compile.AtAll:   {Doc: prim.Doc{Name: "#"}, Binary: func(h *heap.Heap, i, a value) value { return choose(h, a, i) }, Lifted: prim.Lifted{Binary: lift.Choose}},
	compile.AtSlice: {Doc: prim.Doc{Name: "|"}, Binary: func(h *heap.Heap, i, a value) value { return index.Slice(h, a, i) }},
}

var indexing = &prim.Op{Doc: prim.Doc{Name: "@"}, Lifted: prim.Lifted{Binary: lift.Pick}, Binary: func(h *heap.Heap, address, a value) value {
	if i, ok := index.Position(a, address); ok {
		return a.Item(i)
	}
	return h.Fault("?address")
}}
