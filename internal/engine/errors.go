package engine

import (
	"errors"
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/nial/nial/internal/lang/nesting"
	"github.com/nial/nial/token"
)

// Cause is the kind of thing that stopped an action.
type Cause uint8

// The causes.
const (
	Syntax Cause = iota + 1
	Triggered
	Limit
	Interrupted
	Internal
)

// An Error says what stopped an action, and where.
type Error struct {
	Cause      Cause
	Message    string
	Details    string         // whole lines that Report puts below the place
	Position   token.Position // its Line is 0 if no Nial code was running
	Calls      []Call         // the innermost calls in progress, the latest first
	Depth      int            // how many calls were in progress
	Fault      value          // the fault that triggered
	Unfinished bool           // the text ended too soon, so more text might make it valid

	reported bool // the debug prompt has already shown this error
}

// A Call is a definition that was running, and the position that it had reached. The Name of an action is empty.
type Call struct {
	Name     string
	Position token.Position
}

// An Exit is the error with which a program ends the run, and the status that it asks for.
type Exit int

func (e Exit) Error() string { return fmt.Sprintf("the program ended with status %d", int(e)) }

func syntaxError(err error) error {
	var failure *token.Error
	if !errors.As(err, &failure) {
		return err
	}
	return &Error{Cause: Syntax, Message: failure.Message, Position: failure.Position, Unfinished: failure.Unfinished}
}

const callsReported = 10

func (e *Engine) errorHere(cause Cause, message string) *Error {
	err := &Error{Cause: cause, Message: message}
	for call := range e.Machine.Calls() {
		if err.Depth == 0 {
			err.Position, err.Depth = call.Position(), call.Depth()
		} else if cause == Limit && err.Position.File == "" && call.Position().File != "" {
			err.Position = call.Position() // point at the caller in a file, not at text given to apply or execute
		}
		if err.Calls = append(err.Calls, Call{call.Func().Name, call.Position()}); len(err.Calls) == callsReported {
			break
		}
	}
	if call, ok := e.Machine.UsersCall(); ok && call.Depth() < err.Depth {
		err.Position = call.Position()
	}
	return err
}

// Error returns file:line:column: message.
func (e *Error) Error() string {
	if e.Position.Line == 0 {
		return e.Message
	}
	return e.Position.String() + ": " + e.Message
}

// Report returns the error for people to read: Error, the line with a caret under the place, and the calls.
func (e *Error) Report() string {
	var b strings.Builder
	b.WriteString(e.Error() + "\n")
	if e.Position.Line > 0 {
		b.WriteString(pointTo(e.Position))
	}
	b.WriteString(e.Details)
	if len(e.Calls) == 1 && e.Calls[0].Name == "" {
		return b.String()
	}
	for _, call := range e.Calls {
		if call.Name == "" {
			fmt.Fprintf(&b, "  from %s\n", call.Position)
		} else {
			fmt.Fprintf(&b, "  in %s at %s\n", call.Name, call.Position)
		}
	}
	if more := e.Depth - len(e.Calls); more > 0 {
		fmt.Fprintf(&b, "  and %d more calls\n", more)
	}
	return b.String()
}

// shownAround is how many characters of a long line are shown on each side of the caret.
const shownAround = 100

func pointTo(p token.Position) string {
	line, column := []rune(p.Text), p.Column-1
	before, after := string(line[max(column-shownAround, 0):column]), string(line[column:min(column+shownAround, len(line))])
	if column > shownAround {
		before = "..." + before
	}
	if len(line) > column+shownAround {
		after += "..."
	}
	var margin strings.Builder
	for _, c := range before {
		if c == '\t' {
			margin.WriteRune(c)
		} else {
			margin.WriteString(strings.Repeat(" ", runewidth.RuneWidth(c)))
		}
	}
	return before + after + "\n" + margin.String() + "^\n"
}

// Report writes an error to standard error.
func (e *Engine) Report(err error) {
	var failure *Error
	if !errors.As(err, &failure) {
		fmt.Fprintln(e.Stderr, "nial:", err)
	} else if !failure.reported {
		fmt.Fprint(e.Stderr, failure.Report())
	}
}

// BlameBlankLine takes the error from an action that a blank line ended, and names that cause if the action was cut short.
func BlameBlankLine(err error, src *token.Source) error {
	return reword(err, src, nesting.BlameBlankLine)
}

// BlameBlankLineBefore is BlameBlankLine for an action that the rest of a script follows.
func BlameBlankLineBefore(err error, src *token.Source, rest string) error {
	lastLine := src.Position(token.Pos(len(src.Text))).Line
	return reword(err, src, func(failure *token.Error) { nesting.BlameBlankLineBefore(failure, lastLine, rest) })
}

// reword lets change alter the message of err, if that is a syntax error in src.
func reword(err error, src *token.Source, change func(*token.Error)) error {
	if failure, ok := errors.AsType[*Error](err); ok && failure.Cause == Syntax && failure.Position.File == src.Name {
		plain := token.Error{Position: failure.Position, Message: failure.Message, Unfinished: failure.Unfinished}
		change(&plain)
		failure.Message = plain.Message
	}
	return err
}
