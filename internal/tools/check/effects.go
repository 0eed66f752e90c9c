package check

import (
	"slices"
	"strings"
	"sync"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// An effect says whether an operation is applied for what it does rather than for what it gives.
type effect uint8

const (
	computes effect = iota
	changes         // it also gives something of use, such as an old setting
	acts            // it gives ?noexpr, or a fault if it fails
	prints          // it acts, and takes its argument as one whole
)

var predefinedEffects = sync.OnceValue(func() map[string]effect {
	effects := map[string]effect{}
	for e, names := range map[effect]string{
		prints: "write writescreen writechars writeall print report assert throw host sleep _sys_exit",
		acts: "writefile putfile appendfile writecsv writefield writearray writerecord eraserecord close " +
			"plot barplot histplot heatplot loaddefs library save load edit see help explain profile",
		changes: "set setformat setwidth settrigger setmessages setinterrupts setprompt setlogname setprofile seed nano_sleep " +
			"assign update updateall deepupdate erase execute aupdate aupdateall aremove _tset _tdel tsetm mkdir rmdir rename re_compile",
	} {
		for name := range strings.FieldsSeq(strings.ToUpper(names)) {
			effects[name] = e
		}
	}
	return effects
})

// takingFileAndData are the operations whose argument is a file, and then what to write there.
var takingFileAndData = []string{"WRITEFILE", "PUTFILE", "APPENDFILE", "WRITECSV"}

// lastApplied returns the part of an operation whose result, or results, it gives.
func lastApplied(operation syntax.Node) syntax.Node {
	j, ok := analysis.Unwrap(operation).(*syntax.Juxtaposition)
	if !ok {
		return analysis.Unwrap(operation)
	}
	switch j.Rule() {
	case syntax.Composition, syntax.OperationTransformer:
		return lastApplied(j.Left)
	case syntax.Currying, syntax.ArrayTransformer:
		return lastApplied(j.Right)
	case syntax.Transform:
		left := lastApplied(j.Left)
		if left.Role() == syntax.Operation {
			return left
		}
		if slices.Contains([]string{"EACH", "EACHLEFT", "EACHRIGHT", "EACHBOTH", "EACHALL", "ITERATE"}, analysis.Predefined(left)) {
			return lastApplied(j.Right)
		}
	}
	return j
}

// effectOf returns that of an operation in this script.
func (c *checker) effectOf(operation syntax.Node) effect { return c.effectIn(c.Document, operation) }

func (c *checker) effectIn(d *analysis.Document, operation syntax.Node) effect {
	switch n := lastApplied(operation).(type) {
	case *syntax.OperationForm:
		if !c.givesNothing(d, n.Body) {
			return computes
		} else if len(n.Params) > 1 {
			return acts
		}
		return prints
	case *syntax.Name:
		m, ok := d.MentionAt(n.Pos())
		if !ok || m.Symbol.Definition == nil {
			return predefinedEffects()[analysis.Predefined(n)]
		}
		if _, isKnown := c.effects[m.Symbol]; !isKnown {
			c.effects[m.Symbol] = computes // for its own uses within its body
			c.effects[m.Symbol] = c.effectIn(m.Symbol.Home, m.Symbol.Definition.Body)
		}
		return c.effects[m.Symbol]
	}
	return computes
}

// givesNothing reports whether the value of a body is plainly ?noexpr.
func (c *checker) givesNothing(d *analysis.Document, body syntax.Node) bool {
	switch n := body.(type) {
	case *syntax.Paren:
		return c.givesNothing(d, n.Body)
	case *syntax.Block:
		return c.givesNothing(d, n.Body)
	case *syntax.Sequence:
		hasGuard := slices.ContainsFunc(n.Items, func(item syntax.Node) bool { _, ok := item.(*syntax.Guard); return ok })
		return !hasGuard && len(n.Items) > 0 && (n.Closed || c.givesNothing(d, n.Items[len(n.Items)-1]))
	case *syntax.Juxtaposition:
		return n.Rule() == syntax.Application && c.effectIn(d, n.Left) >= acts
	}
	return false
}

// misplacedEffect looks along a run of juxtapositions for an array that is followed by an operation. The run is read from
// the left, so in write A * 2 that array is the result of write, and in X := 5 write X the 5 goes to write.
func (c *checker) misplacedEffect(run *syntax.Juxtaposition, isDiscarded bool) {
	for j, ok := run, true; ok; j, ok = j.Left.(*syntax.Juxtaposition) {
		if j.Left.Role() != syntax.Expression || j.Right.Role() == syntax.Expression {
			continue
		}
		done := computes
		application := readBy(j.Left, syntax.Application)
		if application != nil {
			done = c.effectOf(application.Left)
		}
		startsStatement := c.startsLine(j.Right.Pos()) && c.indentation(j.Right.Pos()) <= c.indentation(run.Pos())
		switch next := c.effectOf(j.Right); {
		case next >= acts && (done >= acts || startsStatement), done >= acts && startsStatement && analysis.Predefined(j.Right) == "":
			c.warn(syntax.SpanOf(j.Right), "%s takes what is before it as its left argument; put a semicolon between them", c.quoteNode(j.Right))
		case done >= acts && !c.testsOutcome(j), done == changes && isDiscarded && next == computes:
			c.partOfArgument(run, j, application, done)
		}
	}
}

// testsOutcome reports whether j is the start of a comparison with a fault, as in host Command = ??noexpr.
func (c *checker) testsOutcome(j *syntax.Juxtaposition) bool {
	other := c.tokenFrom(end(j))
	return isEquality(analysis.Predefined(j.Right)) && (other.Kind == token.Fault || other.Text == "NO_EXPR" || other.Text == "FAULT")
}

func isEquality(name string) bool {
	return slices.Contains([]string{"=", "~=", "EQUAL", "UNEQUAL"}, name)
}

// partOfArgument warns that an application in a run has less than was meant for it, since j goes on with its result.
func (c *checker) partOfArgument(run, j, application *syntax.Juxtaposition, done effect) {
	verb := lastApplied(application.Left)
	argument := min(c.tokenFrom(end(verb)).Pos, application.Right.Pos())
	if c.tokenFrom(argument).Kind == token.RightParen {
		argument = application.Right.Pos()
	}
	from := argument
	strand, isStrand := application.Right.(*syntax.Strand)
	switch isFileFirst := verb == application.Left && slices.Contains(takingFileAndData, analysis.Predefined(verb)); {
	case isFileFirst && isStrand:
		from = strand.Items[1].Pos()
	case isFileFirst:
		from = j.Right.Pos()
	case isStrand && done != prints:
		from = strand.Items[len(strand.Items)-1].Pos()
	}
	c.warn(syntax.SpanOf(j.Right), "%s is applied to %s alone, before %s; use parentheses: %s (%s)",
		c.quoteNode(verb), c.quote(argument, end(application)), c.quoteNode(j.Right), c.quote(application.Pos(), from), c.quote(from, end(run)))
}
