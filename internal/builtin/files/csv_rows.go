package files

import (
	"errors"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/format/csv"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// csvRowOps are what the library csv is made of.
func (t *Table) csvRowOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "_csv_rows", Soft: true, Usage: "_csv_rows File",
			Help:    "The rows of a CSV file, each a list of strings. It is behind getcsv in the library csv.",
			Example: `putfile "prices ['tea;1,50']; _csv_rows "prices`, Result: "[['tea','1,50']]",
		},
		Unary: t.csvRows, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "_csv_split", Soft: true, Usage: "Mark _csv_split Lines",
			Help:    "The rows that lines of CSV spell, with the character Mark between cells. It is behind parsecsv in the library csv.",
			Example: "`, _csv_split ['tea,\"1,50\"']", Result: "[['tea','1,50']]",
		},
		Binary: csvSplit,
	}, {
		Doc: prim.Doc{
			Name: "_csv_join", Soft: true, Usage: "Mark _csv_join Row",
			Help:    "The line of CSV for a row of strings and atoms. It is behind formatcsv in the library csv.",
			Example: "`, _csv_join ['tea, green',19.99]", Result: `'"tea, green",19.99'`,
		},
		Binary: csvJoin,
	}}
}

func (t *Table) csvRows(h *heap.Heap, file value) value {
	return t.withInput(h, file, func(in *input, name string) value {
		text, err := in.rest(h)
		if err != nil {
			return failed(h, "read", name, err)
		} else if len(text) == 0 {
			return h.Strings(nil)
		}
		rows, err := csv.ReadRows(h, text)
		if err != nil && !errors.Is(err, csv.ErrOpenQuote) {
			return failed(h, "read", name, err)
		}
		return rowsValue(h, rows, err)
	})
}

const badMark = "?the mark between fields must be one character"

func csvSplit(h *heap.Heap, mark, lines value) value {
	separator, ok := mark.Char()
	if !ok {
		return h.Fault(badMark)
	}
	if lines.Tally() > 0 && isText(lines) {
		lines = h.List(lines)
	}
	for _, line := range lines.Items() {
		if !isText(line) {
			return h.Fault("?the lines must be strings")
		}
	}
	rows, err := csv.SplitRows(h, textsOf(lines), separator)
	return rowsValue(h, rows, err)
}

func rowsValue(h *heap.Heap, rows csv.Rows, err error) value {
	switch {
	case errors.Is(err, csv.ErrOpenQuote): // Programs may compare this fault, so it has no line number.
		return h.Fault("?" + csv.ErrOpenQuote.Error())
	case err != nil:
		return h.Fault("?" + err.Error())
	case len(rows.Offsets) == 1:
		return h.Void(h.Strings(nil))
	}
	return lists.Cut(h, lists.Adjoining(stringsOf(h, rows.Cells), rows.Offsets))
}

func csvJoin(h *heap.Heap, mark, row value) value {
	separator, ok := mark.Char()
	if !ok {
		return h.Fault(badMark)
	}
	w := csv.NewVerbatimWriter(separator)
	var text []byte
	for _, cell := range row.Items() {
		h.Charge(2*cell.Tally() + 2)
		if i, ok := cell.Int(); ok {
			w.Integer(i)
		} else if x, ok := cell.Real(); ok {
			w.Real(x)
		} else if on, ok := cell.Bool(); ok && on {
			w.Text([]byte("l"))
		} else if ok {
			w.Text([]byte("o"))
		} else if cell.Tally() == 0 || cell.Kind() == arrays.KindFault || isText(cell) {
			text = appendText(text[:0], cell)
			w.Text(text)
		} else {
			return h.Fault("?a field must be a string or an atom")
		}
	}
	return h.String(string(w.EndRow()))
}
