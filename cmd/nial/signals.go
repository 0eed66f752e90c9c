package main

import (
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/nial/nial/internal/engine"
)

// A stoppable is work that signals can stop. Engine implements it, and documents the methods.
type stoppable interface {
	Interrupt()
	ForceInterrupt()
	Terminate(status int)
}

// A supervisor passes the process's signals on to the work, so that the work can close its files before it ends. It
// also restores the terminal's mode.
type supervisor struct {
	work     stoppable
	atPrompt bool // somebody is typing, and no key may end the run
	terminal terminalMode

	keys        []os.Signal    // the signals of Ctrl-C and Ctrl-\, or nil if they are ignored
	pressed     chan os.Signal // receives those signals
	ends        chan os.Signal // receives SIGTERM and SIGHUP
	listening   chan struct{}  // is closed once all those signals are caught
	interrupted atomic.Bool    // SIGINT has come
}

// newSupervisor starts to catch signals, which wait until it has work. That takes Go two new threads and a tenth of a short run,
// so it goes on in the background while the caller makes the work.
func newSupervisor() *supervisor {
	s := &supervisor{pressed: make(chan os.Signal, 2), ends: make(chan os.Signal, 1), listening: make(chan struct{})}
	go s.listen()
	return s
}

func supervise(work stoppable, atPrompt bool) *supervisor {
	return newSupervisor().watch(work, atPrompt)
}

// watch passes the signals on to the work from now on.
func (s *supervisor) watch(work stoppable, atPrompt bool) *supervisor {
	s.work, s.atPrompt = work, atPrompt
	if atPrompt {
		s.terminal.keep(currentMode())
	}
	<-s.listening
	go func() {
		for {
			select {
			case key := <-s.pressed:
				s.handle(key)
			case end := <-s.ends:
				s.handle(end)
			}
		}
	}()
	return s
}

func superviseEngine(e *engine.Engine, atPrompt bool) *supervisor {
	return newSupervisor().watchEngine(e, atPrompt)
}

// watchEngine is watch for a workspace. While the program runs a host command, Ctrl-C and Ctrl-\ go to that command.
func (s *supervisor) watchEngine(e *engine.Engine, atPrompt bool) *supervisor {
	e.Files.Foreground = s.foreground
	return s.watch(e, atPrompt)
}

func (s *supervisor) listen() {
	if signal.Ignored(os.Interrupt) {
		// A shell ignores SIGINT and SIGQUIT for a background job, but Go reports only that SIGINT is ignored.
		signal.Ignore(syscall.SIGQUIT)
	} else {
		s.keys = []os.Signal{os.Interrupt, syscall.SIGQUIT}
		signal.Notify(s.pressed, s.keys...)
	}
	for _, end := range []os.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(end) {
			signal.Notify(s.ends, end)
		}
	}
	close(s.listening)
}

func (s *supervisor) handle(received os.Signal) {
	switch {
	case received == os.Interrupt:
		s.interrupted.Store(true)
		s.work.Interrupt()
	case received == syscall.SIGQUIT && s.atPrompt:
		s.work.ForceInterrupt()
	default:
		status := statusAfter(received)
		s.work.Terminate(status)
		// A run that has not ended after a second is blocked on a terminal or a pipe. It flushed its files before it
		// blocked, so it is safe to exit.
		time.AfterFunc(time.Second, func() {
			s.terminal.restore()
			os.Exit(status)
		})
	}
}

// statusAfter returns the status that a shell gives a command which a signal has ended.
func statusAfter(s os.Signal) int { return 128 + int(s.(syscall.Signal)) }

// foreground leaves Ctrl-C and Ctrl-\ to a host command, as C's system function does. A key is passed on to the work
// only if it ended the command, so that a loop of commands can still be stopped.
func (s *supervisor) foreground() (done func(*os.ProcessState)) {
	before, diverted := currentMode(), make(chan os.Signal, 64)
	s.divertKeys(s.pressed, diverted) // ignoring them would not do, because the command would inherit that
	return func(command *os.ProcessState) {
		s.divertKeys(diverted, s.pressed)
		close(diverted)
		ending := endingSignal(command)
		if ending != nil {
			before.restore() // the command was killed before it could restore the mode
		} else if before.hasChanged() {
			s.terminal.keep(before)
		}
		for key := range diverted {
			if key == ending {
				s.handle(key)
				break
			}
		}
	}
}

// divertKeys sends the keys' signals to another channel. Those that are on their way still go to the first.
func (s *supervisor) divertKeys(from, to chan os.Signal) {
	if s.keys == nil {
		return
	}
	barrier := make(chan os.Signal, 1)
	signal.Notify(barrier, s.keys...)
	signal.Stop(barrier) // Stop waits for deliveries in progress
	signal.Notify(to, s.keys...)
	signal.Stop(from)
}

// finish ends the supervision, and returns the status to exit with. If Ctrl-C has ended the work, the
// process dies by SIGINT, which is how a shell knows to stop its loop or script too.
func (s *supervisor) finish(status int, byCtrlC bool) int {
	if s.atPrompt || status != 0 {
		s.terminal.restore()
	}
	if byCtrlC {
		dieOfInterrupt(!s.interrupted.Load())
	}
	return status
}
