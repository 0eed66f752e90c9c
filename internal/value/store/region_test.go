package store

import (
	"slices"
	"testing"
)

func TestARegionReusesOnlyWhatItsResultDoesNotReach(t *testing.T) {
	const n = 1000
	var g Region
	filled := func(x int64) Ref {
		list, ok := g.New(Ints, n, n)
		if !ok {
			t.Fatal("the region declined a list")
		}
		copy(list.Ints(), slices.Repeat([]int64{x}, n))
		return list
	}
	g.Open()
	dead, items, column, bounds := filled(1), filled(2), filled(3), g.Bounds(n+1)
	for i := range bounds {
		bounds[i] = uint32(i)
	}
	ragged := Ragged(Segments[Ref]{Items: items, N: n, Starts: bounds[:n], Ends: bounds[1:], Adjoining: true})
	result := Columns([]Ref{ragged, column})
	g.Close(result)

	g.Open()
	for range 4 {
		filled(-1)
		g.Bounds(n + 1)
	}
	if last := result.Item(n - 1); last.Item(0).Len() != 1 || last.Item(0).Item(0) != OfInt(2) || last.Item(1) != OfInt(3) {
		t.Error("the result was overwritten")
	}
	if dead.Ints()[0] == 1 {
		t.Error("a list that the result does not reach was not taken back")
	}
}
