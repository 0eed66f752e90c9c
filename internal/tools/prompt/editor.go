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

	"github.com/nial/nial/internal/value/heap"
)

// An Editor reads lines from the terminal on standard input. The terminal is in its usual mode
// except during a read, so that other programs can use it.
type Editor struct {
	keyboard keyboard
	history  history
	complete func(text string) (head string, words []string) // may be nil
}

// NewEditor returns an Editor that gives up a read once interrupted reports true.
func NewEditor(interrupted func() bool) *Editor {
	return &Editor{keyboard: keyboard{interrupted: interrupted}}
}

// ReadLine shows a prompt at the start of a row, and returns the line that is typed, which joins the
// history. Its errors are io.EOF for Ctrl-D and heap.ErrInterrupted for Ctrl-C.
func (ed *Editor) ReadLine(prompt string) (string, error) {
	line, err := ed.read(prompt, true)
	for errors.Is(err, io.EOF) && ed.hasMore() {
		line, err = ed.read(prompt, true)
	}
	if err == nil {
		ed.history.add(line)
	}
	return line, err
}

// hasMore reports whether a line of text is waiting. If so, a Ctrl-D before it was pasted or typed by mistake, and
// does not end the input.
func (ed *Editor) hasMore() bool {
	line, _, whole := strings.Cut(strings.TrimLeft(ed.keyboard.ahead, "\n"), "\n")
	return whole && strings.ContainsFunc(line, unicode.IsGraphic)
}

// read uses the line editor only if the cursor's row is empty, because the editor redraws the whole row. Otherwise
// the terminal's own line editing is used.
func (ed *Editor) read(prompt string, emptyRow bool) (line string, err error) {
	if emptyRow && canEdit(prompt) {
		line, err = ed.keyboard.edit(prompt, ed.configure)
	} else {
		line, err = ed.keyboard.plainLine(prompt)
	}
	switch {
	case errors.Is(err, liner.ErrPromptAborted) || errors.Is(err, liner.ErrInternal):
		err = heap.ErrInterrupted
	case errors.Is(err, io.EOF):
		_, _ = os.Stdout.WriteString("\n")
	}
	return fromEditor(line), err
}

// canEdit reports whether the line editor will work.
func canEdit(prompt string) bool {
	const minRoom = 10
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	return err == nil && liner.TerminalSupported() && width >= runewidth.StringWidth(prompt)+minRoom &&
		!strings.ContainsFunc(prompt, func(c rune) bool { return unicode.Is(unicode.C, c) })
}

func (ed *Editor) configure(editor *liner.State) {
	editor.SetCtrlCAborts(true)
	editor.SetMultiLineMode(true) // the other mode marks a long line with braces
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		letters := []rune(line)
		head, words := fromEditor(string(letters[:cursor])), []string{indentation}
		if ed.complete != nil {
			head, words = ed.complete(head)
		}
		for i, word := range words {
			words[i] = toEditor(word)
		}
		return toEditor(head), words, string(letters[cursor:])
	})
	for _, line := range ed.history.all() {
		editor.AppendHistory(toEditor(line))
	}
}

// runEditor reads a line with the line editor. If the editor panics, the line is dropped and the session goes on.
func runEditor(editor *liner.State, prompt string) (line string, err error) {
	defer func() {
		if recover() != nil {
			_, _ = os.Stdout.WriteString("\nnial: the line editor failed, and the line was dropped\n")
			err = liner.ErrInternal
		}
	}()
	return editor.Prompt(prompt)
}
