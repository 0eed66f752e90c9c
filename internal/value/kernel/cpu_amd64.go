//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

var (
	hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasPOPCNT
	hasFMA  = cpu.X86.HasFMA

	// AVX-512 is used only where it clearly beats AVX2, not by kernels that memory bandwidth limits.
	// For sums and extremes it measures no faster, and on operands that straddle cache lines, slower.
	hasAVX512 = hasAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ

	// hasVectorCount says that AVX-512, if it is there, can count the bits of each word.
	hasVectorCount = cpu.X86.HasAVX512VPOPCNTDQ

	hasPEXT = hasAVX2 && cpu.X86.HasBMI2

	// The later AVX-512 instructions permute and compress items of any width.
	hasVBMI2 = hasAVX512 && hasPEXT && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VL && cpu.X86.HasAVX512VBMI && cpu.X86.HasAVX512VBMI2
)
