package data

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/value/heap"
)

// isRecord is what record.Fields reports, without making the names.
func isRecord(v value) bool {
	if v.Valence() != 2 || heap.ShapeOf(v)[1] != 2 {
		return false
	}
	for i := 0; i < v.Tally(); i += 2 {
		if !record.IsText(v.Item(i)) {
			return false
		}
	}
	return true
}

func field(h *heap.Heap, name, r value) value {
	switch {
	case r.Kind() == arrays.KindFault:
		return r
	case !record.IsText(name):
		return h.Fault("?field: the name must be a string or a phrase")
	case heap.IsList(r) && (r.Tally() == 0 || !record.IsText(r)):
		return fieldOfEach(h, name, r)
	case !isRecord(r):
		return h.Fault("?field: the right argument must be a record, which is a table of names and values")
	}
	found, matches := lookUp(h, name, r)
	if matches != 1 {
		return h.Fault("?field: " + explainMiss(name, r, matches))
	}
	return found
}

// fieldOfEach makes a column of a list of records. A record may lack the field, or be missing itself,
// but a name that none of them has is a mistake.
func fieldOfEach(h *heap.Heap, name, records value) value {
	column, lacking, isKnown := h.Build(records.Tally()), -1, false
	for i, r := range records.Items() {
		found, matches := record.Missing, 0
		if isRecord(r) {
			if found, matches = lookUp(h, name, r); matches == 0 && lacking < 0 {
				lacking = i
			}
		} else if !record.IsMissing(r) {
			return h.Fault(fmt.Sprintf("?field: item %d is not a record, which is a table of names and values", i))
		}
		if matches > 1 {
			return h.Fault(fmt.Sprintf("?field: item %d: %s", i, explainMiss(name, r, matches)))
		}
		isKnown = isKnown || matches == 1
		column.Add(found)
	}
	if !isKnown && lacking >= 0 {
		return h.Fault("?field: " + explainMiss(name, records.Item(lacking), 0))
	}
	return column.List()
}

// lookUp returns the value under the first name that is exactly the one wanted. Failing that, it
// counts the names that differ from it only in case and outer blanks.
func lookUp(h *heap.Heap, name, r value) (found value, matches int) {
	var room [2][64]byte
	wanted, text := record.AppendText(h, room[0][:0], name), room[1][:0]
	for i := 0; i < r.Tally(); i += 2 {
		if text = record.AppendText(h, text[:0], r.Item(i)); bytes.Equal(text, wanted) {
			return r.Item(i + 1), 1
		}
	}
	found, wanted = record.Missing, bytes.TrimSpace(wanted)
	for i := 0; i < r.Tally(); i += 2 {
		if text = record.AppendText(h, text[:0], r.Item(i)); bytes.EqualFold(bytes.TrimSpace(text), wanted) {
			found, matches = r.Item(i+1), matches+1
		}
	}
	return found, matches
}

func explainMiss(name, r value, matches int) string {
	const mostListed = 50
	quote := func(v value) string {
		text, _ := v.Text()
		return record.Quote(text)
	}
	n := r.Tally() / 2
	if n == 0 {
		return "no name is " + quote(name) + "; the record is empty"
	}
	var names []string
	for i := range min(n, mostListed) {
		names = append(names, quote(r.Item(2*i)))
	}
	listed := "; the names are " + strings.Join(names, ", ")
	if n > mostListed {
		listed += fmt.Sprintf(" and %d more", n-mostListed)
	}
	if matches > 1 {
		return fmt.Sprintf("%d names are %s but for case and blanks%s", matches, quote(name), listed)
	}
	return "no name is " + quote(name) + listed
}

func fillMissing(h *heap.Heap, filler, a value) value {
	h.WillRebuild(a)
	var fill func(v value) value
	fill = func(v value) value {
		switch segments, isRagged := heap.AsRagged(v); {
		case record.IsMissing(v):
			return filler
		case v.IsAtom(), v.Tally() == 0, heap.IsFlat(v), isRagged && heap.IsFlat(segments.Items):
			return v
		}
		return lists.Map(h, v, fill)
	}
	return fill(a)
}
