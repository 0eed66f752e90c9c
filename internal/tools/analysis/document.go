// Package analysis finds what can be known of a script without running it: its errors, what each name stands for, and what
// an editor shows for a place in it. The checker, the language server, the notebook kernel and the playground share it.
package analysis

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/nial/nial/internal/builtin/help"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// An Analyser reads scripts as if they were to run in a workspace. It changes nothing there.
type Analyser struct {
	Workspace *engine.Engine
	// Read returns the text of a file that a script loads. If it is nil, the file is read from the disk.
	Read func(path string) (string, error)

	manual map[string]help.Entry  // by name in upper case; made when it is first needed
	shelf  map[string]Description // the same, for the names in the built-in libraries
}

// New returns an Analyser for scripts that start in an empty workspace.
func New() *Analyser { return &Analyser{Workspace: engine.New(engine.Config{})} }

// A Document is a script that has been analysed. Positions are offsets in bytes into the text of its Source.
type Document struct {
	*syntax.File
	Library  string      // its name, if it is a built-in library
	Errors   []Finding   // in the order of the text
	Mentions []Mention   // in the order of the text
	Loaded   []*Document // the scripts that it is the first to load

	program *program
}

// A Finding is something that is wrong, or doubtful, in a text.
type Finding struct {
	syntax.Span
	Message string
	NeedsV4 bool // it is an error only in V6
}

// A Symbol is one meaning of a name. All the mentions of it, in every Document of a program, have the same Symbol.
type Symbol struct {
	syntax.Binding
	Home        *Document          // where it is introduced, or nil if the workspace has it or it is unknown
	Span        syntax.Span        // of its name there
	Definition  *syntax.Definition // the latest one in Home, or nil
	IsParameter bool
}

// A Mention is a name in a text.
type Mention struct {
	syntax.Span
	Symbol *Symbol
	Writes bool // the name is defined, declared or assigned here
}

// A program is a script and all that it loads. It implements syntax.Globals.
type program struct {
	*Analyser
	globals map[string]*Symbol // the program's own
	given   map[string]*Symbol // those of the workspace, and the unknown ones
	locals  map[*syntax.Binding]*Symbol
	loaded  map[string]bool
	mayGrow bool // it has loaded something that could not be read, so a name that seems unknown may not be
}

// Analyse reads a script, and the scripts that it loads by a constant name.
func (a *Analyser) Analyse(path, text string) *Document {
	p := &program{
		Analyser: a, globals: map[string]*Symbol{}, given: map[string]*Symbol{}, locals: map[*syntax.Binding]*Symbol{},
		loaded: map[string]bool{FileKey(path): true},
	}
	return p.read(&Document{}, path, text)
}

func (p *program) read(d *Document, path, text string) *Document {
	src := &token.Source{Name: path, Text: text}
	d.program, d.File = p, &syntax.File{Source: src}
	d.Mentions = make([]Mention, 0, len(text)/8) // about as many as a script has
	d.File = syntax.ParseFile(src, syntax.FileOptions{Globals: p, AfterAction: func(paragraph *syntax.Paragraph) {
		d.bind(paragraph.Action)
		for _, problem := range paragraph.Problems {
			if m, ok := d.mentionAt(problem.Start); !ok || !p.mayGrow || m.Symbol.Origin != syntax.Unknown {
				d.Errors = append(d.Errors, Finding{problem.Span, problem.Err.Message, problem.Err.NeedsV4})
			}
		}
		d.followLoads(paragraph.Action.Body)
	}})
	slices.SortStableFunc(d.Errors, func(a, b Finding) int { return cmp.Compare(a.Start, b.Start) })
	return d
}

func (p *program) Lookup(name string) (syntax.Role, syntax.Origin) {
	if s := p.globals[name]; s != nil {
		return s.Role, syntax.Program
	}
	return p.Workspace.Lookup(name)
}

func (p *program) Names() iter.Seq[string] {
	return slices.Values(slices.AppendSeq(slices.Collect(p.Workspace.Names()), maps.Keys(p.globals)))
}

// LibraryNames implements spell.Libraries.
func (p *program) LibraryNames() map[string]string { return p.Workspace.LibraryNames() }

// Text returns a part of the script.
func (d *Document) Text(s syntax.Span) string { return d.Source.Text[s.Start:s.End] }

// All yields d, and the scripts that it loads at any depth.
func (d *Document) All(yield func(*Document) bool) { d.each(yield) }

func (d *Document) each(yield func(*Document) bool) bool {
	return yield(d) && !slices.ContainsFunc(d.Loaded, func(loaded *Document) bool { return !loaded.each(yield) })
}

// Global returns the symbol of a name, in any case, that the program introduces outside every block, or nil.
func (d *Document) Global(name string) *Symbol { return d.program.globals[strings.ToUpper(name)] }

// Globals returns the names outside every block, as they are once the whole program has been read.
func (d *Document) Globals() syntax.Globals { return d.program }

// MentionAt returns the name that a position is in, or else the one that ends there, as it does before a cursor.
func (d *Document) MentionAt(pos token.Pos) (Mention, bool) {
	if m, ok := d.mentionAt(pos); ok {
		return m, true
	}
	return d.mentionAt(pos - 1)
}

func (d *Document) mentionAt(pos token.Pos) (Mention, bool) {
	i, _ := slices.BinarySearchFunc(d.Mentions, pos+1, func(m Mention, end token.Pos) int { return cmp.Compare(m.End, end) })
	if i == len(d.Mentions) || d.Mentions[i].Start > pos {
		return Mention{}, false
	}
	return d.Mentions[i], true
}

// ParagraphAt returns the paragraph that a position is in or at the end of, or nil.
func (d *Document) ParagraphAt(pos token.Pos) *syntax.Paragraph {
	i, _ := slices.BinarySearchFunc(d.Paragraphs, pos, func(p *syntax.Paragraph, pos token.Pos) int { return cmp.Compare(p.End, pos) })
	if i == len(d.Paragraphs) || d.Paragraphs[i].Start > pos {
		return nil
	}
	return d.Paragraphs[i]
}

// PathTo returns the nodes that a position is in or at the end of, from the outermost inwards.
func (d *Document) PathTo(pos token.Pos) (path []syntax.Node) {
	p := d.ParagraphAt(pos)
	if p == nil || p.Action == nil {
		return nil
	}
	for candidates := []syntax.Node{p.Action.Body}; ; {
		var next syntax.Node
		for _, n := range candidates {
			if span := syntax.SpanOf(n); span.Start <= pos && pos <= span.End {
				next = n
			}
		}
		if next == nil {
			return path
		}
		path, candidates = append(path, next), syntax.Children(next)
	}
}

// Walk calls visit for n, and if that returns true, for the nodes within n in the order of the text.
func Walk(n syntax.Node, visit func(syntax.Node) bool) {
	if !visit(n) {
		return
	}
	if j, ok := n.(*syntax.Juxtaposition); ok { // Most nodes with children are these, so it pays not to list theirs.
		Walk(j.Left, visit)
		Walk(j.Right, visit)
		return
	}
	for _, child := range syntax.Children(n) {
		Walk(child, visit)
	}
}
