package chart

import (
	"fmt"
	"slices"
	"strings"
)

// Lines shows series of equal length against one horizontal axis. The points are joined, unless X goes back and
// forth or repeats a value, which makes a scatter plot.
type Lines struct {
	Series []Series
	X      Series   // with no Values, the points stand at 0, 1, 2 and so on
	Labels []string // for those places, or nil
}

func (l Lines) x(i int) float64 {
	if l.X.Values == nil {
		return float64(i)
	}
	return l.X.Values[i]
}

// extents covers the points that can be drawn. The places of the others count too, so that a gap at an end shows.
func (l Lines) extents() (x, y extent) {
	for _, s := range l.Series {
		for i, value := range s.Values {
			if x.include(l.x(i)); isFinite(l.x(i)) {
				y.include(value)
			} else {
				y.omitted++
			}
		}
	}
	return x, y
}

func (l Lines) census() (drawn, omitted int) {
	_, y := l.extents()
	return y.census()
}

func (l Lines) isJoined() bool {
	rises, falls, previous := true, true, -1
	for i, x := range l.X.Values {
		if isFinite(x) {
			if previous >= 0 {
				rises, falls = rises && x > l.x(previous), falls && x < l.x(previous)
			}
			previous = i
		}
	}
	return rises || falls
}

func (l Lines) horizontalAxis(x extent, width int) axis {
	if l.Labels == nil {
		return fitted(snugAxis, x, width)
	}
	a := axis{low: -0.5, high: float64(len(l.Labels)) - 0.5}
	a.ticks = categoryTicks(len(l.Labels), func(i int) string { return l.Labels[i] }, func(i int) float64 { return a.at(float64(i)) }, width)
	return a
}

// A point is a place in a raster, counted from the top left.
type point struct{ x, y int }

// A raster is the grid to which points are rounded.
type raster struct {
	x, y          axis
	width, height int
}

func (r raster) point(x, y float64) point {
	return point{nearest(r.x.at(x), r.width), nearest(1-r.y.at(y), r.height)}
}

// trace returns the runs of joined points that show a series. A point on its own is a run of one. The raster bounds
// how many points there are, however long the series is.
func (l Lines) trace(s Series, r raster) (runs [][]point) {
	joined := l.isJoined()
	seen := make([][]bool, r.width)
	var run []point
	end := func() {
		if len(run) > 0 && (run[0].x != run[len(run)-1].x || r.covers(seen, run)) {
			runs = append(runs, slices.Clone(run))
		}
		run = run[:0]
	}
	for i, y := range s.Values {
		drawn := isFinite(l.x(i)) && isFinite(y)
		if drawn {
			run = extend(run, r.point(l.x(i), y))
		}
		if !drawn || !joined {
			end()
		}
	}
	end()
	return runs
}

// covers marks as seen the places of a run that stays in one column, and reports whether any is new.
func (r raster) covers(seen [][]bool, run []point) (anyNew bool) {
	x := run[0].x
	if seen[x] == nil {
		seen[x] = make([]bool, r.height)
	}
	top, bottom := verticalRange(run)
	for y := top; y <= bottom; y++ {
		anyNew, seen[x][y] = anyNew || !seen[x][y], true
	}
	return anyNew
}

// extend adds a point to a run. Of the points in one column it keeps four, which draw the same line as all of
// them would: the first, the highest, the lowest and the last.
func extend(run []point, p point) []point {
	n := len(run)
	if n < 4 || run[n-4].x != p.x {
		return append(run, p)
	}
	run[n-3].y, run[n-2].y = verticalRange(run[n-3:])
	run[n-1] = p
	return run
}

func verticalRange(run []point) (top, bottom int) {
	top, bottom = run[0].y, run[0].y
	for _, p := range run {
		top, bottom = min(top, p.y), max(bottom, p.y)
	}
	return top, bottom
}

func (l Lines) text(t *terminal) {
	const aboutRows, fewPoints, markerSpacing = 15, 40, 12 * dotsAcross
	markers := []rune("●○×▲□+◆▽*#")
	xs, ys := l.extents()
	y := outerAxis(ys, 6)
	// Each tick gets a row of its own, so that the labels are exact and evenly spaced.
	intervals := len(y.ticks) - 1
	rows := aboutRows/intervals*intervals + 1
	indent := y.labelWidth() + 1
	width := max(t.width-indent-1, 2)
	// The raster runs from the middle of the top row to the middle of the bottom one.
	r := raster{l.horizontalAxis(xs, width), y, width * dotsAcross, (rows-1)*dotsDown + 1}
	const down = dotsDown / 2
	canvas, joined, several := newBraille(width, rows), l.isJoined(), len(l.Series) > 1
	for k, s := range l.Series {
		few := len(s.Values) <= min(fewPoints, width/2)
		// Without colours, markers tell the series apart. On a line each has its own columns, so as not to hide the others.
		offset, lastStretch := markerSpacing-k*markerSpacing/len(l.Series), -1
		for _, run := range l.trace(s, r) {
			for i, p := range run {
				from := run[max(i-1, 0)]
				canvas.line(from.x, from.y+down, p.x, p.y+down)
				if stretch := (p.x + offset) / markerSpacing; few || several && (!joined || stretch != lastStretch) {
					canvas.mark(p.x, p.y+down, markers[k])
					lastStretch = stretch
				}
			}
		}
	}
	if names := legendNames(l.Series); several {
		t.legend(indent+1, markers, names)
	} else if names != nil {
		t.add(names[0])
	}
	labels := make([]string, rows)
	for _, tick := range y.ticks {
		labels[nearest(1-tick.at, rows)] = tick.label
	}
	for i, row := range canvas {
		edge := " │"
		if labels[i] != "" {
			edge = " ┤"
		}
		t.add(alignRight(labels[i], indent-1) + edge + string(row))
	}
	t.ruler(indent, width+1, 0, r.x.ticks, func(at float64) int { return 1 + nearest(at, r.width)/dotsAcross })
	if name := tidy(l.X.Name, width); name != "" {
		t.add(blanks(indent+1+(width-columns(name))/2) + name)
	}
}

func (l Lines) svg(s *svg) {
	const fewPoints, manyPoints = 40, 2000
	xs, ys := l.extents()
	y := outerAxis(ys, 8)
	s.legend(l.Series)
	b := s.leftAxis(y)
	x := l.horizontalAxis(xs, b.columns())
	s.verticalGrid(b, x.ticks)
	s.bottomAxis(b, x.ticks)
	// A fine raster keeps a curve smooth, and a coarse one keeps a cloud of points small.
	perPixel, stroke, dot := 4.0, 2.0, 6.0
	if len(l.Series[0].Values) > manyPoints {
		perPixel, stroke, dot = 1, 1.2, 2.5
		if !l.isJoined() {
			perPixel = 0.5
		}
	}
	r := raster{x, y, int(b.width*perPixel) + 1, int(b.height*perPixel) + 1}
	for k, series := range l.Series {
		var lines, dots strings.Builder
		for _, run := range l.trace(series, r) {
			command := 'M'
			for _, p := range run {
				place := fmt.Sprintf("%.5g %.5g", b.left+float64(p.x)/perPixel, b.top+float64(p.y)/perPixel)
				if len(run) > 1 {
					fmt.Fprintf(&lines, "%c%s", command, place)
					command = 'L'
				}
				if len(run) == 1 || len(series.Values) <= fewPoints {
					fmt.Fprintf(&dots, "M%sh0", place) // the round caps of a line with no length make a dot
				}
			}
		}
		s.path(lines.String(), seriesColour(k), stroke)
		s.path(dots.String(), seriesColour(k), dot)
	}
	if l.X.Name != "" {
		s.text(b.x(0.5), s.y+lineHeight/2, "middle", tidy(l.X.Name, b.columns()))
		s.y += lineHeight
	}
}
