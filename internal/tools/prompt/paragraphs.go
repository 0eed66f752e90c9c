package prompt

import (
	"errors"
	"io"
	"strings"

	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/token"
)

// readParagraph returns the next lines that are not blank, up to one that is, or else io.EOF. An
// editor sends several lines at once, and prompts between them would push the reply out of line.
// So after the first, a prompt is shown only for a line that has yet to arrive.
func (s *Session) readParagraph() (*token.Source, error) {
	var lines []string
	for prompt := s.engine.Prompt; ; {
		waiting := s.console.hasLine()
		line, err := s.readLine(prompt)
		switch {
		case errors.Is(err, errCancelled):
			return &token.Source{}, nil
		case errors.Is(err, io.EOF) && lines != nil:
			return s.actionOf(lines, s.lines), nil
		case err != nil:
			return nil, err
		case isBlank(line) && lines != nil:
			s.endedByBlank = s.actionOf(lines, s.lines-1)
			return s.endedByBlank, nil
		case isBlank(line) && waiting: // an extra blank line after a paragraph
			prompt = ""
		case isBlank(line) || s.lines == 1 && strings.HasPrefix(line, "#!"):
			prompt = s.engine.Prompt
		default:
			lines, prompt = append(lines, line), continuationPrompt
		}
		if s.console.hasLine() {
			prompt = ""
		}
	}
}

// actionOf returns the action whose lines end with the one numbered last. As in a script, a string may
// go on in the next line, and does not hold the line break.
func (s *Session) actionOf(lines []string, last int) *token.Source {
	var text strings.Builder
	open := outline{verbatim: s.command(&token.Source{Text: lines[0]}, vm.Context{}) != nil}
	for i, line := range lines {
		if i > 0 && !open.inString {
			text.WriteByte('\n')
		}
		text.WriteString(line)
		open.add(line, true)
	}
	return &token.Source{Name: "stdin", Text: text.String(), Lines: last - len(lines)}
}
