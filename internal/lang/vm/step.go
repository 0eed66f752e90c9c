package vm

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/id"
)

// step does an instruction of the top frame that the loop could not. It may jump, or start a call.
//
//go:noinline
func (m *Machine) step(f *frame, in *instr) {
	if in.Op.AppliesPrim() {
		m.primitive(f, in)
		return
	}
	h, regs := m.heap, f.regs
	// These are never interrupted. A store may follow a call whose loans have ended, and the
	// registers that Leave releases are no longer in the table of holds.
	switch in.Op {
	case compile.StoreOuter:
		m.store(f, in)
		return
	case compile.Leave:
		for i := range in.C {
			Assign(&regs[in.B+i], value{})
		}
		return
	}
	h.Poll()
	switch in.Op {
	case compile.Raise:
		f.put(in, h.Raise(f.fn.Constants[in.D]))
	case compile.Drop:
		h.Discard(regs[in.B])
	case compile.Enter:
		for i := range in.C {
			regs[in.B+i] = heap.NoValue
		}
	case compile.Reduce:
		items := regs[in.B:][:in.C]
		total, ok := reduceAtoms(in.Prim.Scalar, items)
		if !ok {
			total = in.Prim.Apply(h, h.List(items...))
		}
		f.put(in, total)
	case compile.Extend:
		regs[in.A] = lists.Concat(h, regs[in.A], h.List(regs[in.B:][:in.C]...))
	case compile.Pick, compile.Select:
		m.selection(f, in)
	case compile.Update:
		m.update(f, in)
	case compile.Test:
		f.test(in, regs[in.B])
	case compile.Branch, compile.BranchK:
		a, b := f.arguments(in)
		if o, ok := compareAtoms(in.Outcomes, ref(a), ref(b)); !ok {
			f.test(in, in.Prim.Binary(h, a, b))
		} else if in.Outcomes&o != 0 {
			f.pc = int(in.D)
		}
	case compile.ForEach:
		m.beginLoop(regs[in.A:][:3], in)
	case compile.ForNext, compile.Unpack:
		f.pc-- // it came here for an interrupt that has been withdrawn
	case compile.Return:
		// The arrays that die with the call go back to the heap, and then the loop can return.
		result := regs[in.B]
		for i := range f.fn.Variables {
			if v := ref(regs[i]); v.Owned() && !v.SameStore(ref(result)) {
				v.Release()
				m.discard(&regs[i], result)
			}
		}
		m.loans.end(f)
		f.pc--
	case compile.Call:
		m.call(f, in)
	case compile.Evaluate:
		m.here = f.context()
		f.put(in, f.fn.Exprs[in.D].Eval(h))
	case compile.Define:
		d := f.fn.Definitions[in.D]
		d.Cell.Meaning = d.Meaning
	case compile.Hook:
		m.hook(f, in)
	}
}

//go:noinline
func (m *Machine) list(f *frame, in *instr) {
	if list := m.heap.List(f.regs[in.B:][:in.C]...); in.Flags&compile.ToVariable != 0 {
		m.replace(&f.regs[in.A], list)
	} else {
		f.regs[in.A] = list
	}
}

// put stores an instruction's result.
func (f *frame) put(in *instr, result value) {
	if in.Flags&(compile.ToVariable|compile.Holding) == compile.Holding {
		f.regs[in.A] = value{}
	}
	if in.Flags&(compile.ToVariable|compile.Holding) != 0 {
		Assign(&f.regs[in.A], result)
	} else {
		f.regs[in.A] = result
	}
}

//go:noinline
func (m *Machine) store(f *frame, in *instr) {
	if variable := f.variable(in.Place()); in.Flags&compile.Replacing != 0 {
		m.replace(variable, f.regs[in.B])
	} else {
		Assign(variable, f.regs[in.B])
	}
	f.regs[in.B] = value{}
}

func (f *frame) test(in *instr, v value) {
	switch truth, ok := v.Bool(); {
	case !ok:
		f.pc = f.fn.NotBoolean[f.pc-1]
	case truth == (in.Flags&compile.IfTrue != 0):
		f.pc = int(in.D)
	}
}

// beginLoop sets up a FOR loop's state: its array, the next position, and the tally. An integer in
// place of the array stands for the run of integers from that one on.
func (m *Machine) beginLoop(state []value, in *instr) {
	items := state[0]
	if n, ok := items.Int(); ok && n >= 0 && in.Prim != nil {
		state[0], state[1], state[2] = arrays.Int(0), arrays.Int(0), items
		if in.Prim.ID == id.Count {
			state[0] = arrays.Int(1)
		}
		return
	}
	if in.Prim != nil {
		items = in.Prim.Apply(m.heap, items)
	}
	ref(items).Hold()
	state[0], state[1], state[2] = items, arrays.Int(0), heap.Int(items.Tally())
}
