//go:build !purego

package kernel

import (
	"fmt"
	"testing"
)

// TestMain runs every test and benchmark once for each instruction set that the processor has,
// and last for portable Go.
func TestMain(m *testing.M) {
	for _, has := range []*bool{&hasAVX512, &hasAVX2} {
		if *has && !run(m) {
			return
		}
		*has = false
		hasVBMI2, hasPEXT = false, hasPEXT && hasAVX2
	}
	run(m)
}

func run(m *testing.M) (passed bool) {
	fmt.Printf("AVX2: %t, AVX-512: %t\n", hasAVX2, hasAVX512)
	return m.Run() == 0
}
