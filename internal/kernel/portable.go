package kernel

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

func AddInts(dst, a, b []int64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		s := x + y
		if (s^x)&(s^y) < 0 {
			return false
		}
		dst[i] = s
	}
	return true
}

func SubInts(dst, a, b []int64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		s := x - y
		if (x^y)&(s^x) < 0 {
			return false
		}
		dst[i] = s
	}
	return true
}

func MulInts(dst, a, b []int64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		hi, lo := bits.Mul64(uint64(x), uint64(y))
		if int64(hi)-x>>63&y-y>>63&x != int64(lo)>>63 {
			return false
		}
		dst[i] = int64(lo)
	}
	return true
}

func MinInts(dst, a, b []int64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		dst[i] = min(x, y)
	}
	return true
}

func MaxInts(dst, a, b []int64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		dst[i] = max(x, y)
	}
	return true
}

func QuotientInts(dst, a, b []int64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		if y < 0 {
			return false
		}
		dst[i], _ = divide(x, y)
	}
	return true
}

func ModInts(dst, a, b []int64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		if y < 0 {
			return false
		}
		_, dst[i] = divide(x, y)
	}
	return true
}

func AddReals(dst, a, b []float64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		dst[i] = x + y
	}
	return true
}

func SubReals(dst, a, b []float64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		dst[i] = x - y
	}
	return true
}

func MulReals(dst, a, b []float64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		dst[i] = x * y
	}
	return true
}

func DivReals(dst, a, b []float64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		if y == 0 {
			return false
		}
		dst[i] = x / y
	}
	return true
}

func MinReals(dst, a, b []float64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		if y < x {
			x = y
		}
		dst[i] = x
	}
	return true
}

func MaxReals(dst, a, b []float64) bool {
	ma, mb := indexMask(a), indexMask(b)
	for i := range dst {
		x, y := a[i&ma], b[i&mb]
		if y > x {
			x = y
		}
		dst[i] = x
	}
	return true
}

func AbsInts(dst []int64, a []int64) bool {
	ma := indexMask(a)
	for i := range dst {
		x := a[i&ma]
		if x == math.MinInt64 {
			return false
		}
		dst[i] = max(x, -x)
	}
	return true
}

func AbsReals(dst []float64, a []float64) bool {
	ma := indexMask(a)
	for i := range dst {
		x := a[i&ma]
		dst[i] = math.Abs(x)
	}
	return true
}

func SqrtReals(dst []float64, a []float64) bool {
	ma := indexMask(a)
	for i := range dst {
		x := a[i&ma]
		if x < 0 {
			return false
		}
		dst[i] = math.Sqrt(x)
	}
	return true
}

func FloorReals(dst []int64, a []float64) bool {
	ma := indexMask(a)
	for i := range dst {
		x := a[i&ma]
		if !(x >= -0x1p63 && x < 0x1p63) {
			return false
		}
		dst[i] = int64(math.Floor(x))
	}
	return true
}

func CeilReals(dst []int64, a []float64) bool {
	ma := indexMask(a)
	for i := range dst {
		x := a[i&ma]
		if !(x >= -0x1p63 && x < 0x1p63) {
			return false
		}
		dst[i] = int64(math.Ceil(x))
	}
	return true
}

func CompareInts(r Relation, dst []uint64, a, b []int64, n int) { compare(r, dst, a, b, n) }

func CompareReals(r Relation, dst []uint64, a, b []float64, n int) { compare(r, dst, a, b, n) }

func CompareBytes(r Relation, dst []uint64, a, b []byte, n int) { compare(r, dst, a, b, n) }

func And(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = a[i] & b[i]
	}
}

func Or(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = a[i] | b[i]
	}
}

func Xor(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = a[i] ^ b[i]
	}
}

func RunningMaxInts(dst, a []int64) {
	if len(dst) == 0 {
		return
	}
	m := a[0]
	for i := range dst {
		m = max(m, a[i])
		dst[i] = m
	}
}

func RunningMinInts(dst, a []int64) {
	if len(dst) == 0 {
		return
	}
	m := a[0]
	for i := range dst {
		m = min(m, a[i])
		dst[i] = m
	}
}

func GreatestInt(a []int64) int64 {
	m := a[0]
	for _, x := range a {
		if x > m {
			m = x
		}
	}
	return m
}

func GreatestReal(a []float64) float64 {
	m := a[0]
	for _, x := range a {
		if x > m {
			m = x
		}
	}
	return m
}

func LeastInt(a []int64) int64 {
	m := a[0]
	for _, x := range a {
		if x < m {
			m = x
		}
	}
	return m
}

func LeastReal(a []float64) float64 {
	m := a[0]
	for _, x := range a {
		if x < m {
			m = x
		}
	}
	return m
}

func divide(x, y int64) (q, r int64) {
	if y == 0 {
		return 0, x
	}
	q, r = x/y, x%y
	return q + r>>63, r + r>>63&y
}

func IntsToReals(dst []float64, a []int64) {
	ma := indexMask(a)
	for i := range dst {
		dst[i] = float64(a[i&ma])
	}
}

func BytesToInts(dst []int64, a []byte) {
	ma := indexMask(a)
	for i := range dst {
		dst[i] = int64(a[i&ma])
	}
}

func BitsToInts(dst []int64, bits []uint64) {
	for i := range dst {
		dst[i] = int64(bits[i>>6] >> (i & 63) & 1)
	}
}

type Relation uint8

const (
	Less Relation = iota
	LessEqual
	Equal
	NotEqual
	GreaterEqual
	Greater
)

func compare[T Item](r Relation, dst []uint64, a, b []T, n int) {
	ma, mb := indexMask(a), indexMask(b)
	clear(dst[:words(n)])
	for i := range n {
		x, y := a[i&ma], b[i&mb]
		dst[i>>6] |= bit([...]bool{x < y, x <= y, x == y, x != y, x >= y, x > y}[r]) << (i & 63)
	}
}

func Not(dst, a []uint64, n int) {
	for i := range words(n) {
		dst[i] = ^a[i] & lowBits(min(64, n-i*64))
	}
}

func Count(a []uint64) (n int) {
	for _, w := range a {
		n += bits.OnesCount64(w)
	}
	return n
}

func CopyBits(dst []uint64, at int, src []uint64, from, n int) {
	for n > 0 {
		k := min(n, 64-at&63, 64-from&63)
		dst[at>>6] = dst[at>>6]&^(lowBits(k)<<(at&63)) | (src[from>>6]>>(from&63)&lowBits(k))<<(at&63)
		at, from, n = at+k, from+k, n-k
	}
}

func FillBits(dst []uint64, at, n int, b bool) {
	for n > 0 {
		k := min(n, 64-at&63)
		m := lowBits(k) << (at & 63)
		dst[at>>6] = dst[at>>6]&^m | m&-bit(b)
		at, n = at+k, n-k
	}
}

func Where(dst []int64, mask []uint64) {
	k := 0
	for i, w := range mask {
		for ; w != 0; w &= w - 1 {
			dst[k] = int64(i*64 + bits.TrailingZeros64(w))
			k++
		}
	}
}

func Compress[T Item](dst, src []T, mask []uint64) {
	k := 0
	for i, w := range mask {
		for ; w != 0; w &= w - 1 {
			dst[k] = src[i*64+bits.TrailingZeros64(w)]
			k++
		}
	}
}

func CompressBits(dst, src, mask []uint64) {
	k := 0
	for i, w := range mask {
		for ; w != 0; w &= w - 1 {
			dst[k>>6] |= src[i] >> bits.TrailingZeros64(w) & 1 << (k & 63)
			k++
		}
	}
}

func Gather[T Item](dst, src []T, at []int64) bool {
	for i, j := range at[:len(dst)] {
		if uint64(j) >= uint64(len(src)) {
			return false
		}
		dst[i] = src[j]
	}
	return true
}

func Transpose[T any](dst, src []T, rows, cols int) {
	for i := range rows {
		for j := range cols {
			dst[j*rows+i] = src[i*cols+j]
		}
	}
}

func Reverse[T Item](dst, src []T) { copy(dst, src); slices.Reverse(dst) }

func Fill[T Item](dst []T, x T) {
	for i := range dst {
		dst[i] = x
	}
}

func Iota(dst []int64, start int64) {
	for i := range dst {
		dst[i] = start + int64(i)
	}
}

func SumInts(a []int64) (sum int64, ok bool) {
	var lo, carry uint64
	var hi int64
	for _, x := range a {
		lo, carry = bits.Add64(lo, uint64(x), 0)
		hi += x>>63 + int64(carry)
	}
	return int64(lo), hi == int64(lo)>>63
}

func SumReals(a []float64) float64 {
	if len(a) == 0 {
		return 0
	}
	s := a[0]
	for _, x := range a[1:] {
		s += x
	}
	return s
}

func IndexInt(a []int64, x int64) int { return slices.Index(a, x) }

func RunningSumInts(dst, a []int64) bool {
	var sum, overflow int64
	for i, x := range a[:len(dst)] {
		s := sum + x
		overflow |= (s ^ sum) & (s ^ x)
		sum, dst[i] = s, s
	}
	return overflow >= 0
}

func MatMul(dst, a, b []float64, n, m, p int, stop func() bool) {
	clear(dst)
	for i := 0; i < n && !stopped(stop); i++ {
		for k := range m {
			for j := range p {
				dst[i*p+j] += float64(a[i*m+k] * b[k*p+j])
			}
		}
	}
}

func SortInts(a []int64, stop func() bool) { slices.Sort(a) }

func SortReals(a []float64, stop func() bool) { slices.Sort(a) }

func GradeInts(dst, keys []int64, descending bool, stop func() bool) { grade(dst, keys, descending) }

func GradeReals(dst []int64, keys []float64, descending bool, stop func() bool) {
	grade(dst, keys, descending)
}

func grade[T number](dst []int64, keys []T, descending bool) {
	Iota(dst, 0)
	slices.SortStableFunc(dst, func(i, j int64) int {
		if descending {
			i, j = j, i
		}
		return cmp.Compare(keys[i], keys[j])
	})
}

func FindInts(dst, a, in []int64) {
	first := map[int64]int{}
	for i, x := range slices.Backward(in) {
		first[x] = i - len(in)
	}
	for i, x := range a {
		dst[i] = int64(first[x] + len(in))
	}
}

func MemberInts(dst []uint64, a, set []int64) {
	at := make([]int64, len(a))
	FindInts(at, a, set)
	CompareInts(Less, dst, at, []int64{int64(len(set))}, len(a))
}

func FirstInts(dst []uint64, a []int64) {
	seen := map[int64]bool{}
	clear(dst)
	for i, x := range a {
		dst[i>>6] |= bit(!seen[x]) << (i & 63)
		seen[x] = true
	}
}

func ClassifyInts(dst, a []int64) (classes int) {
	class := map[int64]int{}
	for i, x := range a {
		if class[x] == 0 {
			classes++
			class[x] = classes
		}
		dst[i] = int64(class[x] - 1)
	}
	return classes
}
