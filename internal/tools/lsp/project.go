package lsp

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/internal/value/sysmem"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A project is the scripts that are open in the editor, and all that they load.
type project struct {
	analyser *analysis.Analyser
	encoding encoding
	buffers  map[string]*buffer // by URI

	// programs has those of the buffers that no other loads. A loaded script may use the names of the one that loads it, so
	// it is best read as a part of that.
	programs []*program
}

// A buffer is a script that is open in the editor.
type buffer struct {
	*text
	uri     string
	id      fileID
	version int
	program *program // the latest analysis that starts from it, or nil
}

// A program is the analysis of a buffer and of what it loads.
type program struct {
	scripts []*script          // the buffer's first
	inputs  map[string]reading // all that the analysis read, by path
}

// A reading is the text of a file, or the reason why there is none.
type reading struct{ text, failure string }

// A script is a file as one program reads it.
type script struct {
	*analysis.Document
	id       fileID // or "" for a built-in library
	program  *program
	text     *text
	warnings func() []analysis.Finding
}

func newProject() *project {
	workspace := engine.New(engine.Config{MemoryLimit: sysmem.DefaultLimit()})
	return &project{analyser: &analysis.Analyser{Workspace: workspace}, encoding: inUTF16, buffers: map[string]*buffer{}}
}

// bufferOf returns the buffer that has a file open, or nil. Of several, it is always the same one.
func (p *project) bufferOf(id fileID) (found *buffer) {
	for _, b := range p.buffers {
		if b.id == id && (found == nil || b.uri < found.uri) {
			found = b
		}
	}
	return found
}

// read returns the text of a file: that in the editor if it is open, and else that on the disk.
func (p *project) read(path string) (string, error) {
	if b := p.bufferOf(idOf(path)); b != nil {
		return b.content, nil
	}
	// To read a pipe would stop the server, or take its own input.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && path != os.DevNull {
		return "", fmt.Errorf("cannot read %s: it is not a file", path)
	}
	file, err := p.analyser.Workspace.ReadScript(path)
	return file.Text, err
}

func readingOf(text string, err error) reading {
	if err != nil {
		return reading{failure: err.Error()}
	}
	return reading{text: text}
}

// analyse reads the program that starts from a script.
func (p *project) analyse(path, content string, read func(path string) (string, error)) *program {
	result := &program{inputs: map[string]reading{}}
	p.analyser.Read = func(path string) (string, error) {
		text, err := read(path)
		result.inputs[path] = readingOf(text, err)
		return text, err
	}
	for d := range p.analyser.Analyse(path, content).All {
		s := &script{Document: d, program: result, warnings: warningsOf(d)}
		if d.Library == "" {
			s.id = idOf(d.Source.Name)
		}
		result.scripts = append(result.scripts, s)
	}
	return result
}

// update analyses again each buffer for which any input has changed. The files on the disk are compared too, so it does not
// depend on the editor to watch them.
func (p *project) update() {
	var all []*program
	for _, uri := range slices.Sorted(maps.Keys(p.buffers)) {
		b := p.buffers[uri]
		if !p.isCurrent(b) {
			b.program = p.analyse(pathOf(uri), b.content, p.read)
		}
		for i, s := range b.program.scripts {
			if open := p.bufferOf(s.id); i == 0 {
				s.text, s.id = b.text, b.id
			} else if open != nil {
				s.text = open.text
			} else if s.text == nil || s.text.mark > 0 { // The mark was that of a buffer which is now closed.
				s.text = newText(s.Source.Text, p.encoding)
			}
		}
		all = append(all, b.program)
	}
	slices.SortStableFunc(all, func(a, b *program) int { return cmp.Compare(len(b.scripts), len(a.scripts)) })
	p.programs = nil
	for _, candidate := range all {
		if root := candidate.scripts[0]; p.scriptOf(root.id, root.text) == nil {
			p.programs = append(p.programs, candidate)
		}
	}
}

func (p *project) isCurrent(b *buffer) bool {
	if b.program == nil || b.program.scripts[0].Source.Text != b.content {
		return false
	}
	for path, was := range b.program.inputs {
		if readingOf(p.read(path)) != was {
			return false
		}
	}
	return true
}

// scripts yields those of every program, but not the built-in libraries. A file comes once for each program that has it.
func (p *project) scripts(yield func(*script) bool) {
	for _, program := range p.programs {
		for _, s := range program.scripts {
			if s.Library == "" && !yield(s) {
				return
			}
		}
	}
}

// scriptOf returns the first reading of a file with a given text, or nil.
func (p *project) scriptOf(id fileID, t *text) *script {
	for s := range p.scripts {
		if s.id == id && s.text == t {
			return s
		}
	}
	return nil
}

func (p *project) bufferAt(params documentParams) (*buffer, error) {
	if b := p.buffers[params.Document.URI]; b != nil {
		return b, nil
	}
	return nil, invalid("the document %q is not open", params.Document.URI)
}

func (p *project) scriptAt(params documentParams) (*script, error) {
	b, err := p.bufferAt(params)
	if err != nil {
		return nil, err
	}
	return p.scriptOf(b.id, b.text), nil
}

// cursor returns the script and the offset that a request is about.
func (p *project) cursor(params positionParams) (*script, token.Pos, error) {
	s, err := p.scriptAt(params.documentParams)
	if err != nil {
		return nil, 0, err
	} else if params.Position == nil {
		return nil, 0, invalid("the request has no position")
	}
	pos, err := s.text.offset(*params.Position)
	return s, pos, err
}

// uriOf returns the URI of a script, as the editor spells it if that has it open.
func (p *project) uriOf(s *script) string {
	for _, b := range p.buffers {
		if b.text == s.text {
			return b.uri
		}
	}
	return s.id.uri()
}

func (p *project) locate(s *script, span syntax.Span) location {
	return location{p.uriOf(s), s.text.rangeOf(span)}
}
