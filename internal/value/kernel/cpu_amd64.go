//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

var (
	hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasPOPCNT
	hasFMA  = cpu.X86.HasFMA

	// AVX-512 serves only the kernels that wait for arithmetic rather than for memory.
	hasAVX512 = hasAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ
)
