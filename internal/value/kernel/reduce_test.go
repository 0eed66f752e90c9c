package kernel

import (
	"math"
	"math/big"
	"slices"
	"testing"
)

func TestIntegerSums(t *testing.T) {
	trials(t, 500, func(s source) {
		a := s.ints(s.length())
		if s.IntN(3) == 0 { // huge partial sums, and a total on the brink
			a = append(a, list(len(a), func(i int) int64 { return -a[i] })...)
			a = append(a, pick[int64](s, math.MaxInt64, math.MinInt64), s.Int64N(3)-1)
			s.Shuffle(len(a), func(i, j int) { a[i], a[j] = a[j], a[i] })
		}
		total, prefixesFit := new(big.Int), true
		prefixes := list(len(a), func(i int) int64 {
			prefixesFit = total.Add(total, big.NewInt(a[i])).IsInt64() && prefixesFit
			return total.Int64()
		})
		if sum, ok := SumInts(a); ok != total.IsInt64() || ok && sum != total.Int64() {
			t.Errorf("SumInts gives %d, %t for a total of %v", sum, ok, total)
		}
		if ok := RunningSumInts(a, a); ok != prefixesFit {
			t.Errorf("RunningSumInts reports %t", ok)
		} else if ok {
			expect(t, "RunningSumInts", a, prefixes)
		}
	})
}

// orderedSum spells out the order that SumReals promises.
func orderedSum(a []float64) float64 {
	terms := a
	if len(a) > Block {
		terms = nil
		for piece := range slices.Chunk(a, Block) {
			terms = append(terms, orderedSum(piece))
		}
	} else if len(a) > 64 {
		whole, sums := len(a)/16*16, slices.Clone(a[:16])
		for i := 16; i < whole; i++ {
			sums[i%16] += a[i]
		}
		for half := 8; half > 0; half /= 2 {
			sums = list(half, func(i int) float64 { return sums[i] + sums[i+half] })
		}
		terms = append(sums, a[whole:]...)
	}
	return fold(terms, func(x, y float64) (float64, bool) { return x + y, true })
}

func fold(a []float64, rule func(x, y float64) (float64, bool)) float64 {
	result := a[0]
	for _, x := range a[1:] {
		result, _ = rule(result, x)
	}
	return result
}

func TestSumReals(t *testing.T) {
	expectOne(t, "the empty sum", SumReals(nil), 0)
	trials(t, 300, func(s source) {
		n := 1 + s.length() + pick(s, 0, 0, Block-1, 3*Block)
		a := pick(s, s.finiteReals(n), s.finiteReals(n), s.reals(n), slices.Repeat([]float64{math.Copysign(0, -1)}, n))
		expectOne(t, "SumReals", SumReals(a), orderedSum(a))
	})
}

func TestExtremes(t *testing.T) {
	trials(t, 500, func(s source) {
		n := 1 + s.length()
		reals := pick(s, s.reals(n), list(n, func(int) float64 { return math.Copysign(0, s.NormFloat64()) }))
		expectOne(t, "GreatestReal", GreatestReal(reals), fold(reals, greater))
		expectOne(t, "LeastReal", LeastReal(reals), fold(reals, lesser))

		a, dst := s.ints(n), make([]int64, n)
		greatest, least := a[0], a[0]
		RunningMaxInts(dst, a)
		expect(t, "RunningMaxInts", dst, list(n, func(i int) int64 { greatest = max(greatest, a[i]); return greatest }))
		RunningMinInts(dst, a)
		expect(t, "RunningMinInts", dst, list(n, func(i int) int64 { least = min(least, a[i]); return least }))
		expectOne(t, "GreatestInt", GreatestInt(a), greatest)
		expectOne(t, "LeastInt", LeastInt(a), least)
	})
}

func TestMatMul(t *testing.T) {
	check := func(s source, n, m, p int) {
		a, b, dst := s.finiteReals(n*m), pick(s, s.finiteReals, s.reals)(m*p), s.reals(n*p)
		MatMul(dst, a, b, n, m, p, nil)
		expect(t, "MatMul", dst, list(n*p, func(i int) (sum float64) {
			for k := range m {
				sum += float64(a[i/p*m+k] * b[k*p+i%p])
			}
			return sum
		}))
	}
	trials(t, 150, func(s source) {
		side := func() int { return pick(s, s.IntN(5), s.IntN(40), s.IntN(150)) }
		check(s, side(), side(), side())
	})
	check(seeded(0), 2*patchRows+5, slabDepth+3, patchCols+19)
}

func TestMatMulStops(t *testing.T) {
	const n = 200
	ones, dst := slices.Repeat([]float64{1}, n*n), make([]float64, n*n)
	MatMul(dst, ones, ones, n, n, n, func() bool { return true })
	if slices.Contains(dst, n) {
		t.Error("MatMul goes on when told to stop")
	}
}
