package laws

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/nial/nial/internal/builtin/picture"
)

const (
	// mostItems bounds the arrays that a random case may make, unless the law names a greater length. It is easy to hit
	// on an argument for which cart or tell is vast, and such a case is set aside. A small case has no such bound.
	mostItems = 1 << 12

	mostKept  = 64 // of the cases that met the condition, to be varied
	tameAfter = 3  // so many slow cases, the rest keep to small numbers and sizes
	mostSlow  = 12 // cases, after which a law is given up
	fewCases  = 100
)

// A search is the run of cases for one equation.
type search struct {
	plan
	lab    *lab
	q      *equation
	random *generator
	kept   []trial
	slow   []trial
	stalls int // how often steering ran away
}

// A finding is what became of a case. The error is what ended one that was too large or ran away.
type finding struct {
	outcome outcome
	err     error
}

// findings runs the cases of an equation, the same ones for the same seed: the small, and then the
// random. Those go on for a time, or if that is 0, until the Job has had its number of them.
func (l *lab) findings(q *equation, budget time.Duration) iter.Seq2[trial, finding] {
	return func(yield func(trial, finding) bool) {
		s := &search{plan: l.plan(q), lab: l, q: q, random: newGenerator(l.Seed, &l.heap)}
		s.random.constants = s.constants
		start, variables := time.Now(), signature{len(q.arrays), len(q.operations)}
		hasTime := func() bool { return budget == 0 || time.Since(start) < budget }
		if l.smallTrials[variables] == nil {
			l.smallTrials[variables] = smallTrials(l.smallArrays, variables)
		}
		l.engine.Heap.MostItems, l.caseTime = 0, caseTime
		for _, t := range l.smallTrials[variables] {
			if !yield(t, s.run(t)) || !hasTime() {
				return
			}
		}
		if variables == (signature{}) {
			return
		}
		l.engine.Heap.MostItems = max(mostItems, 2*slices.Max(append(s.constants.counts, 0)))
		for i := 0; (i < l.Cases || budget > 0) && hasTime(); i++ {
			if t := s.next(); !slices.ContainsFunc(s.slow, t.equals) && !yield(t, s.run(t)) {
				return
			}
		}
	}
}

// trials yields the cases of an equation, within the Job's budget.
func (l *lab) trials(q *equation) iter.Seq[trial] {
	return func(yield func(trial) bool) {
		l.findings(q, l.budget())(func(t trial, _ finding) bool { return yield(t) })
	}
}

func (l *lab) budget() time.Duration { return time.Duration(l.Seconds * float64(time.Second)) }

// next returns a random case that is not too large. Arrays repeat their items, so a few choices can make a vast one.
func (s *search) next() trial {
	for {
		if t := s.draw(); s.isModest(t) {
			return t
		}
	}
}

func (s *search) isModest(t trial) bool {
	limit := s.lab.engine.Heap.MostItems
	size := t.size(limit)
	return size <= limit && (size <= 2*slices.Max(append(s.constants.counts, 0)) || s.random.affords(size/2))
}

// draw returns a random case: a new one, or a variation of one that met the condition. Most are
// steered towards the condition, and some also away from the claim.
func (s *search) draw() (t trial) {
	g := s.random
	if len(s.kept) > 0 && g.oneIn(4) {
		t = g.varied(oneOf(g, s.kept...))
	} else {
		t = g.trial(s.q)
	}
	steering := steering{g, s.lab, s.q, t}
	rounds, againstBody := oneOf(g, 0, 1, 1, 2, 2, 3), g.oneIn(4) && len(s.slow)+s.stalls == 0
	if s.stalls >= tameAfter || s.condition == nil && !againstBody || !s.isModest(t) {
		return t
	}
	// If steering is cut off, the case is tried as far as it got.
	err := s.lab.within(s.lab.caseTime, func() {
		for round := range rounds {
			if steering.aim(s.condition, true); againstBody && round == 0 {
				steering.aim(s.body, false)
			}
		}
	})
	if hasRunAway(err) {
		s.stalls++
	}
	return t
}

// run tries a case, and learns from it.
func (s *search) run(t trial) finding {
	o, err := s.lab.try(s.q, t)
	switch {
	case o == ranAway:
		s.slow, s.lab.caseTime = append(s.slow, t), laterCaseTime
		s.random.tame = len(s.slow) >= tameAfter
	case o != confirmed || s.condition == nil:
	case len(s.kept) < mostKept:
		s.kept = append(s.kept, t)
	default:
		s.kept[s.random.IntN(mostKept)] = t
	}
	return finding{o, err}
}

// check searches for a case in which an equation fails.
func (l *lab) check(q *equation) Verdict {
	if q.needsV4 != "" {
		return Verdict{Status: NeedsV4, Reason: q.needsV4}
	}
	v, tried := Verdict{Status: Holds, Doubts: q.doubts}, 0
	var setAside Verdict
	defer func() { // or the code of a long list of laws would fill the workspace
		for _, s := range slices.Concat(q.condition, q.body) {
			clear(s.code)
		}
	}()
	for t, found := range l.findings(q, l.budget()) {
		tried++
		switch found.outcome {
		case unmet:
		case confirmed:
			l.count(&v, q, t)
		case tooLarge:
			if v.TooLarge++; setAside.Reason == "" {
				setAside = Verdict{Reason: found.err.Error(), Bindings: l.bindings(q, t)}
			}
		case ranAway, broke:
			if v.TooSlow++; v.TooSlow == 1 || found.outcome == broke {
				setAside = Verdict{Reason: found.err.Error(), Bindings: l.bindings(q, t)}
			}
			if v.TooSlow == mostSlow || found.outcome == broke {
				v.Status, v.Reason, v.Bindings = CutOff, setAside.Reason, setAside.Bindings
				return v
			}
		case refuted:
			l.count(&v, q, t)
			t = l.shrink(q, t)
			v.Status, v.Bindings, v.Sides = Fails, l.bindings(q, t), l.sides(q, t)
			if l.Rescue {
				v.Rescues = l.rescues(q, t)
			}
			return v
		}
	}
	switch {
	case v.Cases > 0:
		if v.Cases < min(fewCases, tried/10) {
			v.Warning = fmt.Sprintf("few met the condition, of %d tried", tried)
		}
	case setAside.Reason != "":
		v.Status, v.Reason, v.Bindings = CutOff, setAside.Reason, setAside.Bindings
	default:
		v.Status, v.Reason = Vacuous, fmt.Sprintf("no case met the condition, of %d tried", tried)
	}
	return v
}

// count adds a case that met the condition to a verdict.
func (l *lab) count(v *Verdict, q *equation, t trial) {
	if v.Cases++; l.Coverage && v.Coverage == nil {
		v.Coverage = newCensus(q.arrays)
	}
	census(v.Coverage).count(t)
}

func (l *lab) bindings(q *equation, t trial) (bindings []Binding) {
	for i, name := range q.arrays {
		bindings = append(bindings, l.shown(name, func() value { return t.arrays[i] }))
	}
	for i, name := range q.operations {
		bindings = append(bindings, Binding{Name: name, Text: t.operations[i].text})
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
