package compile

import (
	"slices"

	"github.com/nial/nial/internal/algo/fuse"
	"github.com/nial/nial/internal/value/id"
	"github.com/nial/nial/internal/value/prim"
)

// These functions look at where the values in a Func's registers go.

// Outer returns the pervasive operation f if the instruction applies OUTER f to a pair, and otherwise nil.
func (fn *Func) Outer(in *Instr) *prim.Op {
	if in.Op != Apply || in.C != 2 {
		return nil
	}
	if t, ok := ready(fn.Applications[in.D].Operand).(*prim.Transform); ok && t.T.ID == id.Outer {
		if op, ok := t.F.(*prim.Op); ok && op.Loops != nil && op.Binary != nil {
			return op
		}
	}
	return nil
}

// markFeeds sets Feeds in the instructions from which fusion should be tried although they are not pervasive.
func (fn *Func) markFeeds() {
	const farthest = 16
	for pc := len(fn.Code) - 1; pc >= 0; pc-- {
		in := &fn.Code[pc]
		isStructural := in.Op.AppliesPrim() && in.Prim.Loops == nil && fuse.IsStructural(in.Prim, in.Op.IsUnary())
		if !isStructural && fn.Outer(in) == nil || in.Flags&ToVariable != 0 {
			continue
		}
		for next := pc + 1; next < min(pc+farthest, len(fn.Code)); next++ {
			if user := &fn.Code[next]; fn.reads(user, in.A) {
				in.Feeds = user.Op.AppliesPrim() && (user.Prim.Loops != nil || user.Feeds)
				break
			}
		}
	}
}

// reads reports whether an instruction might read a register.
func (fn *Func) reads(in *Instr, r Reg) bool {
	if in.Op == Apply && !fn.Applications[in.D].Frameless && int(r) < fn.Variables || in.Op == Extend && in.A == r {
		return true
	}
	return slices.ContainsFunc(opcodes[in.Op].operands, func(operand field) bool {
		switch operand {
		case regB:
			return in.B == r
		case regC:
			return in.C == r
		case rowBC:
			return in.B <= r && r-in.B < in.C
		case indexB:
			return in.B == r || in.Notation == AtPair && in.B+1 == r
		case placeKD:
			return in.Op == Update && in.Place() == Place{0, int(r)}
		}
		return false
	})
}

// IsDead reports whether nothing can read the present value of one of fn's own variables, from an instruction on.
func (fn *Func) IsDead(pc int, variable Reg) bool {
	if r := fn.currentReach(); r.unknown || r.outer[int(variable)] || int(variable) >= fn.Variables {
		return false
	}
	key := [2]int{pc, int(variable)}
	isDead, ok := fn.dead[key]
	if !ok {
		if isDead = !fn.isLive(pc, variable, make([]bool, len(fn.Code))); fn.dead == nil {
			fn.dead = map[[2]int]bool{}
		}
		fn.dead[key] = isDead
	}
	return isDead
}

func (fn *Func) isLive(pc int, variable Reg, visited []bool) bool {
	for ; !visited[pc]; pc++ {
		in := &fn.Code[pc]
		if visited[pc] = true; fn.reads(in, variable) {
			return true
		}
		if target, ok := fn.NotBoolean[pc]; ok && fn.isLive(target, variable, visited) {
			return true
		}
		if in.Op.jumps() && fn.isLive(int(in.D), variable, visited) {
			return true
		}
		if in.Op == Return || in.Op == Jump || in.Op != ForNext && in.Flags&ToVariable != 0 && in.A == variable {
			break
		}
	}
	return false
}
