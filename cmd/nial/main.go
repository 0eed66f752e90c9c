// Command nial runs Nial programs: at a prompt, from a file, or from the command line.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"

	"golang.org/x/term"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/memory"
	"github.com/nial/nial/internal/prompt"
	"github.com/nial/nial/token"
)

// The exit statuses, besides those that a program chooses.
const (
	failed      = 1
	misused     = 2
	interrupted = 130
)

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	o, err := parseOptions(args)
	switch {
	case err != nil:
		fmt.Fprintf(os.Stderr, "nial: %v\nnial -h lists the options.\n", err)
		return misused
	case o.help:
		fmt.Print(usage)
		return 0
	case o.version:
		fmt.Printf("nial %s, array theory %s\n", engine.Version, map[bool]string{false: "V6", true: "V4"}[arrays.V4])
		return 0
	}
	if o.memory == 0 {
		o.memory = memory.DefaultLimit()
	}
	memory.TuneCollector(o.memory)
	e := engine.New(engine.Config{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Unbuffered: term.IsTerminal(int(os.Stdout.Fd())),
		Outside: true, MemoryLimit: o.memory, Args: os.Args,
	})
	go forwardInterrupts(e)
	go forwardTermination(e)
	status := statusOf(e, o.run(e))
	if err := e.Close(); err != nil {
		e.Report(err)
		status = max(status, failed)
	}
	return status
}

func (o *options) run(e *engine.Engine) error {
	e.Trigger = o.interactive
	prompts := o.interactive || len(o.defs) == 0 && len(o.texts) == 0 && o.script == ""
	if err := o.start(e, prompts); err != nil {
		return err
	}
	for _, name := range o.defs {
		if err := load(e, engine.ScriptPath(name), true); err != nil {
			return err
		}
	}
	for _, text := range o.texts {
		if err := prompt.Show(e, &token.Source{Name: "-e", Text: text}); err != nil {
			return err
		}
	}
	if o.script != "" {
		if err := load(e, o.script, false); err != nil {
			return err
		}
	}
	if prompts {
		return prompt.Run(e)
	}
	return nil
}

// start loads the first workspace. Only a session at the prompt resumes one unasked.
func (o *options) start(e *engine.Engine, prompts bool) error {
	switch {
	case o.workspace != "":
		return e.Start(o.workspace)
	case prompts:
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
	if failure := new(engine.Error); errors.As(err, &failure) && failure.Cause == engine.Interrupted {
		return interrupted
	}
	return failed
}

func forwardInterrupts(e *engine.Engine) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	for range signals {
		e.Interrupt()
	}
}
