package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Heat shows a table as shades or colours, with its first row at the top. Where there is no room for every
// cell, blocks of cells show their means.
type Heat struct {
	Rows, Columns           int
	Values                  []float64 // row by row
	RowLabels, ColumnLabels []string  // nil for numbers from 0
}

func (h Heat) census() (drawn, omitted int) { return extentOf(Series{Values: h.Values}).census() }

func labelOf(labels []string, i int) string {
	if labels == nil {
		return strconv.Itoa(i)
	}
	return labels[i]
}

// blocks divides some rows or columns into runs of one size, but for the last.
type blocks struct{ count, size int }

// blocksOf makes at most so many blocks of n.
func blocksOf(n, most int) blocks {
	size := (n + most - 1) / most
	return blocks{(n + size - 1) / size, size}
}

// centre returns the place, from 0 to 1, of the middle of row or column i.
func (b blocks) centre(i int) float64 { return (float64(i) + 0.5) / float64(b.count*b.size) }

// means returns the mean of the finite values in each block, row by row, or NaN where there are none.
func (h Heat) means(down, across blocks) []float64 {
	means, counts := make([]float64, down.count*across.count), make([]float64, down.count*across.count)
	for i, x := range h.Values {
		if k := i/h.Columns/down.size*across.count + i%h.Columns/across.size; isFinite(x) {
			counts[k]++
			means[k] += x/counts[k] - means[k]/counts[k] // a sum could overflow
		}
	}
	for k, count := range counts {
		if count == 0 {
			means[k] = math.NaN()
		}
	}
	return means
}

// rowTicks labels the rows, from the top, with at least so many blocks from each label to the next.
func (h Heat) rowTicks(down blocks, apart, width int) (rows axis) {
	stride := apart * down.size
	if h.RowLabels == nil {
		stride = int(extent{high: float64(stride)}.step(1).times(1))
	}
	for row := 0; row < h.Rows; row += stride {
		rows.ticks = append(rows.ticks, tick{down.centre(row), tidy(labelOf(h.RowLabels, row), width)})
	}
	return rows
}

func (h Heat) columnTicks(across blocks, width int) []tick {
	return categoryTicks(h.Columns, func(i int) string { return labelOf(h.ColumnLabels, i) }, across.centre, width)
}

func meansNote(down, across blocks) string {
	return fmt.Sprintf("(each cell is the mean of %d by %d values)", down.size, across.size)
}

func (h Heat) text(t *terminal) {
	const mostRows, mostNamedRows, plainCell, widestCell = 30, 100, 4, 14
	shades := []rune("·░▒▓█")
	down := blocksOf(h.Rows, mostRows)
	if h.RowLabels != nil {
		down = blocksOf(h.Rows, mostNamedRows)
	}
	rows := h.rowTicks(down, 1, t.width/4)
	labels, labelWidth := make([]string, down.count), rows.labelWidth()
	for _, tick := range rows.ticks {
		labels[int(tick.at*float64(down.count))] = tick.label
	}
	room := t.width - labelWidth - 2
	across := blocksOf(h.Columns, room)
	_, nameWidth := tidyAll(h.ColumnLabels, widestCell)
	cellWidth := min(room/across.count, max(plainCell, nameWidth+2))
	means := h.means(down, across)
	bins := shadeBins(extentOf(Series{Values: means}), len(shades))
	for i, label := range labels {
		line := alignRight(label, labelWidth) + " │"
		for _, x := range means[i*across.count:][:across.count] {
			shade := ' '
			if isFinite(x) {
				shade = shades[bins.find(x)]
			}
			line += strings.Repeat(string(shade), cellWidth)
		}
		t.add(line)
	}
	width := cellWidth * across.count
	t.ruler(labelWidth+1, width+1, 0, h.columnTicks(across, width), func(at float64) int { return 1 + min(int(at*float64(width)+1e-9), width-1) })
	ranges := make([]string, len(shades))
	for i := range ranges {
		ranges[i] = bins.labels[i] + " to " + bins.labels[i+1]
	}
	t.legend(labelWidth+2, shades, ranges)
	if down.size*across.size > 1 {
		t.add(meansNote(down, across))
	}
}

// shadeBins returns n equal bins that cover an extent closely, and whose edges have few digits.
func shadeBins(e extent, n int) (b bins) {
	const stepsPerBin = 20
	e = e.roomy()
	e.fractional = true // whole edges could leave the darkest shade unused
	s := e.step(stepsPerBin * n)
	first := s.floor(e.low)
	size := (int(-s.floor(-e.high)-first) + n - 1) / n
	edges, labels := s.multiples(first, first+int64(size*n))
	for i := 0; i < len(edges); i += size {
		b.edges, b.labels = append(b.edges, edges[i]), append(b.labels, labels[i])
	}
	return b
}

// viridis returns a colour of that well-known scale, which grows steadily lighter from 0 to 1.
func viridis(at float64) string {
	stops := [...][3]float64{{68, 1, 84}, {71, 45, 123}, {59, 82, 139}, {44, 114, 142}, {33, 145, 140}, {40, 174, 128}, {94, 201, 98}, {173, 220, 48}, {253, 231, 37}}
	at = max(0, min(at, 1)) * float64(len(stops)-1)
	i := min(int(at), len(stops)-2)
	colour := "#"
	for c, from := range stops[i] {
		colour += fmt.Sprintf("%02x", int(from+(stops[i+1][c]-from)*(at-float64(i))+0.5))
	}
	return colour
}

// brief is number with fewer decimals, to fit in a cell.
func brief(x float64) string {
	if math.Abs(x) < 1000 {
		x = rounded(x, 3)
	}
	return number(x)
}

func (h Heat) svg(s *svg) {
	const mostBlocks, longestLabel, tallestCell, namedRow, usualHeight, scaleWidth = 100, 24, 48, 16, 400, 14
	down, across := blocksOf(h.Rows, mostBlocks), blocksOf(h.Columns, mostBlocks)
	means := h.means(down, across)
	scale := snugAxis(extentOf(Series{Values: means}), 6)
	cellHeight := min(tallestCell, usualHeight/down.count)
	if h.RowLabels != nil {
		cellHeight = max(cellHeight, namedRow)
	}
	rows := h.rowTicks(down, (namedRow+cellHeight-1)/cellHeight, longestLabel)
	area := s.area(rows.labelWidth(), float64(cellHeight*down.count))
	area.width -= scaleWidth + labelGap + pixels(scale.labelWidth())
	cell := box{width: area.width / float64(across.count), height: float64(cellHeight)}
	numbered := cellHeight >= namedRow && !slices.ContainsFunc(means, func(x float64) bool { return pixels(len(brief(x))+1) > cell.width })
	s.add(`<g shape-rendering="crispEdges">`)
	for i, x := range means {
		if !isFinite(x) {
			continue
		}
		cell.left, cell.top = area.left+cell.width*float64(i%across.count), area.top+cell.height*float64(i/across.count)
		// The cells overlap a little, or rounding would leave seams.
		s.rect(box{cell.left, cell.top, cell.width + 0.2, cell.height}, viridis(scale.at(x)))
		if numbered {
			ink := "#fff"
			if scale.at(x) > 0.45 {
				ink = "#000"
			}
			s.add(`<text x="%.1f" y="%.1f" text-anchor="middle" fill="%s">%s</text>`, cell.x(0.5), cell.y(0.5)+4, ink, brief(x))
		}
	}
	const shortestScale, bands = 110, 50
	key := box{area.x(1) + svgMargin, area.top, scaleWidth, max(shortestScale, min(area.height, usualHeight))}
	for i := range bands {
		s.rect(box{key.left, key.y(float64(i+1) / bands), key.width, key.height/bands + 0.2}, viridis((float64(i)+0.5)/bands))
	}
	s.add(`</g>`)
	for _, t := range scale.ticks {
		s.text(key.x(1)+labelGap/2, key.y(t.at), "start", t.label)
	}
	for _, t := range rows.ticks {
		s.text(area.left-labelGap, area.y(1-t.at), "end", t.label)
	}
	s.bottomAxis(area, h.columnTicks(across, area.columns()))
	if s.y = max(s.y, key.y(0)); down.size*across.size > 1 {
		s.text(svgMargin, s.y+lineHeight/2, "start", meansNote(down, across))
		s.y += lineHeight
	}
}
