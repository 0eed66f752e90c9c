package chart

import (
	"cmp"
	"fmt"
	"html"
	"strings"
)

// Sizes in an SVG drawing, in pixels.
const (
	svgWidth    = 720
	svgMargin   = 16
	svgRight    = svgWidth - 2*svgMargin // leaves room for half of the last label
	plotHeight  = 300
	lineHeight  = 20
	labelGap    = 8
	columnWidth = 7.5 // a generous guess at a character, since the reader's font is not known
)

// darkStyle recolours a drawing for a reader who prefers dark pages. A drawing has its own background, so it is
// legible with or without this. In an HTML page the rules apply to the whole page, hence the class.
const darkStyle = `@media (prefers-color-scheme:dark){.nial-plot{color:#dde1e6}.nial-plot .paper{fill:#16191d}}`

// seriesColour returns a colour that stands out on both backgrounds.
func seriesColour(i int) string {
	return [MaxSeries]string{"#3b82d6", "#e8791e", "#2a9d78", "#d6456a", "#9467d6", "#b39a14", "#22a7bd", "#a06a4a", "#d870c0", "#80878f"}[i]
}

// An svg gathers the elements of a drawing, from the top down.
type svg struct {
	body strings.Builder
	y    float64 // where the next part starts
}

// A box is the area within the axes.
type box struct{ left, top, width, height float64 }

func (b box) x(at float64) float64 { return b.left + at*b.width }
func (b box) y(at float64) float64 { return b.top + (1-at)*b.height }
func (b box) columns() int         { return int(b.width / columnWidth) }

func pixels(columns int) float64 { return float64(columns) * columnWidth }

func (s *svg) add(format string, args ...any) { fmt.Fprintf(&s.body, format+"\n", args...) }

func (s *svg) document(title string) string {
	const longestTitle = 200
	height := s.y + svgMargin
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" class="nial-plot" role="img" width="%d" height="%.0f" viewBox="0 0 %[1]d %.0[2]f"`+
		` font-family="system-ui,sans-serif" font-size="12" color="#24292f" fill="currentColor">
<title>%s</title>
<style>%s</style>
<rect class="paper" width="100%%" height="100%%" rx="6" fill="#fff"/>
%s</svg>`, svgWidth, height, html.EscapeString(tidy(cmp.Or(title, "Plot"), longestTitle)), darkStyle, s.body.String())
}

func (s *svg) heading(title string) {
	const longest = 72
	s.add(`<text x="%d" y="%.1f" font-size="15" font-weight="600">%s</text>`, svgMargin, s.y+14, html.EscapeString(tidy(title, longest)))
	s.y += lineHeight + labelGap
}

// text writes a tidy label, centred on y. The anchor is start, middle or end.
func (s *svg) text(x, y float64, anchor, label string) {
	s.add(`<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, x, y+4, anchor, html.EscapeString(label))
}

func (s *svg) rect(b box, colour string) {
	s.add(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"/>`, b.left, b.top, b.width, b.height, colour)
}

func (s *svg) path(data, colour string, width float64) {
	if data != "" {
		s.add(`<path d="%s" fill="none" stroke="%s" stroke-width="%g" stroke-linecap="round" stroke-linejoin="round"/>`, data, colour, width)
	}
}

// The opacities of rules.
const gridLine, axisLine = 0.13, 0.6

func (s *svg) rule(x0, y0, x1, y1, opacity float64) {
	s.add(`<path d="M%.1f %.1fL%.1f %.1f" stroke="currentColor" stroke-opacity="%g"/>`, x0, y0, x1, y1, opacity)
}

func (s *svg) legend(series []Series) {
	const swatch, longest = 11, 40
	x := float64(svgMargin)
	names, _ := tidyAll(legendNames(series), longest)
	for i, name := range names {
		width := swatch + labelGap + pixels(columns(name))
		if x+width > svgRight {
			x, s.y = svgMargin, s.y+lineHeight
		}
		s.rect(box{x, s.y + (lineHeight-swatch)/2.0, swatch, swatch}, seriesColour(i))
		s.text(x+swatch+labelGap/2, s.y+lineHeight/2, "start", name)
		x += width + svgMargin
	}
	if names != nil {
		s.y += lineHeight + labelGap/2
	}
}

// area reserves the box of a chart, with room on its left for labels of so many columns.
func (s *svg) area(labelWidth int, height float64) box {
	left := svgMargin + pixels(labelWidth) + labelGap
	b := box{left, s.y + labelGap, svgRight - left, height}
	s.y = b.y(0)
	return b
}

// leftAxis reserves the box of a chart, and draws a vertical axis as labelled grid lines.
func (s *svg) leftAxis(a axis) box {
	b := s.area(a.labelWidth(), plotHeight)
	for _, t := range a.ticks {
		s.rule(b.x(0), b.y(t.at), b.x(1), b.y(t.at), gridLine)
		s.text(b.left-labelGap, b.y(t.at), "end", t.label)
	}
	return b
}

func (s *svg) verticalGrid(b box, ticks []tick) {
	for _, t := range ticks {
		s.rule(b.x(t.at), b.y(0), b.x(t.at), b.y(1), gridLine)
	}
}

func (s *svg) bottomAxis(b box, ticks []tick) {
	const tickLength = 4
	s.rule(b.x(0), b.y(0), b.x(1), b.y(0), axisLine)
	for _, t := range ticks {
		x, half := b.x(t.at), pixels(columns(t.label))/2
		s.rule(x, b.y(0), x, b.y(0)+tickLength, axisLine)
		s.text(max(half, min(x, svgWidth-half)), b.y(0)+tickLength+lineHeight/2, "middle", t.label)
	}
	s.y += tickLength + lineHeight
}
