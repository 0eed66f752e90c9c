// Package chart draws lines, bars, histograms and heat maps, as text for a terminal or as SVG.
//
// A number that is not finite is left out, and a note under the chart says how many were. Labels may hold
// anything. Drawing takes time in proportion to the data, but the size of a drawing is bounded.
package chart

import (
	"fmt"
	"math"
)

// The limits beyond which a chart could not be read. The caller must keep to them.
const (
	MaxSeries = 10
	MaxBars   = 1000 // in all the series of Bars, or the bins of a Histogram
	MinWidth  = 20   // of Text, in columns
)

// A Series is a run of numbers, which may have a name.
type Series struct {
	Name   string
	Values []float64
}

// A Figure is a Lines, a Bars, a Histogram or a Heat.
type Figure interface {
	// census counts the values that can be drawn, and those that cannot.
	census() (drawn, omitted int)
	text(t *terminal)
	svg(s *svg)
}

// Text draws a figure as lines of at most width columns. They have no control characters, and so no colours.
func Text(f Figure, title string, width int) []string {
	const widest = 160
	t := &terminal{width: min(width, widest)}
	if title != "" {
		t.add(tidy(title, t.width))
	}
	drawn, omitted := f.census()
	if drawn > 0 {
		f.text(t)
	}
	if note := note(drawn, omitted); note != "" {
		t.add(note)
	}
	return t.lines
}

// SVG draws a figure as one svg element, which can be a file or stand in an HTML page.
func SVG(f Figure, title string) string {
	s := &svg{y: svgMargin}
	if title != "" {
		s.heading(title)
	}
	drawn, omitted := f.census()
	if drawn > 0 {
		f.svg(s)
	}
	if note := note(drawn, omitted); note != "" {
		s.text(svgMargin, s.y+lineHeight/2, "start", note)
		s.y += lineHeight
	}
	return s.document(title)
}

func note(drawn, omitted int) string {
	switch {
	case omitted > 0:
		return fmt.Sprintf("(%s of %s not drawn: missing or not finite)", number(float64(omitted)), number(float64(drawn+omitted)))
	case drawn == 0:
		return "(no data)"
	}
	return ""
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// An extent sums up some numbers. Its zero value is that of none.
type extent struct {
	low, high       float64
	finite, omitted int
	fractional      bool // not all are whole numbers
}

func (e *extent) include(x float64) {
	switch {
	case !isFinite(x):
		e.omitted++
		return
	case e.finite == 0:
		e.low, e.high = x, x
	case x < e.low:
		e.low = x
	case x > e.high:
		e.high = x
	}
	e.finite++
	e.fractional = e.fractional || x != math.Trunc(x)
}

func extentOf(series ...Series) (e extent) {
	for _, s := range series {
		for _, x := range s.Values {
			e.include(x)
		}
	}
	return e
}

func (e extent) census() (drawn, omitted int) { return e.finite, e.omitted }

// legendNames returns the names for a legend, or nil for a lone series with no name.
func legendNames(series []Series) (names []string) {
	if len(series) == 1 && series[0].Name == "" {
		return nil
	}
	for i, s := range series {
		if s.Name == "" {
			s.Name = fmt.Sprint("series ", i)
		}
		names = append(names, s.Name)
	}
	return names
}
