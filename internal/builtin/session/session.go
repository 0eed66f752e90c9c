// Package session declares the predefined names that control a session. They load scripts and
// libraries, save and replace the workspace, change its settings, and end the run.
package session

import (
	"sync/atomic"

	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

type value = heap.Value

// Scripts runs scripts from within an action.
type Scripts interface {
	// RunFile runs the script in a file, whose name may lack its extension. It fails if it cannot read the file.
	RunFile(name string, echo bool) error
	// RunCleanly runs the script in a file, and reports whether it could be read and had no syntax error.
	RunCleanly(path string) bool
	// RunLibrary runs the text of a built-in library.
	RunLibrary(name, text string, echo bool)
	// DefinitionText returns the text that see shows for a name, if the program defines it.
	DefinitionText(name string) (text string, ok bool)
	// LoadFailed is told why a script or a workspace could not be loaded, before the program gets the fault.
	LoadFailed(err error)
}

// Storage saves and replaces the workspace. On success each method ends the action in progress by
// aborting it, so it returns only when it has failed, and its error is never nil.
type Storage interface {
	Save(name string) error
	// SaveAndExit saves the workspace for the next session in this folder, and ends the run.
	SaveAndExit() error
	Load(name string) error
	// Clear empties the workspace.
	Clear() error
	// Restart goes back to the workspace that the session started with.
	Restart() error
}

// A Process supplies the errors with which a computation aborts to end the run.
type Process interface {
	Exit(status int) error
	// Bye is like Exit(0), but also deletes the stored workspace that the session resumed.
	Bye() error
}

// A Log copies the input and output of a session to a file.
type Log interface {
	IsLogging() bool
	SetLogging(on bool) error
	SetLogName(name string) (old string)
}

// A Host is what the names need of their workspace.
type Host struct {
	Scripts
	Storage
	Process
	Log     Log
	Global  func(name string) (v value, ok bool) // returns the value of a global variable
	Args    []string                             // the command line
	Outside bool                                 // the program may use files

	EditFile func(h *heap.Heap, name value) value // runs the user's editor

	// These point to the settings of the workspace.
	Style                    *picture.Style
	Trigger, Trace, Messages *bool
	Prompt                   *string
	IgnoreInterrupts         *atomic.Bool
}

// Groups returns the declarations of the names.
func (host *Host) Groups() []prim.Group {
	return []prim.Group{host.scriptGroup(), host.libraryGroup(), host.storedWorkGroup(), host.processGroup(), host.settingsGroup()}
}

// Refusal returns the fault for something that needs files or processes, in a workspace that may not use them.
func Refusal(h *heap.Heap, what string) value {
	return h.Fault("?" + what + " is not allowed: this workspace has no access to files or processes")
}
