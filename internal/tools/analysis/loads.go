package analysis

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/syntax"
)

// followLoads learns the names that running n would bring into the workspace.
func (d *Document) followLoads(n syntax.Node) {
	Walk(n, func(n syntax.Node) bool {
		if j, ok := n.(*syntax.Juxtaposition); ok && j.Rule() == syntax.Application && d.follow(j) {
			return false
		}
		if name := Predefined(n); name == "LOADDEFS" || name == "LIBRARY" || name == "LOAD" {
			d.program.mayGrow = true
		}
		return true
	})
}

// follow does so for an application, and reports whether it is of an operation that loads, to a constant.
func (d *Document) follow(application *syntax.Juxtaposition) bool {
	operation, arguments := application.Left, items(application.Right)
	if j, ok := operation.(*syntax.Juxtaposition); ok && j.Rule() == syntax.Currying {
		operation, arguments = j.Right, []syntax.Node{j.Left}
	} else if ok && Predefined(j.Left) == "EACH" {
		operation = j.Right
	} else {
		arguments = arguments[:min(1, len(arguments))] // The second says whether to echo.
	}
	for _, argument := range arguments {
		text, ok := ConstantText(argument)
		if !ok {
			return false
		}
		switch at := syntax.SpanOf(argument); Predefined(operation) {
		case "LOADDEFS":
			d.loadFile(d.scriptPath(text), at)
		case "LIBRARY":
			d.loadLibrary(text, at)
		case "ASSIGN":
			d.introduce(syntax.Binding{Name: strings.ToUpper(text), Role: syntax.Variable}, at)
		case "EXECUTE":
			d.execute(text, at)
		default:
			return false
		}
	}
	return len(arguments) > 0
}

// items returns those of a strand or a list, or else n alone.
func items(n syntax.Node) []syntax.Node {
	switch n := Unwrap(n).(type) {
	case *syntax.Strand:
		return n.Items
	case *syntax.List:
		return n.Items
	}
	return []syntax.Node{n}
}

// scriptPath looks where loaddefs does: in the current folder, and then beside the script.
func (d *Document) scriptPath(name string) string {
	path := engine.ScriptPath(name)
	if _, err := d.program.readFile(path); err != nil && !filepath.IsAbs(name) {
		beside := engine.ScriptPath(filepath.Join(filepath.Dir(d.Source.Name), name))
		if _, err := d.program.readFile(beside); err == nil {
			return beside
		}
	}
	return path
}

func (a *Analyser) readFile(path string) (string, error) {
	if a.Read != nil {
		return a.Read(path)
	}
	script, err := a.Workspace.ReadScript(path)
	return script.Text, err
}

// FileKey is the same for the paths that lead to one file.
func FileKey(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func (d *Document) loadFile(path string, at syntax.Span) {
	if text, err := d.program.readFile(path); err != nil {
		d.cannotLoad(at, err.Error())
	} else {
		d.load(FileKey(path), new(Document), path, text)
	}
}

func (d *Document) loadLibrary(name string, at syntax.Span) {
	if path, found := library.Find(name, []string{filepath.Join(library.Root(), "niallib")}); found {
		d.loadFile(path, at)
	} else if text, found := library.BuiltIn(name); found {
		d.load("library "+name, &Document{Library: name}, "library "+name, text)
	} else if d.program.given["LIBPATH"] != nil || d.program.given["DEFLIBPATH"] != nil {
		d.program.mayGrow = true // Only a run can tell where it looks.
	} else {
		d.cannotLoad(at, fmt.Sprintf("no library %s; the built-in ones are %s", name, strings.Join(library.Names(), ", ")))
	}
}

func (d *Document) load(key string, loaded *Document, path, text string) {
	if p := d.program; !p.loaded[key] {
		p.loaded[key] = true
		d.Loaded = append(d.Loaded, p.read(loaded, path, text))
	}
}

func (d *Document) cannotLoad(at syntax.Span, why string) {
	d.Errors = append(d.Errors, Finding{Span: at, Message: why})
	d.program.mayGrow = true
}

// execute introduces the names that a text defines or assigns.
func (d *Document) execute(text string, at syntax.Span) {
	src := *d.Source
	src.Text = text
	if action, err := syntax.Parse(&src, syntax.Options{Globals: d.program}); err == nil {
		for _, b := range action.Declared {
			d.introduce(*b, at)
		}
	}
}

func (d *Document) introduce(b syntax.Binding, at syntax.Span) {
	if _, origin := d.program.Lookup(b.Name); origin != syntax.Program && origin != syntax.Predefined {
		b.Origin = syntax.Program
		d.program.globals[b.Name] = &Symbol{Binding: b, Home: d, Span: at}
	}
}
