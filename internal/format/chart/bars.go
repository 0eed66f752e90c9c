package chart

import (
	"math"
	"strings"
)

// Bars shows a horizontal bar for each value, with the value written out. The bars of several series are grouped.
type Bars struct {
	Series []Series
	Labels []string // as many as each series has values
}

func (b Bars) census() (drawn, omitted int) { return extentOf(b.Series...).census() }

func (b Bars) numberWidth() (width int) {
	for _, s := range b.Series {
		for _, x := range s.Values {
			width = max(width, len(number(x)))
		}
	}
	return width
}

func (b Bars) text(t *terminal) {
	_, labelWidth := tidyAll(b.Labels, t.width/3)
	b.textWithin(t, labelWidth)
}

// textWithin draws the bars after labels that are shortened to a width.
func (b Bars) textWithin(t *terminal, labelWidth int) {
	fills := []rune("█░▓▒#=+x*o")
	numberWidth := b.numberWidth()
	indent := labelWidth + 2 + numberWidth + 1
	width := max(t.width-indent-1, 2)
	a := fitted(outerAxis, extentOf(b.Series...).fromZero(), width)
	if intervals := len(a.ticks) - 1; width > intervals {
		width -= width % intervals // which spaces the ticks evenly
	}
	cell := func(at float64) int { return nearest(at, width+1) }
	zero := cell(a.at(0))
	t.legend(indent, fills, legendNames(b.Series))
	for i, label := range b.Labels {
		for k, s := range b.Series {
			x := s.Values[i]
			left, right := "", ""
			if length := math.Abs(a.at(x)-a.at(0)) * float64(width); isFinite(x) && x > 0 {
				right = rightwardBar(min(length, float64(width-zero)), fills[k])
			} else if isFinite(x) && x < 0 {
				left = leftwardBar(min(length, float64(zero)), fills[k])
			}
			t.add(alignLeft(tidy(label, labelWidth), labelWidth+2) + alignRight(number(x), numberWidth) + " " + alignRight(left, zero) + "│" + right)
			label = ""
		}
	}
	t.ruler(indent, width+1, zero, a.ticks, cell)
}

// rightwardBar returns a bar of a length in cells. However short it is, it shows.
func rightwardBar(length float64, fill rune) string {
	eighths := max(int(length*8+0.5), 1)
	if fill != '█' && eighths >= 4 {
		eighths = (eighths + 4) / 8 * 8 // only the solid block comes in parts
	}
	return strings.Repeat(string(fill), eighths/8) + [8]string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}

func leftwardBar(length float64, fill rune) string {
	halves := int(length*2 + 0.5)
	switch {
	case length == 0:
		return ""
	case halves == 0:
		return "▕"
	case fill == '█' && halves%2 == 1:
		return "▐" + strings.Repeat("█", halves/2)
	}
	return strings.Repeat(string(fill), (halves+1)/2)
}

func (b Bars) svg(s *svg) {
	const longestLabel, gap = 30, 8.0
	thickness := 20.0
	if len(b.Labels)*len(b.Series) > 12 {
		thickness = 14
	}
	group := thickness*float64(len(b.Series)) + gap
	labels, labelWidth := tidyAll(b.Labels, longestLabel)
	s.legend(b.Series)
	area := s.area(labelWidth, group*float64(len(labels))+gap)
	numberRoom := pixels(b.numberWidth())
	area.width -= numberRoom
	a := fitted(outerAxis, extentOf(b.Series...).fromZero(), area.columns())
	s.verticalGrid(area, a.ticks)
	zero := area.x(a.at(0))
	for i, label := range labels {
		top := area.top + gap + group*float64(i)
		s.text(area.left-labelGap, top+(group-gap)/2, "end", label)
		for k, series := range b.Series {
			x, end, y := series.Values[i], zero, top+thickness*float64(k)
			if isFinite(x) {
				end = area.x(a.at(x))
				s.rect(box{min(zero, end), y, math.Abs(end - zero), thickness - 1}, seriesColour(k))
			}
			// Beside a negative bar the other side of the axis is free.
			s.text(max(zero, end)+labelGap/2, y+thickness/2, "start", number(x))
		}
	}
	s.rule(zero, area.y(0), zero, area.y(1), axisLine)
	s.bottomAxis(area, a.ticks)
}
