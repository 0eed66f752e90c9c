package ops

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

// Scaling by a power of two is exact, so numbers of any size must behave as moderate ones do.
func TestComplexArithmeticIsAlikeAtEveryScale(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	scaled := func(z complex128, exponent int) complex128 {
		return complex(math.Ldexp(real(z), exponent), math.Ldexp(imag(z), exponent))
	}
	for range 5000 {
		z := complex(float64(r.IntN(31)-15), float64(r.IntN(31)-15))
		w := complex(float64(1+r.IntN(15)), float64(r.IntN(31)-15))
		exponents := []int{-1074, -1060, -540, -300, 0, 300, 508, 1010, 1020}
		i, j := exponents[r.IntN(len(exponents))], exponents[r.IntN(len(exponents))]
		x, y := scaled(z, i), scaled(w, j)
		if got, want := multiplyComplex(x, y), scaled(z*w, i+j); got != want {
			t.Fatalf("%v * %v is %v, not %v", x, y, got, want)
		}
		if got := scaled(divideComplex(x, y), j-i); max(i-j, j-i) < 1000 && !(cmplx.Abs(got-z/w) < 1e-14) {
			t.Fatalf("%v / %v, scaled back, is %v, not %v", x, y, got, z/w)
		}
	}
}
