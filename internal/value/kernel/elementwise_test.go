package kernel

import (
	"math"
	"math/big"
	"slices"
	"testing"
)

// checkBinary holds a kernel to a rule for one item, also in place, and keeps it within dst.
func checkBinary[T, R Item](t *testing.T, name string, items func(source, int) []T,
	kernel func(dst []R, a, b []T) bool, rule func(x, y T) (R, bool),
) {
	t.Helper()
	trials(t, 200, func(s source) {
		n, draw := s.length(), func(n int) []T { return items(s, n) }
		a, b := operand(s, n, draw), operand(s, n, draw)
		wantOK := true
		want := list(n, func(i int) R {
			r, ok := rule(item(a, i), item(b, i))
			wantOK = wantOK && ok
			return r
		})
		room := slices.Repeat([]R{77}, n+8)
		dst := room[:n]
		if shared, ok := any(pick(s, a, b, nil)).([]R); ok && len(shared) == n {
			dst = shared
		}
		if ok := kernel(dst, a, b); ok != wantOK {
			t.Errorf("%s of %d items reports %t", name, n, ok)
		} else if ok {
			expect(t, name, dst, want)
		}
		expect(t, name+" beyond dst", room[n:], slices.Repeat([]R{77}, 8))
	})
}

func checkUnary[T, R Item](t *testing.T, name string, items func(source, int) []T,
	kernel func(dst []R, a []T) bool, rule func(x T) (R, bool),
) {
	t.Helper()
	checkBinary(t, name, items,
		func(dst []R, a, _ []T) bool { return kernel(dst, a) },
		func(x, _ T) (R, bool) { return rule(x) })
}

func exactly(op func(z, x, y *big.Int) *big.Int) func(x, y int64) (int64, bool) {
	return func(x, y int64) (int64, bool) {
		z := op(new(big.Int), big.NewInt(x), big.NewInt(y))
		return z.Int64(), z.IsInt64()
	}
}

func TestIntegerArithmetic(t *testing.T) {
	ints := source.ints
	small := func(s source, n int) []int64 {
		a := list(n, func(int) int64 { return int64(int32(s.Uint32())) >> 8 })
		return sprinkle(s, a, math.MinInt32, math.MaxInt32, 1<<31, -1<<31-1)
	}
	checkBinary(t, "AddInts", ints, AddInts, exactly((*big.Int).Add))
	checkBinary(t, "SubInts", ints, SubInts, exactly((*big.Int).Sub))
	checkBinary(t, "MulInts", ints, MulInts, exactly((*big.Int).Mul))
	checkBinary(t, "MulInts", small, MulInts, exactly((*big.Int).Mul))
	checkBinary(t, "MinInts", ints, MinInts, func(x, y int64) (int64, bool) { return min(x, y), true })
	checkBinary(t, "MaxInts", ints, MaxInts, func(x, y int64) (int64, bool) { return max(x, y), true })
	checkUnary(t, "AbsInts", ints, AbsInts, func(x int64) (int64, bool) { return max(x, -x), x != math.MinInt64 })
}

func quotient(x, y int64) (int64, bool) {
	if y <= 0 {
		return 0, y == 0
	}
	return exactly((*big.Int).Div)(x, y)
}

func remainder(x, y int64) (int64, bool) {
	q, ok := quotient(x, y)
	return x - q*y, ok
}

func TestDivision(t *testing.T) {
	checkBinary(t, "QuotientInts", source.ints, QuotientInts, quotient)
	checkBinary(t, "ModInts", source.ints, ModInts, remainder)
}

// A reciprocal errs first beside the greatest multiples of its divisor.
func TestDivisionByAnAtomAtTheEdges(t *testing.T) {
	trials(t, 3000, func(s source) {
		y := max(1, pick(s, s.Int64()>>s.IntN(63), int64(1)<<s.IntN(63)+s.Int64N(3)-1, math.MaxInt64))
		top := math.MaxInt64 / y * y
		a := []int64{0, -1, y - 1, y, -y, top - 1, top, -top, -top - 1, 1 - top, math.MaxInt64, math.MinInt64, s.Int64()}
		quotients, remainders := make([]int64, len(a)), make([]int64, len(a))
		if !QuotientInts(quotients, a, []int64{y}) || !ModInts(remainders, a, []int64{y}) {
			t.Errorf("division by %d fails", y)
		}
		expect(t, "QuotientInts", quotients, list(len(a), func(i int) int64 { q, _ := quotient(a[i], y); return q }))
		expect(t, "ModInts", remainders, list(len(a), func(i int) int64 { r, _ := remainder(a[i], y); return r }))
	})
}

// A quotient in reals errs first beside the multiples of its divisor, and the more the greater they are.
func TestDivisionOfManyNearMultiples(t *testing.T) {
	trials(t, 3000, func(s source) {
		y, scale := max(2, s.Int64()>>s.IntN(63)), s.IntN(16)
		a := list(24, func(int) int64 { return int64(s.Uint64())>>scale/y*y + pick(s, -1, 0, 1, y/2) })
		quotients, remainders := make([]int64, len(a)), make([]int64, len(a))
		QuotientInts(quotients, a, []int64{y})
		ModInts(remainders, a, []int64{y})
		expect(t, "QuotientInts", quotients, list(len(a), func(i int) int64 { q, _ := quotient(a[i], y); return q }))
		expect(t, "ModInts", remainders, list(len(a), func(i int) int64 { r, _ := remainder(a[i], y); return r }))
	})
}

func lesser(x, y float64) (float64, bool) {
	if y < x {
		return y, true
	}
	return x, true
}

func greater(x, y float64) (float64, bool) {
	if y > x {
		return y, true
	}
	return x, true
}

func TestRealArithmetic(t *testing.T) {
	reals := source.reals
	checkBinary(t, "AddReals", reals, AddReals, func(x, y float64) (float64, bool) { return x + y, true })
	checkBinary(t, "SubReals", reals, SubReals, func(x, y float64) (float64, bool) { return x - y, true })
	checkBinary(t, "MulReals", reals, MulReals, func(x, y float64) (float64, bool) { return x * y, true })
	checkBinary(t, "DivReals", reals, DivReals, func(x, y float64) (float64, bool) { return x / y, y != 0 })
	checkBinary(t, "MinReals", reals, MinReals, lesser)
	checkBinary(t, "MaxReals", reals, MaxReals, greater)
	checkUnary(t, "AbsReals", reals, AbsReals, func(x float64) (float64, bool) { return math.Abs(x), true })
	checkUnary(t, "SqrtReals", reals, SqrtReals, func(x float64) (float64, bool) { return math.Sqrt(x), x >= 0 || math.IsNaN(x) })
}

func TestConversions(t *testing.T) {
	rounded := func(round func(float64) float64) func(float64) (int64, bool) {
		return func(x float64) (int64, bool) {
			if math.IsNaN(x) {
				return 0, false
			}
			n, accuracy := big.NewFloat(round(x)).Int64()
			return n, accuracy == big.Exact
		}
	}
	checkUnary(t, "FloorReals", source.reals, FloorReals, rounded(math.Floor))
	checkUnary(t, "CeilReals", source.reals, CeilReals, rounded(math.Ceil))
	checkUnary(t, "IntsToReals", source.ints,
		func(dst []float64, a []int64) bool { IntsToReals(dst, a); return true },
		func(x int64) (float64, bool) { return float64(x), true })
	checkUnary(t, "BytesToInts", source.bytes,
		func(dst []int64, a []byte) bool { BytesToInts(dst, a); return true },
		func(x byte) (int64, bool) { return int64(x), true })
}

func checkCompare[T Item](t *testing.T, name string, items func(source, int) []T, kernel func(Relation, []uint64, []T, []T, int)) {
	t.Helper()
	trials(t, 400, func(s source) {
		n, r := s.length(), Relation(s.IntN(6))
		pool := items(s, 5)
		draw := func(n int) []T { return list(n, func(int) T { return pick(s, pool...) }) }
		a, b, dst := operand(s, n, draw), operand(s, n, draw), s.junk(n)
		kernel(r, dst, a, b, n)
		expect(t, name, dst, packed(list(n, func(i int) bool {
			x, y := item(a, i), item(b, i)
			return [...]bool{Less: x < y, LessEqual: x <= y, Equal: x == y, NotEqual: x != y, GreaterEqual: x >= y, Greater: x > y}[r]
		})))
	})
}

func TestComparisons(t *testing.T) {
	checkCompare(t, "CompareInts", source.ints, CompareInts)
	checkCompare(t, "CompareReals", source.reals, CompareReals)
	checkCompare(t, "CompareBytes", source.bytes, CompareBytes)
}

// Callers broadcast atoms from their own stacks, so operands must not escape.
func TestOperandsStayOnTheStack(t *testing.T) {
	allocations := testing.AllocsPerRun(10, func() {
		var ints [128]int64
		var reals [128]float64
		var mask [2]uint64
		AddInts(ints[:], ints[:], []int64{1})
		ModInts(ints[:], ints[:], []int64{7})
		DivReals(reals[:], reals[:], []float64{2})
		CompareInts(Less, mask[:], ints[:], []int64{3}, len(ints))
		Compress(reals[:], reals[:], mask[:])
		MemberInts(mask[:], []int64{1}, ints[:], func() {})
	})
	if allocations != 0 {
		t.Errorf("got %v allocations, want none", allocations)
	}
}
