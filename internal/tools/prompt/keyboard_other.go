//go:build !unix

package prompt

import (
	"bufio"
	"fmt"
	"os"
	"strings"

	"github.com/peterh/liner"
	"golang.org/x/term"
)

// A keyboard leaves the terminal to the line editor, so it cannot tell a paste from typing.
type keyboard struct {
	ahead       string // always empty
	interrupted func() bool
	input       *bufio.Reader
}

func (k *keyboard) reader() *bufio.Reader {
	if k.input == nil {
		k.input = bufio.NewReader(os.Stdin)
	}
	return k.input
}

func (k *keyboard) key() (rune, error) {
	if mode, err := term.MakeRaw(int(os.Stdin.Fd())); err == nil {
		defer term.Restore(int(os.Stdin.Fd()), mode) //nolint:errcheck // it fails only if the terminal has gone
	}
	key, _, err := k.reader().ReadRune()
	return key, err
}

func (k *keyboard) plainLine(prompt string) (string, error) {
	fmt.Print(prompt)
	line, err := k.reader().ReadString('\n')
	if k.interrupted() {
		return "", liner.ErrPromptAborted
	}
	return strings.TrimRight(line, "\r\n"), err
}

func (k *keyboard) edit(prompt string, configure func(*liner.State)) (string, error) {
	editor := liner.NewLiner()
	defer editor.Close()
	configure(editor)
	return runEditor(editor, prompt)
}
