// Command nial runs Nial programs: at a prompt, from a file, or from the command line.
package main

import (
	"errors"
	"fmt"
	"os"

	"golang.org/x/term"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/tools/prompt"
	"github.com/nial/nial/internal/value/sysmem"
	"github.com/nial/nial/syntax"
)

// The exit statuses, besides those that a program chooses.
const (
	failed      = 1
	misused     = 2
	interrupted = 130
)

func main() {
	sysmem.EnsureRoom()
	os.Exit(run(os.Args[1:]))
}

func run(args []string) int {
	if status, ok := runSubcommand(args); ok {
		return status
	}
	o, err := parseOptions(args)
	switch {
	case err != nil:
		fmt.Fprintf(os.Stderr, "nial: %v\nnial -h lists the options.\n", err)
		return misused
	case o.help:
		fmt.Print(usage)
		return 0
	case o.version:
		fmt.Println(release())
		return 0
	}
	supervisor := newSupervisor()
	if o.memory == 0 {
		o.memory = sysmem.DefaultLimit()
	}
	e := engine.New(engine.Config{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Unbuffered: term.IsTerminal(int(os.Stdout.Fd())),
		Outside: true, MemoryLimit: o.memory, Args: os.Args, NeverTrigger: o.onlyLoads(),
	})
	e.Heap.OnBusy = func() { sysmem.TuneCollector(o.memory) }
	console := prompt.Attach(e)
	supervisor.watchEngine(e, console != nil && o.prompts())
	return conclude(e, supervisor, o.run(e, console))
}

// conclude reports the error that ended the run, if any, closes the files, and returns the exit status.
func conclude(e *engine.Engine, s *supervisor, err error) int {
	status := statusOf(e, err)
	if err := e.Close(); err != nil {
		e.Report(err)
		status = max(status, failed)
	}
	// A Ctrl-C in the last step of the work, or while files were closed, has stopped nothing but still counts.
	if isInterrupt(err) || !s.atPrompt && s.interrupted.Load() && e.Heap.Interrupted() {
		return s.finish(interrupted, true)
	}
	return s.finish(status, false)
}

func release() string {
	model := "V6"
	if arrays.V4 {
		model = "V4"
	}
	return fmt.Sprintf("nial %s, array theory %s", engine.Version, model)
}

func (o *options) run(e *engine.Engine, console *prompt.Console) error {
	session := prompt.New(e, console)
	session.Paragraphs = o.paragraphs
	if o.width != nil {
		session.SetWidth(*o.width)
	}
	if console != nil {
		e.PromptAtFaults(session)
	}
	if !o.prompts() {
		return o.runGiven(e, session)
	}
	e.AtPrompt = o.interactive || console != nil
	e.Trigger = e.AtPrompt
	if console != nil {
		fmt.Fprintf(e.Out, "%s. Type help for help, and Bye or Ctrl-D to leave.\n", release())
	}
	if err := session.Survive(o.runGiven(e, session)); err != nil {
		return err
	}
	if console != nil {
		defer func() { e.Failed = false }() // the user has seen every error
	}
	return session.Run()
}

// runGiven runs all that the command line names.
func (o *options) runGiven(e *engine.Engine, session *prompt.Session) error {
	if err := o.start(e); err != nil {
		return err
	}
	for _, name := range o.defs {
		if err := load(e, engine.ScriptPath(name), true); err != nil {
			return err
		}
	}
	for _, text := range o.texts {
		for src, start := range syntax.Split("-e", text) {
			if err := session.Do(src, vm.Context{}); err != nil {
				return engine.BlameBlankLineBefore(err, src, text[int(start)+len(src.Text):])
			}
		}
	}
	if o.script != "" {
		return load(e, o.script, false)
	}
	return nil
}

// start loads the first workspace. Without -lws, only a session at the prompt resumes continue.nws.
func (o *options) start(e *engine.Engine) error {
	switch {
	case o.workspace != "":
		return e.Start(o.workspace)
	case o.prompts():
		return e.Resume()
	}
	return nil
}

func load(e *engine.Engine, path string, keepGoing bool) error {
	script, err := e.ReadScript(path)
	if err == nil {
		script.KeepGoing = keepGoing
		_, err = e.Load(script)
	}
	return err
}

// statusOf reports the error that ended the run, if any, and returns the exit status.
func statusOf(e *engine.Engine, err error) int {
	var exit engine.Exit
	if err == nil || errors.As(err, &exit) {
		if exit == 0 && e.Failed {
			return failed
		}
		return int(exit)
	}
	e.Report(err)
	return failed
}

func isInterrupt(err error) bool {
	failure, ok := errors.AsType[*engine.Error](err)
	return ok && failure.Cause == engine.Interrupted
}
