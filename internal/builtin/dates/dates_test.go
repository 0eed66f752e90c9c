package dates

import (
	"strings"
	"testing"
	"time"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

// FuzzToDate holds that any format and text give a date or a fault, and that what package time
// reads as an ISO date is the same day here.
func FuzzToDate(f *testing.F) {
	for _, seed := range [][2]string{
		{"%F", "2024-02-29"}, {"%F", "2023-02-29"}, {"%F", "0000-01-01"}, {"%FT%T%z", "1969-12-31T23:59:59-08:00"},
		{"DD/MM/YYYY hh:mm", "1/2/2024 9:30"}, {"%a, %e %B %y", "Fri, 1 March 24"}, {"%Y%j", "2023366"},
		{"%Y%", "2024%"}, {"%-", ""}, {"yy年", "24年"}, {"%Y%%", "20240301"},
	} {
		f.Add(seed[0], seed[1])
	}
	f.Fuzz(func(t *testing.T, format, text string) {
		h := new(heap.Heap)
		iso := toDate(h, arrays.String(text+" ")) // the blank keeps the text from being an empty list
		checkDateOrFault(t, iso)
		if isLayout(format) {
			checkDateOrFault(t, toDate(h, h.List(arrays.String(format), arrays.String(text+" "))))
		}
		if day, err := time.Parse(time.DateOnly, text); err == nil {
			want := h.IntList([]int{day.Year(), int(day.Month()), day.Day()})
			if got := fromDate(h, iso); !arrays.Equal(got, want) {
				t.Fatalf("%q was read as %s", text, arraytest.Show(got))
			}
		}
	})
}

func checkDateOrFault(t *testing.T, v value) {
	t.Helper()
	if message, _ := v.Text(); message == "?missing" || strings.HasPrefix(message, "?todate: ") {
		return
	}
	if day, err := dayOf(v); err != nil || day.Year() < 0 || day.Year() > 9999 {
		t.Fatalf("%s is neither a date with a year of four digits nor a fault of todate", arraytest.Show(v))
	}
}
