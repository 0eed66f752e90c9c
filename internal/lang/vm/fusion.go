package vm

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/fuse"
	"github.com/nial/nial/internal/lang/compile"
)

// Whether operands are large is known only as code runs, so fusion is planned then. At a pervasive
// instruction on a large array the machine reads ahead over the instructions that only compute and
// move values, has package fuse work out all their results together, and then replays them with
// those results, so that variables change just as they would have.

// longestFusion is the most instructions that are read ahead.
const longestFusion = 64

type fusion struct {
	machine fuse.Machine
	inputs  []value
	steps   []fuse.Step
	names   []int // how many variables have each step's result
	results []value
	known   []content
	isAlias bool // an input is given to a variable
}

// A content says what a register or variable will hold: an input, or firstStep+k for the result of step k.
type content struct {
	at         *value
	operand    int
	isVariable bool // and it was assigned to within the plan
}

const firstStep = 1 << 16

// fuse runs the current instruction together with those after it, and reports whether it could.
func (m *Machine) fuse(f *frame, in *instr) bool {
	if m.Plain || in.Op != compile.Apply && in.Prim.Loops == nil && !in.Feeds {
		return false
	}
	z := &m.fusion
	defer z.reset()
	end := z.plan(f)
	if len(z.steps) == 0 || len(z.steps) == 1 && z.steps[0].Replaces.IsAtom() {
		return false
	}
	if m.ShowsVariables != nil && !m.ShowsVariables() {
		z.forgetDead(f, end)
	}
	for k := range z.steps {
		step := &z.steps[k]
		for _, operand := range []*int{&step.A, &step.B} {
			if *operand >= firstStep {
				*operand += len(z.inputs) - firstStep
			}
		}
		step.Keep, z.results = step.Keep || z.names[k] > 0, append(z.results, value{})
	}
	done := z.machine.Run(m.heap, z.inputs, z.steps, z.results)
	if done == 0 {
		return false
	}
	// A result may be a window on an operand that an earlier instruction of the replay is done with.
	mark := m.heap.Mark()
	for _, result := range z.results[:done] {
		m.heap.Hold(result)
	}
	f.pc--
	for k := 0; k < done; f.pc++ {
		switch in := &f.fn.Code[f.pc]; {
		case in.Op == compile.Apply:
			m.discard(&f.regs[in.B], value{})
			m.discard(&f.regs[in.B+1], value{})
			f.put(in, z.results[k])
			k++
		case in.Prim != nil:
			m.finish(f, in, z.results[k])
			k++
		case in.Op == compile.StoreGlobal:
			m.store(f, in)
		default:
			f.put(in, *f.loaded(in))
		}
	}
	m.heap.Release(mark)
	return true
}

func (z *fusion) reset() {
	clear(z.inputs)
	clear(z.results)
	clear(z.known)
	clear(z.steps)
	z.inputs, z.steps, z.names, z.results, z.known, z.isAlias = z.inputs[:0], z.steps[:0], z.names[:0], z.results[:0], z.known[:0], false
}

// loaded returns where the value is that an instruction only fetches, or nil for any other instruction.
func (f *frame) loaded(in *instr) *value {
	switch in.Op {
	case compile.Integer:
		k := arrays.Int(in.K)
		return &k
	case compile.Constant:
		return &f.fn.Constants[in.D]
	case compile.LoadGlobal, compile.LoadOuter:
		return f.variable(in.Place())
	}
	return nil
}

// plan reads ahead from the current instruction, and returns the one after the last step.
func (z *fusion) plan(f *frame) (end int) {
	for pc := f.pc - 1; pc < min(len(f.fn.Code), f.pc+longestFusion); pc++ {
		in := &f.fn.Code[pc]
		switch from := f.loaded(in); {
		case from != nil:
			z.assign(&f.regs[in.A], z.operand(from), in.Flags&compile.ToVariable != 0)
		case in.Op == compile.StoreGlobal:
			z.assign(f.variable(in.Place()), z.operand(&f.regs[in.B]), true)
		case z.addStep(f, in, &f.fn.Code[min(pc+1, len(f.fn.Code)-1)]):
			end = pc + 1
		default:
			return end
		}
	}
	return end
}

func (z *fusion) find(at *value) *content {
	for i := range z.known {
		if z.known[i].at == at {
			return &z.known[i]
		}
	}
	return nil
}

// operand returns the number of what a register or variable will hold.
func (z *fusion) operand(at *value) int {
	if c := z.find(at); c != nil {
		return c.operand
	}
	z.known, z.inputs = append(z.known, content{at: at, operand: len(z.inputs)}), append(z.inputs, *at)
	return len(z.inputs) - 1
}

// assign notes that a register or variable will hold an operand.
func (z *fusion) assign(at *value, operand int, isVariable bool) {
	c := z.find(at)
	if c == nil {
		z.known = append(z.known, content{at: at})
		c = &z.known[len(z.known)-1]
	}
	// A result that a variable loses to the latest step's need not exist, if the run gets that far.
	if last := len(z.steps) - 1; c.isVariable && c.operand >= firstStep && operand == firstStep+last && c.operand != operand {
		z.names[c.operand-firstStep]--
		z.steps[c.operand-firstStep].Until = last
	}
	if c.operand, c.isVariable = operand, isVariable; isVariable && operand >= firstStep {
		z.names[operand-firstStep]++
		z.steps[operand-firstStep].Keep = false
	} else if isVariable {
		z.isAlias = true
	}
}

// forgetDead spares the results that only variables of the call have, if nothing reads those from an instruction on.
func (z *fusion) forgetDead(f *frame, pc int) {
	for r := range f.fn.Variables {
		if c := z.find(&f.regs[r]); c != nil && c.isVariable && c.operand >= firstStep && f.fn.IsDead(pc, compile.Reg(r)) {
			z.names[c.operand-firstStep]--
			z.steps[c.operand-firstStep].Until = len(z.steps) - 1
		}
	}
}

func (z *fusion) addStep(f *frame, in, next *instr) bool {
	step, spent := fuse.Step{Op: in.Prim, B: -1, Keep: true}, in.Flags
	if step.IsOuter = in.Op == compile.Apply; step.IsOuter {
		step.Op, spent = f.fn.Outer(in), compile.SpentB|compile.SpentC
	}
	if step.Op == nil || !step.IsOuter && (!in.Op.AppliesPrim() || !fuse.Supports(in.Prim, in.Op.IsUnary())) {
		return false
	}
	switch step.A = z.operand(&f.regs[in.B]); {
	case step.IsOuter:
		step.B = z.operand(&f.regs[in.B+1])
	case in.Op.ReadsK():
		step.B, z.inputs = len(z.inputs), append(z.inputs, arrays.Int(in.K))
	case in.Op.ReadsC():
		step.B = z.operand(&f.regs[in.C])
	}
	z.spend(step.A, spent&compile.SpentB)
	z.spend(step.B, spent&compile.SpentC)
	var variable *value
	if in.Flags&compile.ToVariable != 0 {
		variable = &f.regs[in.A]
	} else if next.Op == compile.StoreGlobal && next.B == in.A && next.Flags&compile.Replacing != 0 {
		variable = f.variable(next.Place())
	}
	if c := z.find(variable); c != nil && !c.isVariable && !z.isAlias && ref(*variable).Owned() {
		step.Replaces = *variable
	}
	z.steps, z.names = append(z.steps, step), append(z.names, 0)
	z.assign(&f.regs[in.A], firstStep+len(z.steps)-1, in.Flags&compile.ToVariable != 0)
	return true
}

// spend notes that a temporary was read for the last time, so that a result that only it held need not be kept.
func (z *fusion) spend(n int, spent compile.Flags) {
	if spent != 0 && n >= firstStep {
		z.steps[n-firstStep].Keep = false
	}
}
