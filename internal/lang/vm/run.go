package vm

import (
	"math"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/store"
)

// run executes instructions until f, which Go code called, returns.
//
// A case continues if it has done its work, and otherwise falls out to step. No variable lives across
// a call, or Go would save them all to the stack at every instruction. So the small helpers are all
// inlined, which Go does only while the function stays small, and the Machine's methods never are.
func (m *Machine) run(f *frame) value {
	var result value
	var array ref
	var position int
resume:
	next, regs := &f.fn.Quick[f.pc], f.regs
	for {
		in := next
		next = in.Next()
		if store.Audited {
			f.pc, m.top = f.fn.Origin(f.fn.Index(next)), f
			m.audit(in)
		}
		b := ref(regs[in.B])
		x := int64(b.Bits())
		switch in.Op {
		case compile.Move:
			result = value(b)
			goto put
		case compile.Integer:
			result = arrays.Int(in.K)
			goto put
		case compile.Constant:
			result = f.fn.Constants[in.D]
			goto put
		case compile.LoadGlobal:
			result = f.fn.Cells[in.D].Value
			goto put
		case compile.LoadOuter:
			result = f.outer(int(in.K)).regs[uint16(in.D)]
			goto put
		case compile.StoreGlobal:
			if cell := f.fn.Cells[in.D]; b.IsAtom() && cell.Value.IsAtom() {
				cell.Value = value(b)
				continue
			}
			f.pc, m.top = f.fn.Index(next), f
			m.store(f, in)
			f = m.top
			goto resume
		case compile.Unary, compile.Binary:
			f.pc, m.top = f.fn.Index(next), f
			m.general(f, in)
			f = m.top
			goto resume
		case compile.Grow:
			if in.Prim.Scalar == prim.AddsLast && b.HasRoomBehind() && !m.Plain && b.SetNumber(b.Len(), ref(regs[in.C])) {
				result = value(b.Lengthened())
				goto put
			}
			f.pc, m.top = f.fn.Index(next), f
			m.grow(f, in)
			f = m.top
			goto resume
		case compile.List:
			f.pc, m.top = f.fn.Index(next), f
			m.list(f, in)
			f = m.top
			goto resume
		case compile.Hold:
			b.Hold()
			continue
		case compile.Release:
			b.Release()
			continue
		case compile.Drop:
			if !m.heap.HasUnseen() {
				continue
			}

		case compile.Add:
			if y, ok := integer(ref(regs[in.C])); ok && b.IsInt() {
				if sum := x + y; sumFits(x, y, sum) {
					if result = arrays.Int(sum); in.Flags&compile.Displacing == 0 {
						regs[in.A] = result
						continue
					}
					goto put
				}
			} else if p, q, ok := numbers(b, ref(regs[in.C])); ok {
				if result = arrays.Real(p + q); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.AddK:
			if sum := x + in.K; b.IsInt() && sumFits(x, in.K, sum) {
				if result = arrays.Int(sum); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			} else if b.IsReal() {
				if result = arrays.Real(math.Float64frombits(b.Bits()) + float64(in.K)); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.Subtract:
			if y, ok := integer(ref(regs[in.C])); ok && b.IsInt() {
				if difference := x - y; sumFits(difference, y, x) {
					if result = arrays.Int(difference); in.Flags&compile.Displacing == 0 {
						regs[in.A] = result
						continue
					}
					goto put
				}
			} else if p, q, ok := numbers(b, ref(regs[in.C])); ok {
				if result = arrays.Real(p - q); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.SubtractK:
			if difference := x - in.K; b.IsInt() && sumFits(difference, in.K, x) {
				if result = arrays.Int(difference); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.Multiply:
			if y, ok := integer(ref(regs[in.C])); ok && b.IsInt() {
				if productFits(x, y) {
					if result = arrays.Int(x * y); in.Flags&compile.Displacing == 0 {
						regs[in.A] = result
						continue
					}
					goto put
				}
			} else if p, q, ok := numbers(b, ref(regs[in.C])); ok {
				if result = arrays.Real(p * q); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.MultiplyK:
			if b.IsInt() && productFits(x, in.K) {
				if result = arrays.Int(x * in.K); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			} else if b.IsReal() {
				if result = arrays.Real(math.Float64frombits(b.Bits()) * float64(in.K)); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.Divide:
			if p, q, ok := numbers(b, ref(regs[in.C])); ok && q != 0 {
				if result = arrays.Real(p / q); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.Quotient:
			if y, ok := integer(ref(regs[in.C])); ok && b.IsInt() && x >= 0 && y > 0 {
				if result = arrays.Int(quotient(x, y)); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.QuotientK:
			if b.IsInt() && x >= 0 && in.K > 0 {
				if result = arrays.Int(quotient(x, in.K)); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.Mod:
			if y, ok := integer(ref(regs[in.C])); ok && b.IsInt() && x >= 0 && y > 0 {
				if result = arrays.Int(remainder(x, y)); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.ModK:
			if b.IsInt() && x >= 0 && in.K > 0 {
				if result = arrays.Int(remainder(x, in.K)); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.Max:
			if y, ok := integer(ref(regs[in.C])); ok && b.IsInt() {
				if result = arrays.Int(max(x, y)); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.Min:
			if y, ok := integer(ref(regs[in.C])); ok && b.IsInt() {
				if result = arrays.Int(min(x, y)); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.Compare:
			if y, ok := integer(ref(regs[in.C])); ok && b.IsInt() {
				if result = arrays.Bool(in.Outcomes&outcome(x, y) != 0); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			} else if p, q, ok := reals(b, ref(regs[in.C])); ok && !math.IsNaN(p+q) {
				if result = arrays.Bool(in.Outcomes&outcome(p, q) != 0); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.CompareK:
			if b.IsInt() {
				if result = arrays.Bool(in.Outcomes&outcome(x, in.K) != 0); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.And:
			if y, ok := boolean(ref(regs[in.C])); ok && b.IsBool() {
				if result = arrays.Bool(x != 0 && y); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.Or:
			if y, ok := boolean(ref(regs[in.C])); ok && b.IsBool() {
				if result = arrays.Bool(x != 0 || y); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.Not:
			if b.IsBool() {
				if result = arrays.Bool(x == 0); in.Flags&compile.Displacing == 0 {
					regs[in.A] = result
					continue
				}
				goto put
			}
		case compile.Tally:
			if in.Flags&compile.SpentB == 0 {
				result = arrays.Int(int64(value(b).Tally()))
				goto put
			}
		case compile.Empty:
			result = arrays.Bool(value(b).Tally() == 0)
			goto put
		case compile.Atomic:
			result = arrays.Bool(b.IsAtom())
			goto put
		case compile.Item:
			if array, position = b, int(in.K)+int(in.K>>63)&b.Len(); !b.IsAtom() && uint(position) < uint(b.Len()) {
				goto item
			}

		case compile.AddKPick:
			if sum := x + in.K; b.IsInt() && sumFits(x, in.K, sum) {
				regs[in.A], in, next = arrays.Int(sum), next, next.Next()
				if array = ref(regs[in.C]); array.IsList() && uint64(sum) < uint64(array.Len()) {
					position = int(sum)
					goto item
				}
			}
		case compile.GlobalPick:
			regs[in.A], in, next = f.fn.Cells[in.D].Value, next, next.Next()
			b = ref(regs[in.B])
			x = int64(b.Bits())
			fallthrough
		case compile.Pick:
			if array = ref(regs[in.C]); b.IsInt() && array.IsList() && uint64(x) < uint64(array.Len()) {
				position = int(x)
				goto item
			}
		case compile.Select:
			if i, ok := pairPosition(ref(regs[in.C]).Shape(), b, ref(regs[in.B+1])); ok && in.Notation == compile.AtPair {
				array, position = ref(regs[in.C]), i
				goto item
			}
		case compile.Update:
			array = ref(*f.variable(in.Place()))
			if in.Flags&compile.Wanted != 0 || in.Prim != nil || !array.Owned() || m.Plain {
				break
			}
			if in.Notation == compile.At && b.IsInt() && array.IsList() && uint64(x) < uint64(array.Len()) {
				position = int(x)
			} else if i, ok := pairPosition(array.Shape(), b, ref(regs[in.B+1])); ok && in.Notation == compile.AtPair {
				position = i
			} else {
				break
			}
			if item := ref(regs[in.C]); array.SetNumber(position, item) {
				continue
			} else if item.IsInt() && array.SetNarrow(position, int64(item.Bits())) {
				continue
			} else if item.IsBool() && array.Layout() == store.Bits {
				array.SetBit(position, item)
				continue
			}
		case compile.Unpack:
			if value(b).Tally() == int(in.K) {
				continue
			}
			goto jump
		case compile.Part:
			array, position = b, int(in.K)
			goto item

		case compile.Jump:
			next = &f.fn.Quick[in.D]
			continue
		case compile.Test:
			if b.IsBool() {
				if (x != 0) == (in.Flags&compile.IfTrue != 0) {
					goto jump
				}
				continue
			}
		case compile.Branch:
			if y, ok := integer(ref(regs[in.C])); ok && b.IsInt() {
				if in.Outcomes&outcome(x, y) != 0 {
					goto jump
				}
				continue
			} else if p, q, ok := reals(b, ref(regs[in.C])); ok && !math.IsNaN(p+q) {
				if in.Outcomes&outcome(p, q) != 0 {
					goto jump
				}
				continue
			} else if same, ok := b.SameSymbol(ref(regs[in.C])); ok && in.Outcomes.IsEquality() {
				if same == (in.Outcomes == prim.Equal) {
					goto jump
				}
				continue
			}
		case compile.ModKBranchK:
			if b.IsInt() && x >= 0 && in.K > 0 {
				x = remainder(x, in.K)
				if regs[in.A], in, next = arrays.Int(x), next, next.Next(); in.Outcomes&outcome(x, in.K) != 0 {
					goto jump
				}
				continue
			}
		case compile.BranchK:
			if b.IsInt() {
				if in.Outcomes&outcome(x, in.K) != 0 {
					goto jump
				}
				continue
			}
		case compile.ForNext:
			i := int64(ref(regs[in.B+1]).Bits())
			if i == int64(ref(regs[in.B+2]).Bits()) {
				continue
			}
			if m.heap.Interrupted() {
				break
			}
			regs[in.B+1], next = arrays.Int(i+1), &f.fn.Quick[in.D]
			if b.IsInt() {
				result = arrays.Int(x + i)
				goto put
			}
			array, position = b, int(i)
			goto item

		case compile.CallInlined:
			if f.fn.Cells[in.D].Code(int(in.C)) == f.fn.Inlined[in.D] {
				next = &f.fn.Quick[in.K]
				continue
			}
		case compile.Resume:
			result, in = value(b), &f.fn.Quick[in.D-1]
			next = in.Next()
			goto put
		case compile.Call:
			fn, callee, base := f.fn.Cells[in.D].Code(int(in.C)), f.next, f.base+int(in.B)
			if fn != nil && fn.Params == int(in.C) && callee != nil && base+fn.Registers <= f.chunk.room && !m.heap.Interrupted() {
				f.pc = f.fn.Index(next)
				next, regs = &fn.Quick[0], (*registers)(f.chunk.regs[base:])
				callee.fn, callee.regs, callee.link, callee.exit = fn, regs, f.outer(int(in.K)), toCaller
				callee.chunk, callee.base = f.chunk, base
				f = callee
				f.open()
				continue
			}
		case compile.Apply:
			f.pc, m.top = f.fn.Index(next), f
			m.apply(f, in, m.operation(&f.fn.Applications[in.D], f))
			f = m.top
			goto resume
		case compile.Return:
			if f.exit == endingLoan {
				break
			}
			for i := range f.fn.Variables {
				v := ref(regs[uint16(i)])
				if v.Owned() && !v.SameStore(b) {
					goto slow
				}
			}
			for i := range f.fn.Variables {
				ref(regs[uint16(i)]).Release()
			}
			if result = value(b); f.exit == toGo {
				m.top = f.caller
				return result
			}
			f = f.caller
			in, regs = &f.fn.Quick[f.pc-1], f.regs
			next = in.Next()
			goto put
		}
	slow:
		f.pc, m.top = f.fn.Origin(f.fn.Index(next)), f
		m.step(f, &f.fn.Code[f.pc-1])
		f = m.top
		goto resume

	jump:
		if m.heap.Interrupted() {
			goto slow
		}
		next = &f.fn.Quick[in.D]
		continue

	item:
		switch array.Layout() {
		case store.Ints:
			result = arrays.Int(int64(array.Number(position)))
			goto put
		case store.Int8s, store.Int16s, store.Int32s:
			result = arrays.Int(array.NarrowItem(position))
			goto put
		case store.Reals:
			result = arrays.Real(math.Float64frombits(array.Number(position)))
			goto put
		case store.Bytes:
			result = value(array.Byte(position))
			goto put
		case store.Bits:
			result = value(array.Bit(position))
			goto put
		case store.Refs:
			if item, ok := array.StoredItem(position); ok {
				result = value(item)
				goto put
			}
		case store.Atom, store.Empty, store.Runes:
		}
		if f.fn.Index(next) > len(f.fn.Code) {
			goto slow
		}
		f.pc, m.top = f.fn.Index(next), f
		m.putItem(f, in, array, position)
		f = m.top
		goto resume

	put:
		if in.Flags&(compile.ToVariable|compile.Holding) != 0 {
			if ref(result).Hold(); in.Flags&compile.ToVariable != 0 {
				ref(regs[in.A]).Release()
			}
		}
		regs[in.A] = result
	}
}
