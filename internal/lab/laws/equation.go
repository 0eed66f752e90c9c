package laws

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// An equation is a law taken apart.
type equation struct {
	condition, body    claim
	arrays, operations []string // its variables, as written, in alphabetical order
	doubts             []string
	needsV4            string // why V6 cannot read it

	transformers []string    // the variables that range over transformers
	steps        []*equation // of a derivation, whose body is then its first and last sides
	isLifted     bool        // it was written between operations or transformers, and has been given an argument
	reader       *reader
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

	transformers map[string]bool // the names that are transformer variables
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
	case r.transformers[name]:
		return syntax.Transformer, syntax.Program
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
	r := &reader{lab: l, src: &law.Source, spellings: map[string]string{}, transformers: map[string]bool{}}
	tokens := scan(law.Source)
	for _, t := range tokens {
		first, _ := utf8.DecodeRuneInString(t.Text)
		_, origin := l.engine.Lookup(t.Text)
		isFree := t.Kind == token.Name && origin == syntax.Unknown && unicode.IsLetter(first) && t.Text != "SELF"
		if isFree && !isCapitalised(r.spellings[t.Text]) {
			r.spellings[t.Text] = r.written(t.Pos, t.Text)
		}
	}
	q, err := r.read(tokens)
	if reason := needsV4(err); reason != "" {
		return &equation{needsV4: reason}, nil
	} else if err != nil {
		return nil, err
	}
	q.doubts = slices.Concat(r.misspellings(q), q.doubts, r.doubtfulLetters(tokens))
	return q, nil
}

// read finds out which names are transformer variables, and then reads the law. Between arrays, T f A has a meaning
// with T as an array, so there T is a transformer only if the law says so.
func (r *reader) read(tokens []token.Token) (*equation, error) {
	tokens, start, err := r.declareTransformers(tokens)
	if err != nil {
		return nil, err
	}
	o, err := r.split(tokens, start)
	if err != nil {
		return nil, err
	}
	q, err := r.assemble(o)
	if len(r.transformers) > 0 || err == nil && !q.isLifted {
		return q, err
	}
	for name, spelling := range r.spellings {
		if isTransformerLetter(spelling) {
			r.transformers[name] = true
		}
	}
	if len(r.transformers) > 0 {
		if again, failure := r.assemble(o); failure == nil || needsV4(failure) != "" {
			return again, failure
		}
		clear(r.transformers)
	}
	return q, err
}

// A part is an expression of a law, parsed.
type part struct {
	text      string
	tree      syntax.Node
	variables []string
}

// assemble parses the parts of a law, and makes of them claims about arrays.
func (r *reader) assemble(o outline) (*equation, error) {
	condition, err := r.parseAll(o.condition, false)
	if err != nil {
		return nil, err
	}
	body, err := r.parseAll(o.body, o.converse == nil && (len(o.body) > 1 || r.Agree))
	if err != nil {
		return nil, err
	}
	converse, err := r.parseAll(o.converse, false)
	if err != nil {
		return nil, err
	}
	doubts := slices.Concat(regroupings(condition, true), regroupings(body, false), regroupings(converse, false))
	isLifted := isFunction(body[0].tree)
	switch {
	case isLifted:
		body = r.lift(body)
	case converse != nil:
		body = []part{truthOf(body), truthOf(converse)}
	}
	q := r.join(condition, body)
	if q.doubts, q.isLifted = doubts, isLifted; len(body) > 2 {
		q.body = claim{q.body[0], q.body[len(body)-1]}
		for i := range body[1:] {
			q.steps = append(q.steps, r.join(condition, body[i:i+2]))
		}
	}
	return q, nil
}

// join makes an equation, with the variables that its parts have.
func (r *reader) join(condition, body []part) *equation {
	q := &equation{reader: r}
	var variables []string
	for i, p := range slices.Concat(condition, body) {
		if variables = append(variables, p.variables...); i < len(condition) {
			q.condition = append(q.condition, newSide(p.text))
		} else {
			q.body = append(q.body, newSide(p.text))
		}
	}
	slices.Sort(variables)
	for _, name := range slices.Compact(variables) {
		switch {
		case r.transformers[strings.ToUpper(name)]:
			q.transformers = append(q.transformers, name)
		case isCapitalised(name):
			q.arrays = append(q.arrays, name)
		default:
			q.operations = append(q.operations, name)
		}
	}
	return q
}

// truthOf returns an expression that is l where an equation or a predicate is true, and otherwise o.
func truthOf(sides []part) part {
	if len(sides) == 1 {
		sides = append(sides, part{text: "l"})
	}
	return part{text: grouped(sides[0].text) + " = " + grouped(sides[1].text), variables: variablesOf(sides)}
}

func variablesOf(parts []part) (variables []string) {
	for _, p := range parts {
		variables = append(variables, p.variables...)
	}
	return variables
}

// grouped puts a text in parentheses, unless it is one token.
func grouped(text string) string {
	if len(scan(token.Source{Text: text})) == 1 && !strings.ContainsAny(text, "\"?`") {
		return text
	}
	if last := text[strings.LastIndexAny(text, " \n")+1:]; strings.ContainsAny(last, "\"?`") {
		text += " " // a phrase, a fault or a character could take the parenthesis for its own
	}
	return "(" + text + ")"
}

// lift applies operations to a new array variable, and transformers to a new operation variable first.
func (r *reader) lift(sides []part) (lifted []part) {
	arguments := []string{r.newVariable("A", variablesOf(sides))}
	if sides[0].tree.Role() == syntax.Transformer {
		arguments = slices.Insert(arguments, 0, r.newVariable("f", variablesOf(sides)))
	}
	for _, p := range sides {
		lifted = append(lifted, part{text: grouped(p.text) + " " + strings.Join(arguments, " "), variables: slices.Concat(p.variables, arguments)})
	}
	return lifted
}

// newVariable returns the letter, with a number after it if that is needed to make a name that is free.
func (r *reader) newVariable(letter string, taken []string) string {
	for name, n := letter, 1; ; name, n = fmt.Sprint(letter, n), n+1 {
		upper := strings.ToUpper(name)
		_, origin := r.engine.Lookup(upper)
		isSpeltSo := cmp.Or(r.spellings[upper], name) == name
		if origin == syntax.Unknown && isSpeltSo && !r.onlyInV4[upper] && !r.transformers[upper] && !slices.Contains(taken, name) {
			r.spellings[upper] = name
			return name
		}
	}
}

func isFunction(n syntax.Node) bool {
	return n.Role() == syntax.Operation || n.Role() == syntax.Transformer
}

// parseAll parses the sides of a claim. They are arrays, or if that is allowed, all operations or all transformers.
func (r *reader) parseAll(sides []span, allowFunctions bool) (parts []part, err error) {
	for _, s := range sides {
		p, err := r.parse(s, allowFunctions)
		if err != nil {
			return nil, err
		}
		parts = append(parts, p)
	}
	if allowFunctions && slices.ContainsFunc(parts, func(p part) bool { return p.tree.Role() != parts[0].tree.Role() }) {
		return r.parseAll(sides, false) // which says what the side that is no array lacks
	}
	return parts, nil
}

func (r *reader) parse(s span, anyRole bool) (part, error) {
	p := part{text: strings.TrimSpace(r.src.Text[s.start:s.end])}
	if p.text == "" {
		return p, badInput(r.src, s.end, "an expression is missing here")
	}
	alone := *r.src
	alone.Text = strings.Repeat(" ", int(s.start)) + alone.Text[s.start:s.end]
	action, err := syntax.Parse(&alone, syntax.Options{Globals: r, Script: true, AnyRole: anyRole})
	if failure := new(token.Error); errors.As(err, &failure) {
		// The part has one long line in place of those before it.
		pos := s.start
		for pos < s.end && alone.Position(pos) != failure.Position {
			pos++
		}
		failure.Position = r.src.Position(pos)
		return p, failure
	}
	p.tree = action.Body
	err = r.noteVariables(&p, p.tree)
	return p, err
}

// isVariable reports whether a name in the tree is one of the law's variables.
func (r *reader) isVariable(name *syntax.Name) bool {
	return name.Binding.Scope == nil && r.spellings[name.Binding.Name] != ""
}

func (r *reader) noteVariables(p *part, n syntax.Node) error {
	if name, ok := n.(*syntax.Name); ok && r.isVariable(name) {
		spelling := r.spellings[name.Binding.Name]
		if here := r.written(n.Pos(), spelling); isCapitalised(here) != isCapitalised(spelling) {
			return badInput(r.src, n.Pos(), "%s and %s are one name in Nial, which cannot be both an array and an operation", spelling, here)
		}
		p.variables = append(p.variables, spelling)
	}
	for _, child := range syntax.Children(n) {
		if err := r.noteVariables(p, child); err != nil {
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
