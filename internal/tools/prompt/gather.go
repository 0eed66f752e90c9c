package prompt

import (
	"errors"
	"io"
	"strings"
	"unicode"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// continuationPrompt asks for the rest of an action. It is as wide as the usual prompt.
const continuationPrompt = " ... "

// Read returns the next action, which is to run in a context, or io.EOF. A blank line is an empty
// action, or else ends the one that has begun, as in a script.
func (s *Session) Read(prompt string, in vm.Context) (*token.Source, error) {
	src := &token.Source{Name: "stdin", Lines: s.lines}
	var text strings.Builder
	var open outline
	for first := true; ; first = false {
		line, err := s.readLine(prompt)
		switch {
		case errors.Is(err, errCancelled):
			return &token.Source{}, nil
		case errors.Is(err, io.EOF) && !first:
			return src, nil
		case err != nil:
			return nil, err
		case isBlank(line):
			s.endedByBlank = src
			return src, nil
		}
		line, extended := cutBackslash(line)
		text.WriteString(line)
		src.Text, prompt = text.String(), continuationPrompt
		if first {
			open.verbatim = s.command(src, in) != nil
		}
		open.add(line, extended || s.console.hasPasted())
		if !extended && !s.continues(src, &open, in) {
			return src, nil
		}
		if !open.inString {
			text.WriteByte('\n')
		}
	}
}

// errCancelled is Ctrl-C while a line is typed.
var errCancelled = errors.New("cancelled")

func (s *Session) readLine(prompt string) (line string, err error) {
	e := s.engine
	shown := ""
	if s.console != nil {
		shown = prompt
		s.endLine()
	}
	failure := e.Protect(func() {
		if line, err = e.Files.ReadLine(e.Heap, shown); errors.Is(err, heap.ErrInterrupted) {
			panic(heap.Abort{Err: err})
		}
	})
	if stop, ok := errors.AsType[*engine.Error](failure); ok && stop.Cause == engine.Interrupted && s.console != nil {
		return "", errCancelled
	} else if failure != nil {
		return "", failure
	} else if err != nil {
		return "", err
	}
	s.lines++
	if s.console != nil {
		s.console.remember(line)
	} else {
		e.Out.Log([]byte(prompt + line + "\n"))
	}
	return line, nil
}

// continues reports whether the next line belongs to the action that src begins.
func (s *Session) continues(src *token.Source, open *outline, in vm.Context) bool {
	switch {
	case open.isOpen():
		return true
	case !s.console.hasPasted():
		return false
	case open.whole || open.last == token.Comment:
		return true
	}
	pasted := s.console.pasted()
	if open.verbatim {
		open.whole = syntax.IsRemark(src.Text) && pasted.closed
		return open.whole
	}
	// A paste may be a script, where a paragraph is one action, or lines that each stand alone.
	parses := func(text string) bool {
		var err error
		return s.engine.Protect(func() {
			_, err = s.engine.Parse(&token.Source{Text: text}, in.Scope, syntax.Options{})
		}) == nil && err == nil
	}
	if indent(pasted.lines[0]) > indent(src.Text) || !parses(src.Text) {
		open.whole = parses(src.Text + "\n" + strings.Join(pasted.lines, "\n"))
	}
	return open.whole
}

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

func indent(line string) int { return len(line) - len(strings.TrimLeftFunc(line, unicode.IsSpace)) }

// cutBackslash takes off the backslash that extends a line, which the character constant `\ is not.
func cutBackslash(line string) (rest string, found bool) {
	if strings.HasSuffix(line, "`\\") {
		return line, false
	}
	return strings.CutSuffix(line, `\`)
}
