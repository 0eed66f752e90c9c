package files

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"strings"

	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

func (t *Table) processOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "host", Usage: "host Command",
			Help:    "Runs a command in the system's shell and waits for it. It gives a fault, with the exit status, if the command fails.",
			Example: "host 'exit 0'", Result: "??noexpr",
		},
		Unary: t.host, Effect: prim.Outside,
	}}
}

func (t *Table) host(h *heap.Heap, a value) value {
	line, ok := Name(a)
	if !ok {
		return h.Fault("?a host command must be a string or a phrase")
	}
	cmd := t.connect(foregroundCommand(line))
	err := t.inForeground(cmd, func() error { return await(h, cmd) })
	h.Poll()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return h.Fault("?host command failed: " + exit.Error())
	}
	return outcome(h, "run", line, err)
}

// Edit opens the file that a names in the user's editor, and waits for it.
func (t *Table) Edit(h *heap.Heap, a value) value {
	name, ok := Path(a)
	if !ok {
		return invalidName(h)
	}
	if name[0] == '-' || name[0] == '+' { // the editor would take it for an option
		name = "./" + name
	}
	words := commandWords(cmp.Or(strings.TrimSpace(os.Getenv("EDITOR")), strings.TrimSpace(os.Getenv("VISUAL")), defaultEditor))
	cmd := t.connect(exec.Command(words[0], append(words[1:], name)...))
	err := t.inForeground(cmd, cmd.Wait) // This wait ignores interrupts, since ending the editor could lose the user's text.
	return outcome(h, "run the editor", words[0], err)
}

// inForeground starts cmd and waits for it. Meanwhile the command controls the terminal and receives
// its signals.
func (t *Table) inForeground(cmd *exec.Cmd, wait func() error) error {
	if t.Foreground != nil {
		done := t.Foreground()
		defer func() { done(cmd.ProcessState) }()
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	return wait()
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
