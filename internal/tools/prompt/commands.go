package prompt

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// command returns the function that carries out a prompt command, which is a line that is not Nial but has a meaning
// at the prompt: a blank line, a remark, ]Name, !command, or help or explain without quotes. For other text it
// returns nil.
func (s *Session) command(src *token.Source, in vm.Context) func() error {
	text := strings.TrimSpace(src.Text)
	switch {
	case text == "" || syntax.IsRemark(text):
		return func() error { return nil }
	case text[0] == ']':
		return func() error { return s.nameLatest(src, strings.TrimSpace(text[1:])) }
	case text[0] == '!':
		return func() error { return s.shell(strings.TrimSpace(text[1:])) }
	}
	if name, argument, ok := s.unquotedCall(text, in); ok {
		return func() error { return s.show(call(name, argument), in) }
	}
	return nil
}

// call returns the text that applies an operation to a string.
func call(name, argument string) *token.Source {
	return &token.Source{Text: name + " '" + strings.ReplaceAll(argument, "'", "''") + "'"}
}

// unquotedCall recognises help or explain before an argument that is meant as text, and has no quotes.
func (s *Session) unquotedCall(text string, in vm.Context) (name, argument string, ok bool) {
	end := strings.IndexFunc(text, unicode.IsSpace)
	if end < 0 {
		end = len(text)
	}
	name, argument = text[:end], strings.TrimSpace(text[end:])
	isHelp := strings.EqualFold(name, "help")
	if !isHelp && !strings.EqualFold(name, "explain") {
		return "", "", false
	}
	name = strings.ToUpper(name)
	if _, origin := s.engine.Lookup(name); origin != syntax.Soft || in.Scope.Syntax().Lookup(name) != nil {
		return "", "", false
	}
	tokens, err := syntax.Scan(&token.Source{Text: argument}, false)
	switch {
	case err != nil || argument == "":
		ok = true
	case len(tokens) > 2 && (tokens[0].Kind == token.Is || tokens[0].Kind == token.Gets): // the user is defining or assigning the name
	case isHelp:
		ok = tokens[0].Kind != token.String && (tokens[0].Kind != token.Phrase || argument == `"`) &&
			!strings.ContainsFunc(argument, unicode.IsSpace)
	default:
		ok = tokens[0].Kind != token.String || len(tokens) > 2
	}
	return name, argument, ok
}

// nameLatest gives the last value that was printed to a global variable.
func (s *Session) nameLatest(src *token.Source, name string) error {
	refuse := func(message string) error {
		return &engine.Error{Cause: engine.Syntax, Message: message, Position: src.Position(token.Pos(strings.IndexByte(src.Text, ']')))}
	}
	tokens, err := syntax.Scan(&token.Source{Text: name}, false)
	if err != nil || len(tokens) != 2 || tokens[0].Kind != token.Name {
		return refuse("expected one name after ], to give the last value to")
	}
	if !s.hasLatest {
		return refuse("no value has been printed yet, so there is none to name")
	}
	assigned := false
	if err := s.engine.Protect(func() { assigned = s.engine.AssignGlobal(s.engine.Heap, name, s.latest) }); err != nil || assigned {
		return err
	}
	return refuse(name + " is not a variable, so it cannot be assigned")
}

// shell runs a host command. A failure is printed, and does not trigger, because it did not arise in the program.
func (s *Session) shell(command string) error {
	if command == "" {
		return nil
	}
	s.engine.Heap.Quiet++
	result, err := s.engine.Evaluate(call("host", command), vm.Context{})
	s.engine.Heap.Quiet--
	if failure, _ := result.Text(); err == nil && !heap.IsNoExpr(result) {
		fmt.Fprintln(s.engine.Stderr, failure)
	}
	return err
}
