package compile

import (
	"math"
	"slices"
)

// The machine's loop runs a Func's Quick code, which is its Code with two changes.
//
// Where two instructions often follow each other, the first is replaced by one that goes straight on
// to the second. That stays in its place, so jumps and positions are as in Code.
//
// A call of a small definition that only computes goes to a copy of its body, after the end of the
// code, which works in the caller's frame. The copy changes nothing that anyone can see. So when the
// name has been redefined, or an instruction has no short cut for its operands, the machine forgets
// the copy and makes the call. Faults, traces and the debugger therefore never meet one.

// These opcodes are found only in Quick code.
const (
	AddKPick    = opcodeLimit + iota // AddK, whose result is the index of the Pick after it
	GlobalPick                       // LoadGlobal, whose result is the array of the Pick after it
	ModKBranchK                      // ModK, whose result the BranchK after it compares
	CallInlined                      // Call, but if the definition is still Inlined[D], go to K
	Resume                           // B is the result of the CallInlined before D
)

// longestInlined is the most instructions of a definition that is inlined. In longer ones the call hardly counts.
const longestInlined = 24

// Origin returns the position in Code that stands for one in Quick. Both are of the instruction after the one at hand.
func (fn *Func) Origin(pc int) int {
	if pc > len(fn.Code) {
		return fn.origins[pc-1-len(fn.Code)]
	}
	return pc
}

// quicken makes the Quick code.
func (c *compiler) quicken() {
	fn := c.fn
	defer fn.seal()
	if fn.Quick = fn.Code; c.env.Plain() {
		return
	}
	fn.Quick = slices.Clone(fn.Code)
	cells := len(fn.Cells)
	for pc := range fn.Code {
		if fn.Code[pc].Op == Call {
			c.inline(pc)
		}
	}
	fn.inlinedCells = len(fn.Cells) - cells
	for pc := range len(fn.Quick) - 1 {
		merge(&fn.Quick[pc], &fn.Quick[pc+1])
	}
}

func merge(first, second *Instr) {
	switch {
	case first.Flags&(ToVariable|Holding) != 0:
	case first.Op == AddK && second.Op == Pick && second.B == first.A:
		first.Op = AddKPick
	case first.Op == SubtractK && second.Op == Pick && second.B == first.A && first.K != math.MinInt64:
		first.Op, first.K = AddKPick, -first.K
	case first.Op == LoadGlobal && second.Op == Pick && second.C == first.A:
		first.Op = GlobalPick
	case first.Op == ModK && second.Op == BranchK && second.B == first.A:
		first.Op = ModKBranchK
	}
}

// inline adds a copy of the definition that an instruction calls, if that can be inlined.
func (c *compiler) inline(pc int) {
	fn, call := c.fn, c.fn.Code[pc]
	callee := fn.Cells[call.D].Code(int(call.C))
	if callee == nil || callee.Params != int(call.C) || int(call.B)+callee.Registers >= Registers || !callee.onlyComputes() {
		return
	}
	if missing := len(fn.Cells) - len(fn.Inlined); missing > 0 {
		fn.Inlined = append(fn.Inlined, make([]*Func, missing)...)
	}
	if other := fn.Inlined[call.D]; other != nil && other != callee {
		return
	}
	start := len(fn.Quick)
	fn.Inlined[call.D], fn.Quick[pc].Op, fn.Quick[pc].K = callee, CallInlined, int64(start)
	fn.Registers = max(fn.Registers, int(call.B)+callee.Registers)
	for _, in := range callee.Code {
		// No array can be updated meanwhile, so the variables need not hold their values.
		in.A, in.B, in.C, in.Flags = in.A+call.B, in.B+call.B, in.C+call.B, in.Flags&IfTrue
		switch {
		case in.Op == Constant:
			in.D = add(&fn.Constants, callee.Constants[in.D])
		case in.Op == LoadGlobal:
			in.D = int32(c.cell(callee.Cells[in.D]))
		case in.Op == LoadOuter:
			in.K += call.K - 1
		case in.Op == Return:
			in.Op, in.D = Resume, int32(pc+1)
		case in.Op.jumps():
			in.D += int32(start)
		}
		fn.Quick, fn.origins = append(fn.Quick, in), append(fn.origins, pc+1)
	}
}

// onlyComputes reports whether fn is short and complete, has no loop, no call and no effect, leaves its
// parameters as they are, and gives each other variable a value before it reads it.
func (fn *Func) onlyComputes() bool {
	if fn.Quick == nil || len(fn.Code) > longestInlined {
		return false
	}
	for pc, in := range fn.Code {
		switch in.Op {
		case Unary, Binary, Grow:
			return false
		case Move, Integer, Constant, LoadGlobal, LoadOuter, Pick, Select, Jump, Test, Branch, BranchK, Return:
		case Raise: // which has no short cut, and so is left to the call
		default:
			if !in.Op.AppliesPrim() {
				return false
			}
		}
		if in.Op.jumps() && int(in.D) <= pc || slices.Contains(opcodes[in.Op].operands, regA) && int(in.A) < fn.Params {
			return false
		}
	}
	for variable := fn.Params; variable < fn.Variables; variable++ {
		if fn.isLive(0, Reg(variable), make([]bool, len(fn.Code))) {
			return false
		}
	}
	return true
}
