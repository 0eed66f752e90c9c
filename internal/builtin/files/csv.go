package files

import (
	"slices"
	"unicode/utf8"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/format/csv"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (t *Table) csvOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "readcsv", Soft: true, Usage: "readcsv File, or Options readcsv File",
			Help: "The record of the columns of a CSV file, each of integers, reals or strings. Among numbers an empty cell is ?missing. " +
				"Options is a pair of a name and a value, or a list of such pairs, and settles what is otherwise guessed: " +
				"separator, decimal, heading (its line, or 0 for none), text (the columns to keep so) and guard.",
			Example: `putfile "prices ['item;price','tea;1,50','milk;2']; last readcsv "prices`, Result: "1.5 2.",
		},
		Unary: t.readcsv, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "writecsv", Soft: true, Usage: "writecsv File R, or Options writecsv File R",
			Help: "Writes a record of columns as a CSV file that readcsv reads back. A text that a spreadsheet would run goes behind " +
				"an apostrophe, unless the option guard is false. The other options are separator, decimal and heading.",
			Example: `writecsv "prices (2 2 reshape ['item',['tea','milk'],'price',1.5 19.99]); getfile "prices`,
			Result:  "['item,price','tea,1.5','milk,19.99']",
		},
		Unary: func(h *heap.Heap, a value) value { return written(h, t.writecsv(h, a)) }, Effect: prim.Outside,
	}}
}

func isPair(v value) bool { return heap.IsList(v) && v.Tally() == 2 }

func (t *Table) readcsv(h *heap.Heap, file value) value {
	var options csv.Options
	if _, isName := file.Text(); !isName && isPair(file) {
		var err error
		if options, err = csvOptions(file.Item(0), false); err != nil {
			return h.Fault("?readcsv: " + err.Error())
		}
		file = file.Item(1)
	}
	return t.withInput(h, file, func(in *input, name string) value {
		text, err := in.rest(h)
		if err != nil {
			return failed(h, "read", name, err)
		}
		columns, err := csv.Read(h, text, options)
		if err != nil {
			return failed(h, "read", name, err)
		}
		names, values := make([]string, len(columns)), make([]value, len(columns))
		for k := range columns {
			names[k], values[k] = columns[k].Name, columnValue(h, &columns[k])
			columns[k] = csv.Column{} // Its memory can serve the next.
		}
		if len(columns) == 0 {
			return h.Empty([]int{0, 2}, func() value { return h.String("") })
		}
		return record.New(h, names, values)
	})
}

func columnValue(h *heap.Heap, c *csv.Column) value {
	switch {
	case c.Type == csv.Text:
		return stringsOf(h, c.Texts)
	case len(c.Missing) > 0 && c.Type == csv.Integers:
		return withMissing(h, c.Integers, c.Missing, arrays.Int)
	case len(c.Missing) > 0:
		return withMissing(h, c.Reals, c.Missing, arrays.Real)
	case c.Type == csv.Integers:
		n := len(c.Integers)
		list := h.New(h.IntegerLayout(n, slices.Min(c.Integers), slices.Max(c.Integers)), n)
		heap.WriteIntegers(list, 0, c.Integers)
		return list
	}
	list, reals := h.NewReals(len(c.Reals))
	copy(reals, c.Reals)
	return list
}

func withMissing[N int64 | float64](h *heap.Heap, numbers []N, missing []uint32, atom func(N) value) value {
	list := h.Build(len(numbers))
	for i, x := range numbers {
		if len(missing) > 0 && int(missing[0]) == i {
			list.Add(record.Missing)
			missing = missing[1:]
		} else {
			list.Add(atom(x))
		}
	}
	return list.List()
}

// stringsOf returns the list of the texts, stored ragged if it is long. It takes over their offsets.
func stringsOf(h *heap.Heap, texts csv.Texts) value {
	var chars value
	switch n := utf8.RuneCount(texts.Bytes); {
	case n == 0:
		return lists.Tabulate(h, []int{texts.Len()}, func(int) value { return h.String("") }, func() value { return h.String("") })
	case n == len(texts.Bytes):
		chars = charsOf(h, texts.Bytes)
	case slices.Max(texts.Bytes) <= 0xc3: // UTF-8 starts no character above 255 with such a byte.
		list, items := h.NewBytes(n)
		chars = list
		decodeInto(items, texts)
	default:
		list, items := h.NewRunes(n)
		chars = list
		decodeInto(items, texts)
	}
	segments := lists.Adjoining(chars, texts.Offsets)
	segments.Blank = h.String("")
	return lists.Cut(h, segments)
}

// decodeInto fills chars from the texts, and makes their offsets count characters.
func decodeInto[C byte | rune](chars []C, texts csv.Texts) {
	at, n := 0, 0
	for i, end := range texts.Offsets {
		for ; at < int(end); n++ {
			c, size := utf8.DecodeRune(texts.Bytes[at:])
			chars[n], at = C(c), at+size
		}
		texts.Offsets[i] = uint32(n)
	}
}
