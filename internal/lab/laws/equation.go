package laws

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/spell"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// An equation is a law taken apart.
type equation struct {
	condition, body    claim
	arrays, operations []string // its variables, as written, in alphabetical order
	doubts             []string
	needsV4            string // why V6 cannot read it
}

// A claim is two sides that are to be equal, or one that is to be true, or none.
type claim []*side

// A side is an expression in the variables of a law.
type side struct {
	text string
	code map[string]*compile.Func // for each choice of operations that has come up
}

func newSide(text string) *side { return &side{strings.TrimSpace(text), map[string]*compile.Func{}} }

func badInput(src *token.Source, pos token.Pos, format string, args ...any) error {
	return &token.Error{Position: src.Position(pos), Message: fmt.Sprintf(format, args...)}
}

// A reader parses the parts of one text. To the parser it is the workspace's names, and a variable for every other.
type reader struct {
	*lab
	src       *token.Source
	spellings map[string]string // of the names that could be variables
	variables map[string]bool   // those that are
}

// Names implements syntax.Globals.
func (r *reader) Names() iter.Seq[string] { return r.engine.Names() }

// Lookup implements syntax.Globals.
func (r *reader) Lookup(name string) (syntax.Role, syntax.Origin) {
	role, origin := r.engine.Lookup(name)
	switch spelling := r.spellings[name]; {
	case r.onlyInV4[name]:
		return role, syntax.NeedsV4
	case origin != syntax.Unknown || spelling == "":
		return role, origin
	case isCapitalised(spelling):
		return syntax.Variable, syntax.Program
	}
	return syntax.Operation, syntax.Program
}

func isCapitalised(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// written returns a name in the case that the text has.
func (r *reader) written(pos token.Pos, name string) string {
	return string([]rune(r.src.Text[pos:])[:utf8.RuneCountInString(name)])
}

// equation takes a law apart, and finds its variables.
func (l *lab) equation(law Law) (*equation, error) {
	r := &reader{lab: l, src: &law.Source, spellings: map[string]string{}, variables: map[string]bool{}}
	tokens := scan(law.Source)
	for _, t := range tokens {
		first, _ := utf8.DecodeRuneInString(t.Text)
		_, origin := l.engine.Lookup(t.Text)
		isFree := t.Kind == token.Name && origin == syntax.Unknown && unicode.IsLetter(first) && t.Text != "SELF"
		if isFree && !isCapitalised(r.spellings[t.Text]) {
			r.spellings[t.Text] = r.written(t.Pos, t.Text)
		}
	}
	q, err := r.split(tokens)
	if reason := needsV4(err); reason != "" {
		return &equation{needsV4: reason}, nil
	} else if err != nil {
		return nil, err
	}
	for name := range r.variables {
		if isCapitalised(name) {
			q.arrays = append(q.arrays, name)
		} else {
			q.operations = append(q.operations, name)
		}
	}
	slices.Sort(q.arrays)
	slices.Sort(q.operations)
	for _, name := range slices.Concat(q.arrays, q.operations) {
		if utf8.RuneCountInString(name) < 4 {
			continue
		}
		if near := spell.Nearest(strings.ToUpper(name), slices.Collect(l.engine.Names()), 1); len(near) > 0 {
			role, _ := l.engine.Lookup(near[0])
			q.doubts = append(q.doubts, fmt.Sprintf("%s is not defined, so it is a variable; did you mean %s?", name, syntax.Spell(near[0], role)))
		}
	}
	return q, nil
}

// split cuts the law at the => and the = signs that are outside brackets.
func (r *reader) split(tokens []token.Token) (q *equation, err error) {
	q = new(equation)
	start := token.Pos(0)
	endSide := func(end token.Pos) {
		if err == nil {
			err = r.parseSide(start, end)
		}
		q.body = append(q.body, newSide(r.src.Text[start:end]))
	}
	outer, _ := outermost(tokens)
	for _, t := range outer {
		if t.Kind != token.Name || t.Text != "=" {
			continue
		}
		switch isArrow := strings.HasPrefix(r.src.Text[t.Pos:], "=>"); {
		case isArrow && q.condition != nil:
			return nil, badInput(r.src, t.Pos, "a law has only one =>; join conditions with and")
		case isArrow:
			endSide(t.Pos)
			q.condition, q.body, start = q.body, nil, t.Pos+2
		case len(q.body) > 0:
			return nil, badInput(r.src, t.Pos, "an equation has only one = outside brackets; put the others in parentheses")
		default:
			endSide(t.Pos)
			start = t.Pos + 1
		}
	}
	endSide(token.Pos(len(r.src.Text)))
	return q, err
}

// parseSide checks that a part of the text is an array expression, and notes its variables.
func (r *reader) parseSide(start, end token.Pos) error {
	if strings.TrimSpace(r.src.Text[start:end]) == "" {
		return badInput(r.src, end, "an expression is missing here")
	}
	part := *r.src
	part.Text = strings.Repeat(" ", int(start)) + part.Text[start:end]
	action, err := syntax.Parse(&part, syntax.Options{Globals: r, Script: true})
	if failure := new(token.Error); errors.As(err, &failure) {
		// The part has one long line in place of those before it.
		pos := start
		for pos < end && part.Position(pos) != failure.Position {
			pos++
		}
		failure.Position = r.src.Position(pos)
		return failure
	}
	return r.noteVariables(action.Body)
}

func (r *reader) noteVariables(n syntax.Node) error {
	if name, ok := n.(*syntax.Name); ok && name.Binding.Scope == nil && r.spellings[name.Binding.Name] != "" {
		spelling := r.spellings[name.Binding.Name]
		if here := r.written(n.Pos(), spelling); isCapitalised(here) != isCapitalised(spelling) {
			return badInput(r.src, n.Pos(), "%s and %s are one name in Nial, which cannot be both an array and an operation", spelling, here)
		}
		r.variables[spelling] = true
	}
	for _, child := range syntax.Children(n) {
		if err := r.noteVariables(child); err != nil {
			return err
		}
	}
	return nil
}

// needsV4 returns the message of an error that only V6 would give, and otherwise "".
func needsV4(err error) string {
	if failure := new(token.Error); errors.As(err, &failure) && failure.NeedsV4 {
		return failure.Message
	}
	return ""
}
