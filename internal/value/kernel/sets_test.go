package kernel

import (
	"slices"
	"testing"
)

func firstPositionsByMap(a []int64) map[int64]int {
	first := map[int64]int{}
	for i, x := range slices.Backward(a) {
		first[x] = i
	}
	return first
}

func checkSets(t *testing.T, s source, a, in []int64) {
	t.Helper()
	n, first := len(a), firstPositionsByMap(in)
	positions := list(n, func(i int) int64 {
		at, ok := first[a[i]]
		if !ok {
			return int64(len(in))
		}
		return int64(at)
	})
	ints, booleans := s.ints(n), s.junk(n)
	FindInts(ints, a, in, func() {})
	expect(t, "FindInts", ints, positions)
	MemberInts(booleans, a, in, func() {})
	expect(t, "MemberInts", booleans, packed(list(n, func(i int) bool { return positions[i] < int64(len(in)) })))
	for _, x := range a[:min(n, 5)] {
		expectOne(t, "IndexInt", int64(IndexInt(in, x)), int64(slices.Index(in, x)))
	}

	first = firstPositionsByMap(a)
	isFirst := list(n, func(i int) bool { return first[a[i]] == i })
	FirstInts(booleans, a, func() {})
	expect(t, "FirstInts", booleans, packed(isFirst))
	class := firstPositionsByMap(chosen(a, isFirst))
	expectOne(t, "classes", int64(ClassifyInts(ints, a, func() {})), int64(len(class)))
	expect(t, "ClassifyInts", ints, list(n, func(i int) int64 { return int64(class[a[i]]) }))
}

func TestSets(t *testing.T) {
	trials(t, 800, func(s source) {
		pool := s.ints(1 + s.length())
		draw := func(int) int64 { return pick(s, pool...) }
		checkSets(t, s, sprinkle(s, list(s.length(), draw), s.ints(3)...), list(s.length(), draw))
	})
}

func TestSetsWhoseTablesGrow(t *testing.T) {
	s := seeded(0)
	draw := func(int) int64 { return s.Int64N(30000) << 32 }
	checkSets(t, s, list(20000, draw), list(20000, draw))
	checkSets(t, s, list(4900, draw), list(20000, draw))
	checkSets(t, s, list(10000, func(int) int64 { return s.Int64() }), nil)
}

// A narrow mask stands in for a list of over four thousand million items.
func TestTableBeyondThePositionsOfASlot(t *testing.T) {
	s := seeded(0)
	a := list(500, func(int) int64 { return s.Int64N(300) })
	table := newTable(a, func() {})
	table.positionMask = 63
	for i, x := range a {
		expectOne(t, "add", int64(table.add(i)), int64(slices.Index(a, x)))
	}
}

func TestSetsOfFewValues(t *testing.T) {
	trials(t, 200, func(s source) {
		least, spread, step := pick[int64](s, 0, 0, -3, 1010, 1<<40), 1+s.Int64N(20), pick[int64](s, 1, 2)
		few := func(n int) []int64 { return list(n, func(int) int64 { return least + step*s.Int64N(spread) }) }
		a, set := sprinkle(s, few(s.length()), -1, 1023, 1024), sprinkle(s, few(s.IntN(9)), -1, 1023, 1024)
		n, dst := len(a), s.junk(len(a))
		MemberInts(dst, a, set, func() {})
		expect(t, "MemberInts", dst, packed(list(n, func(i int) bool { return slices.Contains(set, a[i]) })))
		first := list(n, func(i int) bool { return slices.Index(a, a[i]) == i })
		FirstInts(dst, a, func() {})
		expect(t, "FirstInts", dst, packed(first))
		distinct, got := chosen(a, first), make([]int64, n)
		expectOne(t, "classes", int64(ClassifyInts(got, a, func() {})), int64(len(distinct)))
		expect(t, "ClassifyInts", got, list(n, func(i int) int64 { return int64(slices.Index(distinct, a[i])) }))
	})
}
