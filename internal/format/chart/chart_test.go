package chart

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"
)

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		values []float64
		want   string
	}{
		{[]float64{0.1, 0.3}, "0.10 0.15 0.20 0.25 0.30"},
		{[]float64{-7, 12}, "-10 -5 0 5 10 15"},
		{[]float64{0, 1}, "0 1"},
		{[]float64{5, 5}, "4 5 6"},
		{[]float64{1990, 2024}, "1990 2000 2010 2020 2030"},
		{[]float64{0, 21228300}, "0 5,000,000 10,000,000 15,000,000 20,000,000 25,000,000"},
		{[]float64{0, 3e-9}, "0 5e-10 1e-9 1.5e-9 2e-9 2.5e-9 3e-9"},
		{[]float64{-1e308, 1e308}, "-1e308 -5e307 0 5e307 1e308"},
	} {
		var labels []string
		for _, tick := range outerAxis(extentOf(Series{Values: c.values}), 6).ticks {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%v has the ticks %s, want %s", c.values, got, c.want)
		}
	}
}

func TestAValueOnAnEdgeIsInTheBinThatStartsThere(t *testing.T) {
	series := []Series{{Values: []float64{0, 0.1, 0.2, 0.3, 0.3, 0.4, 0.5, 0.6, 0.7, math.NaN()}}}
	for _, n := range []int{0, 7} {
		got := Histogram{series, n}.bins().count(series)[0].Values
		if want := []float64{1, 1, 1, 2, 1, 1, 2}; !slices.Equal(got, want) {
			t.Errorf("with Bins %d the counts are %v, want %v", n, got, want)
		}
	}
}

// Thinning a long series must leave exactly the dots that all of its points would set.
func TestTraceDrawsWhatAllThePointsWould(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		s := Series{Values: make([]float64, 1+random.IntN(600))}
		for i := range s.Values {
			if s.Values[i] = random.NormFloat64(); i > 0 && random.IntN(9) == 0 {
				s.Values[i] = math.NaN()
			}
		}
		l := Lines{Series: []Series{s}}
		x, y := l.extents()
		r := raster{innerAxis(x, 4), outerAxis(y, 4), 20 * dotsAcross, 20 * dotsDown}
		got, want := newBraille(20, 20), newBraille(20, 20)
		for _, run := range l.trace(s, r) {
			for i, p := range run {
				got.line(run[max(i-1, 0)].x, run[max(i-1, 0)].y, p.x, p.y)
			}
		}
		for i, value := range s.Values {
			if isFinite(value) {
				p := r.point(float64(i), value)
				from := p
				if i > 0 && isFinite(s.Values[i-1]) {
					from = r.point(float64(i-1), s.Values[i-1])
				}
				want.line(from.x, from.y, p.x, p.y)
			}
		}
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("the trace of %v differs", s.Values)
		}
	}
}

// figures returns a figure of each kind.
func figures(series []Series, labels []string) []Figure {
	first := series[0].Values
	all := []Figure{
		Lines{Series: series}, Lines{Series: series, X: series[len(series)-1]}, Lines{Series: series, Labels: labels},
		Histogram{series, 0}, Histogram{series, 7},
		Heat{1, len(first), first, nil, labels}, Heat{len(first), 1, first, labels, nil},
	}
	if len(first)*len(series) <= MaxBars {
		all = append(all, Bars{series, labels})
	}
	return all
}

// svgText returns the text in a drawing, which must be XML with none but the expected elements.
func svgText(t *testing.T, drawing string) (text string) {
	t.Helper()
	for decoder := xml.NewDecoder(strings.NewReader(drawing)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text
		} else if err != nil {
			t.Fatalf("%v in\n%s", err, drawing)
		}
		switch token := token.(type) {
		case xml.CharData:
			text += string(token)
		case xml.StartElement:
			if !slices.Contains([]string{"svg", "title", "style", "rect", "path", "text", "g"}, token.Name.Local) {
				t.Fatalf("the element %s is in\n%s", token.Name.Local, drawing)
			}
			for _, a := range token.Attr {
				if strings.Contains(a.Value, "NaN") || strings.Contains(a.Value, "Inf") || strings.HasPrefix(a.Value, "-") {
					t.Fatalf("%s is %s in\n%s", a.Name.Local, a.Value, drawing)
				}
			}
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	for _, label := range []string{`<script>`, `</text>&lt;`, `"']]><!--`, `%s%!d`} {
		for _, f := range figures([]Series{{label, []float64{1, 2}}}, []string{label, label}) {
			if text := svgText(t, SVG(f, label)); strings.Count(text, label) < 3 {
				t.Errorf("%T loses %s as a title or a label: %q", f, label, text)
			}
		}
	}
}

func TestAwkwardDataAndLabels(t *testing.T) {
	numbers := []float64{0, 1, -1, 0.1, 0.1 + 1e-16, 1e15, 1e15 + 1, 1e15 + 16, 9e18, 1e-7, 5e-324, -3e-300, 1e300, math.MaxFloat64,
		-math.MaxFloat64, math.NaN(), math.Inf(1), math.Inf(-1), 123456.789}
	texts := []string{"", "a", "\x1b[2J\r\n\x00\u009b", "\u202eright", "\xff\uffff", "<a href='x'>&", strings.Repeat("東京", 90), strings.Repeat("\u0301", 3000)}
	random := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		n := []int{0, 1, 2, 3, 5, 130}[random.IntN(6)]
		text := func() string { return texts[random.IntN(len(texts))] }
		pool := []float64{numbers[random.IntN(len(numbers))], numbers[random.IntN(len(numbers))]}
		series, labels := make([]Series, []int{1, 1, 2, MaxSeries}[random.IntN(4)]), make([]string, n)
		for k := range series {
			series[k].Name = text()
			for i := range n {
				series[k].Values, labels[i] = append(series[k].Values, pool[random.IntN(2)]), text()
			}
		}
		for _, f := range figures(series, labels) {
			width := MinWidth + random.IntN(80)
			for _, line := range Text(f, text(), width) {
				if columns(line) > width || strings.ContainsFunc(line, unicode.IsControl) || strings.ContainsRune(line, '\u202e') {
					t.Fatalf("%T of %v at width %d has the line %q", f, pool, width, line)
				}
			}
			svgText(t, SVG(f, text()))
		}
	}
}

func TestMuchDataMakesASmallDrawing(t *testing.T) {
	const n = 200_000
	random := rand.New(rand.NewPCG(5, 6))
	series := []Series{{Values: make([]float64, n)}, {Values: make([]float64, n)}}
	for i := range n {
		series[0].Values[i], series[1].Values[i] = random.NormFloat64(), random.NormFloat64()
		if i%3 == 0 {
			series[0].Values[i] = math.NaN()
		}
	}
	for _, f := range figures(series, nil) {
		if size, lines := len(SVG(f, "")), len(Text(f, "", 80)); size > 1<<20 || lines > 70 {
			t.Errorf("%T takes %d bytes of SVG, and %d lines", f, size, lines)
		}
	}
}
