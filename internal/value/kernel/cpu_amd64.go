//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

var (
	hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasPOPCNT
	hasFMA  = cpu.X86.HasFMA

	// AVX-512 is used only by the kernels that are limited by arithmetic rather than by memory bandwidth.
	hasAVX512 = hasAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ

	// hasVectorCount says that AVX-512, if it is there, can count the bits of each word.
	hasVectorCount = cpu.X86.HasAVX512VPOPCNTDQ
)
