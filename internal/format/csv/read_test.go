package csv

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// A tally is a Meter that adds up what it is charged.
type tally int

func (t *tally) Charge(bytes int) { *t += tally(bytes) }
func (*tally) Poll()              {}

// show spells columns as name=cells. Texts are in quotes, reals have a point or an exponent, and a missing number is _.
func show(columns []Column) string {
	var shown []string
	for _, c := range columns {
		var cells []string
		for text := range c.Texts.all() {
			cells = append(cells, fmt.Sprintf("%q", text))
		}
		for _, i := range c.Integers {
			cells = append(cells, fmt.Sprint(i))
		}
		for _, x := range c.Reals {
			cells = append(cells, string(appendReal(nil, x, '.')))
		}
		for _, row := range c.Missing {
			cells[row] = "_"
		}
		shown = append(shown, c.Name+"="+strings.Join(cells, " "))
	}
	return strings.Join(shown, "; ")
}

type readCase struct{ text, want string }

func expectColumns(t *testing.T, o Options, cases ...readCase) {
	t.Helper()
	for _, c := range cases {
		if columns, err := Read(new(tally), []byte(c.text), o); err != nil || show(columns) != c.want {
			t.Errorf("%q gives %s and the error %v; want %s", c.text, show(columns), err, c.want)
		}
	}
}

func TestTypes(t *testing.T) {
	expectColumns(t, Options{}, []readCase{
		{"a,b,c\n1,1,1\n-2,2.5,x", `a=1 -2; b=1. 2.5; c="1" "x"`},
		{"a,b\n007,9223372036854775808\n1,1", `a="007" "1"; b="9223372036854775808" "1"`},
		{"a,b\n9223372036854775807,-9223372036854775808", `a=9223372036854775807; b=-9223372036854775808`},
		{"a,b\n1,x\n,\nNA,NA\nn/a,x\nNaN,x\nNULL,null", `a=1 _ _ _ _; b="x" "NA" "x" "x" "null"`},
		{"a,b,c\n,NA,NaN\n,NA,", `a="" ""; b="NA" "NA"; c=_ _`},
		{"a,b\n+1,+.5\n\u22122,1E3\n0,-inf\n0,5.", `a=1 -2 0 0; b=0.5 1000. -inf 5.`},
		{"a,b,c,d\n1e999,0x10,1_0,1e", `a="1e999"; b="0x10"; c="1_0"; d="1e"`},
		{"a\n0.1\n19.99\n0.30000000000000004\n5e-324", `a=0.1 19.99 0.30000000000000004 5e-324`},
		{"host,v\n192.168.100.200,1.234\n10.100.100.100,2", `host="192.168.100.200" "10.100.100.100"; v=1.234 2.`},
		{"a,b\n'=1+1,'1\n'x,'2", `a="=1+1" "'x"; b="1" "2"`},
		{"a,b\n", `a=; b=`},
		{"", ``},
	}...)
}

func TestDecimalAndThousandsMarks(t *testing.T) {
	expectColumns(t, Options{}, []readCase{
		{"a;b\n1,5;1.234,5", `a=1.5; b=1234.5`},
		{"a;b\n1,234;1,5", `a=1.234; b=1.5`},
		{"a;b\n1.234;1,5", `a=1234; b=1.5`},
		{"a,b\n\"1,234\",1.5", `a=1234; b=1.5`},
		{"a,b\n1.234,x", `a=1.234; b="x"`},
		{"a;b\n0,234;x", `a=0.234; b="x"`},
		{"a|b|c|d\n1,234,567|1 234|1'234.5|12,34,567", `a=1234567; b=1234; c=1234.5; d=1234567`},
		{"a\n1,5\n2,25", `a=1.5 2.25`},
		{"a;b\n1.5;1,2,3\n1,5;4", `a="1.5" "1,5"; b="1,2,3" "4"`},
	}...)
}

func TestLayoutsThatPeopleSave(t *testing.T) {
	for _, text := range []string{
		"a,b\n1,x\n2,y\n", "a,b\r\n1,x\r\n2,y", "a,b\r1,x\r2,y\r",
		"a;b\n1;x\n2;y", "a\tb\n1\tx\n2\ty", "a|b\n1|x\n2|y",
		"sep=:\na:b\n1:x\n2:y", "SEP=;;\na;b\n1;x\n2;y", "\"sep=;\"\na;b\n1;x\n2;y",
		"\n\na,b\n\n1,x\n,\n \t\n , \n\"\",\"\"\n2,y\n,,,\n",
		" a , b \n 1 ,  \"x\" \n\u00a02,y\u00a0",
		"\"a\",\"b\"\n\"1\",\"x\"\n\"2\",\"y\"",
		"a,b,\n1,x,\n2,y,", ",a,b\n,1,x\n,2,y", "a,b\n1,x,\n2,y,,",
		"Sales\na,b\n1,x\n2,y", "Sales,\na,b\n1,x\n2,y", "Sales\nof May\n\na,b\n1,x\n2,y", "2024\na,b\n1,x\n2,y",
		"Sales, 2024\na,b\n1,x\n2,y", "Sales, net\n\na,b\n1,x\n2,y", "Sales, net\na;b\n1;x\n2;y", "# one, two\na,b\n1,x\n2,y",
		"Sales\na, b\n1, x\n2, y", "```csv\na,b\n1,x\n2,y\n```\n",
	} {
		expectColumns(t, Options{}, readCase{text, `a=1 2; b="x" "y"`})
	}
}

func TestShapes(t *testing.T) {
	expectColumns(t, Options{}, []readCase{
		{"a,b\n\"x\r\ny\",\"say \"\"hi\"\"\"\n\" p\rq\",5\" nail", `a="x\r\ny" " p\rq"; b="say \"hi\"" "5\" nail"`},
		{"a,b,c\n1,x\n2,y,3", `a=1 2; b="x" "y"; c=_ 3`},
		{"a\n1\n\"\"\n\n2", `a=1 _ 2`},
		{",a\n0,1\n1,2", `=0 1; a=1 2`},
		{"Name;Price, EUR\nTea;1,50", `Name="Tea"; Price, EUR=1.5`},
		{"note\nx;y\nz\nw", `note="x;y" "z" "w"`},
		{"Title\n\na\n1\n2", `a=1 2`},
		{"name,score\nAda,5\n\nBo,absent\nCy,4", `name="Ada" "Bo" "Cy"; score="5" "absent" "4"`},
		{"name,score\nAda,\n,\nBo,absent\nCy,4", `name="Ada" "Bo" "Cy"; score="" "absent" "4"`},
		{"Bank:,Acme\nAccount:,123\n\nname,score\nCy,4", `name="Cy"; score=4`},
		{"Bank,Acme\nPeriod,May\n\nname,score\nCy,4", `name="Cy"; score=4`},
		{"Title\nname,city\nAda,Rome", `name="Ada"; city="Rome"`},
		{"Title\nname,2023\nAda,1", `name="Ada"; 2023=1`},
		{"People, by town\nname,city,land\nAda,Rome,Italy", `name="Ada"; city="Rome"; land="Italy"`},
		{"\"a, b\",2024\nx,y\n1,2", `a, b="x" "1"; 2024="y" "2"`},
		{"sep=x\na", `sep=x="a"`},
	}...)
}

func TestOptionsOverrideTheGuesses(t *testing.T) {
	expectColumns(t, Options{Separator: ';'}, readCase{"a,b;c\nx,y;z", `a,b="x,y"; c="z"`})
	expectColumns(t, Options{Separator: '§'}, readCase{"a§b\n¨§1", `a="¨"; b=1`})
	expectColumns(t, Options{Separator: None}, readCase{"name\nSmith, John", `name="Smith, John"`})
	expectColumns(t, Options{Decimal: ','}, readCase{"a\n1,234", `a=1.234`})
	expectColumns(t, Options{Decimal: '.'}, readCase{"a\n1,234", `a=1234`})
	expectColumns(t, Options{Heading: 3}, readCase{"x;\"y\n\na,b\n1,2", `a=1; b=2`})
	expectColumns(t, Options{Heading: None}, readCase{"1,x\n2,y", `column1=1 2; column2="x" "y"`})
	expectColumns(t, Options{Text: []string{" ZIP"}}, readCase{"zip;n\n1,234;1", `zip="1,234"; n=1`})
	expectColumns(t, Options{AllText: true}, readCase{"a,b\n1,2.50", `a="1"; b="2.50"`})
	expectColumns(t, Options{Unguarded: true}, readCase{"'=a\n'=1", `'=a="'=1"`})
}

func TestErrorsNameTheCause(t *testing.T) {
	for _, c := range []struct {
		text    string
		options Options
		want    string
	}{
		{text: "x\n1\n1,234", want: `line 3, column "x": 1,234 is ambiguous, and could be 1234 or 1.234; give the option decimal`},
		{text: "a;b\n1.234;x", want: "1.234 is ambiguous"},
		{text: "a,b\n\"x\ny\",2\n3,4,5", want: "line 4 has too many cells: 3, where line 1 has 2"},
		{text: "a,b\n1,2,3\n4,5,6", want: "line 2 has too many cells"},
		{text: "name\nSmith, John\nDoe, Jane", want: "line 2 has too many cells"},
		{text: "a\nx,y\nz", want: "line 2 has too many cells"},
		{text: "a,b\n1,2\n\nc,d,e\n3,4,5", want: "line 4 has too many cells"},
		{text: "a,b;c\nx,y;z", want: "say which with the option separator"},
		{text: "a,b\n1,\"x\n", want: "line 2: a quoted field has no closing quote"},
		{text: "a,b\n\"x\"y,1", want: `line 2: cell 1 has "y" after its closing quote`},
		{text: "PK\x03\x04", want: "workbook"},
		{text: strings.Repeat("a,", MaxColumns) + "a", want: "the limit is 100000 columns"},
		{"a\n\n1", Options{Heading: 2}, "line 2, which holds no row"},
		{"a,b\n1,2", Options{Text: []string{"c"}}, `names "c", but the columns are a, b`},
	} {
		if columns, err := Read(new(tally), []byte(c.text), c.options); err == nil || columns != nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q gives %s and the error %v; want %s", c.text, show(columns), err, c.want)
		}
	}
}

func TestMemoryIsChargedInProportion(t *testing.T) {
	for _, rows := range []int{2000, 20_000} {
		text, charged := "name,n,x\n"+strings.Repeat("green tea,12,19.99\n", rows), new(tally)
		if _, err := Read(charged, []byte(text), Options{}); err != nil || int(*charged) < len(text) || int(*charged) > 4*len(text) {
			t.Errorf("%d bytes are charged as %d; the error is %v", len(text), *charged, err)
		}
	}
}

func cellsOf(rows Rows) (cells [][]string) {
	for i := 1; i < len(rows.Offsets); i++ {
		var row []string
		for k := rows.Offsets[i-1]; k < rows.Offsets[i]; k++ {
			row = append(row, string(rows.Cells.At(int(k))))
		}
		cells = append(cells, row)
	}
	return cells
}

func TestRowsAreVerbatim(t *testing.T) {
	for text, want := range map[string][][]string{
		" a , \"b\"\n\n,\n\"c\"d": {{" a ", ` "b"`}, {"", ""}, {"cd"}},
		"\na;b\n1,5;2":            {{"a", "b"}, {"1,5", "2"}},
		"Sales\na;b\n1;2":         {{"Sales"}, {"a", "b"}, {"1", "2"}},
		"Name;Price, EUR\nx;1,5":  {{"Name", "Price, EUR"}, {"x", "1,5"}},
		"name\nx;y\nz":            {{"name"}, {"x;y"}, {"z"}},
		"a|b":                     {{"a|b"}},
		"sep=|\na|b,c":            {{"a", "b,c"}},
		"sep=x\naxb":              {{"sep=x"}, {"axb"}},
		"\"a\rb\",'=1":            {{"a\rb", "=1"}},
	} {
		if rows, err := ReadRows(new(tally), []byte(text)); err != nil || !slices.EqualFunc(cellsOf(rows), want, slices.Equal) {
			t.Errorf("%q gives %q and the error %v", text, cellsOf(rows), err)
		}
	}
}

func TestALineEndWithinALineIsText(t *testing.T) {
	rows, err := SplitRows(new(tally), slices.Values([][]byte{[]byte("a\nb,\"c"), []byte("d\",e\r")}), ',')
	if got := fmt.Sprintf("%q", cellsOf(rows)); err != nil || got != `[["a\nb" "c\nd" "e\r"]]` {
		t.Errorf("got %s and the error %v", got, err)
	}
}
