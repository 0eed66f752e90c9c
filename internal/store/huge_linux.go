package store

import (
	"syscall"
	"unsafe"
)

// adviseHuge asks for huge pages under a large new store. Touching it then costs one page fault
// where it would cost 512.
func adviseHuge(data unsafe.Pointer, size int) {
	const hugePage, madvHugePage = 2 << 20, 14
	if size >= hugePage {
		// Refusal costs only speed.
		_ = syscall.Madvise(unsafe.Slice((*byte)(data), size), madvHugePage)
	}
}
