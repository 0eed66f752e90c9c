package laws

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/algo/lists"
	"github.com/nial/nial/internal/algo/model"
	"github.com/nial/nial/internal/value/heap"
)

// mostShrinking is how many simpler cases are tried. A long one counts as several.
const mostShrinking = 50_000

// shrink makes a failing case simpler, step by step, for as long as it goes on failing.
func (l *lab) shrink(q *equation, t trial) trial {
	condition := l.plan(q).condition
	for tries, slow, shrunk := 0, 0, true; shrunk; {
		shrunk = false
		for simpler := range simplerTrials(&l.heap, t) {
			o, _ := l.try(q, simpler)
			if o == unmet {
				if simpler = l.rederived(q, condition, t, simpler); simpler.size(mostItems) <= t.size(mostItems) {
					o, _ = l.try(q, simpler)
				}
			}
			if o == ranAway {
				slow, l.caseTime = slow+1, laterCaseTime
			}
			if tries += 1 + t.size(mostItems)/100; slow == mostSlow || tries > mostShrinking {
				return t
			}
			if o == refuted {
				t, shrunk = simpler, true
				break
			}
		}
	}
	return t
}

// rederived returns a simpler case in which each variable that the condition equates with an expression has followed it.
func (l *lab) rederived(q *equation, condition *formula, old, simpler trial) trial {
	switch {
	case condition == nil:
	case condition.operation == "AND" && len(condition.arguments) > 1:
		for _, part := range condition.arguments {
			simpler = l.rederived(q, part, old, simpler)
		}
	case condition.operation == "=" && len(condition.arguments) == 2:
		for i, side := range condition.arguments {
			if at := side.variable; at >= 0 && arrays.Equal(old.arrays[at], simpler.arrays[at]) {
				simpler = simpler.clone()
				// If this is cut off, the condition stays unmet.
				_ = l.within(l.caseTime, func() { simpler.arrays[at] = l.evaluate(q, condition.arguments[1-i].side, simpler) })
			}
		}
	}
	return simpler
}

// simplerTrials yields the cases that are one step simpler than t. Arrays of one shape also lose
// items together, and equal arrays change together, since a condition may tie them.
func simplerTrials(h *heap.Heap, t trial) iter.Seq[trial] {
	return func(yield func(trial) bool) {
		for i, a := range t.arrays {
			for _, cut := range cuts(a.Shape()) {
				together := slices.Clone(t.arrays)
				for k, b := range together {
					if heap.SameShape(a, b) {
						together[k] = cut.apply(h, b)
					}
				}
				if !yield(trial{together, t.operations}) {
					return
				}
			}
			for simpler := range simplerArrays(h, a) {
				alone, together := slices.Clone(t.arrays), slices.Clone(t.arrays)
				alone[i] = simpler
				for k, b := range together {
					if arrays.Equal(a, b) {
						together[k] = simpler
					}
				}
				if !yield(trial{alone, t.operations}) || !slices.Equal(alone, together) && !yield(trial{together, t.operations}) {
					return
				}
			}
		}
		for i, op := range t.operations {
			for _, earlier := range simplerOperations(op) {
				operations := slices.Clone(t.operations)
				if operations[i] = earlier; !yield(trial{t.arrays, operations}) {
					return
				}
			}
		}
	}
}

// simplerArrays yields the arrays that are one step simpler than a, the boldest steps first.
func simplerArrays(h *heap.Heap, a value) iter.Seq[value] {
	if a.IsAtom() {
		return slices.Values(simplerAtoms(a))
	}
	items := itemsOf(a)
	if item, ok := model.VirtualItem(a); ok {
		items = append(items, item)
	}
	return func(yield func(value) bool) {
		whole := append([]value{heap.Int(0)}, items...)
		if a.Valence() != 1 {
			whole = append(whole, h.AsList(a))
		}
		for _, cut := range cuts(a.Shape()) {
			whole = append(whole, cut.apply(h, a))
		}
		for _, simpler := range whole {
			if !yield(simpler) {
				return
			}
		}
		isNotZero := func(item value) bool { return !arrays.Equal(item, heap.Int(0)) }
		for _, run := range cuts([]int{a.Tally()}) {
			if run.count < 2 || !slices.ContainsFunc(items[run.from:][:run.count], isNotZero) {
				continue
			}
			zeroed := slices.Clone(items)
			for i := range run.count {
				zeroed[run.from+i] = heap.Int(0)
			}
			if !yield(h.Shaped(h.List(zeroed...), a.Shape())) {
				return
			}
		}
		for i, item := range items {
			for simpler := range simplerArrays(h, item) {
				changed := slices.Clone(items)
				changed[i] = simpler
				if !yield(lists.Tabulate(h, a.Shape(), func(k int) value { return changed[k] }, func() value { return changed[0] })) {
					return
				}
			}
		}
	}
}

// simplerAtoms returns the small atoms that come before a, and some of its own type that are shorter or nearer to 0.
func simplerAtoms(a value) []value {
	simpler := slices.Concat(smallAtoms()...)
	if at := slices.IndexFunc(simpler, func(b value) bool { return arrays.Equal(a, b) }); at >= 0 {
		return simpler[:at]
	}
	n, _ := a.Int()
	for step := n / 2; a.Kind() == arrays.KindInt && step != 0; step /= 2 {
		simpler = append(simpler, arrays.Int(n-step))
	}
	if x, ok := a.Real(); ok {
		for digits := range 16 {
			text := strconv.FormatFloat(x, 'e', digits, 64)
			rounded, err := strconv.ParseFloat(text, 64)
			if err != nil || rounded == x || math.IsNaN(x) {
				break
			}
			simpler = append(simpler, arrays.Real(rounded))
		}
	}
	if text, _ := a.Text(); a.Kind() == arrays.KindPhrase && text != "" {
		letters := []rune(text)
		simpler = append(simpler, arrays.Phrase(string(letters[:len(letters)/2])), arrays.Phrase(string(letters[1:])))
		if plain := strings.Repeat("p", len(letters)); plain != text {
			simpler = append(simpler, arrays.Phrase(plain))
		}
	}
	return simpler
}

// mostRuns is how many runs of one length are cut in turn from an axis, so that a long one does not use up the tries.
const mostRuns = 64

// A cut takes some positions out of an axis, or if there are none to take, the axis itself.
type cut struct{ axis, from, count int }

func cuts(shape []int) (all []cut) {
	for axis, extent := range shape {
		for count := extent; count > 0; count /= 2 {
			for from := 0; from+count <= extent && from < mostRuns*count; from += count {
				all = append(all, cut{axis, from, count})
			}
		}
		if extent == 1 && len(shape) > 2 || extent == 0 && len(shape) > 1 && slices.Index(shape, 0) < axis {
			all = append(all, cut{axis: axis})
		}
	}
	return all
}

func (c cut) apply(h *heap.Heap, a value) value {
	shape := a.Shape()
	stride := heap.TallyOf(shape[c.axis+1:]...)
	shape[c.axis] -= c.count
	kept := shape[c.axis] * stride
	if c.count == 0 {
		shape = slices.Delete(shape, c.axis, c.axis+1)
	}
	return lists.Tabulate(h, shape, func(i int) value {
		gaps := i / kept
		if i%kept >= c.from*stride {
			gaps++
		}
		return a.Item(i + gaps*c.count*stride)
	}, func() value { return heap.First(a) })
}
