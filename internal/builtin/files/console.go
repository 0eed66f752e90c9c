package files

import (
	"errors"
	"io"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

// A Console is a terminal that something else, such as a line editor, controls. Its errors are io.EOF
// for the end of input and heap.ErrInterrupted for Ctrl-C.
type Console interface {
	// ReadLine shows the prompt, and returns the line that is typed without its end.
	ReadLine(prompt string) (string, error)
	// ReadKey returns the next key that is pressed, without showing it.
	ReadKey() (rune, error)
}

// SetConsole sends all reading of standard input through c.
func (t *Table) SetConsole(c Console) {
	t.console = c
	t.ports[0].in = t.newInput(&typedLines{table: t})
	t.ports[0].in.inline = true
}

// typedLines adapts a Console to io.Reader.
type typedLines struct {
	table *Table
	rest  string
}

func (l *typedLines) Read(into []byte) (int, error) {
	if l.rest == "" {
		l.table.Flush()
		line, err := l.table.console.ReadLine("")
		if err != nil {
			return 0, err
		}
		l.rest = line + "\n"
	}
	n := copy(into, l.rest)
	l.rest = l.rest[n:]
	return n, nil
}

// ReadLine shows the prompt, and returns the next line of standard input or io.EOF. All other code that
// reads lines from standard input must call it too, because the stream is buffered.
func (t *Table) ReadLine(h *heap.Heap, prompt string) (string, error) {
	if t.console != nil {
		t.Flush()
		return t.console.ReadLine(prompt)
	}
	if _, err := io.WriteString(t.stdout, prompt); err != nil {
		return "", err
	}
	return t.ports[0].in.reader(h).ReadLine()
}

func (t *Table) consoleOps() []prim.Op {
	return []prim.Op{{
		Doc: prim.Doc{
			Name: "readscreen", Usage: "readscreen Prompt",
			Help:    "Shows the prompt, and gives the line that is typed as a string. At the end of input that is empty.",
			Example: "isstring readscreen 'Your name? '", Result: "l",
		},
		Unary: t.Readscreen, Effect: prim.Stateful,
	}}
}

func (t *Table) consoleExprs() []prim.Expr {
	return []prim.Expr{{
		Doc: prim.Doc{
			Name: "Readchar", Usage: "Readchar", Soft: true,
			Help:    "The next key that is pressed at the prompt, or the next character of standard input, or ?eof.",
			Example: "atomic Readchar", Result: "l",
		},
		Eval: t.readchar, Effect: prim.Stateful,
	}}
}

// Readscreen is the operation readscreen.
func (t *Table) Readscreen(h *heap.Heap, a value) value {
	prompt, ok := a.Text()
	if !ok {
		return h.Fault("?a prompt must be a string")
	}
	line, err := t.ReadLine(h, prompt)
	if err != nil && !errors.Is(err, io.EOF) {
		return failed(h, "read", "stdin", err)
	}
	return h.String(line)
}

func (t *Table) readchar(h *heap.Heap) value {
	read := t.ports[0].in.reader(h).ReadChar
	if t.console != nil {
		t.Flush()
		read = t.console.ReadKey
	}
	c, err := read()
	if err != nil {
		return failed(h, "read", "stdin", err)
	}
	return arrays.Char(c)
}
