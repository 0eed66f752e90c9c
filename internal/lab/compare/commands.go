package compare

import (
	"errors"
	"strings"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

const promptHelp = `Each line runs in V6 and in V4, and | marks a difference, also in a variable.
  help NAME   describe a predefined name, or search for a word
  explain ... show how each model reads the rest of the line
  ]Name       give each model's last value to its variable Name
  Ctrl-C      stop a computation
  Bye         leave, as Ctrl-D does
`

// command carries out a line that is not Nial but has a meaning at the prompt, and reports whether text is one.
func (w *Workspace) command(text string) (o Outcome, ok bool) {
	if name, ok := strings.CutPrefix(strings.TrimSpace(text), "]"); ok {
		if err := w.nameLatest(strings.TrimSpace(name)); err != nil {
			o.Shown, o.Failed = err.Error()+"\n", true
		}
		return o, true
	}
	words := strings.Fields(text)
	startsWith := func(name string) bool { // and the program has not taken the name, nor is about to
		_, origin := w.Engine.Lookup(name)
		return origin == syntax.Soft && len(words) > 0 && strings.EqualFold(words[0], name) &&
			(len(words) < 3 || words[1] != ":=" && !strings.EqualFold(words[1], "IS"))
	}
	if startsWith("EXPLAIN") && len(words) > 1 {
		rest := strings.TrimSpace(strings.TrimSpace(text)[len(words[0]):])
		if tokens, err := syntax.Scan(&token.Source{Text: rest}, false); err != nil || tokens[0].Kind != token.String || len(tokens) > 2 {
			return w.run(token.Source{Text: "explain " + quoted(rest)}), true
		}
	}
	if !startsWith("HELP") || len(words) > 2 {
		return o, false
	}
	if len(words) == 1 {
		return Outcome{Shown: promptHelp, IsHelp: true}, true
	}
	if !strings.ContainsAny(words[1][:1], `'"`) || len(words[1]) == 1 {
		text = "help " + quoted(words[1])
	}
	o = w.run(token.Source{Text: text})
	o.IsHelp = !o.Failed
	return o, true
}

func quoted(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

// nameLatest gives the last value that was shown to a global variable.
func (w *Workspace) nameLatest(name string) error {
	e := w.Engine
	switch {
	case !engine.IsName(name):
		return errors.New("expected one name after ]")
	case w.latest == nil:
		return errors.New("no value has been shown yet")
	}
	assigned := false
	if err := e.Protect(func() { assigned = e.AssignGlobal(e.Heap, name, *w.latest) }); err != nil || assigned {
		return err
	}
	return errors.New(name + " is not a variable")
}
