package plot

import (
	"fmt"
	"math"
	"strconv"

	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/format/chart"
	"github.com/nial/nial/internal/value/heap"
)

func readLines(h *heap.Heap, a value) (chart.Figure, error) {
	left, right, hasX := sides(a)
	d, err := readDataset(h, right, chart.MaxSeries)
	if err != nil {
		return nil, err
	}
	x := chart.Series{Name: d.labelsName}
	if hasX {
		x.Name, d.labels = "", nil
		if names, values, ok := record.Fields(left); ok && len(names) == 1 {
			x.Name, left = names[0], values[0]
		}
		if areLabels(left) {
			d.labels, err = labels(h, left)
		} else {
			x.Values, err = numberList(h, left, "X")
		}
		if err != nil {
			return nil, err
		}
	}
	n, err := d.length()
	if err == nil && hasX && d.labels == nil && len(x.Values) != n {
		err = fmt.Errorf("the X has %s, but the Y has %d", counted(len(x.Values), "value"), n)
	}
	return chart.Lines{Series: d.series, X: x, Labels: d.labels}, err
}

func readBars(h *heap.Heap, a value) (chart.Figure, error) {
	left, right, hasLabels := sides(a)
	d, err := readDataset(h, right, chart.MaxSeries)
	if err == nil && hasLabels {
		d.labels, err = labels(h, left)
	}
	if err != nil {
		return nil, err
	}
	n, err := d.length()
	if err != nil {
		return nil, err
	}
	if bars := n * len(d.series); bars > chart.MaxBars {
		return nil, fmt.Errorf("%d bars are more than the limit of %d; plot and histplot take any number of values", bars, chart.MaxBars)
	}
	for i := len(d.labels); i < n; i++ {
		d.labels = append(d.labels, strconv.Itoa(i))
	}
	return chart.Bars{Series: d.series, Labels: d.labels}, nil
}

func readHistogram(h *heap.Heap, a value) (chart.Figure, error) {
	var bins int64
	if left, right, ok := sides(a); ok && left.IsAtom() {
		if err := checkNotFault(left); err != nil {
			return nil, err
		}
		if bins, ok = left.Int(); !ok || bins < 1 || bins > chart.MaxBars {
			return nil, fmt.Errorf("the number of bins must be an integer from 1 to %d, not %s", chart.MaxBars, describe(left))
		}
		a = right
	}
	d, err := readDataset(h, a, chart.MaxSeries)
	return chart.Histogram{Series: d.series, Bins: int(bins)}, err
}

func readHeat(h *heap.Heap, a value) (chart.Figure, error) {
	left, right, hasLabels := sides(a)
	// Two lists of numbers are two rows.
	if hasLabels && right.Valence() == 1 && heap.IsSimple(right) && !areLabels(left) {
		right, hasLabels = a, false
	}
	heat, err := readTable(h, right)
	if err != nil {
		return nil, err
	}
	if hasLabels {
		if rows, columns, ok := sides(left); ok && heap.IsList(rows) && heap.IsList(columns) && !isText(rows) && !isText(columns) {
			if heat.ColumnLabels, err = labels(h, columns); err != nil {
				return nil, err
			}
			left = rows
		}
		if heat.RowLabels, err = labels(h, left); err != nil {
			return nil, err
		}
	}
	if err := checkLabels(heat.RowLabels, heat.Rows, "row"); err != nil {
		return nil, err
	}
	return heat, checkLabels(heat.ColumnLabels, heat.Columns, "column")
}

// readTable reads a table of numbers, a record of columns, a list of rows, or one row.
func readTable(h *heap.Heap, v value) (heat chart.Heat, err error) {
	_, _, isRecord := record.Fields(v)
	if v.Valence() == 2 && !isRecord {
		heat.Rows, heat.Columns = heap.ShapeOf(v)[0], heap.ShapeOf(v)[1]
		heat.Values, err = numbers(h, v, "the table")
		return heat, err
	}
	d, err := readDataset(h, v, math.MaxInt)
	if err != nil {
		return heat, err
	}
	n, err := d.length()
	if err != nil {
		return heat, err
	}
	h.Charge(8 * n * len(d.series))
	heat.Values = make([]float64, 0, n*len(d.series))
	if !isRecord {
		heat.Rows, heat.Columns = len(d.series), n
		for _, row := range d.series {
			heat.Values = append(heat.Values, row.Values...)
		}
		return heat, nil
	}
	heat.Rows, heat.Columns, heat.RowLabels = n, len(d.series), d.labels
	for _, column := range d.series {
		heat.ColumnLabels = append(heat.ColumnLabels, column.Name)
	}
	for i := range n {
		for _, column := range d.series {
			heat.Values = append(heat.Values, column.Values[i])
		}
	}
	return heat, nil
}
