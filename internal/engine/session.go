package engine

import (
	"os"
	"strings"

	"github.com/nial/nial/internal/builtin/session"
	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/internal/format/codec"
)

// controls is the Engine as package session sees it. Its methods run while an action is in progress.
type controls struct{ *Engine }

func (e *Engine) sessionHost() *session.Host {
	c := controls{e}
	return &session.Host{
		Scripts: c, Storage: c, Process: c, Log: e.Out, Global: e.Global, Args: e.config.Args, Outside: e.config.Outside,
		Style: &e.Style, Trigger: &e.Trigger, Trace: &e.Trace, Messages: &e.Messages, Prompt: &e.Prompt,
		IgnoreInterrupts: &e.ignoreInterrupts, EditFile: e.Files.Edit,
	}
}

func (e controls) RunFile(name string, echo bool) error {
	s, err := e.ReadScript(e.findScript(name))
	if err == nil {
		s.Echo = echo
		e.runScript(s)
	}
	return err
}

func (e controls) RunCleanly(path string) (ok bool) {
	failedBefore := e.Failed
	defer func() { e.Failed = e.Failed || failedBefore }()
	e.Failed = false
	if err := e.RunFile(path, false); err != nil {
		e.Report(err)
		return false
	}
	return !e.Failed
}

func (e controls) RunLibrary(name, text string, echo bool) {
	e.runScript(Script{Name: "library " + name, Text: text, Echo: echo, library: new(library.Describe(name, text))})
}

func (e controls) DefinitionText(name string) (text string, ok bool) {
	cell := e.globals.cells[strings.ToUpper(name)]
	if cell == nil || cell.Node == nil {
		return "", false
	}
	p := polled(e.Heap)
	return strings.Join(p.Lines(p.Tokens(cell.Node)), "\n") + "\n", true
}

// runScript ends the calling action if the script replaces the workspace, because that action's code
// refers to the cells of the old workspace.
func (e controls) runScript(s Script) {
	generation := e.globals.generation
	s.KeepGoing = true
	e.load(s)
	if e.globals.generation != generation {
		abort(&ending{})
	}
}

// LoadFailed reports the failure if it happens in a script and its fault will not trigger. A script
// discards the values of its actions, so nobody would see the fault.
func (e controls) LoadFailed(err error) {
	if e.loading > 0 && !e.triggers() {
		e.Report(err)
	}
}

func (e controls) Save(name string) error {
	return endUnless(e.saveTo(workspacePath(name)), &ending{checkpoint})
}

func (e controls) SaveAndExit() error { return endUnless(e.saveTo(continuePath), Exit(0)) }

func (e controls) Load(name string) error {
	_, err := e.loadFrom(name)
	return endUnless(err, &ending{latent})
}

func (e controls) Clear() error { return endUnless(e.restore(new(codec.Image)), &ending{latent}) }

func (e controls) Restart() error {
	if e.start.image == nil {
		return e.Clear()
	}
	return endUnless(e.restore(e.start.image), &ending{latent})
}

// endUnless returns failure if there is one, and otherwise aborts the computation with end.
func endUnless(failure, end error) error {
	if failure == nil {
		abort(end)
	}
	return failure
}

func (controls) Exit(status int) error { return Exit(status) }

// Bye deletes a continue.nws that this session resumed, as Q'Nial's manual specifies.
func (e controls) Bye() error {
	if e.start.continued {
		_ = os.Remove(continuePath) // it may be gone already
	}
	return Exit(0)
}
