package laws

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/lab/sibling"
	"github.com/nial/nial/internal/value/heap"
)

// bothModels heads the one column of a report on agreement.
const bothModels sibling.Model = "V6 and V4"

// A Sample is a case, and the value that an expression has for it in V6. V6 makes the cases, because
// V4 has every array that V6 has: there each of its empties hides 0, as Null does.
type Sample struct {
	Bindings []Binding
	Value    string // the start of its display
	Digest   []byte // of the value without its virtual items; nil if the case was too large or ran away
	RanAway  bool
}

// agreement has V6 evaluate each expression on its cases, and V4 compare its own values with those.
func agreement(job Job, models []Checker) (Report, error) {
	if len(models) != 2 {
		return Report{}, errors.New("--agree needs both models")
	}
	job.Seconds /= 2
	inV6, err := models[0].ask(job)
	if err != nil {
		return Report{}, err
	}
	job.Samples = inV6.Samples
	inV4, err := models[1].ask(job)
	return Report{Laws: job.Laws, Columns: []Column{{bothModels, inV4.Verdicts}}}, err
}

func (l *lab) agree(equations []*equation) (result Result) {
	for i, q := range equations {
		switch {
		case q.needsV4 != "":
			return refusal(fmt.Errorf("%s has no value in V6: %s", l.Laws[i].Text(), q.needsV4))
		case len(q.transformers) > 0:
			return refusal(fmt.Errorf("--agree takes no transformer variable, such as %s", q.transformers[0]))
		case l.Samples == nil:
			result.Samples = append(result.Samples, l.samples(q))
		default:
			result.Verdicts = append(result.Verdicts, l.compareSamples(q, l.Samples[i]))
		}
	}
	return result
}

// mostRunaways is how many cases may run away before the rest are left untried.
const mostRunaways = 3

func (l *lab) samples(q *equation) (samples []Sample) {
	onCondition, runaways := &equation{arrays: q.arrays, operations: q.operations, condition: q.condition}, 0
	for t := range l.trials(q) {
		if o, _ := l.try(onCondition, t); o == unmet {
			continue
		}
		var s Sample
		for i, name := range q.arrays {
			s.Bindings = append(s.Bindings, Binding{Name: name, Text: sourceOf(&l.heap, t.arrays[i]), Picture: []string{}})
		}
		s.Bindings = append(s.Bindings, l.bindings(&equation{operations: q.operations}, t)...)
		var err error
		s.Value, s.Digest, _, err = l.valueFor(q, s.Bindings)
		s.RanAway = hasRunAway(err)
		if samples = append(samples, s); s.RanAway {
			if runaways++; runaways == mostRunaways {
				break
			}
		}
	}
	return samples
}

func hasRunAway(err error) bool { return err != nil && !strings.Contains(err.Error(), heap.TooLarge) }

// sourceOf returns a text that gives an array of V6 in either model.
func sourceOf(h *heap.Heap, v value) string {
	text := picture.Display(h, v)
	if strings.HasSuffix(text, " Null ") {
		return strings.TrimSuffix(text, " ")
	}
	return text
}

// valueFor evaluates the expression for a case. Both models run the same text.
func (l *lab) valueFor(q *equation, bindings []Binding) (text string, digest []byte, hides bool, err error) {
	h := l.engine.Heap
	defer func(bound int) { h.MostItems = bound }(h.MostItems)
	h.MostItems = mostItems
	err = l.within(caseTime, func() {
		v := l.evaluate(&equation{}, newSide(inBlock(bindings, q.body[0].text)), trial{})
		h.MostItems = 0
		hash := sha256.New()
		hides = describe(hash, h, v)
		text, digest = clipped(sourceOf(h, v))[0], hash.Sum(nil)
	})
	return text, digest, hides, err
}

// describe writes an array's shapes and atoms, and reports whether it has an empty that V6 lacks.
func describe(w io.Writer, h *heap.Heap, v value) (hides bool) {
	if h.Poll(); v.IsAtom() {
		fmt.Fprintf(w, "%q", picture.Display(h, v))
		return false
	}
	fmt.Fprint(w, v.Shape())
	for i := range v.Tally() {
		hides = describe(w, h, v.Item(i)) || hides
	}
	return hides || arrays.V4 && v.Tally() == 0 && !arrays.Equal(heap.First(v), heap.Int(0))
}

// compareSamples finds the simplest case in which V4's value differs. A difference in real items tells more than
// one in virtual items alone, and so it is preferred.
func (l *lab) compareSamples(q *equation, samples []Sample) Verdict {
	v := Verdict{Status: Holds, Doubts: q.doubts}
	var visible, virtual *Verdict
	for _, s := range samples {
		if visible != nil && textLength(s.Bindings) >= textLength(visible.Bindings) {
			continue
		}
		text, digest, hides, err := l.valueFor(q, s.Bindings)
		if s.RanAway || hasRunAway(err) {
			if v.TooSlow++; v.TooSlow == mostRunaways {
				break
			}
			continue
		} else if err != nil || s.Digest == nil {
			v.TooLarge++
			continue
		}
		v.Cases++
		failure := v
		failure.Status, failure.Bindings = Fails, s.Bindings
		failure.Sides = []Binding{{Name: string(sibling.V6), Text: s.Value}, {Name: string(sibling.V4), Text: text}}
		if string(digest) != string(s.Digest) {
			visible = &failure
		} else if hides && virtual == nil {
			failure.Reason, virtual = "only virtual items differ", &failure
		}
	}
	switch {
	case visible != nil:
		return *visible
	case virtual != nil:
		return *virtual
	case len(samples) == 0:
		v.Status, v.Reason = Vacuous, "no case met the condition"
	case v.Cases == 0 || v.TooSlow == mostRunaways:
		v.Status, v.Reason = CutOff, "too many cases were too large or too slow"
	}
	return v
}

func textLength(bindings []Binding) (n int) {
	for _, b := range bindings {
		n += len(b.Text)
	}
	return n
}

func (v Verdict) writeDisagreement(w io.Writer, title string) {
	fmt.Fprintf(w, "\nThe models disagree on %s:\n\n", title)
	for _, b := range v.Bindings {
		fmt.Fprintf(w, "  %s\n", b.definition())
	}
	for _, side := range v.Sides {
		fmt.Fprintf(w, "  %s gives %s\n", side.Name, side.Text)
	}
	if v.Reason != "" {
		fmt.Fprintln(w, "\nIn every case tried, the values differ at most in the virtual items of empty arrays.")
	}
}
