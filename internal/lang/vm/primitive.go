package vm

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/fuse"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/id"
)

// arguments returns what an instruction applies its Prim to. For a unary one b is 0.
func (f *frame) arguments(in *instr) (a, b value) {
	switch {
	case in.Op.ReadsK():
		b = arrays.Int(in.K)
	case !in.Op.IsUnary():
		b = f.regs[in.C]
	}
	return f.regs[in.B], b
}

// primitive does an instruction that applies a predefined operation, for which the loop's short cut did not serve.
func (m *Machine) primitive(f *frame, in *instr) {
	a, b := f.arguments(in)
	if in.Op == compile.Compare || in.Op == compile.CompareK {
		if o, ok := compareAtoms(in.Outcomes, ref(a), ref(b)); ok {
			f.put(in, arrays.Bool(in.Outcomes&o != 0))
			return
		}
	}
	switch {
	case max(a.Tally(), b.Tally()) >= fuse.MinTally && m.fuse(f, in):
	case in.Op.IsUnary():
		m.finish(f, in, in.Prim.Apply(m.heap, a))
	default:
		m.finish(f, in, in.Prim.Binary(m.heap, a, b))
	}
}

// general is primitive for the instructions Unary and Binary, which have no short cut.
//
//go:noinline
func (m *Machine) general(f *frame, in *instr) {
	switch op, a := in.Prim, f.regs[in.B]; {
	case op.Loops != nil && (in.Op == compile.Binary || a.Tally() >= fuse.MinTally):
		m.primitive(f, in)
	case in.Feeds && f.givesLongList(in) && m.fuse(f, in):
	case in.Op == compile.Binary:
		m.finish(f, in, op.Binary(m.heap, a, f.regs[in.C]))
	case op.Unary != nil:
		m.finish(f, in, op.Unary(m.heap, a))
	default:
		m.finish(f, in, op.Apply(m.heap, a))
	}
}

// givesLongList reports whether a structural operation might give a list that is worth fusing.
func (f *frame) givesLongList(in *instr) bool {
	a, b := f.arguments(in)
	count, _ := a.Int()
	switch in.Prim.ID {
	case id.Choose:
		return a.Tally() >= fuse.MinTally
	case id.Take, id.TakeRight, id.Reshape, id.Tell, id.Count:
		return count >= fuse.MinTally || count <= -fuse.MinTally
	case id.Drop, id.DropRight:
		return int64(b.Tally())-max(count, -count) >= fuse.MinTally
	}
	return max(a.Tally(), b.Tally()) >= fuse.MinTally
}

// finish stores the result of a predefined operation, and recycles the arrays that die with it.
func (m *Machine) finish(f *frame, in *instr, result value) {
	regs := f.regs
	if in.Flags&compile.SpentB != 0 {
		m.discard(&regs[in.B], result)
	}
	if in.Flags&compile.SpentC != 0 {
		m.discard(&regs[in.C], result)
	}
	if in.Flags&compile.ToVariable == 0 {
		regs[in.A] = result
	} else {
		m.replace(&regs[in.A], result)
	}
}

// replace is Assign where no temporary has the variable's old value, so that what the variable
// alone held can be used again.
func (m *Machine) replace(variable *value, v value) {
	old := *variable
	switch Assign(variable, v); {
	case !ref(old).IsCounted() || m.Plain:
	case ref(old).SameStore(ref(v)) && ref(v).Owned():
		ref(v).Reclaim()
	default:
		m.heap.Recycle(old)
	}
}

// discard empties a register that is not read again, and recycles its array unless result looks at that.
func (m *Machine) discard(register *value, result value) {
	if v := ref(*register); !v.IsAtom() {
		if *register = (value{}); !m.Plain {
			m.heap.RecycleAfter(value(v), result)
		}
	}
}
