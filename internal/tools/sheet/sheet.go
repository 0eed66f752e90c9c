// Package sheet runs actions for a front end that has no terminal: nial compare, the playground and notebooks.
package sheet

import (
	"io"
	"strings"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A Sheet is a workspace, and the commands of a prompt that make sense without a terminal: help, explain and ]Name.
type Sheet struct {
	Engine *engine.Engine
	Help   string // what help prints by itself

	latest *heap.Value // the last value that an action had
}

// Run runs an action as a script would, and gives its value, even ?noexpr, to show, which may use the heap. Its error is an
// *engine.Error or an engine.Exit.
func (s *Sheet) Run(action token.Source, show func(heap.Value)) error {
	e := s.Engine
	result, err := e.EvaluateParagraph(&action)
	if err == nil {
		if !heap.IsNoExpr(result) {
			s.latest = &result
		}
		err = e.Protect(func() { show(result) })
	}
	_ = e.Flush() // The engine keeps a failure, and reports it when it is closed.
	return err
}

// Enter is Run for text that may also be a command.
func (s *Sheet) Enter(action token.Source, show func(heap.Value)) error {
	text := strings.TrimSpace(action.Text)
	if name, ok := strings.CutPrefix(text, "]"); ok {
		return s.nameLatest(strings.TrimSpace(name))
	}
	switch words := strings.Fields(text); {
	case s.IsHelp(text) && len(words) == 1:
		_, _ = io.WriteString(s.Engine.Out, s.Help)
		return s.Engine.Flush()
	case s.IsHelp(text) && (!strings.ContainsAny(words[1][:1], `'"`) || len(words[1]) == 1):
		action = token.Source{Text: "help " + quoted(words[1])}
	case len(words) > 1 && s.startsWith(words, "EXPLAIN"):
		rest := strings.TrimSpace(text[len(words[0]):])
		if tokens, err := syntax.Scan(&token.Source{Text: rest}, false); err != nil || tokens[0].Kind != token.String || len(tokens) > 2 {
			action = token.Source{Text: "explain " + quoted(rest)}
		}
	}
	return s.Run(action, show)
}

// IsCommand reports whether Enter takes a text for a command, which need not be Nial.
func (s *Sheet) IsCommand(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), "]") || s.IsHelp(text) || s.startsWith(strings.Fields(text), "EXPLAIN")
}

// IsHelp reports whether Enter takes a text for the command help.
func (s *Sheet) IsHelp(text string) bool {
	words := strings.Fields(text)
	return len(words) <= 2 && s.startsWith(words, "HELP")
}

// startsWith reports whether the first word is a soft name that the program has not taken, nor is about to.
func (s *Sheet) startsWith(words []string, name string) bool {
	_, origin := s.Engine.Lookup(name)
	return origin == syntax.Soft && len(words) > 0 && strings.EqualFold(words[0], name) &&
		(len(words) < 3 || words[1] != ":=" && !strings.EqualFold(words[1], "IS"))
}

func quoted(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

// nameLatest gives the last value to a global variable.
func (s *Sheet) nameLatest(name string) error {
	e := s.Engine
	refuse := func(why string) error { return &engine.Error{Cause: engine.Syntax, Message: why} }
	switch {
	case !engine.IsName(name):
		return refuse("expected one name after ]")
	case s.latest == nil:
		return refuse("no value has been shown yet")
	}
	assigned := false
	if err := e.Protect(func() { assigned = e.AssignGlobal(e.Heap, name, *s.latest) }); err != nil || assigned {
		return err
	}
	return refuse(name + " is not a variable")
}
