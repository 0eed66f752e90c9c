package store

import "syscall"

// AdviseHuge asks for huge pages under memory that is large and new. Touching it then costs one
// page fault where it would cost 512.
func AdviseHuge(memory []byte) {
	const madvHugePage = 14
	if len(memory) >= HugePage {
		_ = syscall.Madvise(memory, madvHugePage) // refusal costs only speed
	}
}
