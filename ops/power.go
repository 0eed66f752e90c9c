package ops

import (
	"math"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/kernel"
	"github.com/nial/nial/internal/value/loops"
)

var powerLoops = &loops.Loops{
	Ints: loops.OnInts(func(dst, a, b []int64) bool {
		return powersByInts(dst, a, b, kernel.MulInts, intPower)
	}),
	RealsByInts: &loops.Loop{Result: heap.Reals, Run: func(s *loops.Scratch, dst, a, b loops.Span, n int) bool {
		return powersByInts(dst.Reals(nil, n), a.Reals(&s[0], n), b.Ints(&s[1], n), kernel.MulReals, wholePower)
	}},
	Reals: &loops.Loop{Result: heap.Reals, Run: realPowers},
	Cost:  2 * vectorCost,
}

func powerAtoms(h *heap.Heap, a, b value) value {
	var (
		x  float64
		ok bool
	)
	switch kind := widerKind(a, b); {
	case kind > arrays.KindReal:
		return faultyPair(h, a, b, arrays.KindReal, arithmeticFault)
	case kind <= arrays.KindInt && intOf(b) >= 0:
		i, fits := intPower(intOf(a), intOf(b))
		return checkedInt(h, i, fits)
	case kind <= arrays.KindInt && intOf(a) == 0:
		return h.Raise(divisionFault)
	case b.Kind() <= arrays.KindInt:
		x, ok = wholePower(realOf(a), intOf(b))
	default:
		x, ok = realPower(realOf(a), realOf(b))
	}
	if !ok {
		return h.Fault("?power")
	}
	return arrays.Real(x)
}

// intPower raises an integer to a power. It reports false on overflow and on a negative exponent.
func intPower(base, exponent int64) (power int64, ok bool) {
	power, ok = 1, exponent >= 0
	for ok && exponent > 0 {
		if exponent&1 == 1 {
			power, ok = multiplyInts(power, base)
		}
		if exponent >>= 1; ok && exponent > 0 {
			base, ok = multiplyInts(base, base)
		}
	}
	return power, ok
}

// wholePower raises a real to an integer power. It reports false if it would divide by zero.
func wholePower(base float64, exponent int64) (power float64, ok bool) {
	power = 1
	for n := uint64(max(exponent, -exponent)); n > 0; n >>= 1 {
		if n&1 == 1 {
			power *= base
		}
		base *= base
	}
	if exponent < 0 {
		return 1 / power, power != 0
	}
	return power, true
}

// realPower raises a real to a real power. It reports false if the result is not real.
func realPower(base, exponent float64) (power float64, ok bool) {
	switch {
	case base == 0 && exponent == 0:
		return 1, true
	case base == 0:
		return 0, true
	case base < 0:
		return math.Pow(base, exponent), exponent == math.Floor(exponent)
	}
	return kernel.Exp(exponent * kernel.Log(base)), true
}

func realPowers(s *loops.Scratch, dst, a, b loops.Span, n int) bool {
	powers, bases, exponents := dst.Reals(nil, n), a.Reals(&s[0], n), b.Reals(&s[1], n)
	if logs := s[0].Reals[:len(bases)]; kernel.LeastReal(bases) > 0 {
		return kernel.LogReals(logs, bases) && kernel.MulReals(powers, exponents, logs) && kernel.ExpReals(powers, powers)
	}
	return eachPower(powers, bases, exponents, realPower)
}

// powersByInts is eachPower, but leaves squares to the kernel that multiplies.
func powersByInts[T int64 | float64](dst, a []T, b []int64, multiply func(dst, a, b []T) bool, power func(T, int64) (T, bool)) bool {
	if len(b) == 1 && b[0] == 2 {
		return multiply(dst, a, a)
	}
	return eachPower(dst, a, b, power)
}

func eachPower[T, U int64 | float64](dst, a []T, b []U, power func(T, U) (T, bool)) (ok bool) {
	for i := range dst {
		if dst[i], ok = power(a[min(i, len(a)-1)], b[min(i, len(b)-1)]); !ok {
			break
		}
	}
	return ok
}
