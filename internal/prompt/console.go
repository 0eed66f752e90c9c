package prompt

import (
	"errors"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
	"github.com/peterh/liner"
	"golang.org/x/term"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/flat"
)

// A Console is the terminal on the process's standard input. It implements files.Console. The
// terminal is in its usual mode except during a read, so that other programs can use it.
type Console struct {
	engine   *engine.Engine
	keyboard keyboard
	history  history
}

// Attach makes the workspace read from the terminal, if standard input is one. Otherwise it returns nil.
func Attach(e *engine.Engine) *Console {
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		return nil
	}
	c := &Console{engine: e, keyboard: keyboard{interrupted: e.Heap.Interrupted}}
	e.Files.SetConsole(c)
	return c
}

// ReadLine implements files.Console.
func (c *Console) ReadLine(prompt string) (line string, err error) {
	if c.canEdit(prompt) {
		line, err = c.keyboard.edit(prompt, c.configure)
	} else {
		line, err = c.keyboard.plainLine(prompt)
	}
	switch {
	case errors.Is(err, liner.ErrPromptAborted) || errors.Is(err, liner.ErrInternal):
		err = flat.ErrInterrupted
	case errors.Is(err, io.EOF):
		_, _ = os.Stdout.WriteString("\n")
	case err == nil:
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
		return 0, flat.ErrInterrupted
	case key == ctrlD:
		return 0, io.EOF
	default:
		return key, nil
	}
}

const (
	ctrlC = 3
	ctrlD = 4
)

// canEdit reports whether the line editor will work. It draws the whole row, so the row must be empty.
func (c *Console) canEdit(prompt string) bool {
	const leastRoom = 10
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	return err == nil && liner.TerminalSupported() && width >= runewidth.StringWidth(prompt)+leastRoom &&
		!c.engine.Out.MidLine() && !strings.ContainsFunc(prompt, func(c rune) bool { return unicode.Is(unicode.C, c) })
}

func (c *Console) configure(editor *liner.State) {
	editor.SetCtrlCAborts(true)
	editor.SetMultiLineMode(true) // the other mode marks a long line with braces
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		letters := []rune(line)
		head, words := complete(c.engine, string(letters[:cursor]))
		return head, words, string(letters[cursor:])
	})
	for _, line := range c.history.all() {
		editor.AppendHistory(line)
	}
}

func (c *Console) remember(line string) { c.history.add(line) }

func (c *Console) dropTypeAhead() { c.keyboard.ahead = "" }

// A paragraph is the lines that have arrived and are not yet read, up to a blank one.
type paragraph struct {
	lines  []string
	closed bool // the blank line has arrived too
}

// hasPasted reports whether the next line has arrived, and is not blank. The Console may be nil.
func (c *Console) hasPasted() bool {
	if c == nil {
		return false
	}
	line, _, whole := strings.Cut(c.keyboard.ahead, "\n")
	return whole && !isBlank(line)
}

func (c *Console) pasted() (p paragraph) {
	for line := range strings.Lines(c.keyboard.ahead) {
		line, whole := strings.CutSuffix(line, "\n")
		if p.closed = whole && isBlank(line); p.closed || !whole {
			break
		}
		p.lines = append(p.lines, line)
	}
	return p
}
