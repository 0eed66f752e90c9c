package store

import (
	"runtime"
	"strings"
	"unsafe"
)

// Under the build tag audit a breach of the rules in ownership.go is a panic, where it would
// otherwise be a wrong value now and then. A recycled store is poisoned and never used again, and
// the machine compares each count of holders with the holders that it can find. Without the tag
// nothing calls the code in this file.

// Poison makes any later use of the store of r fail, or give nonsense if it is through a Go slice.
func (r Ref) Poison() {
	p := r.p
	if p.layout == Refs {
		items := unsafe.Slice((*Ref)(p.data), p.room)
		for i := range items {
			items[i] = poisonedItem
		}
	} else {
		memory := unsafe.Slice((*byte)(p.data), p.layout.Size(int(p.room)))
		for i := range memory {
			memory[i] = 0xA5
		}
	}
	p.flags |= isPoisoned
}

var poisonedItem = OfText(Fault, "?poisoned")

func (r Ref) checkAlive() {
	if Audited && r.p != nil && r.p.flags&isPoisoned != 0 {
		panic("audit: a store was used after it was recycled")
	}
}

// auditHold checks a store that is to be held or shared, and reports whether to leave that undone.
func (r Ref) auditHold() (omit bool) {
	r.checkAlive()
	return r.IsCounted() && IsOmitted()
}

// A Line is a line of Go source. File is the end of its path.
type Line struct {
	File   string
	Number int
}

// Omitted is set only by the test that shows each hold to be needed. Under the tag audit, the call
// that holds or shares a value on that line does nothing.
var Omitted Line

// IsOmitted reports whether the line Omitted is among the nearest callers.
func IsOmitted() bool {
	if !Audited || Omitted.File == "" {
		return false
	}
	var callers [4]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(2, callers[:])])
	for more := true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); frame.Line == Omitted.Number && strings.HasSuffix(frame.File, Omitted.File) {
			return true
		}
	}
	return false
}
