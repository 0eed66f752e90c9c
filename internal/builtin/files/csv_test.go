package files

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/record"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
)

var list = arrays.List

func (f *fixture) save(name, content string) value {
	f.Helper()
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		f.Fatal(err)
	}
	return str(name)
}

func (f *fixture) content(name string) value {
	data, _ := os.ReadFile(name)
	return str(string(data))
}

// columns returns a record whose names are a, b and so on.
func (f *fixture) columns(values ...value) value {
	return record.New(&f.heap, strings.Split("abcdef", "")[:len(values)], values)
}

func TestReadcsvTakesEveryEncoding(t *testing.T) {
	f := newFixture(t, nil)
	want := f.columns(list(str("é\r€"), str("x")), list(num(1), record.Missing))
	const text = "a,b\r\n\"é\r€\",1\r\nx,\r\n"
	utf16 := []byte{0xff, 0xfe}
	for _, c := range text {
		utf16 = append(utf16, byte(c), byte(c>>8))
	}
	for _, content := range []string{text, "\ufeff" + text, text + "\x1a", string(utf16), string(utf16[2:]), "a,b\r\n\"\xe9\r\x80\",1\r\nx,"} {
		f.expect(f.call("readcsv", f.save("f", content)), want)
	}
}

func TestFileZeroIsTheRestOfStandardInput(t *testing.T) {
	f := newFixture(t, strings.NewReader("first\none\r\n\ntwo"))
	f.expect(f.call("readfile", num(0)), str("first"))
	f.expect(f.call("getfile", num(0)), list(str("one"), str(""), str("two")))
	f.expect(f.call("getfile", num(0)), f.heap.Strings(nil))
	f.expectFault(f.call("getfile", num(1)), "not open for reading")

	f = newFixture(t, strings.NewReader("skipped\na\n1\n2\n"))
	f.call("readfile", num(0))
	f.expect(f.call("readcsv", num(0)), f.columns(list(num(1), num(2))))
	f.expect(f.call("readfile", num(0)), heap.EOF)
}

func TestCSVOptions(t *testing.T) {
	f := newFixture(t, nil)
	file, option := f.save("f", "a;b\n1,234;5\n"), func(name string, v value) value { return list(str(name), v) }
	f.expectFault(f.call("readcsv", file), `cannot read f: line 2, column "a"`)
	f.expect(f.call("readcsv", option("decimal", arrays.Char(',')), file), f.columns(list(arrays.Real(1.234)), list(num(5))))
	want := f.columns(list(num(1234)), list(str("5")))
	f.expect(f.call("readcsv", list(option("Decimal", str(".")), option("text", str("b"))), file), want)
	f.expect(f.call("readcsv", record.New(&f.heap, []string{"decimal", "text"}, []value{str("."), list(str("b"))}), file), want)
	for complaint, options := range map[string]value{
		"the options must be":          num(1),
		"the option colour is unknown": option("colour", num(1)),
		"must be one character":        option("separator", str("x")),
		"a point or a comma":           option("decimal", str(";")),
		"the number of a line":         option("heading", num(-1)),
		"the name of a column":         option("text", num(1)),
		"true or false":                option("guard", str("no")),
	} {
		f.expectFault(f.call("readcsv", options, file), complaint)
	}
}

func TestWritecsvText(t *testing.T) {
	f := newFixture(t, nil)
	data := f.columns(list(str("=1+1"), str(`x,"y"`), str("-5")), list(arrays.Real(19.99), record.Missing, arrays.Real(2)))
	for want, options := range map[string]value{
		"a,b\r\n'=1+1,19.99\r\n\"x,\"\"y\"\"\",\r\n-5,2.\r\n":  list(),
		"a,b\r\n=1+1,19.99\r\n\"x,\"\"y\"\"\",\r\n-5,2.\r\n":   list(str("guard"), arrays.Bool(false)),
		"a;b\r\n'=1+1;19,99\r\n\"x,\"\"y\"\"\";\r\n-5;2,0\r\n": list(str("decimal"), str(",")),
		"'=1+1|19.99\r\n\"x,\"\"y\"\"\"|\r\n-5|2.\r\n":         list(list(str("separator"), str("|")), list(str("heading"), num(0))),
	} {
		f.expect(f.call("writecsv", options, list(str("f"), data)), heap.NoExpr)
		f.expect(f.content("f"), str(want))
	}
}

func TestBadColumnsLeaveTheFileAlone(t *testing.T) {
	f := newFixture(t, nil)
	file := f.save("f", "kept")
	for complaint, data := range map[string]value{
		"must be a record":        list(num(1), num(2)),
		"differ in length":        f.columns(list(num(1)), list(num(1), num(2))),
		"fault ?x at position 1":  f.columns(list(num(1), f.heap.Fault("?x"))),
		"position 0 that is no":   f.columns(list(list(num(1), num(2)))),
		"no column has a name":    record.New(&f.heap, []string{"", ""}, []value{list(num(1)), list(num(2))}),
		"the data is the fault ?": f.heap.Fault("?x"),
		"is one string":           f.columns(str("Rome"), str("Oslo")),
	} {
		f.expectFault(f.call("writecsv", file, data), complaint)
		f.expect(f.content("f"), str("kept"))
	}
}

// awkwardText is made of pieces that mean something to the reader.
func awkwardText(g *arraytest.Generator) (text string) {
	for range g.IntN(4) {
		text += arraytest.OneOf(g, "a", "Title", "é", "€", "1", "0", "234", "e5", ".", ",", ";", "|", "\t", " ", "\u00a0", `"`, "'", "\r", "\n",
			"=", "+", "-", "@", "#", "NA", "NaN", "null", "inf", "sep=", "```", "\ufeff", "\x1a", "\x00", "PK\x03\x04", "1.100.100.100")
	}
	return text
}

func randomColumn(g *arraytest.Generator, rows int) value {
	cell := arraytest.OneOf(g,
		func() value { return str(awkwardText(g)) },
		func() value { return str(arraytest.OneOf(g, "", "1", "1,5", "'2", "NA", "007")) },
		func() value { return num(int64(g.Uint64()) >> g.IntN(64)) },
		func() value { return arrays.Real(float64(g.IntN(20_000)-10_000) / arraytest.OneOf(g, 1., 100, 1000)) },
		func() value { return arrays.Real(g.NormFloat64() * math.Pow10(g.IntN(600)-300)) })
	hasGaps := !heap.IsList(cell()) && g.IntN(2) == 0
	return g.Fill([]int{rows}, func() value {
		if hasGaps && g.IntN(3) == 0 {
			return record.Missing
		}
		return cell()
	})
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	f, g := newFixture(t, nil), arraytest.New(3)
	for range 1500 {
		rows, names := 1+g.IntN(5), make([]string, 1+g.IntN(3))
		values := make([]value, len(names))
		for k := range names {
			names[k], values[k] = awkwardText(g), randomColumn(g, rows)
		}
		if len(names) > 1 && strings.Join(names, "") == "" {
			names[g.IntN(len(names))] = "named"
		}
		data := record.New(&f.heap, names, values)
		options := arraytest.OneOf(g, list(), list(), list(str("decimal"), str(",")), list(str("separator"), str("\t")))
		f.expect(f.call("writecsv", options, list(str("f"), data)), heap.NoExpr)
		if got := f.call("readcsv", options, str("f")); !arrays.Equal(got, data) {
			text, _ := f.content("f").Text()
			t.Fatalf("with the options %q, %q gives %q, want %q", arraytest.Show(options), text, arraytest.Show(got), arraytest.Show(data))
		}
	}
}

func TestColumnsOfTextAreRagged(t *testing.T) {
	f := newFixture(t, nil)
	_, columns, _ := record.Fields(f.call("readcsv", f.save("f", "a,b,c\n"+strings.Repeat("tea,crème,€\nmilk,,x\n", 500))))
	for k, want := range []string{"tea", "crème", "€"} {
		f.expect(columns[k].Item(998), str(want))
		if _, ok := heap.AsRagged(columns[k]); !ok {
			t.Errorf("the column of %s is not stored ragged", want)
		}
	}
}

func BenchmarkReadcsv(b *testing.B) {
	for _, rows := range []int{200_000, 2_000_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			b.Chdir(b.TempDir())
			g, text := arraytest.New(4), bytes.NewBufferString("date,region,item,count,price,customer\n")
			for range rows {
				fmt.Fprintf(text, "2024-%02d-%02d,%s,%s,%d,%.2f,C%d\n", 1+g.IntN(12), 1+g.IntN(28), arraytest.OneOf(g, "North", "South", "East", "West"),
					arraytest.OneOf(g, "tea", "milk", "crème", `"nuts, salted"`), g.IntN(50), 200*g.Float64(), g.IntN(100_000))
			}
			if err := os.WriteFile("sales.csv", text.Bytes(), 0o600); err != nil {
				b.Fatal(err)
			}
			b.SetBytes(int64(text.Len()))
			b.ReportAllocs()
			for b.Loop() {
				if _, columns, ok := record.Fields(New(nil, nil, nil).readcsv(new(heap.Heap), str("sales.csv"))); !ok || columns[0].Tally() != rows {
					b.Fatal("the file was misread")
				}
			}
		})
	}
}
