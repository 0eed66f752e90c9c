package linear

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/nial/nial/internal/value/kernel"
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
	for _, n := range []int{1, 2, 7, maxSmallOrder, maxSmallOrder + 1, panel, panel + 1, 2*panel + 9} {
		for _, m := range []int{1, 3, panel + 2} {
			a, x, b := table(n*n), table(n*m), make([]float64, n*m)
			kernel.MatMul(b, a, x, n, n, m, nil)
			if !Solve(a, make([]float64, n*n), b, n, m, func() {}) {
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
		{1, 2, 3, 1, 0, 0, 2, 0, 0},
		{0.1, 0.2e20, 0.3, 0.4, 0.5e20, 0.6, 0.7e-9, 0.8e11, 0.9e-9},
		{1, 0, 0, 0, math.NaN(), 0, 0, 0, 1},
		{1, 0, 0, 0, math.Inf(1), 0, 0, 0, 1},
	} {
		if Solve(a, make([]float64, 9), []float64{1, 1, 1}, 3, 1, func() {}) {
			t.Errorf("solved %v", a)
		}
	}
}

// rescale multiplies the rows and columns of a by powers of ten up to those given, and returns the columns' factors.
func rescale(random *rand.Rand, a []float64, n, rowRange, columnRange int) (columns []float64) {
	for i := range n {
		row, column := math.Pow10(random.IntN(2*rowRange+1)-rowRange), math.Pow10(random.IntN(2*columnRange+1)-columnRange)
		for j := range n {
			a[i*n+j] *= row
			a[j*n+i] *= column
		}
		columns = append(columns, column)
	}
	return columns
}

func TestScaleDoesNotMatter(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for trial := range 3000 {
		n := []int{2, 3, 4, 5, 8, 12, maxSmallOrder + 5}[random.IntN(7)]
		ranges := [][2]int{{0, 7}, {7, 0}, {0, 140}, {140, 0}, {10, 10}, {70, 70}}[trial%6]
		a, density := make([]float64, n*n), random.Float64()
		for i, j := range random.Perm(n) {
			for k := range n {
				if random.Float64() < density {
					a[i*n+k] = float64(random.IntN(7) - 3)
				}
			}
			a[i*n+j] = float64(3*n + 1) // This outweighs the rest of its row, so a is well conditioned.
		}
		x, b := rescale(random, a, n, ranges[0], ranges[1]), make([]float64, n)
		for i := range x {
			x[i] = (1 + random.Float64()) / x[i]
		}
		kernel.MatMul(b, a, x, n, n, 1, nil)
		if !Solve(a, make([]float64, n*n), b, n, 1, func() {}) {
			t.Fatalf("trial %d: called singular: %v", trial, a)
		}
		for i := range x {
			if !(math.Abs(b[i]/x[i]-1) < 1e-6) {
				t.Fatalf("trial %d: item %d is %g, not %g", trial, i, b[i], x[i])
			}
		}
	}
}

func TestSingularAtEveryScale(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for trial := range 3000 {
		n := []int{2, 3, 4, 5, 8, maxSmallOrder + 5}[random.IntN(6)]
		thin := func() []float64 {
			items := make([]float64, n*(n-1))
			for i := range items {
				items[i] = float64(random.IntN(11) - 5)
			}
			return items
		}
		a := make([]float64, n*n)
		kernel.MatMul(a, thin(), thin(), n, n-1, n, nil)
		rescale(random, a, n, trial%2*20, trial%3*10)
		if Solve(a, make([]float64, n*n), make([]float64, n), n, 1, func() {}) {
			t.Fatalf("trial %d: solved %v", trial, a)
		}
	}
}
