package chart

import (
	"math"
	"sort"
)

// A Histogram counts the values of each series in bins of equal width. A bin holds its lower edge, and the last
// holds its upper edge too.
type Histogram struct {
	Series []Series
	Bins   int // how many lie between the least and the greatest value, or 0 for bins with round edges
}

func (h Histogram) census() (drawn, omitted int) { return extentOf(h.Series...).census() }

// bins are the intervals between edges, each of which has a label.
type bins struct {
	edges  []float64
	labels []string
	single bool // each bin stands for one whole number, its lower edge
}

func (h Histogram) bins() (b bins) {
	e := extentOf(h.Series...)
	if h.Bins > 0 {
		return equalBins(e.roomy(), h.Bins)
	}
	// Rice's rule gives the number, which rounding the step then lowers.
	const fewest, most, exactIntegers = 8, 30, 1e14
	n := max(fewest, min(int(2*math.Cbrt(float64(e.finite)))+4, most))
	whole := !e.fractional && max(-e.low, e.high) < exactIntegers
	if whole {
		e.high++ // so that the last bin holds no more whole numbers than the others
	}
	e = e.roomy()
	s := e.step(n)
	b.edges, b.labels = s.multiples(s.floor(e.low), -s.floor(-e.high))
	b.single = whole && s == step{1, 0}
	return b
}

func equalBins(e extent, n int) (b bins) {
	for i := range n + 1 {
		part := float64(i) / float64(n)
		// Rounding makes an edge such as 0.3 the same real as a value that was typed so.
		edge := clampFinite(rounded(e.low*(1-part)+e.high*part, 15))
		if math.Abs(edge) < (e.high/2-e.low/2)*1e-14 {
			edge = 0
		}
		b.edges, b.labels = append(b.edges, edge), append(b.labels, number(edge))
	}
	for i := range n {
		if b.labels[i] == b.labels[i+1] { // six digits are too few to tell the edges apart
			for k, edge := range b.edges {
				b.labels[k] = scientific(edge)
			}
			break
		}
	}
	return b
}

// find returns the bin that holds x.
func (b bins) find(x float64) int {
	return sort.Search(len(b.edges)-2, func(i int) bool { return b.edges[i+1] > x })
}

func (b bins) count(series []Series) (counts []Series) {
	for _, s := range series {
		tallies := make([]float64, len(b.edges)-1)
		for _, x := range s.Values {
			if isFinite(x) {
				tallies[b.find(x)]++
			}
		}
		counts = append(counts, Series{s.Name, tallies})
	}
	return counts
}

// text draws the bins as horizontal bars, which leaves room for every edge and count.
func (h Histogram) text(t *terminal) {
	b := h.bins()
	_, width := tidyAll(b.labels, t.width)
	labels := make([]string, len(b.edges)-1)
	for i := range labels {
		labels[i] = alignRight(b.labels[i], width)
		if !b.single {
			labels[i] += " to " + alignRight(b.labels[i+1], width)
		}
	}
	Bars{b.count(h.Series), labels}.textWithin(t, min(len(labels[0]), t.width*2/3))
}

func (h Histogram) svg(s *svg) {
	b := h.bins()
	counts, n := b.count(h.Series), len(b.edges)-1
	y := outerAxis(extentOf(counts...).fromZero(), 8)
	s.legend(h.Series)
	area := s.leftAxis(y)
	binWidth := area.width / float64(n)
	gap := min(binWidth/8, float64(2*len(counts)-1))
	barWidth := (binWidth - gap) / float64(len(counts))
	for k, series := range counts {
		for i, count := range series.Values {
			if count > 0 {
				height := max(y.at(count)*area.height, 1)
				s.rect(box{area.left + binWidth*float64(i) + gap/2 + barWidth*float64(k), area.y(0) - height, max(barWidth, 0.1), height}, seriesColour(k))
			}
		}
	}
	if b.single {
		label := func(i int) string { return b.labels[i] }
		s.bottomAxis(area, categoryTicks(n, label, func(i int) float64 { return (float64(i) + 0.5) / float64(n) }, area.columns()))
	} else {
		s.bottomAxis(area, fitted(innerAxis, extentOf(Series{Values: b.edges}), area.columns()).ticks)
	}
}
