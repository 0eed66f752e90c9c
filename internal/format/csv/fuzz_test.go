package csv

import (
	"slices"
	"testing"
	"unicode/utf8"
)

// Any text is refused, or gives columns of one length. Its rows are also written and read back unchanged.
func FuzzRead(f *testing.F) {
	for _, text := range []string{
		"a,b\n1,2.5\n,x", "Title\n\na;b\r\n1.234,5;\"x\"\"\ry\"\n", "sep=|\na|b\n'=1|NA", "```\n#\na\tb\n+1e3\t1 234\n```",
	} {
		f.Add([]byte(text), int8(0))
		f.Add([]byte(text), int8(None))
	}
	f.Fuzz(func(t *testing.T, text []byte, heading int8) {
		if !utf8.Valid(text) {
			return
		}
		columns, _ := Read(new(tally), text, Options{Heading: max(int(heading), None)})
		height := func(c Column) int { return max(c.Texts.Len(), len(c.Integers), len(c.Reals)) }
		for _, c := range columns {
			if height(c) != height(columns[0]) || !utf8.Valid(c.Texts.Bytes) {
				t.Fatalf("the columns are %s", show(columns))
			}
		}
		rows, err := ReadRows(new(tally), text)
		if err != nil {
			return
		}
		var written []byte
		w := NewVerbatimWriter(',')
		for _, row := range cellsOf(rows) {
			for _, cell := range row {
				w.Text([]byte(cell))
			}
			written = append(append(written, w.EndRow()...), '\n')
		}
		if again, err := ReadRows(new(tally), written); err != nil || !slices.EqualFunc(cellsOf(rows), cellsOf(again), slices.Equal) {
			t.Fatalf("%q is written as %q, which gives %q and the error %v", cellsOf(rows), written, cellsOf(again), err)
		}
	})
}
