package engine

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/format/textfile"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/stack"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A Script is a file of actions, and how to run it.
type Script struct {
	Name, Text string
	Echo       bool // show each action and its value
	KeepGoing  bool // report a syntax error and go on with the next action

	folder  string        // where its file is, or "" if that is the current folder or it has none
	library *library.File // what it is, if it is built in
}

// ReadScript returns the script in a file, in whatever encoding it was saved.
func (e *Engine) ReadScript(path string) (Script, error) {
	path = disk.Spelling(path)
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && info.Mode()&fs.ModeNamedPipe == 0 && path != os.DevNull {
		return Script{}, fmt.Errorf("cannot read %s: it is not a file", path)
	} else if err == nil && e.Heap.MemoryLimit > 0 && info.Size() > e.Heap.MemoryLimit/4 {
		return Script{}, fmt.Errorf("cannot read %s: it is too large for the workspace", path)
	}
	e.Files.FlushFiles()
	data, err := os.ReadFile(path)
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		return Script{}, fmt.Errorf("cannot read %s: %w", path, pathErr.Err)
	}
	s := ScriptOf(path, data)
	s.folder, _ = filepath.Split(path)
	return s, err
}

// ScriptOf returns the script whose file has a name and holds data.
func ScriptOf(name string, data []byte) Script {
	return Script{Name: name, Text: textfile.Decode(data)}
}

// ScriptPath returns the path of the file that loaddefs reads for a name. A name with an extension is used as it is,
// unless only the file with .ndf added exists. A name without one gets .ndf, unless only the file without it exists.
func ScriptPath(name string) string {
	if hasExtension := filepath.Ext(name) != ""; hasExtension && isFile(name) || !isFile(name+".ndf") && (hasExtension || isFile(name)) {
		return name
	}
	return name + ".ndf"
}

// findScript is ScriptPath for a script that another loads. If the current folder lacks the file, it may be beside
// the script that is loading.
func (e *Engine) findScript(name string) string {
	path := ScriptPath(name)
	if e.scriptFolder == "" || filepath.IsAbs(name) || isFile(path) {
		return path
	}
	if beside := ScriptPath(disk.Join(e.scriptFolder, name)); isFile(beside) {
		return beside
	}
	return path
}

func isFile(path string) bool {
	info, err := os.Stat(disk.Spelling(path))
	return err == nil && !info.IsDir()
}

// Load runs a script, and returns the value of its last action. Its error is as for Evaluate.
func (e *Engine) Load(s Script) (value, error) {
	return e.attempt(func() value { return e.load(s) })
}

// MaxLoading is how deep scripts may load one another.
const MaxLoading = stack.Loads

func (e *Engine) load(s Script) value {
	if e.loading == MaxLoading {
		heap.Exceed("scripts load each other too deep: the limit is %d", MaxLoading)
	}
	e.loading++
	defer func(outer string) { e.loading, e.scriptFolder = e.loading-1, outer }(e.scriptFolder)
	e.scriptFolder = s.folder
	result := heap.NoExpr
	var echo echo
	if s.Echo {
		echo.lines = strings.Split(s.Text, "\n")
	}
	for src, start := range syntax.Split(s.Name, s.Text) {
		echo.upTo(e.Out, src.Lines+strings.Count(src.Text, "\n")+2) // with the blank line that ends the action
		if !syntax.IsRemark(src.Text) {
			result = e.loadAction(s, src, s.Text[int(start)+len(src.Text):])
		}
		if s.Echo {
			fmt.Fprintln(e.Out)
		}
	}
	echo.upTo(e.Out, len(echo.lines))
	return result
}

// An echo shows the lines of a script as they are read, all but the empty ones.
type echo struct {
	lines []string
	shown int
}

func (e *echo) upTo(w io.Writer, count int) {
	for ; e.shown < min(count, len(e.lines)); e.shown++ {
		if line := e.lines[e.shown]; line != "" {
			fmt.Fprintln(w, line)
		}
	}
}

func (e *Engine) compileAction(s Script, src *token.Source) (*compile.Func, error) {
	if s.library != nil {
		defer e.uncoverSoftNames(s.library)()
	}
	return e.Compile(src, nil, syntax.Options{Script: true})
}

func (e *Engine) loadAction(s Script, src *token.Source, rest string) value {
	fn, err := e.compileAction(s, src)
	if err != nil {
		err = BlameBlankLineBefore(err, src, rest)
		if !s.KeepGoing {
			abort(err)
		}
		e.Report(err)
		e.Failed = true
		return heap.NoExpr
	}
	result := e.Perform(fn, vm.Context{})
	if s.Echo && !heap.IsNoExpr(result) {
		e.Style.Write(e.Heap, e.Out, result)
	}
	e.Drop(result)
	return result
}
