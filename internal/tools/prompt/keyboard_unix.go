//go:build unix

package prompt

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/peterh/liner"
	"golang.org/x/sys/unix"
	"golang.org/x/term"

	"github.com/nial/nial/internal/value/heap"
)

// A keyboard is the only reader of the terminal, and passes the line editor one line at a time. That lets it
// recognise pasted text, keep input that is typed ahead, and stop waiting when it is interrupted.
type keyboard struct {
	ahead       string // read and not yet used, as the filter gives it
	paste       pasteFilter
	interrupted func() bool
}

const (
	pollInterval = 50 * time.Millisecond // the time between checks for an interrupt
	pasteGap     = 10 * time.Millisecond // the pieces of a paste come closer together than this
)

// receive waits for input, up to a limit, and returns what came.
func receive(limit time.Duration) ([]byte, error) {
	var ready unix.FdSet
	ready.Set(unix.Stdin)
	timeout := unix.NsecToTimeval(limit.Nanoseconds())
	n, err := unix.Select(unix.Stdin+1, &ready, nil, nil, &timeout)
	for errors.Is(err, unix.EINTR) {
		n, err = unix.Select(unix.Stdin+1, &ready, nil, nil, &timeout)
	}
	if n <= 0 {
		return nil, err
	}
	buffer := make([]byte, 4096)
	if n, err = os.Stdin.Read(buffer); errors.Is(err, unix.EAGAIN) { // another program took it first
		return nil, nil
	} else if n == 0 {
		return nil, io.EOF // Ctrl-D, or the terminal has gone
	}
	return buffer[:n], nil
}

// takeBurst waits for input, up to a limit, and takes in a key or the whole of a paste.
func (k *keyboard) takeBurst(limit time.Duration) error {
	burst, err := receive(limit)
	isKey := len(burst) == 1 && burst[0] != '\n' && utf8.FullRune(burst) // in canonical mode a paste arrives line by line
	for more := burst; len(more) > 0 && !isKey; burst = append(burst, more...) {
		more, err = receive(pasteGap)
	}
	k.ahead += k.paste.filter(string(burst))
	if errors.Is(err, io.EOF) && term.IsTerminal(unix.Stdin) { // after a hangup it is no longer a terminal
		k.ahead, err = k.ahead+string(rune(ctrlD)), nil
	}
	return err
}

// await returns when done reports true.
func (k *keyboard) await(done func() bool) error {
	for !done() {
		if k.interrupted() {
			return heap.ErrInterrupted
		}
		if err := k.takeBurst(pollInterval); err != nil {
			return err
		}
	}
	return nil
}

// takeTypeAhead reads the lines that were typed in the terminal's canonical mode, and returns a function that
// restores that mode. It must be called before a change to raw mode, in which a pending Ctrl-D would read as a zero
// byte, just like Ctrl-Space. Until the mode is restored, Ctrl-D is an ordinary character.
func (k *keyboard) takeTypeAhead() (restore func()) {
	usual, err := unix.IoctlGetTermios(unix.Stdin, getTermios)
	if err != nil {
		return func() {}
	}
	if mode := *usual; mode.Lflag&unix.ICANON != 0 {
		mode.Cc[unix.VEOF] = noKey
		_ = unix.IoctlSetTermios(unix.Stdin, setTermios, &mode) // these fail only if the terminal has gone
		for had := -1; had < len(k.ahead); _ = k.takeBurst(0) {
			had = len(k.ahead)
		}
	}
	return func() { _ = unix.IoctlSetTermios(unix.Stdin, setTermios, usual) }
}

// awaitRaw is like await, with the terminal in raw mode, where keys arrive at once and are not echoed.
func (k *keyboard) awaitRaw(prompt string, done func() bool) error {
	if mode, err := term.MakeRaw(unix.Stdin); err == nil {
		defer term.Restore(unix.Stdin, mode) //nolint:errcheck // it fails only if the terminal has gone
	}
	fmt.Print(prompt)
	return k.await(done)
}

func (k *keyboard) key() (rune, error) {
	defer k.takeTypeAhead()()
	if err := k.awaitRaw("", func() bool { return k.ahead != "" }); err != nil {
		return 0, err
	}
	key, size := utf8.DecodeRuneInString(k.ahead)
	k.ahead = k.ahead[size:]
	return key, nil
}

// plainLine leaves the editing to the terminal.
func (k *keyboard) plainLine(prompt string) (line string, err error) {
	fmt.Print(prompt)
	const ends = "\n" + string(rune(ctrlD))
	if err = k.await(func() bool { return strings.ContainsAny(k.ahead, ends) }); errors.Is(err, heap.ErrInterrupted) {
		k.ahead = ""
		fmt.Println()
		return "", err
	} else if err != nil {
		return "", err
	}
	end := strings.IndexAny(k.ahead, ends)
	if k.ahead[0] == ctrlD {
		err = io.EOF
	}
	line, k.ahead = k.ahead[:end], k.ahead[end+1:]
	return line, err
}

// edit reads a line with an editor that configure has set up.
func (k *keyboard) edit(prompt string, configure func(*liner.State)) (string, error) {
	for {
		if line, err := k.editOnce(prompt, configure); !errors.Is(err, errSuspend) {
			return line, err
		}
		fmt.Println("^Z")
		_ = unix.Kill(0, unix.SIGTSTP) // as the terminal would
		time.Sleep(pollInterval)       // for the signal to arrive while the terminal is in its usual mode
	}
}

// errSuspend is Ctrl-Z before anything is typed.
var errSuspend = errors.New("suspend")

const ctrlZ = "\x1a"

func (k *keyboard) editOnce(prompt string, configure func(*liner.State)) (string, error) {
	from, feed, err := os.Pipe()
	if err != nil {
		return "", err
	}
	defer from.Close()
	defer feed.Close()
	defer k.takeTypeAhead()()
	editor := newEditor(from)
	defer editor.Close()

	if err := k.awaitRaw(prompt, func() bool { return k.ahead != "" }); err != nil {
		return "", err
	}
	if rest, ok := strings.CutPrefix(k.ahead, ctrlZ); ok {
		k.ahead = rest
		return "", errSuspend
	}
	if line, ok := k.pastedLine(); ok {
		fmt.Println(strings.ReplaceAll(line, toEditor("\t"), "\t"))
		return line, nil
	}
	configure(editor)
	fmt.Print("\r")
	var line string
	finished := make(chan struct{})
	go func() {
		line, err = runEditor(editor, prompt)
		close(finished)
	}()
	if failure := k.feed(feed, finished); failure != nil {
		feed.Close()
		<-finished
		return "", failure
	}
	return line, err
}

// newEditor returns an editor that takes its keys from a pipe. Liner always reads os.Stdin, so that is replaced
// while the editor is made.
func newEditor(keys *os.File) *liner.State {
	terminal := os.Stdin
	defer func() { os.Stdin = terminal }()
	os.Stdin = keys
	return liner.NewLiner()
}

// pastedLine takes a whole line that needs no editing.
func (k *keyboard) pastedLine() (line string, ok bool) {
	line, rest, whole := strings.Cut(k.ahead, "\n")
	if ok = whole && !strings.ContainsFunc(line, unicode.IsControl); ok {
		k.ahead = rest
	}
	return line, ok
}

// feed passes keys to the editor until it has finished a line. Keys that follow the line stay in k.ahead.
func (k *keyboard) feed(editor io.Writer, finished <-chan struct{}) error {
	endsWithin := func(limit time.Duration) bool {
		select {
		case <-finished:
			return true
		case <-time.After(limit):
			return false
		}
	}
	for {
		if err := k.await(func() bool { return k.ahead != "" || endsWithin(0) }); err != nil || k.ahead == "" {
			return err
		}
		keys := k.ahead
		if end := strings.IndexAny(keys, string([]rune{'\n', ctrlC, ctrlD})); end >= 0 {
			keys = keys[:end+1]
		}
		k.ahead = k.ahead[len(keys):]
		if _, err := io.WriteString(editor, keys); err != nil {
			return err
		}
		switch keys[len(keys)-1] {
		case '\n', ctrlC:
			<-finished
			return nil
		case ctrlD: // Ctrl-D ends the read only if the line is empty
			if endsWithin(pollInterval) {
				return nil
			}
		}
	}
}
