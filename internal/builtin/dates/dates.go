// Package dates holds the names for dates. A date is an integer: the days since 1970-01-01 in the
// Gregorian calendar.
package dates

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

type value = heap.Value

const (
	secondsInDay = 24 * 60 * 60
	farthestDay  = 1_000_000_000
)

// Group returns the operations on dates.
func Group() prim.Group {
	return prim.Group{Title: "Dates", Ops: []prim.Op{{
		Doc: prim.Doc{Name: "todate", Soft: true, Usage: "todate Text, or Format todate Text",
			Help: "The days from 1970-01-01 to an ISO date, or to one in a format such as '%d/%m/%Y' or 'DD/MM/YYYY'. " +
				"It maps over a list, in which an empty text gives ?missing.",
			Example: "todate ['1970-01-11','2024-03-01']", Result: "10 19783"},
		Unary: toDate,
	}, {
		Doc: prim.Doc{Name: "fromdate", Soft: true, Usage: "fromdate N",
			Help:    "The year, month and day that are N days after 1970-01-01. It maps over a list.",
			Example: "fromdate 19783", Result: "2024 3 1"},
		Unary: fromDate,
	}, {
		Doc: prim.Doc{Name: "weekday", Soft: true, Usage: "weekday N",
			Help:    "The day of the week N days after 1970-01-01, from 1 for Monday to 7 for Sunday. It maps over a list.",
			Example: "weekday todate '2024-03-01'", Result: "5"},
		Unary: weekday,
	}}}
}

func toDate(h *heap.Heap, a value) value {
	read := readISO
	if source, ok := formatOf(a); ok {
		layout, err := parseLayout(source)
		if err != nil {
			return h.Fault("?todate: " + err.Error())
		}
		read, a = layout.read, a.Item(1)
	}
	if heap.IsList(a) && a.Tally() == 0 {
		return arrays.Null() // V6 cannot tell an empty text from a column with no cells
	}
	var buffer []byte
	return record.Conversion{Name: "todate", IsCell: record.IsText, Convert: func(cell value) (value, error) {
		if cell.Kind() == arrays.KindInt { // That is what readcsv makes of 20240301.
			digits, _ := cell.Int()
			buffer = strconv.AppendInt(buffer[:0], digits, 10)
		} else if record.IsText(cell) {
			buffer = record.AppendText(h, buffer[:0], cell)
		} else {
			return cell, errors.New("expected a string, a phrase, an integer such as 20240301 or a list of them")
		}
		text := bytes.TrimSpace(buffer)
		if isAbsent(text) {
			return record.Missing, nil
		}
		days, err := read(text)
		return arrays.Int(days), err
	}}.Apply(h, a)
}

// formatOf tells a format and its texts from a list of two dates.
func formatOf(a value) (source string, ok bool) {
	if !heap.IsList(a) || a.Tally() != 2 {
		return "", false
	}
	source, ok = record.Name(a.Item(0))
	return source, ok && isLayout(source)
}

// isAbsent recognises the cells that stand for a missing number in a CSV file.
func isAbsent(text []byte) bool {
	switch string(text) {
	case "", "NA", "N/A", "NaN", "null":
		return true
	}
	return false
}

func fromDate(h *heap.Heap, a value) value {
	if triples, ok := datesInColumns(h, a); ok {
		return triples
	}
	return mapDays(h, "fromdate", a, func(day time.Time) value {
		y, m, d := day.Date()
		return h.IntList([]int{y, int(m), d})
	})
}

// datesInColumns is fromdate for a long list of integers. Its result has no memory for each date.
func datesInColumns(h *heap.Heap, a value) (value, bool) {
	if !heap.IsList(a) || a.Tally() < heap.FewestCompact || !heap.LayoutOf(a).IsInteger() {
		return a, false
	}
	yearList, years := h.NewInts(a.Tally())
	monthList, months := h.NewInts(a.Tally())
	dayList, days := h.NewInts(a.Tally())
	for i := range days {
		h.Poll()
		day, err := dayOf(a.Item(i))
		if err != nil {
			return a, false
		}
		y, m, d := day.Date()
		years[i], months[i], days[i] = int64(y), int64(m), int64(d)
	}
	return h.Columns([]value{yearList, monthList, dayList}), true
}

func weekday(h *heap.Heap, a value) value {
	return mapDays(h, "weekday", a, func(day time.Time) value { return heap.Int((int(day.Weekday())+6)%7 + 1) })
}

func mapDays(h *heap.Heap, name string, a value, f func(day time.Time) value) value {
	isString := func(v value) bool { return v.Tally() > 0 && record.IsText(v) }
	return record.Conversion{Name: name, IsCell: isString, Convert: func(cell value) (value, error) {
		day, err := dayOf(cell)
		if err != nil {
			return cell, err
		}
		return f(day), nil
	}}.Apply(h, a)
}

func dayOf(v value) (time.Time, error) {
	switch days, ok := v.Float(); {
	case !ok || days != math.Trunc(days):
		return time.Time{}, errors.New("expected a whole number of days, such as todate gives")
	case math.Abs(days) > farthestDay:
		return time.Time{}, fmt.Errorf("a date is at most %d days from 1970", farthestDay)
	default:
		return time.Unix(int64(days)*secondsInDay, 0).UTC(), nil
	}
}
