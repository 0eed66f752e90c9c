package analysis

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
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
			d.program.mayGrow = d.program.mayGrow || executes(operation) && buildsNames(application.Right)
			return false
		}
		switch at := syntax.SpanOf(argument); Predefined(operation) {
		case "LOADDEFS":
			d.loadFile(d.scriptPath(text), at)
		case "LIBRARY":
			d.loadLibrary(text, at)
		case "ASSIGN", "ACREATE":
			d.introduce(syntax.Binding{Name: strings.ToUpper(text), Role: syntax.Variable}, at)
		case "EXECUTE":
			d.execute(text, at)
		default:
			return false
		}
	}
	return len(arguments) > 0
}

// executes reports whether an operation is execute, or a composition that ends with it.
func executes(operation syntax.Node) bool {
	for j, ok := operation.(*syntax.Juxtaposition); ok; j, ok = operation.(*syntax.Juxtaposition) {
		operation = j.Left
	}
	return Predefined(operation) == "EXECUTE"
}

// buildsNames reports whether n has a piece of an assignment or a definition among its constants.
func buildsNames(n syntax.Node) (found bool) {
	Walk(n, func(n syntax.Node) bool {
		text, _ := ConstantText(n)
		found = found || strings.Contains(text, ":=") || slices.ContainsFunc(strings.Fields(strings.ToUpper(text)), func(word string) bool {
			return word == "IS" || word == "GETS"
		})
		return !found
	})
	return found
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
	if text, err := d.program.readFile(path); err == nil {
		d.load(FileKey(path), new(Document), path, text)
	} else if d.mayWrite(path, at) {
		d.program.mayGrow = true
	} else {
		d.cannotLoad(at, err.Error())
	}
}

// mayWrite reports whether the script may make a file before it loads it: it writes files, and has named this one.
func (d *Document) mayWrite(path string, at syntax.Span) bool {
	writes := slices.ContainsFunc([]string{"PUTFILE", "APPENDFILE", "WRITEFILE", "HOST"}, func(name string) bool { return d.program.given[name] != nil })
	return writes && strings.Contains(d.Source.Text[:at.Start], filepath.Base(path))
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

// execute introduces the names that a text defines or assigns. It may use local names, which are unknown here.
func (d *Document) execute(text string, at syntax.Span) {
	for _, p := range syntax.ParseFile(&token.Source{Text: text}, syntax.FileOptions{Globals: d.program}).Paragraphs {
		if p.Action == nil {
			continue
		}
		for _, b := range p.Action.Declared {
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
