package prompt

import (
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/value/heap"
)

// A Console is the terminal on the process's standard input, as a workspace uses it. It implements files.Console.
type Console struct {
	*Editor
	engine *engine.Engine
}

// Attach makes the workspace read from the terminal, if standard input is one. Otherwise it returns nil.
func Attach(e *engine.Engine) *Console {
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		return nil
	}
	c := &Console{Editor: NewEditor(e.Heap.Interrupted), engine: e}
	c.complete = func(text string) (string, []string) { return complete(e, text) }
	e.Files.SetConsole(c)
	return c
}

// ReadLine implements files.Console.
func (c *Console) ReadLine(prompt string) (line string, err error) {
	if line, err = c.read(prompt, !c.engine.Out.MidLine()); err == nil {
		c.engine.Out.Echoed([]byte(prompt + line + "\n"))
	}
	return line, err
}

// ReadKey implements files.Console.
func (c *Console) ReadKey() (rune, error) {
	switch key, err := c.keyboard.key(); {
	case err != nil:
		return 0, err
	case key == ctrlC:
		return 0, heap.ErrInterrupted
	case key == ctrlD:
		return 0, io.EOF
	default:
		return original(key), nil
	}
}

const (
	ctrlC = 3
	ctrlD = 4
)

func (c *Console) remember(line string) { c.history.add(line) }

func (c *Console) dropTypeAhead() { c.keyboard.ahead = "" }

// A paragraph is the lines that have arrived and are not yet read, up to a blank one.
type paragraph struct {
	lines  []string
	closed bool // the blank line has arrived too
}

// hasLine reports whether the next line has arrived. The Console may be nil.
func (c *Console) hasLine() bool { return c != nil && strings.Contains(c.keyboard.ahead, "\n") }

// hasPasted reports whether the next line has arrived, and is not blank. The Console may be nil.
func (c *Console) hasPasted() bool {
	if c == nil {
		return false
	}
	line, _, whole := strings.Cut(c.keyboard.ahead, "\n")
	return whole && !isBlank(fromEditor(line))
}

func (c *Console) pasted() (p paragraph) {
	for line := range strings.Lines(c.keyboard.ahead) {
		line, whole := strings.CutSuffix(line, "\n")
		line = fromEditor(line)
		if p.closed = whole && isBlank(line); p.closed || !whole {
			break
		}
		p.lines = append(p.lines, line)
	}
	return p
}
