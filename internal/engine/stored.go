package engine

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nial/nial/internal/format/codec"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
)

const (
	workspaceExtension = ".nws"
	continuePath       = "continue" + workspaceExtension
)

// A start is the workspace that the session started with, which Restart goes back to.
type start struct {
	image     *codec.Image // nil if the session started empty
	continued bool         // it came from continue.nws, which has not been saved again since
}

// A program may define these expressions. Checkpoint runs after a save, and Latent after a load.
const (
	checkpoint = "CHECKPOINT"
	latent     = "LATENT"
)

// An ending is the error with which save, load and their relatives abort the action that called them.
type ending struct {
	then string // the expression to run next, if the program defines it
}

func (ending) Error() string { return "the workspace was saved or replaced" }

// Perform runs an action. If that is ended by save or load, it runs Checkpoint or Latent in its place.
func (e *Engine) Perform(fn *compile.Func, in vm.Context) value {
	for running, loads := "", 0; fn != nil; loads++ {
		result, end := e.untilEnding(fn, in)
		switch {
		case end == nil:
			return result
		case end.then == checkpoint && running == checkpoint: // a save within Checkpoint does not run it again
			return heap.NoExpr
		case loads == MaxLoading:
			heap.Exceed("workspaces load each other too deep: the limit is %d", MaxLoading)
		}
		running, fn, in = end.then, e.hook(end.then), vm.Context{}
	}
	return heap.NoExpr
}

// hook returns the code of the program's expression of that name, or nil.
func (e *Engine) hook(name string) *compile.Func {
	if cell := e.globals.cells[name]; cell != nil && cell.Role == syntax.Expression {
		return cell.Func
	}
	return nil
}

func (e *Engine) untilEnding(fn *compile.Func, in vm.Context) (result value, end *ending) {
	state, quiet := e.Machine.State(), e.Heap.Quiet
	defer func() {
		r := recover()
		if aborted, _ := r.(heap.Abort); errors.As(aborted.Err, &end) {
			e.Machine.Restore(state)
			e.Heap.Quiet = quiet
		} else if r != nil {
			panic(r)
		}
	}()
	return e.Machine.Run(fn, in), nil
}

// workspacePath returns the path of the file that holds the workspace with a name.
func workspacePath(name string) string {
	if strings.EqualFold(filepath.Ext(name), workspaceExtension) {
		return disk.Spelling(name)
	}
	return disk.Spelling(name + workspaceExtension)
}

func (e *Engine) saveTo(path string) error {
	e.Files.Flush()
	if err := codec.Save(e.Heap, path, e.snapshot()); err != nil {
		return fmt.Errorf("cannot save %s: %w", path, err)
	}
	if filepath.Base(path) == continuePath {
		e.start.continued = false
	}
	e.announce("saved " + path)
	return nil
}

func (e *Engine) loadFrom(name string) (*codec.Image, error) {
	path := workspacePath(name)
	if _, err := os.Stat(path); err != nil && filepath.Ext(name) != "" {
		name = disk.Spelling(name)
		if _, err := os.Stat(name); err == nil {
			path = name
		}
	}
	img, err := codec.Load(e.Heap, path)
	if err == nil {
		err = e.restore(img)
	}
	if err != nil {
		// The cause is not wrapped, because a syntax error in a stored definition must not be taken for one in the
		// action.
		return nil, fmt.Errorf("cannot load %s: %s", path, err.Error())
	}
	e.announce("loaded " + path)
	return img, nil
}

func (e *Engine) announce(message string) {
	if e.Messages {
		fmt.Fprintln(e.Stderr, message)
	}
}

// Start begins the session with a stored workspace, which Restart goes back to, and runs its Latent.
func (e *Engine) Start(name string) error {
	var refused error
	err := e.Protect(func() { e.start.image, refused = e.loadFrom(name) })
	if err = cmp.Or(err, refused); err != nil {
		return err
	}
	// Restart needs these values as they are now, so the program must not update them in place.
	for _, b := range slices.Concat(e.start.image.Variables, e.start.image.Settings) {
		heap.Share(b.Value)
	}
	return e.Protect(func() { e.Perform(e.hook(latent), vm.Context{}) })
}

// Resume is Start with the workspace that Continue left in this folder, if any. If that is refused,
// it says so, and the session starts empty.
func (e *Engine) Resume() error {
	if _, err := os.Stat(continuePath); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	e.start.continued = true
	err := e.Start(continuePath)
	if e.start.image == nil {
		e.start.continued = false
		e.Report(err)
		return nil
	}
	return err
}
