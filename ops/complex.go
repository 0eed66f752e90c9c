package ops

import (
	"math"
	"math/big"
	"math/cmplx"
)

// multiplyComplex is z * w, but a part overflows or underflows only if its true value does.
func multiplyComplex(z, w complex128) complex128 {
	switch {
	case isModerate(z) && isModerate(w):
		return z * w
	case isFinite(z) && isFinite(w):
		re, im := wideProduct(z, w)
		return nearestComplex(re, im)
	case imag(w) == 0: // The general rule would multiply this zero by an infinity.
		return complex(real(z)*real(w), imag(z)*real(w))
	case imag(z) == 0:
		return complex(real(z)*real(w), real(z)*imag(w))
	}
	return z * w
}

// divideComplex is z / w in the same way. The divisor is not zero.
func divideComplex(z, w complex128) complex128 {
	switch {
	case isModerate(z) && isModerate(w):
		return z / w
	case isFinite(z) && isFinite(w):
		re, im := wideProduct(z, cmplx.Conj(w))
		norm, _ := wideProduct(w, cmplx.Conj(w))
		return nearestComplex(re.Quo(re, norm), im.Quo(im, norm))
	case imag(w) == 0:
		return complex(real(z)/real(w), imag(z)/real(w))
	}
	return z / w
}

// isModerate reports whether any four such parts can be multiplied or divided within the range of a real.
func isModerate(z complex128) bool {
	moderate := func(x float64) bool { return x == 0 || 0x1p-250 <= x && x <= 0x1p250 }
	return moderate(math.Abs(real(z))) && moderate(math.Abs(imag(z)))
}

func isFinite(z complex128) bool { return !cmplx.IsInf(z) && !cmplx.IsNaN(z) }

// wideProduct multiplies finite numbers in an arithmetic whose exponents do not run out.
func wideProduct(z, w complex128) (re, im *big.Float) {
	const exactBits = 2 * 53
	times := func(x, y float64) *big.Float {
		return new(big.Float).SetPrec(exactBits).Mul(big.NewFloat(x), big.NewFloat(y))
	}
	re, im = times(real(z), real(w)), times(real(z), imag(w))
	return re.Sub(re, times(imag(z), imag(w))), im.Add(im, times(imag(z), real(w)))
}

func nearestComplex(re, im *big.Float) complex128 {
	x, _ := re.Float64()
	y, _ := im.Float64()
	return complex(x, y)
}
