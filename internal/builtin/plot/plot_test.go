package plot_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/token"
)

var update = flag.Bool("update", false, "rewrite the golden drawings")

const sales = `(3 2 reshape ['month',['Jan','Feb','Mar','Apr'],'north',[12000,15500,quiet_fault '?missing',21000],'south',9000 8000 12000 14500])`

// run returns what a program prints, and the text of its value.
func run(t *testing.T, config engine.Config, program string) (printed, result string) {
	t.Helper()
	var out strings.Builder
	if config.Stdout == nil {
		config.Stdout = &out
	}
	e := engine.New(config)
	v, err := e.Evaluate(&token.Source{Text: program}, vm.Context{})
	if err != nil {
		t.Fatalf("%s: %v", program, err)
	}
	if err := e.Close(); err != nil {
		t.Fatal(err)
	}
	result, _ = v.Text()
	return out.String(), result
}

func TestGolden(t *testing.T) {
	for name, program := range map[string]string{
		"line":    `'Squares' plot (tell 50 power 2)`,
		"series":  `plot ` + sales,
		"scatter": `(1 2 reshape ['height',3 1 4 1 5]) plot (1 2 reshape ['weight',2.5 7 1 8 2])`,
		"bars":    `['apples','東京の梨','a label that is much too long to be shown whole','x<y'] barplot 12.5 30 -8 0.1`,
		"groups":  `'Revenue' barplot ` + sales,
		"hist":    `histplot (tell 60 power 2 / 100.)`,
		"dice":    `histplot 1 2 2 3 3 3 6`,
		"heat":    `[['a','b','c'],2021 2022 2023 2024] heatplot (count 3 OUTER * count 4)`,
		"empty":   `'Nothing' plot Null`,
	} {
		var svg string
		text, _ := run(t, engine.Config{}, "setwidth 60; "+program)
		run(t, engine.Config{OnPlot: func(s string) { svg = s }}, program)
		for file, got := range map[string]string{name + ".txt": text, name + ".svg": svg} {
			path := filepath.Join("testdata", file)
			if *update {
				if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(path)
			if diff := cmp.Diff(string(want), got); err != nil || diff != "" {
				t.Errorf("%s (error %v; -want +got):\n%s", file, err, diff)
			}
		}
	}
}

func TestFormsThatMeanTheSame(t *testing.T) {
	for _, pair := range [][2]string{
		{`plot 3 4`, `0 1 plot 3. 4.`},
		{`plot 7`, `plot [7]`},
		{`plot lol`, `plot 1 0 1`},
		{`plot (2 3 reshape count 6)`, `plot [1 4,2 5,3 6]`},
		{`'T' plot 1 2 3`, `plot "T 1 2 3`},
		{`'T' plot (1 2) (3 4)`, `plot 'T' (1 2) (3 4)`},
		{`barplot (2 2 reshape ['a',1,'b',2])`, `"a "b barplot 1 2`},
		{`barplot (2 2 reshape ['n',1 2,'k',['a','b']])`, `['a','b'] barplot (1 2 reshape ['n',1 2])`},
		{`2023 2024 barplot 1 2`, `['2023','2024'] barplot 1 2`},
		{`histplot [1 2 3,4 5]`, `histplot (2 2 reshape ['series 0',1 2 3,'series 1',4 5])`},
		{`heatplot [1 2,3 4]`, `heatplot (2 2 reshape count 4)`},
		{`heatplot (3 2 reshape ['k',['a','b'],'x',1 3,'y',2 4])`, `[['a','b'],['x','y']] heatplot (2 2 reshape count 4)`},
	} {
		got, result := run(t, engine.Config{}, pair[0])
		if want, _ := run(t, engine.Config{}, pair[1]); got != want || result != "?noexpr" {
			t.Errorf("%s gives %s and draws\n%s\nbut %s draws\n%s", pair[0], result, got, pair[1], want)
		}
	}
}

func TestFaults(t *testing.T) {
	for program, want := range map[string]string{
		`plot 'abc'`:                             `?plot: the data must be numbers, not the text "abc"`,
		`plot [1,'x',3]`:                         `?plot: item 1 of the data is the text "x", not a real number`,
		`plot [1,2,??late]`:                      `?plot: item 2 of the data is the fault "?late", not a real number`,
		`'T' plot ??late`:                        `?late`,
		`??late plot 1 2`:                        `?late`,
		`1 2 plot 1 2 3`:                         `?plot: the X has 2 values, but the Y has 3`,
		`plot [1 2,3 4,[5]]`:                     `?plot: series 0 has 2 values, but series 2 has 1`,
		`plot (2 2 2 reshape 1)`:                 `?plot: the data has 3 axes, and must be a list or a table`,
		`plot (2 11 reshape 1)`:                  `?plot: each column of a table is a series: there are 11 series, and at most 10 can be told apart`,
		`plot (1 2 reshape ['k',['a','b']])`:     `?plot: the record has no column of numbers`,
		`'a.png' plot 1 2`:                       `?plot: cannot write a .png file; give a name that ends in .svg`,
		`'a.svg' plot 'b.svg' 1 2`:               `?plot: two files are named`,
		`'a.svg' 'T' plot 1 2 3`:                 `?plot: 2 labels for 3 values; with a file, the title goes on the right: 'a.svg' plot 'Title' Y`,
		`setwidth 9; plot 1 2`:                   `?plot: needs a width of at least 20, but setwidth has made it 9`,
		`['a'] barplot 1 2`:                      `?barplot: 1 label for 2 values`,
		`[1 2,3] barplot 1 2`:                    `?barplot: label 0 is an array of shape [2], not a text or a number`,
		`barplot tell 1001`:                      `?barplot: 1001 bars are more than the limit of 1000; plot and histplot take any number of values`,
		`0 histplot 1 2`:                         `?histplot: the number of bins must be an integer from 1 to 1000, not 0`,
		`['a','b','c'] heatplot (2 2 reshape 1)`: `?heatplot: 3 labels for 2 rows`,
	} {
		if printed, got := run(t, engine.Config{}, program); got != want || printed != "" {
			t.Errorf("%s prints %q and gives %s, want %s", program, printed, got, want)
		}
	}
}

func TestOnlyAnOpenWorkspaceWritesAFile(t *testing.T) {
	t.Chdir(t.TempDir())
	const program = `'a.svg' plot 'Title' (1 2) (3 4)`
	_, result := run(t, engine.Config{}, program)
	if _, err := os.Stat("a.svg"); err == nil || !strings.Contains(result, "is not allowed") {
		t.Fatalf("a closed workspace gives %s, and looking for the file gives %v", result, err)
	}
	var shown []string
	config := engine.Config{Outside: true, OnPlot: func(svg string) { shown = append(shown, svg) }}
	run(t, config, program+`; 'Title' plot (1 2) (3 4)`)
	if file, err := os.ReadFile("a.svg"); err != nil || len(shown) != 1 || string(file) != shown[0] {
		t.Errorf("the file has %q (error %v), and OnPlot got %q", file, err, shown)
	}
}

func TestOnPlotKeepsItsPlaceInTheOutput(t *testing.T) {
	var out strings.Builder
	run(t, engine.Config{Stdout: &out, OnPlot: func(svg string) { out.WriteString(svg[:4] + "\n") }}, `write 1; plot 1 2; write 2`)
	if want := "1\n<svg\n2\n"; out.String() != want {
		t.Errorf("the output is %q, want %q", out.String(), want)
	}
}
