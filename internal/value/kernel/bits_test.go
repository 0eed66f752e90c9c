package kernel

import (
	"slices"
	"testing"
)

func TestPackBitRunsEqualsCopyBits(t *testing.T) {
	s := seeded(1)
	for range 500 {
		n, offset, starts := 1+s.length(), s.IntN(64), make([]int64, 1+s.IntN(9))
		room := n + s.IntN(200)
		src, want := s.junk(offset+room), make([]uint64, words(n*len(starts)))
		for k := range starts {
			starts[k] = int64(s.IntN(room - n + 1))
			CopyBits(want, k*n, src, offset+int(starts[k]), n)
		}
		got := s.junk(n * len(starts))
		if PackBitRuns(got, src, offset, starts, n); !slices.Equal(got, want) {
			t.Fatalf("runs of %d from %v after %d: got %x, want %x", n, starts, offset, got, want)
		}
	}
}
