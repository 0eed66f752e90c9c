package compile

import (
	"slices"
	"unsafe"
)

// The machine steps through Quick code with a pointer. A slice and an index would take three of the
// processor's registers and a check at every instruction.

// seal makes Next safe for the Quick code: no instruction falls off the end, and there is memory after the last.
func (fn *Func) seal() {
	if last := fn.Quick[len(fn.Quick)-1].Op; last != Return && last != Jump && last != Resume {
		panic("compile: the code does not end in a return or a jump")
	}
	fn.Quick = slices.Grow(fn.Quick, 1)
}

// Next returns the instruction after in, which is part of some Quick code.
func (in *Instr) Next() *Instr { return (*Instr)(unsafe.Add(unsafe.Pointer(in), unsafe.Sizeof(*in))) }

// Index returns the position of an instruction in the Quick code.
func (fn *Func) Index(in *Instr) int {
	return int((uintptr(unsafe.Pointer(in)) - uintptr(unsafe.Pointer(unsafe.SliceData(fn.Quick)))) / unsafe.Sizeof(*in))
}
