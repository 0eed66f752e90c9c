package vm

import (
	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/fuse"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/prim"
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
	named   []bool // whether a variable gets each step's result
	results []value
	known   map[*value]int // what each register or variable will hold: an input, or firstStep+k for step k
}

const firstStep = 1 << 16

// fuse runs the current instruction together with those after it, and reports whether it could.
func (m *Machine) fuse(f *frame, in *instr) bool {
	if in.Prim.Loops == nil || m.Plain {
		return false
	}
	z := &m.fusion
	defer z.reset()
	z.plan(f)
	if len(z.steps) < 2 {
		return false
	}
	for k := range z.steps {
		for _, operand := range []*int{&z.steps[k].A, &z.steps[k].B} {
			if *operand >= firstStep {
				*operand += len(z.inputs) - firstStep
			}
		}
		z.results = append(z.results, value{})
	}
	done := z.machine.Run(m.heap, z.inputs, z.steps, z.results)
	if done == 0 {
		return false
	}
	f.pc--
	for k := 0; k < done; f.pc++ {
		switch in := &f.fn.Code[f.pc]; {
		case in.Prim != nil:
			m.finish(f, in, z.results[k])
			k++
		case in.Op == compile.StoreGlobal:
			m.store(f, in)
		default:
			f.put(in, *f.loaded(in))
		}
	}
	return true
}

func (z *fusion) reset() {
	clear(z.inputs)
	clear(z.results)
	clear(z.known)
	z.inputs, z.steps, z.named, z.results = z.inputs[:0], z.steps[:0], z.named[:0], z.results[:0]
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

func (z *fusion) plan(f *frame) {
	if z.known == nil {
		z.known = map[*value]int{}
	}
	code := f.fn.Code[f.pc-1:]
	for i := range code[:min(len(code), longestFusion)] {
		in := &code[i]
		switch from := f.loaded(in); {
		case from != nil:
			z.known[&f.regs[in.A]] = z.operand(from)
		case in.Op == compile.StoreGlobal:
			n := z.operand(&f.regs[in.B])
			if z.known[f.variable(in.Place())] = n; n >= firstStep {
				z.named[n-firstStep] = true
			}
		case !in.Op.AppliesPrim() || !z.addStep(f, in):
			return
		}
	}
}

// operand returns the number of what a register or variable will hold.
func (z *fusion) operand(at *value) int {
	n, ok := z.known[at]
	if !ok {
		n, z.inputs = len(z.inputs), append(z.inputs, *at)
		z.known[at] = n
	}
	return n
}

func (z *fusion) addStep(f *frame, in *instr) bool {
	if !fuse.Supports(in.Prim, in.Op.IsUnary()) {
		return false
	}
	step := fuse.Step{Op: in.Prim, A: z.operand(&f.regs[in.B]), B: -1, Keep: true}
	if _, k := f.arguments(in); in.Op.ReadsK() {
		step.B = z.operand(&k)
	} else if !in.Op.IsUnary() {
		step.B = z.operand(&f.regs[in.C])
	}
	if z.isReduction(step.A) || z.isReduction(step.B) {
		return false
	}
	z.spend(step.A, in.Flags&compile.SpentB)
	z.spend(step.B, in.Flags&compile.SpentC)
	z.known[&f.regs[in.A]] = firstStep + len(z.steps)
	z.steps = append(z.steps, step)
	z.named = append(z.named, in.Flags&compile.ToVariable != 0)
	return true
}

func (z *fusion) isReduction(n int) bool {
	return n >= firstStep && z.steps[n-firstStep].B < 0 && z.steps[n-firstStep].Op.Pervasion == prim.MultiPervasive
}

// spend notes that a temporary was read for the last time, so that a result that only it held need not be kept.
func (z *fusion) spend(n int, spent compile.Flags) {
	if spent != 0 && n >= firstStep && !z.named[n-firstStep] {
		z.steps[n-firstStep].Keep = false
	}
}
