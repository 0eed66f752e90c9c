package files

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"strings"

	"github.com/nial/nial/internal/prim"
)

func (t *Table) processOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "host", Usage: "host Command",
			Help:    "Runs a command in the system's shell and waits for it. It gives a fault, with the exit status, if the command fails.",
			Example: "host 'exit 0'", Result: "??noexpr",
		},
		Unary: t.host, Effect: prim.Outside,
	}, {
		Doc: prim.Doc{
			Name: "edit", Usage: "edit Name",
			Help:    "Opens a file in the editor that the environment variable EDITOR or VISUAL names, and waits for it. It does not load the file.",
			Example: `revise IS OP Name { edit Name; loaddefs Name }`,
		},
		Unary: t.edit, Effect: prim.Outside,
	}}
}

func (t *Table) host(h *heap, a value) value {
	line, ok := Name(a)
	if !ok {
		return h.Fault("?a host command must be a string or a phrase")
	}
	cmd := t.connect(shellCommand(line))
	err := cmd.Start()
	if err == nil {
		err = await(h, cmd)
	}
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return h.Fault("?host command failed: " + exit.Error())
	}
	return outcome(h, "run", line, err)
}

func (t *Table) edit(h *heap, a value) value {
	name, ok := Path(a)
	if !ok {
		return invalidName(h)
	}
	if name[0] == '-' || name[0] == '+' { // the editor would take it for an option
		name = "./" + name
	}
	words := commandWords(cmp.Or(strings.TrimSpace(os.Getenv("EDITOR")), strings.TrimSpace(os.Getenv("VISUAL")), defaultEditor))
	err := t.connect(exec.Command(words[0], append(words[1:], name)...)).Run()
	// Ctrl-C was meant for the editor, and ending that could lose the user's text.
	h.SetInterrupted(false)
	return outcome(h, "run the editor", words[0], err)
}

// commandWords splits a setting such as `code --wait` at blanks outside quotes, unless all of it names a program.
func commandWords(setting string) []string {
	if _, err := exec.LookPath(setting); err == nil {
		return []string{setting}
	}
	words, quote := []string{""}, rune(0)
	for _, c := range setting {
		switch last := &words[len(words)-1]; {
		case c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		case quote != 0 || c != ' ':
			*last += string(c)
		case *last != "":
			words = append(words, "")
		}
	}
	return words
}
