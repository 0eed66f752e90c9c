package store

import "unsafe"

// The sizes of what Registers returns.
const (
	AllRegisters     = 1 << 17
	ScannedRegisters = 1 << 12
)

// A registerFile has room for AllRegisters, but its type tells the collector that only the first
// ScannedRegisters can hold pointers. So the collector never reads the rest, and the system never
// has to supply their pages.
type registerFile struct {
	scanned [ScannedRegisters]Ref
	_       [AllRegisters - ScannedRegisters][2]uint64
}

// This does not compile unless a registerFile is exactly as large as AllRegisters values.
var _ [unsafe.Sizeof(registerFile{})]byte = [unsafe.Sizeof([AllRegisters]Ref{})]byte{}

// Registers returns AllRegisters values, all of which may be read, but only the first ScannedRegisters
// written. The machine's tests and its audit check that it keeps to that.
func Registers() []Ref { return unsafe.Slice(&new(registerFile).scanned[0], AllRegisters) }
