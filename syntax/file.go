package syntax

import (
	"cmp"
	"iter"
	"slices"

	"github.com/nial/nial/internal/lang/nesting"
	"github.com/nial/nial/internal/lang/spell"
	"github.com/nial/nial/token"
)

// A File is a whole script, as tools need it. Every position in it is an offset into the text of Source.
type File struct {
	Source     *token.Source
	Paragraphs []*Paragraph
}

// A Paragraph is an action or a remark. An action that blank lines have cut up is one Paragraph, with a Problem that says so.
type Paragraph struct {
	Span
	Tokens   []token.Token // with the comments, and without EOF
	Action   *Action       // nil for a remark
	Problems []Problem     // in the order of the text
}

// FileOptions say in what setting a script is parsed.
type FileOptions struct {
	// Globals gives the roles of the names that the script does not declare. If it is nil, only the predefined names are known.
	Globals Globals
	// AfterAction, if not nil, is called as each action has been read. Globals can then learn the names that it would load.
	AfterAction func(*Paragraph)
	// Poller, if not nil, is called as the text is read.
	Poller Poller
}

// ParseFile reads a script, and runs none of it. It goes on after an error. A name that is unknown then has a Binding of the
// origin Unknown, and a [Bad] stands for what cannot be read.
func ParseFile(src *token.Source, options FileOptions) *File {
	r := fileReader{src: src, names: fileNames{Globals: cmp.Or[Globals](options.Globals, predefinedNames{}), roles: map[string]Role{}}}
	r.names.guesses = map[token.Pos]guess{}
	r.options = Options{Globals: &r.names, Script: true, Poller: options.Poller}
	for part, start := range Split(src.Name, src.Text) {
		r.rest = append(r.rest, Span{start, start + token.Pos(len(part.Text))})
	}
	file := &File{Source: src}
	for len(r.rest) > 0 {
		p := r.paragraph()
		file.Paragraphs = append(file.Paragraphs, p)
		if p.Action == nil {
			continue
		}
		r.names.declare(p.Action.Declared)
		if options.AfterAction != nil {
			options.AfterAction(p)
		}
	}
	return file
}

// Problems returns those of all the paragraphs.
func (f *File) Problems() (all []Problem) {
	for _, p := range f.Paragraphs {
		all = append(all, p.Problems...)
	}
	return all
}

type fileReader struct {
	src     *token.Source
	names   fileNames
	options Options
	rest    []Span // the paragraphs that are still to be read
}

func (r *fileReader) text(s Span) string { return r.src.Text[s.Start:s.End] }

func (r *fileReader) paragraph() *Paragraph {
	p := &Paragraph{Span: r.rest[0]}
	if r.rest = r.rest[1:]; IsRemark(r.text(p.Span)) {
		return p
	}
	tokens := r.scan(p)
	r.parse(p, tokens)
	if len(p.Problems) == 0 {
		return p
	}
	tokens = r.parsePastNotes(p, tokens)
	last := p.Problems[len(p.Problems)-1]
	nesting.BlameBlankLineBefore(last.Err, r.src.Position(p.End).Line, r.src.Text[p.End:])
	if n := r.continuations(tokens); n > 0 && last.Err.Unfinished {
		p.End, r.rest = r.rest[n-1].End, r.rest[n:]
		r.parse(p, r.scan(p))
		p.add(last)
	}
	return p
}

// scan starts p afresh, and returns its tokens with EOF.
func (r *fileReader) scan(p *Paragraph) (tokens []token.Token) {
	tokens, p.Problems = scanSpan(r.src, p.Span, r.options.Poller)
	p.Tokens = tokens[: len(tokens)-1 : len(tokens)-1]
	return tokens
}

// continuations returns how many of the next paragraphs it takes to close what the tokens leave open, or 0 if they do not.
// Only a paragraph that is indented or starts with a closer can be meant to go on with the one before.
func (r *fileReader) continuations(tokens []token.Token) int {
	var open nesting.Stack
	for n := 0; ; n++ {
		for _, t := range tokens {
			open.Take(t.Kind)
		}
		if open.Depth() == 0 {
			return n
		}
		if n == len(r.rest) {
			return 0
		}
		text := r.text(r.rest[n])
		if tokens, _ = scanSpan(r.src, r.rest[n], r.options.Poller); IsRemark(text) || text[0] > ' ' && !endsItem(tokens[0].Kind) {
			return 0
		}
	}
}

// mostSemicolons limits how many missing semicolons are put into one action, since each takes another reading.
const mostSemicolons = 8

// parse gives p its action. It first reads as running does, so that the first error is the same as there.
func (r *fileReader) parse(p *Paragraph, tokens []token.Token) {
	scanned := slices.Clone(p.Problems)
	for repairs := 0; len(scanned) == 0 && repairs < mostSemicolons; repairs++ {
		strict := newParser(r.src, tokens, r.options)
		failure := strict.try(func() { p.Action = strict.action(false) })
		if failure == nil {
			return
		}
		failure, repaired := strict.blameSemicolon(failure, r.options)
		if p.add(strict.problem(failure)); repaired == nil {
			break
		}
		tokens = repaired
	}
	known := len(p.Problems)
	tokens, strays := withoutStrayClosers(tokens)
	tolerant := newParser(r.src, tokens, r.options)
	tolerant.recovery = new(recovery)
	if failure := tolerant.try(func() { p.Action = tolerant.action(false) }); failure != nil {
		tolerant.recovery.note(failure)
		p.Action = &Action{Source: r.src, Body: &Bad{node{pos: p.Start, end: p.End}}, Declared: tolerant.declared}
	}
	for _, failure := range tolerant.recovery.errors {
		problem := tolerant.problem(failure)
		isConsequence := slices.ContainsFunc(scanned, func(s Problem) bool {
			return s.Err.Position.Line == failure.Position.Line || failure.Unfinished
		})
		if !isConsequence && (len(scanned) > 0 || problem.Start > p.Problems[known-1].Start) {
			p.add(problem)
		}
	}
	if len(scanned) > 0 {
		return // The opener may be in what could not be scanned.
	}
	for _, t := range strays {
		at := Span{t.Pos, r.src.End(t)}
		p.Problems = slices.DeleteFunc(p.Problems, func(vaguer Problem) bool { return vaguer.Span == at })
		p.add(Problem{at, &token.Error{Position: r.src.Position(t.Pos), Message: "this " + t.Text + " has nothing to close"}})
	}
}

// add puts a problem in its place, unless there is one already.
func (p *Paragraph) add(problem Problem) {
	i, found := slices.BinarySearchFunc(p.Problems, problem, func(a, b Problem) int { return cmp.Compare(a.Start, b.Start) })
	if !found {
		p.Problems = slices.Insert(p.Problems, i, problem)
	}
}

// problem returns an error with the span of its token.
func (p *parser) problem(failure *token.Error) Problem {
	t := p.tokens[p.tokenAt(failure.Position)]
	return Problem{Span{t.Pos, p.src.End(t)}, failure}
}

// fileNames adds to some Globals the names that the earlier actions of a script have declared.
type fileNames struct {
	Globals
	roles map[string]Role
	order []string

	guesses map[token.Pos]guess // kept, since an action with an error is read several times
}

func (f *fileNames) declare(bindings []*Binding) {
	for _, b := range bindings {
		f.roles[b.Name], f.order = b.Role, append(f.order, b.Name)
	}
}

func (f *fileNames) Lookup(name string) (Role, Origin) {
	if role, ok := f.roles[name]; ok {
		return role, Program
	}
	return f.Globals.Lookup(name)
}

func (f *fileNames) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for name := range f.Globals.Names() {
			if _, isOwn := f.roles[name]; !isOwn && !yield(name) {
				return
			}
		}
		for _, name := range slices.Backward(f.order) {
			if !yield(name) {
				return
			}
		}
	}
}

// LibraryNames implements spell.Libraries.
func (f *fileNames) LibraryNames() map[string]string {
	if libraries, ok := f.Globals.(spell.Libraries); ok {
		return libraries.LibraryNames()
	}
	return nil
}
