package vm

import (
	"math"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/compile"
	"github.com/nial/nial/internal/fuse"
	"github.com/nial/nial/internal/prim"
)

func isUnary(op compile.Opcode) bool {
	return op == compile.Unary || op == compile.Not || op == compile.Tally
}

func hasImmediate(op compile.Opcode) bool {
	const set = 1<<compile.AddK | 1<<compile.SubtractK | 1<<compile.MultiplyK | 1<<compile.QuotientK |
		1<<compile.ModK | 1<<compile.CompareK | 1<<compile.BranchK
	return uint64(set)>>op&1 != 0
}

// arguments returns what an instruction applies its Prim to. For a unary one b is 0.
func (f *frame) arguments(in *instr) (a, b value) {
	switch {
	case hasImmediate(in.Op):
		b = arrays.Int(in.K)
	case !isUnary(in.Op):
		b = f.regs[in.C]
	}
	return f.regs[in.B], b
}

// primitive does an instruction that applies a predefined operation.
func (m *Machine) primitive(f *frame, in *instr) {
	a, b := f.arguments(in)
	if a.IsAtom() && b.IsAtom() {
		if result, ok := mixedArithmetic(in, a, b); ok {
			f.put(in, result)
			return
		}
	} else if in.Prim.Pervasion != prim.NotPervasive && max(a.Tally(), b.Tally()) >= fuse.MinTally && !m.Plain && m.fuse(f) {
		return
	}
	if isUnary(in.Op) {
		m.finish(f, in, in.Prim.Apply(m.heap, a))
	} else {
		m.finish(f, in, in.Prim.Binary(m.heap, a, b))
	}
}

// structural is primitive for an operation that is not pervasive.
func (m *Machine) structural(f *frame, in *instr) {
	if in.Op == compile.Binary {
		m.finish(f, in, in.Prim.Binary(m.heap, f.regs[in.B], f.regs[in.C]))
	} else {
		m.finish(f, in, in.Prim.Apply(m.heap, f.regs[in.B]))
	}
}

// finish stores the result of a predefined operation, and lets go of the arrays that die with it.
func (m *Machine) finish(f *frame, in *instr, result value) {
	regs := f.regs
	// Holding the result keeps its store from being taken for dead.
	ref(result).Hold()
	m.discardSpent(regs, in)
	if in.Flags&compile.ToVariable != 0 {
		ref(regs[in.A]).Release()
		if !m.Plain {
			ref(result).Reclaim(ref(regs[in.A]))
		}
		m.discard(&regs[in.A])
	} else {
		ref(result).Release()
	}
	regs[in.A] = result
}

func (m *Machine) discardSpent(regs *registers, in *instr) {
	if in.Flags&compile.SpentB != 0 {
		m.discard(&regs[in.B])
	}
	if in.Flags&compile.SpentC != 0 {
		m.discard(&regs[in.C])
	}
}

// discard empties a register that is not read again. If nothing holds its array, that is dead.
func (m *Machine) discard(register *value) {
	if v := *register; !v.IsAtom() {
		*register = value{}
		if ref(v).Unheld() && !m.Plain {
			m.heap.Recycle(v)
		}
	}
}

// asReal returns a real, or an integer that a real can stand for exactly.
func asReal(v value) (float64, bool) {
	if i, ok := v.Int(); ok {
		return float64(i), -1<<53 < i && i < 1<<53
	}
	return v.Real()
}

// mixedArithmetic does the short cuts that are too rare for the loop: a real beside an integer, and comparison.
func mixedArithmetic(in *instr, a, b value) (result value, ok bool) {
	if in.Op == compile.Compare || in.Op == compile.CompareK {
		o, ok := compareAtoms(in, a, b)
		return arrays.Bool(in.Mode&o != 0), ok
	}
	x, xOK := asReal(a)
	y, yOK := asReal(b)
	if !xOK || !yOK {
		return result, false
	}
	hasReal := ref(a).IsReal() || ref(b).IsReal()
	switch in.Op {
	case compile.Add, compile.AddK:
		return arrays.Real(x + y), hasReal
	case compile.Subtract, compile.SubtractK:
		return arrays.Real(x - y), hasReal
	case compile.Multiply, compile.MultiplyK:
		return arrays.Real(x * y), hasReal
	case compile.Divide:
		return arrays.Real(x / y), y != 0
	}
	return result, false
}

// compareAtoms returns the outcome for two atoms on which all the comparisons agree.
func compareAtoms(in *instr, a, b value) (o uint8, ok bool) {
	ordering := in.Mode != compile.Equal && in.Mode != compile.Less|compile.Greater
	if c, isChar := a.Char(); isChar && !ordering {
		d, isChar := b.Char()
		return outcome(int64(c), int64(d)), isChar
	}
	x, xOK := asReal(a)
	y, yOK := asReal(b)
	return outcome(x, y), xOK && yOK && !math.IsNaN(x+y) && (ordering || a.Kind() == b.Kind())
}
