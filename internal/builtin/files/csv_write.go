package files

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/format/csv"
	"github.com/nial/nial/internal/format/textfile"
	"github.com/nial/nial/internal/value/heap"
)

func (t *Table) writecsv(h *heap.Heap, a value) value {
	var options csv.Options
	if isPair(a) && isPair(a.Item(1)) && a.Item(1).Item(1).Valence() == 2 {
		var err error
		if options, err = csvOptions(a.Item(0), true); err != nil {
			return h.Fault("?writecsv: " + err.Error())
		}
		a = a.Item(1)
	}
	if !isPair(a) {
		return usage(h, "writecsv File R, or Options writecsv File R")
	}
	var p *port
	name, isName := Path(a.Item(0))
	if a.Item(0).Kind() == arrays.KindInt {
		var fault value
		if p, fault = t.portOf(h, a.Item(0)); p == nil {
			return fault
		} else if p.out == nil {
			return h.Fault("?file is not open for writing lines")
		}
		name = p.name
	} else if !isName {
		return invalidName(h)
	}
	// Check first, so that a mistake writes nothing.
	columns, err := columnsToWrite(h, a.Item(1))
	if len(columns) > 1 && options.Heading != csv.None && !slices.ContainsFunc(columns, func(c csvColumn) bool { return c.name != "" }) {
		err = errors.New("no column has a name, so the heading would be an empty row; name one, or give the option heading 0")
	}
	if err != nil {
		return failed(h, "write", name, err)
	}
	add := func(out *output) { out.addCSV(h, columns, options) }
	if p == nil {
		return t.writeNamed(h, name, writing, add)
	}
	add(p.out)
	return outcome(h, "write", name, p.out.endWrite(h))
}

// A csvColumn is a column whose cells can all be written.
type csvColumn struct {
	name         string
	cells        value
	looksNumeric bool // It is text, and must be marked so.
	allMissing   bool
}

func columnsToWrite(h *heap.Heap, r value) ([]csvColumn, error) {
	names, values, ok := record.Fields(r)
	if cause, _ := r.Text(); r.Kind() == arrays.KindFault {
		return nil, fmt.Errorf("the data is the fault %s", cause)
	} else if !ok {
		return nil, errors.New("the data must be a record: a table with a row for each name and its column")
	}
	// A table of texts with two columns has the form of a record too, and each text would be written a letter to a row.
	if len(values) > 1 && !slices.ContainsFunc(values, func(v value) bool { return v.Tally() < 2 || !isText(v) }) {
		return nil, fmt.Errorf("the data must be a record of columns, but under %q and every other name is one string", names[0])
	}
	columns := make([]csvColumn, len(names))
	for k, cells := range values {
		switch {
		case cells.Valence() > 1:
			return nil, fmt.Errorf("column %q is not a list", names[k])
		case cells.Tally() != values[0].Tally():
			return nil, fmt.Errorf("the columns differ in length: %q has %d items and %q has %d", names[0], values[0].Tally(), names[k], cells.Tally())
		}
		columns[k] = csvColumn{name: names[k], cells: cells}
		if err := columns[k].examine(h); err != nil {
			return nil, err
		}
	}
	return columns, nil
}

// examine checks the cells, and finds what the column needs in order to be read back.
func (c *csvColumn) examine(h *heap.Heap) error {
	numbers, missing := 0, 0
	for i, cell := range c.cells.Items() {
		h.Poll()
		if kind := cell.Kind(); kind == arrays.KindInt || kind == arrays.KindReal || kind == arrays.KindBool {
			if numbers++; heap.IsFlat(c.cells) {
				break
			}
		} else if record.IsMissing(cell) {
			missing++
		} else if kind == arrays.KindFault {
			cause, _ := cell.Text()
			return fmt.Errorf("column %q has the fault %s at position %d", c.name, cause, i)
		} else if !isText(cell) {
			return fmt.Errorf("column %q has an item at position %d that is no integer, real, text or ?missing", c.name, i)
		}
	}
	c.allMissing = missing == c.cells.Tally()
	c.looksNumeric = numbers == 0 && csv.LooksNumeric(textsOf(c.cells))
	return nil
}

// hasEarlyNul reports whether the column may put a zero byte near the start of the file, which without a
// byte-order mark would then be taken for UTF-16.
func (c csvColumn) hasEarlyNul() bool {
	found := strings.Contains(c.name, "\x00")
	for i := range min(c.cells.Tally(), textfile.HeadSize) {
		text, _ := record.Name(c.cells.Item(i))
		found = found || strings.Contains(text, "\x00")
	}
	return found
}

// textsOf yields the UTF-8 of each item in one buffer, and nothing in it for a fault.
func textsOf(list value) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		var text []byte
		for _, item := range list.Items() {
			if text = text[:0]; item.Kind() != arrays.KindFault {
				text = appendText(text, item)
			}
			if !yield(text) {
				return
			}
		}
	}
}

// isText reports whether v is a string, a phrase, a character or an empty list.
func isText(v value) bool {
	if heap.IsList(v) && heap.LayoutOf(v).IsText() {
		return true
	}
	_, ok := record.Name(v)
	return ok
}

// appendText adds the UTF-8 of a string, a phrase, a fault or a character.
func appendText(out []byte, v value) []byte {
	if heap.IsList(v) {
		return appendChars(out, v, 0, v.Tally())
	}
	text, _ := v.Text()
	return append(out, text...)
}

func (o *output) addCSV(h *heap.Heap, columns []csvColumn, options csv.Options) {
	if len(columns) == 0 {
		return
	}
	if slices.ContainsFunc(columns, csvColumn.hasEarlyNul) {
		o.grow(h, append(o.pending, "\ufeff"...))
	}
	w := csv.NewWriter(options)
	endRow := func() { o.grow(h, append(append(o.pending, w.EndRow()...), "\r\n"...)) }
	if options.Heading != csv.None {
		for _, c := range columns {
			w.Name(c.name)
		}
		endRow()
	}
	var text []byte
	for row := 0; row < columns[0].cells.Tally() && o.err == nil; row++ {
		for _, c := range columns {
			cell := c.cells.Item(row)
			if i, ok := cell.Int(); ok {
				w.Integer(i)
			} else if x, ok := cell.Real(); ok {
				w.Real(x)
			} else if x, ok := cell.Float(); ok { // a Boolean
				w.Integer(int64(x))
			} else if c.allMissing {
				w.Real(math.NaN()) // Empty cells alone would be read as text.
			} else if cell.Kind() == arrays.KindFault {
				w.Text(nil)
			} else if text = appendText(text[:0], cell); c.looksNumeric {
				w.Digits(text)
			} else {
				w.Text(text)
			}
		}
		endRow()
	}
}
