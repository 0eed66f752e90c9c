package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"syscall"
	"time"

	"golang.org/x/term"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/compare"
	"github.com/nial/nial/internal/lab/sibling"
	"github.com/nial/nial/internal/tools/prompt"
	"github.com/nial/nial/internal/value/heap"
)

const compareUsage = `Usage:
  nial compare -e TEXT   run TEXT in V6 and in V4, and show the results side by side
  nial compare FILE      do so for each action of a script
  nial compare           a prompt that keeps a workspace in each model

Options:
  --width N              fold the columns to fit N characters; by default, the terminal

A | marks the lines and the variables that differ, and the place where the runs
part is named. The exit status is 0 if nothing differs, 1 if something does, and
2 for trouble.
`

// A comparison is a run of nial compare. It implements stoppable.
type comparison struct {
	builds  []*sibling.Process[compare.Request, compare.Outcome]
	typed   bool            // the actions come from a terminal
	ended   context.Context // is done once a signal has ended the run
	end     context.CancelFunc
	closing atomic.Bool
	status  atomic.Int32 // the exit status that a signal calls for, or 0
}

func compareCommand(flags *flag.FlagSet) func([]string) (int, error) {
	texts := listOption(flags, "e")
	width := flags.Uint("width", 0, "")
	return func(files []string) (status int, err error) {
		c := new(comparison)
		c.ended, c.end = context.WithCancel(context.Background())
		c.typed = len(files)+len(*texts) == 0 && term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd()))
		if c.builds, err = sibling.StartBoth[compare.Request, compare.Outcome]("compare"); err != nil {
			return misused, errors.Join(err, c.close())
		}
		supervisor := supervise(c, c.typed)
		session := &compare.Session{V6: c.builds[0], V4: c.builds[1], Out: os.Stdout, Stopped: c.isStopped}
		session.Width = func() int { return cmp.Or(int(*width), terminalWidth()) }
		err = errors.Join(c.run(session, files, *texts), c.close())
		switch status := int(c.status.Load()); {
		case status != 0:
			return supervisor.finish(status, false), nil
		case c.isStopped() || errors.Is(err, compare.ErrInterrupted):
			fmt.Fprintln(os.Stderr, "nial:", compare.ErrInterrupted)
			return supervisor.finish(interrupted, true), nil
		}
		return supervisor.finish(int(session.Status), false), err
	}
}

// terminalWidth returns 0 if standard output is no terminal.
func terminalWidth() int {
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	if err != nil {
		return 0
	}
	return width
}

func (c *comparison) Interrupt() {
	if c.signal(os.Interrupt); c.typed {
		return
	}
	c.end()
	// A build clears pending interrupts when an action starts, so the signal is repeated until the run ends.
	time.AfterFunc(100*time.Millisecond, func() {
		if !c.closing.Load() {
			c.Interrupt()
		}
	})
}

func (c *comparison) ForceInterrupt() { c.signal(syscall.SIGQUIT) }

func (c *comparison) Terminate(status int) {
	c.status.Store(int32(status))
	c.end()
	c.signal(syscall.SIGTERM)
}

func (c *comparison) signal(s os.Signal) {
	for _, build := range c.builds {
		build.Signal(s)
	}
}

func (c *comparison) isStopped() bool { return c.ended.Err() != nil }

func (c *comparison) close() (err error) {
	c.closing.Store(true)
	for _, build := range c.builds {
		err = errors.Join(err, build.Close())
	}
	return err
}

func (c *comparison) run(session *compare.Session, files, texts []string) error {
	for _, name := range files {
		path := engine.ScriptPath(name)
		text, err := readScript(path)
		if err == nil {
			err = session.Script(path, text)
		}
		if err != nil || session.Ended {
			return err
		}
	}
	for _, text := range texts {
		if err := session.Text("-e", text); err != nil || session.Ended {
			return err
		}
	}
	switch {
	case len(files)+len(texts) > 0:
		return nil
	case c.typed:
		return session.Prompt(c.typedLines(), true)
	}
	return session.Prompt(c.pipedLines(), false)
}

func (c *comparison) typedLines() func(prompt string) (string, error) {
	editor := prompt.NewEditor(c.isStopped)
	return func(prompt string) (string, error) {
		line, err := editor.ReadLine(prompt)
		if errors.Is(err, heap.ErrInterrupted) {
			err = compare.ErrInterrupted
		}
		return line, err
	}
}

// pipedLines reads each line in a goroutine, so that a signal can end the wait for it.
func (c *comparison) pipedLines() func(prompt string) (string, error) {
	input := bufio.NewReader(os.Stdin)
	return func(string) (string, error) {
		var line string
		done := make(chan error, 1)
		go func() {
			var err error
			if line, err = input.ReadString('\n'); line != "" {
				err = nil
			}
			done <- err
		}()
		select {
		case err := <-done:
			return strings.TrimRight(line, "\r\n"), err
		case <-c.ended.Done():
			return "", compare.ErrInterrupted
		}
	}
}
