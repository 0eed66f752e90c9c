package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestRoughExpIsTheSameOnEveryProcessor(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 20000 {
		x := (2*random.Float64() - 1) * []float64{1, 30, maxExpArgument}[i%3]
		portable := expBySquaring(x)
		if got := roughExp(x); got != portable {
			t.Fatalf("roughExp(%v) = %v, but the portable steps give %v", x, got, portable)
		}
		if want := Exp(x); math.Abs(portable-want) > 1e-15*want {
			t.Fatalf("expBySquaring(%v) = %v, want about %v", x, portable, want)
		}
	}
}
