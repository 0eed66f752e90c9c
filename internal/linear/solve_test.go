package linear

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/nial/nial/internal/kernel"
)

func TestSolveFindsWhatWasMultiplied(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	table := func(n int) []float64 {
		items := make([]float64, n)
		for i := range items {
			items[i] = random.NormFloat64()
		}
		return items
	}
	for _, n := range []int{1, 2, 7, largestByHand, largestByHand + 1, panel, panel + 1, 2*panel + 9} {
		for _, m := range []int{1, 3, panel + 2} {
			a, x, b := table(n*n), table(n*m), make([]float64, n*m)
			kernel.MatMul(b, a, x, n, n, m, nil)
			if !Solve(a, b, n, m, func() {}) {
				t.Fatalf("%d by %d: called singular", n, m)
			}
			for i := range x {
				if math.Abs(b[i]-x[i]) > 1e-8 {
					t.Fatalf("%d by %d: item %d is %g, not %g", n, m, i, b[i], x[i])
				}
			}
		}
	}
}

func TestSolveRefusesSingularTables(t *testing.T) {
	for _, a := range [][]float64{
		{1, 2, 3, 4, 5, 6, 7, 8, 9},
		{0, 0, 0, 0, 1, 0, 0, 0, 1},
		{1, 0, 0, 0, 1, 0, 0, 0, 1e-16},
		{1, 0, 0, 0, math.NaN(), 0, 0, 0, 1},
		{1, 0, 0, 0, math.Inf(1), 0, 0, 0, 1},
	} {
		if Solve(a, []float64{1, 1, 1}, 3, 1, func() {}) {
			t.Errorf("solved, with the factors %v", a)
		}
	}
}
