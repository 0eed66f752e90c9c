package kernel

import (
	"cmp"
	"slices"
	"testing"
)

func checkOrder[T int64 | float64](t *testing.T, keys []T, descending bool,
	sort func([]T, func() bool), grade func([]int64, []T, bool, func() bool),
) {
	t.Helper()
	want := list(len(keys), func(i int) int64 { return int64(i) })
	slices.SortFunc(want, func(i, j int64) int {
		if descending {
			return cmp.Or(cmp.Compare(keys[j], keys[i]), cmp.Compare(i, j))
		}
		return cmp.Or(cmp.Compare(keys[i], keys[j]), cmp.Compare(i, j))
	})
	got := make([]int64, len(keys))
	grade(got, keys, descending, nil)
	expect(t, "grade", got, want)
	if !descending {
		sorted := slices.Clone(keys)
		sort(sorted, nil)
		expect(t, "sort", sorted, list(len(keys), func(i int) T { return keys[want[i]] }))
	}
}

func TestSortAndGrade(t *testing.T) {
	trials(t, 600, func(s source) {
		descending := s.IntN(3) == 0
		checkOrder(t, s.ints(s.length()), descending, SortInts, GradeInts)
		checkOrder(t, s.reals(s.length()), descending, SortReals, GradeReals)
	})
}

func TestSortAndGradeOnAllCores(t *testing.T) {
	s := seeded(0)
	keys := list(2*coreShare+1, func(int) float64 { return float64(s.IntN(100000)) / 7 })
	checkOrder(t, keys, false, SortReals, GradeReals)
}

func TestSortAndGradeStopAtAnyPoll(t *testing.T) {
	trials(t, 100, func(s source) {
		keys := list(500, func(int) float64 { return pick(s, 0, 1e9) + s.Float64() })
		after := func(polls int) func() bool { return func() bool { polls--; return polls < 0 } }
		order := make([]int64, len(keys))
		GradeReals(order, keys, false, after(s.IntN(3)))
		sorted := list(len(keys), func(i int) float64 { return keys[order[i]] })
		SortReals(keys, after(s.IntN(3)))
		if slices.IsSorted(sorted) || slices.IsSorted(keys) {
			t.Error("sorting goes on when told to stop")
		}
	})
}
