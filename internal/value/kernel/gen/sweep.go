package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// This file has the loop that the routines on integers of any width share. It takes four vectors
// at a step, then one, and covers what is left with a last vector that overlaps the one before.

// An intWidth is the number of bytes in an integer.
type intWidth int

var narrowInts, allInts = []intWidth{1, 2, 4}, []intWidth{1, 2, 4, 8}

// unrolled is the number of vectors that a loop takes at a step.
const unrolled = 4

func (w intWidth) bits() int      { return 8 * int(w) }
func (w intWidth) perVector() int { return avx2.bytes / int(w) }
func (w intWidth) goType() string { return fmt.Sprint("int", w.bits()) }

// routine names the routine that does something to integers of this width.
func (w intWidth) routine(verb string) string { return fmt.Sprint(verb, w.bits(), "AVX2") }

// choose picks among the forms of an instruction for 1, 2, 4 and 8 bytes.
func (w intWidth) choose(forms ...func(...Op)) func(...Op) {
	return forms[bits.TrailingZeros(uint(w))]
}

// each puts the low bits of x into every lane.
func (w intWidth) each(x uint64) VecVirtual {
	for filled := w.bits(); filled < 64; filled *= 2 {
		x = x&(1<<filled-1) | x<<filled
	}
	return constant(x)
}

// A cursor is a position in a list. If the list may be broadcast, stride holds the bytes from one
// vector to the next, which is zero when the cursor points at copies on the stack.
type cursor struct {
	Mem
	width  intWidth
	stride Register
}

func (w intWidth) cursor(slice string) cursor { return cursor{Mem: base(slice), width: w} }

// broadcastCursor is for a list that is broadcast if its length is 1.
func (w intWidth) broadcastCursor(slice string) cursor {
	c := cursor{base(slice), w, GP64()}
	MOVQ(U32(avx2.bytes), c.stride)
	CMPQ(length(slice), Imm(1))
	JNE(LabelRef(slice + "Ready"))
	copies := YMM()
	w.choose(VPBROADCASTB, VPBROADCASTW, VPBROADCASTD, VPBROADCASTQ)(c.Mem, copies)
	LEAQ(AllocLocal((unrolled+1)*avx2.bytes).Offset(avx2.bytes-1), c.Base)
	ANDQ(I32(-avx2.bytes), c.Base)
	for i := range unrolled {
		VMOVDQU(copies, c.Offset(i*avx2.bytes))
	}
	XORQ(c.stride, c.stride)
	Label(slice + "Ready")
	return c
}

// item is the address of the item that is i further on.
func (c cursor) item(i int) Mem { return c.Offset(i * int(c.width)) }

// skip moves on by some items, which fill 1, 2 or 4 vectors if the list may be broadcast.
func (c cursor) skip(items int) {
	if c.stride == nil {
		advance(c.Mem, items*int(c.width))
		return
	}
	LEAQ(c.Idx(c.stride, uint8(items/c.width.perVector())), c.Base)
}

// lastOf returns the address of the last few of the next n items.
func (c cursor) lastOf(n Register, few int) Mem {
	at := GP64()
	LEAQ(Mem{Base: n, Disp: -few}, at)
	if c.stride == nil {
		LEAQ(c.Idx(at, uint8(c.width)), at)
		return Mem{Base: at}
	}
	IMULQ(c.stride, at)
	SARQ(Imm(uint64(bits.TrailingZeros(uint(c.width.perVector())))), at)
	ADDQ(c.Base, at)
	return Mem{Base: at}
}

// sweep visits the next n items in whole groups, a batch of groups at a step while it can, and
// leaves in n the number left over. visit gets the group's place in the batch, and its address in
// each list. after, if not nil, gets the number of groups that a step took.
func sweep(n Register, group, batch int, lists []cursor, visit func(i int, at []Mem), after func(groups int)) {
	loop := func(label string, groups int) {
		repeat(label, n, groups*group, func() {
			for i := range groups {
				var at []Mem
				for _, c := range lists {
					at = append(at, c.item(i*group))
				}
				visit(i, at)
			}
			for _, c := range lists {
				c.skip(groups * group)
			}
			if after != nil {
				after(groups)
			}
		})
	}
	if batch > 1 {
		loop("batches", batch)
	}
	loop("groups", 1)
}

// lastGroups returns the address in each list of the last group of the next n items.
func lastGroups(n Register, group int, lists []cursor) (at []Mem) {
	for _, c := range lists {
		at = append(at, c.lastOf(n, group))
	}
	return at
}

// fillVectors computes dst, which is at least a vector long, from the same items of the operands.
// The last vector is computed first and stored last, because dst may be an operand.
func (w intWidth) fillVectors(compute func(at []Mem) VecVirtual, operands ...cursor) {
	dst, n, group := w.cursor("dst"), length("dst"), w.perVector()
	last, end := compute(lastGroups(n, group, operands)), dst.lastOf(n, group)
	batch := unrolled
	if from := operands[0].width; from > w { // each result then takes several vectors already
		batch = max(1, unrolled*int(w)/int(from))
	}
	sweep(n, group, batch, append([]cursor{dst}, operands...), func(_ int, at []Mem) { VMOVDQU(compute(at[1:]), at[0]) }, nil)
	VMOVDQU(last, end)
}

// reportClear returns whether none of the bits of mask is set in seen.
func reportClear(seen, mask VecVirtual) {
	ok := GP8()
	VPTEST(mask, seen)
	SETEQ(ok)
	Store(ok, ReturnIndex(0))
}
