package files

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/nial/nial/internal/flat"
	"github.com/nial/nial/internal/prim"
)

// grace is how long an interrupted command has to end by itself.
const grace = 200 * time.Millisecond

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

// fileBehind returns the file that w is or stands before, or else w.
func fileBehind(w io.Writer) io.Writer {
	if stream, ok := w.(Stream); ok && stream.File() != nil {
		return stream.File()
	}
	return w
}

// connect gives cmd the workspace's standard streams.
func (t *Table) connect(cmd *exec.Cmd) *exec.Cmd {
	if t.NoCommands {
		cmd.Err = errors.New("this workspace may not run commands") // which Start returns
	}
	t.Flush()
	if f, ok := t.stdin.(*os.File); ok {
		cmd.Stdin = f
	}
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = fileBehind(t.stdout), fileBehind(t.stderr), grace
	return cmd
}

// await waits for cmd, which has started. If h is interrupted first, it ends the command.
func await(h *heap, cmd *exec.Cmd) error {
	running := start(cmd.Wait)
	if !running.wait(h) {
		// Either signal fails only if the command has ended, or the system has no such signal.
		if _ = cmd.Process.Signal(os.Interrupt); !running.endsWithin(grace) {
			_ = cmd.Process.Kill()
			<-running.done
		}
	}
	switch {
	case h.Interrupted():
		return flat.ErrInterrupted
	case errors.Is(running.err, exec.ErrWaitDelay): // it left something running in the background
		return nil
	}
	return running.err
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
	name, ok := Name(a)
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

// openPipe starts a command, and returns a port on its input or on its output.
func (t *Table) openPipe(line string, toInput bool) (*port, error) {
	theirs, ours, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	cmd, p := t.connect(shellCommand(line)), new(port)
	if toInput {
		cmd.Stdin, p.out = theirs, t.fileOutput(ours)
	} else {
		theirs, ours = ours, theirs
		cmd.Stdout, p.in = theirs, t.newInput(ours)
	}
	defer theirs.Close()
	deliverOut, deliverErr := holdBack(&cmd.Stdout), holdBack(&cmd.Stderr)
	if err := cmd.Start(); err != nil {
		ours.Close()
		return nil, err
	}
	p.close = func(h *heap) error {
		t.Flush()
		ours.Close()
		if !toInput && t.closing {
			go cmd.Wait() //nolint:errcheck // nobody wants the rest of its output
			return nil
		}
		if err := await(h, cmd); errors.Is(err, flat.ErrInterrupted) {
			return err
		}
		return errors.Join(deliverOut(), deliverErr())
	}
	return p, nil
}

// holdBack keeps a command that runs beside the workspace from using a writer of the workspace's that
// is not a file. It collects the output instead, and returns a function that delivers it.
func holdBack(w *io.Writer) (deliver func() error) {
	to, held := *w, new(bytes.Buffer)
	if _, isFile := to.(*os.File); !isFile {
		*w = held
	}
	return func() error {
		_, err := held.WriteTo(to)
		return err
	}
}
