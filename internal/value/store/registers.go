package store

import "unsafe"

// The sizes of what Registers returns.
const (
	AllRegisters     = 1 << 17
	ScannedRegisters = 1 << 12
)

// Registers returns room for AllRegisters, of which only the first ScannedRegisters may be written.
// The collector does not look at the rest, and so never makes the system supply their pages.
func Registers() []Ref {
	memory := new(struct {
		scanned [ScannedRegisters]Ref
		_       [AllRegisters - ScannedRegisters][2]uint64
	})
	return unsafe.Slice(&memory.scanned[0], AllRegisters)
}
