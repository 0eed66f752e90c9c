package plot

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/format/chart"
	"github.com/nial/nial/internal/value/heap"
)

// A faultArgument is a fault that was given as the data. It is passed on, since it tells more than a new one would.
type faultArgument struct{ fault value }

func (faultArgument) Error() string { return "the data is a fault" }

func checkNotFault(v value) error {
	if v.Kind() == arrays.KindFault && !record.IsMissing(v) && !heap.IsNoExpr(v) {
		return faultArgument{v}
	}
	return nil
}

// sides splits the argument of X plot Y. A pair of atoms is just two values.
func sides(a value) (left, right value, ok bool) {
	if !heap.IsList(a) || a.Tally() != 2 || a.Item(0).IsAtom() && a.Item(1).IsAtom() {
		return a, a, false
	}
	return a.Item(0), a.Item(1), true
}

// quoted shows the start of a user's text in a message, with no control characters.
func quoted(text string) string { return fmt.Sprintf("%.40q", text) }

func describe(v value) string {
	text, ok := v.Text()
	switch {
	case v.Kind() == arrays.KindFault:
		return "the fault " + quoted(text)
	case ok && text != "":
		return "the text " + quoted(text)
	case v.IsAtom():
		return v.String()
	}
	return fmt.Sprintf("an array of shape %v", heap.ShapeOf(v))
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// numbers returns the items of v, with NaN for those that are missing. The result must not be changed.
func numbers(h *heap.Heap, v value, what string) ([]float64, error) {
	if err := checkNotFault(v); err != nil {
		return nil, err
	}
	if heap.LayoutOf(v) == heap.Reals {
		return heap.RealsOf(v), nil
	}
	if isText(v) {
		return nil, fmt.Errorf("%s must be numbers, not %s", what, describe(v))
	}
	h.Charge(8 * v.Tally())
	xs := make([]float64, v.Tally())
	for i := range xs {
		h.Poll()
		item, ok := v.Item(i), false
		if xs[i], ok = item.Float(); ok {
			continue
		}
		if !record.IsMissing(item) {
			return nil, fmt.Errorf("item %d of %s is %s, not a real number", i, what, describe(item))
		}
		xs[i] = math.NaN()
	}
	return xs, nil
}

// numberList is numbers for what must be a list or an atom.
func numberList(h *heap.Heap, v value, what string) ([]float64, error) {
	if v.Valence() > 1 {
		return nil, fmt.Errorf("%s must be a list, not %s", what, describe(v))
	}
	return numbers(h, v, what)
}

// areLabels reports whether v is a list whose first item that is neither missing nor empty is text.
func areLabels(v value) bool {
	for i := 0; heap.IsList(v) && i < v.Tally(); i++ {
		if item := v.Item(i); item.Tally() > 0 && !record.IsMissing(item) {
			return isText(item)
		}
	}
	return false
}

// labels returns the items of a list as text.
func labels(h *heap.Heap, v value) ([]string, error) {
	if err := checkNotFault(v); err != nil {
		return nil, err
	}
	if v.Valence() > 1 {
		return nil, fmt.Errorf("the labels must be a list, not %s", describe(v))
	}
	h.Charge(16 * v.Tally())
	texts := make([]string, v.Tally())
	for i := range texts {
		item := v.Item(i)
		h.Charge(item.Tally())
		if text, ok := record.Name(item); ok {
			texts[i] = text
		} else if n, ok := item.Int(); ok {
			texts[i] = strconv.FormatInt(n, 10)
		} else if x, ok := item.Float(); ok {
			texts[i] = strconv.FormatFloat(x, 'g', 12, 64)
		} else if record.IsMissing(item) {
			texts[i] = "n/a"
		} else {
			return nil, fmt.Errorf("label %d is %s, not a text or a number", i, describe(item))
		}
	}
	return texts, nil
}

// A dataset is series, and the labels of their places if the data has any.
type dataset struct {
	series     []chart.Series
	labels     []string
	labelsName string
}

// readDataset reads a list of numbers, a list of such lists, a table whose columns are series, or a record. There
// may be at most so many series.
func readDataset(h *heap.Heap, v value, most int) (d dataset, err error) {
	tooMany := func(n int) error { return fmt.Errorf("there are %d series, and at most %d can be told apart", n, most) }
	if names, values, ok := record.Fields(v); ok {
		if d, err = readRecord(h, names, values); err == nil && len(d.series) > most {
			err = tooMany(len(d.series))
		}
		return d, err
	}
	switch {
	case v.Tally() == 0:
		return dataset{series: []chart.Series{{}}}, nil
	case v.Valence() > 2:
		return d, fmt.Errorf("the data has %d axes, and must be a list or a table", v.Valence())
	case v.Valence() == 2:
		width := heap.ShapeOf(v)[1]
		if width > most {
			return d, fmt.Errorf("each column of a table is a series: %w", tooMany(width))
		}
		xs, err := numbers(h, v, "the table")
		h.Charge(8 * len(xs))
		return dataset{series: columnsOf(xs, width)}, err
	case v.Item(0).IsAtom() || isText(v.Item(0)):
		xs, err := numbers(h, v, "the data")
		return dataset{series: []chart.Series{{Values: xs}}}, err
	case v.Tally() > most:
		return d, tooMany(v.Tally())
	}
	for i, item := range v.Items() {
		h.Charge(seriesSize)
		xs, err := numberList(h, item, fmt.Sprint("series ", i))
		if err != nil {
			return d, err
		}
		d.series = append(d.series, chart.Series{Values: xs})
	}
	return d, nil
}

// seriesSize is about the bytes that a series takes beside its numbers.
const seriesSize = 64

func columnsOf(xs []float64, width int) []chart.Series {
	series := make([]chart.Series, width)
	for k := range series {
		series[k].Values = make([]float64, len(xs)/width)
	}
	for i, x := range xs {
		series[i%width].Values[i/width] = x
	}
	return series
}

// readRecord reads a record of numbers as one labelled series. In a record of columns, the first of text has the labels.
func readRecord(h *heap.Heap, names []string, values []value) (d dataset, err error) {
	allAtoms := true
	for _, v := range values {
		allAtoms = allAtoms && v.IsAtom()
	}
	var all []float64
	for i, v := range values {
		if d.labels == nil && areLabels(v) {
			d.labelsName = names[i]
			if d.labels, err = labels(h, v); err != nil {
				return d, err
			}
			continue
		}
		h.Charge(seriesSize)
		xs, err := numberList(h, v, "field "+quoted(names[i]))
		switch {
		case err != nil:
			return d, err
		case allAtoms:
			all = append(all, xs...)
		default:
			d.series = append(d.series, chart.Series{Name: names[i], Values: xs})
		}
	}
	if allAtoms {
		return dataset{series: []chart.Series{{Values: all}}, labels: names}, nil
	}
	if d.series == nil {
		return d, errors.New("the record has no column of numbers")
	}
	return d, nil
}

// length returns the number of values that each series must have, as must the labels.
func (d dataset) length() (int, error) {
	name := func(i int) string {
		if d.series[i].Name == "" {
			return fmt.Sprint("series ", i)
		}
		return "field " + quoted(d.series[i].Name)
	}
	n := len(d.series[0].Values)
	for i, s := range d.series {
		if len(s.Values) != n {
			return 0, fmt.Errorf("%s has %s, but %s has %d", name(0), counted(n, "value"), name(i), len(s.Values))
		}
	}
	return n, checkLabels(d.labels, n, "value")
}

func checkLabels(labels []string, n int, noun string) error {
	if labels != nil && len(labels) != n {
		return fmt.Errorf("%s for %s", counted(len(labels), "label"), counted(n, noun))
	}
	return nil
}
