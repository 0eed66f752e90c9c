package check

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/token"
)

// A Message is an error or a warning, and its place in a file.
type Message struct {
	token.Position
	Text      string
	IsWarning bool
}

// String returns the message as compilers write theirs.
func (m Message) String() string {
	if m.IsWarning {
		return m.Position.String() + ": warning: " + m.Text
	}
	return m.Position.String() + ": " + m.Text
}

// Files checks scripts and all that they load. A folder stands for the .ndf files below it. The messages come file by file,
// each once. The error tells of the paths that could not be read, which do not keep the others from being checked.
func Files(a *analysis.Analyser, paths []string, options Options) ([]Message, error) {
	var programs []*analysis.Document
	var failures []error
	for _, path := range paths {
		scripts, err := scriptsAt(path)
		failures = append(failures, err)
		for _, name := range scripts {
			if script, err := a.Workspace.ReadScript(name); err != nil {
				failures = append(failures, err)
			} else {
				programs = append(programs, a.Analyse(script.Name, script.Text))
			}
		}
	}
	return messagesOf(outermost(programs), options), errors.Join(failures...)
}

func scriptsAt(path string) (scripts []string, err error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{engine.ScriptPath(path)}, nil
	}
	scripts, err = disk.FilesBelow(path, ".ndf")
	if err == nil && len(scripts) == 0 {
		return nil, fmt.Errorf("there is no .ndf file below %s", path)
	}
	return scripts, err
}

// outermost leaves out the programs that another loads. Such a script may need names that its loader has given it.
func outermost(programs []*analysis.Document) []*analysis.Document {
	files := make([][]string, len(programs)) // of each program, its own first
	isLoaded := map[string]bool{}
	for i, program := range programs {
		for d := range program.All {
			files[i] = append(files[i], analysis.FileKey(d.Source.Name))
		}
		for _, file := range files[i][1:] {
			isLoaded[file] = true
		}
	}
	isCovered, isKept := map[string]bool{}, map[*analysis.Document]bool{}
	for _, evenIfLoaded := range []bool{false, true} { // Scripts that load each other are left for the second round.
		for i, program := range programs {
			if own := files[i][0]; !isCovered[own] && (evenIfLoaded || !isLoaded[own]) {
				isKept[program] = true
				for _, file := range files[i] {
					isCovered[file] = true
				}
			}
		}
	}
	return slices.DeleteFunc(programs, func(program *analysis.Document) bool { return !isKept[program] })
}

// messagesOf merges what is found in a file by each of the programs that load it.
func messagesOf(programs []*analysis.Document, options Options) (all []Message) {
	type file struct {
		name     string
		messages []Message
	}
	var order []*file
	files := map[string]*file{}
	for _, program := range programs {
		for d := range program.All {
			if d.Library != "" {
				continue
			}
			key := analysis.FileKey(d.Source.Name)
			if files[key] == nil {
				files[key] = &file{name: d.Source.Name}
				order = append(order, files[key])
			}
			f := files[key]
			for i, found := range slices.Concat(d.Errors, Warnings(d, options)) {
				at := d.Source.Position(found.Start)
				at.File = f.name
				f.messages = append(f.messages, Message{at, found.Message, i >= len(d.Errors)})
			}
		}
	}
	for _, f := range order {
		slices.SortFunc(f.messages, func(a, b Message) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Text, b.Text)) })
		all = append(all, slices.Compact(f.messages)...)
	}
	return all
}
