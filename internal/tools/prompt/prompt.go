// Package prompt is the loop that reads actions, evaluates them and prints their values, whether they
// are typed at a terminal, pasted there or piped in.
//
// A Console turns keys into lines, Session.Read gathers lines into an action, and Session.Do carries
// that out, whether it is Nial or one of the prompt's own commands.
package prompt

import (
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/token"
)

// A Session is a conversation with one workspace, over its standard streams.
type Session struct {
	// Paragraphs makes Run take all the lines up to a blank one as an action.
	Paragraphs bool

	engine  *engine.Engine
	console *Console // nil if nobody is typing
	lines   int      // how many lines have been read
	width   int      // the width that the session last set; if the workspace has another, the user chose it

	endedByBlank *token.Source // the latest action that a blank line ended

	latest    heap.Value // the last value that was printed
	hasLatest bool
}

// New returns a Session. The console is the one that the workspace reads from, or nil.
func New(e *engine.Engine, console *Console) *Session {
	return &Session{engine: e, console: console, width: e.Style.Width}
}

// SetWidth folds pictures at a column, whatever the width of the terminal.
func (s *Session) SetWidth(width int) { s.engine.Style.Width, s.width = width, -1 }

// Run carries out actions until the input ends or the program ends the run. With a console it
// survives every error. Without one it goes on only after a syntax error or a limit, and marks the
// workspace as Failed.
func (s *Session) Run() error {
	for {
		src, err := s.next()
		if errors.Is(err, io.EOF) {
			if s.console != nil && s.console.hasMore() {
				continue
			}
			return nil
		} else if err == nil {
			err = s.Do(src, vm.Context{})
		}
		if err := s.Survive(err); err != nil {
			return err
		}
	}
}

func (s *Session) next() (*token.Source, error) {
	if s.Paragraphs {
		return s.readParagraph()
	}
	return s.Read(s.engine.Prompt, vm.Context{})
}

// Survive prints an error that the session can go on after, and returns nil. It returns any other error unchanged.
func (s *Session) Survive(err error) error {
	failure, ok := errors.AsType[*engine.Error](err)
	switch {
	case !ok:
		return err
	case s.console == nil && failure.Cause != engine.Syntax && failure.Cause != engine.Limit:
		return err
	case s.console == nil:
		s.engine.Failed = true
	case failure.Cause == engine.Interrupted:
		s.console.dropTypeAhead()
		s.endLine()
		fmt.Fprint(os.Stderr, "\r") // over the ^C that the terminal shows
	}
	s.engine.Report(err)
	return nil
}

// endLine ends a line of output that the program has left unfinished.
func (s *Session) endLine() {
	if s.engine.Out.MidLine() {
		fmt.Fprintln(s.engine.Out)
	}
}

// Do carries out an action in a context, and prints its value unless that is ?noexpr. Its error is
// as for Engine.Evaluate.
func (s *Session) Do(src *token.Source, in vm.Context) error {
	s.followWidth()
	if command := s.command(src, in); command != nil {
		return command()
	}
	if src == s.endedByBlank {
		return engine.BlameBlankLine(s.show(src, in), src)
	}
	return s.show(src, in)
}

func (s *Session) show(src *token.Source, in vm.Context) error {
	e := s.engine
	result, err := e.Evaluate(src, in)
	if err != nil || heap.IsNoExpr(result) {
		return err
	}
	if s.console == nil || !e.AtPrompt {
		e.Drop(result)
	}
	s.latest, s.hasLatest = result, true
	return e.Protect(func() { e.Show(result) })
}

// followWidth folds pictures at the edge of the terminal, until the user chooses a width.
func (s *Session) followWidth() {
	e := s.engine
	if !e.Out.IsTerminal() || e.Style.Width != s.width {
		return
	}
	if width, _, err := term.GetSize(int(e.Out.File().Fd())); err == nil && width > 0 {
		e.Style.Width, s.width = width, width
	}
}
