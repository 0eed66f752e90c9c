package laws

import (
	"slices"
	"strconv"
	"strings"
)

// An operand is the value of a variable that ranges over operations or transformers.
type operand struct {
	text  string     // Nial source that needs no parentheses around it
	form  string     // the text, with %s for each part
	parts []*operand // operations
}

func newOperand(form string, parts ...*operand) *operand {
	text := form
	for _, part := range parts {
		text = strings.Replace(text, "%s", part.text, 1)
	}
	return &operand{text, form, parts}
}

// The parts of random operations. All are pure, and both models have them. A # stands for an integer.
var (
	primitives = strings.Fields(`+ - * / max min abs floor ceiling sqrt reciprocal opposite mod quotient power ln
		and or not < <= > >= = ~= match mate up in find pick choose take drop reshape rotate hitch append except sublist
		front second third pair cull sortup gradeup diverse simple isinteger numeric grid tell count cart pack mix rows cols
		string phrase toupper charrep char`)
	curryings = []string{
		"(# +)", "(# -)", "(# *)", "(# max)", "(# min)", "(# =)", "(# <)", "(# first)", "(# take)", "(# drop)", "(# rotate)", "(# pick)",
		"(# reshape)", "(# hitch)", "(# CONVERSE -)", "(# CONVERSE /)", "(# CONVERSE mod)", "(# CONVERSE quotient)", "(# CONVERSE power)",
		"(# CONVERSE append)", "(# CONVERSE except)", "(Null first)", "(0.5 *)", "('ab' first)",
	}
	arithmetic = []string{
		"+", "-", "*", "max", "min", "abs", "opposite", "(* [pass,pass])", "(# +)", "(# -)", "(# *)", "(# max)", "(# min)",
		"(# CONVERSE mod)", "(# CONVERSE quotient)",
	}
	// The last forms make an exception of some arguments, which no composition of primitives is likely to do.
	combinations = []string{
		"(%s %s)", "(%s %s)", "(%s %s)", "(%s %s)", "(%s [%s,%s])", "(%s [%s,%s])", "[%s,%s]", "(EACH %s)", "(LEAF %s)", "(CONVERSE %s)",
		"(EACHLEFT %s)", "(EACHRIGHT %s)", "(EACHBOTH %s)", "(%s (# take))",
		"(FORK [(# =),%s,%s])", "(FORK [(# <) tally,%s,%s])", "(FORK [atomic,%s,%s])", "(FORK [empty,%s,%s])", "(FORK [l equal (# <),%s,%s])",
	}
	transformerForms = []string{
		"EACHBOTH", "(TR f (FORK [%s,f,%s]))", "(TR f (FORK [(# <) tally,%s,f]))", "(TR f (f f f))", "(TR f (LEAF (%s f)))",
		"(TR f (f %s))", "(TR f (%s f))", "(TR f (%s))", "(TR f (%s [f,%s]))", "(TR f (%s (EACH f) %s))",
	}
)

// operation returns one from the pool, or one that is built at random.
func (g *generator) operation() *operand {
	switch {
	case g.tame || g.oneIn(3):
		return oneOf(g, pool()...).operand
	case len(g.built) > 50 && g.oneIn(2):
		return oneOf(g, g.built...)
	}
	op := g.composed(oneOf(g, 0, 0, 1, 1, 2))
	if g.oneIn(4) {
		op = newOperand("(%s %s)", g.numbered(oneOf(g, arithmetic...)), g.numbered(oneOf(g, arithmetic...)))
	}
	if len(g.built) < 4096 {
		g.built = append(g.built, op)
	}
	return op
}

func (g *generator) composed(depth int) *operand {
	if depth == 0 {
		return g.numbered(oneOf(g, oneOf(g, pool()...).text, oneOf(g, primitives...), oneOf(g, curryings...), oneOf(g, arithmetic...)))
	}
	return g.completed(oneOf(g, combinations...), depth)
}

// transformer returns one that is built at random.
func (g *generator) transformer() *operand { return g.completed(oneOf(g, transformerForms...), 1) }

// randomTransformers returns choices for some transformer variables, more for a greater budget.
func (l *lab) randomTransformers(variables []string) [][]Binding {
	g, choices := newGenerator(l.Seed, &l.heap), make([][]Binding, min(l.Cases/400, 40))
	for i := range choices {
		for _, name := range variables {
			choices[i] = append(choices[i], Binding{Name: name, Text: g.transformer().text})
		}
	}
	return choices
}

// completed fills a form with operations that are less deep than depth.
func (g *generator) completed(form string, depth int) *operand {
	parts := make([]*operand, strings.Count(form, "%s"))
	for i := range parts {
		parts[i] = g.composed(g.IntN(depth))
	}
	return newOperand(g.numbered(form).text, parts...)
}

func (g *generator) numbered(form string) *operand {
	n := oneOf(g, 1, 2, 3, g.IntN(12)-2, g.IntN(12)-2)
	if len(g.constants.counts) > 0 && g.oneIn(3) {
		n = oneOf(g, g.constants.counts...) + g.IntN(3) - 1
	}
	return newOperand(strings.Replace(form, "#", strconv.Itoa(n), 1))
}

// simplerOperations returns the operations of the pool that come before op, its parts, and op with a simpler part.
func simplerOperations(op *operand) (simpler []*operand) {
	for _, pooled := range pool() {
		if pooled.text == op.text {
			return simpler
		}
		simpler = append(simpler, pooled.operand)
	}
	simpler = append(simpler, op.parts...)
	for i, part := range op.parts {
		for _, other := range simplerOperations(part) {
			parts := slices.Clone(op.parts)
			parts[i] = other
			simpler = append(simpler, newOperand(op.form, parts...))
		}
	}
	return simpler
}

func textsOf(operands []*operand) (texts []string) {
	for _, t := range operands {
		texts = append(texts, t.text)
	}
	return texts
}
