package laws

import (
	"fmt"
	"iter"
	"strings"

	"github.com/nial/nial/internal/builtin/picture"
)

// mostItems bounds the arrays that a random case may make. It is easy to hit on an argument for
// which cart or tell is vast, and such a case is set aside. A small case has no such bound.
const mostItems = 1 << 12

// trials yields the cases for an equation, the same ones each time: the small, and then the random.
func (l *lab) trials(q *equation) iter.Seq[trial] {
	return func(yield func(trial) bool) {
		s := signature{len(q.arrays), len(q.operations)}
		if l.smallTrials[s] == nil {
			l.smallTrials[s] = smallTrials(l.smallArrays, s)
		}
		l.engine.Heap.MostItems = 0
		for _, t := range l.smallTrials[s] {
			if !yield(t) {
				return
			}
		}
		if s == (signature{}) {
			return
		}
		l.engine.Heap.MostItems = mostItems
		g := newGenerator(l.Seed, &l.heap)
		for i := 0; i < l.Cases && yield(g.trial(q)); i++ {
		}
	}
}

// check searches for a case in which an equation fails.
func (l *lab) check(q *equation) Verdict {
	if q.needsV4 != "" {
		return Verdict{Status: NeedsV4, Reason: q.needsV4}
	}
	v, tried := Verdict{Status: Holds, Doubts: q.doubts}, 0
	var setAside Verdict
	for t := range l.trials(q) {
		tried++
		switch o, err := l.try(q, t); o {
		case confirmed:
			v.Cases++
		case tooLarge:
			if v.TooLarge++; v.TooLarge == 1 {
				setAside = Verdict{Reason: err.Error(), Bindings: l.bindings(q, t)}
			}
		case ranAway:
			v.Status, v.Reason, v.Bindings = CutOff, err.Error(), l.bindings(q, t)
			return v
		case refuted:
			t = l.shrink(q, t)
			v.Status, v.Cases, v.Bindings, v.Sides = Fails, v.Cases+1, l.bindings(q, t), l.sides(q, t)
			if l.Rescue {
				v.Rescues = l.rescues(q, t)
			}
			return v
		}
	}
	switch {
	case v.Cases > 0:
	case v.TooLarge > 0:
		v.Status, v.Reason, v.Bindings = CutOff, setAside.Reason, setAside.Bindings
	default:
		v.Status, v.Reason = Vacuous, fmt.Sprintf("no case met the condition, of %d tried", tried)
	}
	return v
}

func (l *lab) bindings(q *equation, t trial) (bindings []Binding) {
	for i, name := range q.arrays {
		bindings = append(bindings, l.shown(name, func() value { return t.arrays[i] }))
	}
	for i, name := range q.operations {
		bindings = append(bindings, Binding{Name: name, Text: pool[t.operations[i]].text})
	}
	return bindings
}

func (l *lab) sides(q *equation, t trial) (sides []Binding) {
	for _, s := range q.body {
		sides = append(sides, l.shown(oneLine(s.text), func() value { return l.evaluate(q, s, t) }))
	}
	return sides
}

// shown returns a value as text, and as the picture that tells most arrays apart: a decorated diagram.
func (l *lab) shown(name string, compute func() value) Binding {
	b, style := Binding{Name: name}, picture.DefaultStyle()
	style.Diagram, style.Decor = true, true
	h := l.engine.Heap
	defer func(bound int) { h.MostItems = bound }(h.MostItems)
	h.MostItems = 0
	err := l.within(caseTime, func() {
		v := compute()
		if b.Text = picture.Display(h, v); strings.HasSuffix(b.Text, " Null ") {
			b.Text = strings.TrimSuffix(b.Text, " ")
		}
		b.Picture = append([]string{}, style.Lines(h, v)...)
	})
	if err != nil {
		b.Picture = []string{"(too large to draw)"}
	}
	return b
}
