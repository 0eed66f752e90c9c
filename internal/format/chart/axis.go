package chart

import (
	"fmt"
	"math"
	"strconv"
)

// A step is a round distance between ticks: 1, 2 or 5 times a power of ten.
type step struct{ digit, power int }

// times returns the real that is nearest to k steps, as if it had been typed. Multiplying would make three steps
// of 0.1 more than 0.3.
func (s step) times(k int64) float64 {
	x, _ := strconv.ParseFloat(fmt.Sprintf("%de%d", k*int64(s.digit), s.power), 64) // out of range, it is infinite
	return clampFinite(x)
}

func clampFinite(x float64) float64 { return max(-math.MaxFloat64, min(x, math.MaxFloat64)) }

func (s step) next() step {
	switch s.digit {
	case 1:
		return step{2, s.power}
	case 2:
		return step{5, s.power}
	}
	return step{1, s.power + 1}
}

// floor returns the greatest number of steps that does not pass x.
func (s step) floor(x float64) int64 {
	k := int64(math.Round(x / s.times(1)))
	if s.times(k) > x {
		k--
	}
	return k
}

// multiples returns the multiples of the step from first to last, and their labels, which all have one form.
func (s step) multiples(first, last int64) (values []float64, labels []string) {
	size := max(math.Abs(s.times(first)), math.Abs(s.times(last)))
	for k := first; k <= last; k++ {
		x := s.times(k)
		label := strconv.FormatFloat(x, 'f', max(0, -s.power), 64)
		switch {
		case math.Abs(x) == math.MaxFloat64:
			label = number(x)
		case s.power >= 9 || size >= 1e15 || size < 1e-4:
			label = scientific(x)
		case size >= 1e4: // which spares years
			label = grouped(label)
		}
		values, labels = append(values, x), append(labels, label)
	}
	return values, labels
}

// roomy widens an extent whose ends are equal, or too close for reals to divide the distance.
func (e extent) roomy() extent {
	const leastSpan, leastRelativeSpan = 1e-300, 1e-14
	size := max(math.Abs(e.low), math.Abs(e.high))
	if e.high-e.low > max(leastSpan, size*leastRelativeSpan) {
		return e
	}
	margin := max(size/10, leastSpan)
	if !e.fractional {
		margin = max(1, size*1e-3)
	}
	e.low, e.high = clampFinite(e.low-margin), clampFinite(e.high+margin)
	return e
}

// fromZero returns the extent of bars that reach to the numbers.
func (e extent) fromZero() extent {
	if e.include(0); e.low == e.high {
		e.high = 1
	}
	return e
}

// step returns the least step of which at most n span a roomy extent. Whole numbers get a whole step.
func (e extent) step(n int) step {
	least := min(e.high/float64(n)-e.low/float64(n), 1e308)
	if !e.fractional {
		least = max(least, 1)
	}
	s := step{1, int(math.Floor(math.Log10(least))) - 1}
	for s.times(1) < least*(1-1e-9) {
		s = s.next()
	}
	return s
}

// An axis maps numbers to the range from 0 to 1.
type axis struct {
	low, high float64
	ticks     []tick
}

// A tick is a labelled place on an axis, from 0 to 1.
type tick struct {
	at    float64
	label string
}

// at returns the place of x. Halving first keeps the differences finite.
func (a axis) at(x float64) float64 { return (x/2 - a.low/2) / (a.high/2 - a.low/2) }

// outerAxis returns an axis of about n intervals that covers the extent, and has a tick at each end.
func outerAxis(e extent, n int) axis {
	e = e.roomy()
	s := e.step(n)
	values, labels := s.multiples(s.floor(e.low), -s.floor(-e.high))
	return axis{low: values[0], high: values[len(values)-1]}.marked(values, labels)
}

// innerAxis returns an axis that is just the extent, with at most n+1 ticks.
func innerAxis(e extent, n int) axis {
	e = e.roomy()
	s := e.step(n)
	return axis{low: e.low, high: e.high}.marked(s.multiples(-s.floor(-e.low), s.floor(e.high)))
}

// snugAxis is innerAxis, but reaches out to a tick that the extent nearly touches, as 0 to 99 does to 100.
func snugAxis(e extent, n int) axis {
	const nearly = 0.02
	e = e.roomy()
	inner, outer := innerAxis(e, n), outerAxis(e, n)
	if inner.at(outer.low) > -nearly {
		e.low = outer.low
	}
	if inner.at(outer.high) < 1+nearly {
		e.high = outer.high
	}
	return innerAxis(e, n)
}

func (a axis) marked(values []float64, labels []string) axis {
	for i, x := range values {
		a.ticks = append(a.ticks, tick{a.at(x), labels[i]})
	}
	return a
}

func (a axis) labelWidth() (width int) {
	for _, t := range a.ticks {
		width = max(width, columns(t.label))
	}
	return width
}

// fitted returns the finest axis of a kind whose labels have room side by side in so many columns.
func fitted(kind func(extent, int) axis, e extent, width int) axis {
	const gap = 3
	a := kind(e, 10)
	for n := 9; n > 0 && len(a.ticks) > 2; n-- {
		if (a.ticks[1].at-a.ticks[0].at)*float64(width) >= float64(a.labelWidth()+gap) {
			break
		}
		if coarser := kind(e, n); len(coarser.ticks) >= 2 {
			a = coarser
		}
	}
	return a
}

// categoryTicks labels as many of n evenly spaced places as have room in so many columns. If shortening the labels
// a little lets all of them show, it does that.
func categoryTicks(n int, label func(int) string, at func(int) float64, width int) (ticks []tick) {
	const gap, shortest, longest = 2, 6, 16
	room := width/n - gap
	if room < shortest {
		room = longest
	}
	for s := (step{1, 0}); ; s = s.next() {
		stride := int(s.times(1))
		if n/stride > width {
			continue
		}
		ticks = ticks[:0]
		for i := 0; i < n; i += stride {
			ticks = append(ticks, tick{at(i), tidy(label(i), room)})
		}
		if len(ticks) == 1 || (axis{ticks: ticks}).labelWidth()+gap <= width*stride/n {
			return ticks
		}
	}
}

// nearest returns which of n evenly spaced places, the first at 0 and the last at 1, is nearest to a place.
func nearest(at float64, n int) int { return max(0, min(int(at*float64(n-1)+0.5), n-1)) }
