package workspace

import (
	"context"
	"errors"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/token"
)

// ErrorKind says what stopped a program. Later releases may add kinds.
type ErrorKind uint8

// The kinds of Error.
const (
	Other    ErrorKind = iota // anything else, such as output that could not be written
	Syntax                    // the text is not a valid program
	Fault                     // a fault triggered
	Limit                     // a limit on memory, nesting or calls was reached
	Canceled                  // the context ended
	Exit                      // the program asked to end, as by Bye
)

// An Error says what stopped a program, and where.
type Error struct {
	Kind     ErrorKind
	Message  string
	Position token.Position // its Line is 0 if the error has no place in the text
	Fault    arrays.Value   // the fault that triggered, for the kind Fault
	Status   int            // the exit status, for the kind Exit

	cause error
}

// Error returns the position, if there is one, and the message.
func (e *Error) Error() string {
	if e.Position.Line == 0 {
		return e.Message
	}
	return e.Position.String() + ": " + e.Message
}

// Unwrap returns the context's error for the kind Canceled, and the underlying one for Other.
func (e *Error) Unwrap() error { return e.cause }

func publicError(ctx context.Context, err error) error {
	var failure *engine.Error
	var exit engine.Exit
	switch {
	case err == nil:
		return nil
	case errors.As(err, &exit):
		return &Error{Kind: Exit, Message: err.Error(), Status: int(exit)}
	case !errors.As(err, &failure):
		return &Error{Message: err.Error(), cause: err}
	}
	e := &Error{Message: failure.Message, Position: failure.Position, Fault: failure.Fault}
	switch failure.Cause {
	case engine.Syntax:
		e.Kind = Syntax
	case engine.Triggered:
		e.Kind = Fault
	case engine.Limit:
		e.Kind = Limit
	case engine.Interrupted:
		e.Kind, e.cause = Canceled, context.Cause(ctx)
	}
	return e
}
