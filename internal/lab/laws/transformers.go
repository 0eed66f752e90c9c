package laws

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nial/nial/token"
)

// transformerPool is the transformers over which a transformer variable ranges, the most telling first.
var transformerPool = []string{
	"EACH", "(TR f (f f))", "LEAF", "CONVERSE", "OUTER", "(TR f (f))", "(TR f (EACH EACH f))", "TWIG",
	"EACHLEFT", "EACHRIGHT", "EACHALL", "(TR f [f,pass])",
}

// mostInstances bounds the ways to choose a law's transformers. With many variables, each has less of the pool.
const mostInstances = 150

// isTransformerLetter reports whether a name is T, U or V, as the literature calls transformers, perhaps with a number.
func isTransformerLetter(name string) bool {
	return slices.Contains([]string{"T", "U", "V"}, strings.TrimRight(name, "0123456789"))
}

// declareTransformers reads TRANSFORMER T U => at the front of a law. It returns the rest, and where that starts.
func (r *reader) declareTransformers(tokens []token.Token) ([]token.Token, token.Pos, error) {
	arrow := slices.IndexFunc(tokens, func(t token.Token) bool { return strings.HasPrefix(r.src.Text[t.Pos:], "=>") })
	if arrow < 2 || tokens[0].Kind != token.Transformer ||
		slices.ContainsFunc(tokens[1:arrow+1], func(t token.Token) bool { return t.Kind != token.Name }) {
		return tokens, 0, nil
	}
	for _, t := range tokens[1:arrow] {
		if r.spellings[t.Text] == "" {
			return nil, 0, badInput(r.src, t.Pos, "%s already has a meaning, so it cannot be a variable", t.Text)
		}
		r.transformers[t.Text] = true
	}
	return tokens[arrow+1:], tokens[arrow].Pos + 2, nil
}

// checkInstances checks an equation for each choice of its transformers, which share the budget.
func (l *lab) checkInstances(q *equation) Verdict {
	if len(q.transformers) == 0 {
		return l.check(q)
	}
	choices := append(transformerChoices(q.transformers), l.randomTransformers(q.transformers)...)
	defer func(seed uint64) { l.Seed = seed }(l.Seed)
	defer func(cases int, seconds float64) { l.Cases, l.Seconds = cases, seconds }(l.Cases, l.Seconds)
	l.Cases, l.Seconds = (l.Cases+len(choices)-1)/len(choices), l.Seconds/float64(len(choices))
	var all Verdict
	for _, chosen := range choices {
		v := l.check(q.instance(chosen))
		l.Seed++ // so that each choice has cases of its own
		v.Coverage = census(v.Coverage).plus(all.Coverage)
		v.Cases, v.TooLarge, v.TooSlow = v.Cases+all.Cases, v.TooLarge+all.TooLarge, v.TooSlow+all.TooSlow
		switch {
		case v.Status == Fails || v.Status == CutOff:
			v.Bindings, v.Rescues = append(v.Bindings, chosen...), nil // a rescue was tried on this choice only
			for i := range v.Sides {
				v.Sides[i].Name = oneLine(q.body[i].text)
			}
			return v
		case v.Status == Holds || all.Status != Holds:
			all = v
		}
	}
	return all
}

func transformerChoices(variables []string) [][]Binding {
	each := min(len(transformerPool), int(math.Pow(mostInstances, 1/float64(len(variables)))))
	choices := [][]Binding{nil}
	for _, name := range variables {
		var longer [][]Binding
		for _, chosen := range choices {
			for _, text := range transformerPool[:each] {
				longer = append(longer, append(slices.Clone(chosen), Binding{Name: name, Text: text}))
			}
		}
		choices = longer
	}
	return choices
}

// instance returns the equation with each side in a block that defines the transformers.
func (q *equation) instance(chosen []Binding) *equation {
	within := func(c claim) (sides claim) {
		for _, s := range c {
			sides = append(sides, newSide(inBlock(chosen, s.text)))
		}
		return sides
	}
	instance := *q
	instance.condition, instance.body, instance.transformers = within(q.condition), within(q.body), nil
	return &instance
}

// inBlock returns an expression that has the value of a text where the variables are as bound.
func inBlock(bindings []Binding, text string) string {
	var definitions, assignments string // a block has its definitions first
	for _, b := range bindings {
		if b.Picture == nil {
			definitions += b.definition() + " ; "
		} else {
			assignments += b.definition() + " ; "
		}
	}
	return fmt.Sprintf("{ %s%s%s }", definitions, assignments, grouped(text))
}
