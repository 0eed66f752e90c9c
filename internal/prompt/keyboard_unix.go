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

	"github.com/nial/nial/internal/flat"
)

// A keyboard is the only reader of the terminal, and hands the line editor one line at a time. So it
// knows what has been pasted, loses nothing that is typed ahead, and can give up a wait.
type keyboard struct {
	ahead       string // read and not yet used, with \n for every line end
	afterReturn bool   // a \n that comes next belongs to the last line
	inPaste     bool   // the next line came together with the last
	interrupted func() bool
}

const (
	glance   = 50 * time.Millisecond // between looks for an interrupt
	pasteGap = 10 * time.Millisecond // the pieces of a paste come closer together than this
)

// receive waits for input, up to a limit, and reports whether any came.
func (k *keyboard) receive(limit time.Duration) (bool, error) {
	var ready unix.FdSet
	ready.Set(unix.Stdin)
	timeout := unix.NsecToTimeval(limit.Nanoseconds())
	if n, err := unix.Select(unix.Stdin+1, &ready, nil, nil, &timeout); n <= 0 {
		if errors.Is(err, unix.EINTR) {
			err = nil
		}
		return false, err
	}
	var buffer [4096]byte
	n, _ := os.Stdin.Read(buffer[:])
	if n == 0 {
		return false, io.EOF // Ctrl-D, or the terminal has gone
	}
	text := string(buffer[:n])
	if k.afterReturn {
		text = strings.TrimPrefix(text, "\n")
	}
	k.afterReturn = buffer[n-1] == '\r'
	// A Ctrl-D that was typed before the terminal changed its mode comes as a zero.
	k.ahead += strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", string(rune(ctrlD))).Replace(text)
	return true, nil
}

// await returns when there is input, or when done reports true. Of a paste, it takes in the whole.
func (k *keyboard) await(done func() bool) error {
	for !done() {
		if k.interrupted() {
			return flat.ErrInterrupted
		}
		more, err := k.receive(glance)
		for more && len(k.ahead) > 1 && strings.Contains(k.ahead, "\n") {
			more, _ = k.receive(pasteGap)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// awaitRaw is await with every key passed on at once, and none shown.
func (k *keyboard) awaitRaw(prompt string, done func() bool) error {
	if mode, err := term.MakeRaw(unix.Stdin); err == nil {
		defer term.Restore(unix.Stdin, mode) //nolint:errcheck // it fails only if the terminal has gone
	}
	fmt.Print(prompt)
	return k.await(done)
}

func (k *keyboard) key() (rune, error) {
	if err := k.awaitRaw("", func() bool { return utf8.FullRuneInString(k.ahead) }); err != nil {
		return 0, err
	}
	key, size := utf8.DecodeRuneInString(k.ahead)
	k.ahead = k.ahead[size:]
	return key, nil
}

// plainLine leaves the editing to the terminal.
func (k *keyboard) plainLine(prompt string) (line string, err error) {
	fmt.Print(prompt)
	if err = k.await(func() bool { return strings.Contains(k.ahead, "\n") }); err == nil {
		line, k.ahead, _ = strings.Cut(k.ahead, "\n")
	} else if errors.Is(err, flat.ErrInterrupted) {
		k.ahead = ""
		fmt.Println()
	}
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
		time.Sleep(glance)             // for the signal to arrive while the terminal is in its usual mode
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
		fmt.Println(line)
		return line, nil
	}
	configure(editor)
	fmt.Print("\r")
	var line string
	finished := make(chan struct{})
	go func() {
		line, err = editor.Prompt(prompt)
		close(finished)
	}()
	if failure := k.feed(feed, finished); failure != nil {
		feed.Close()
		<-finished
		return "", failure
	}
	return line, err
}

// newEditor returns an editor that takes its keys from a pipe. Liner has no other way to be told so.
func newEditor(keys *os.File) *liner.State {
	terminal := os.Stdin
	defer func() { os.Stdin = terminal }()
	os.Stdin = keys
	return liner.NewLiner()
}

// pastedLine takes a whole line that needs no editing. In a paste of several, a tab is only a tab.
func (k *keyboard) pastedLine() (line string, ok bool) {
	line, rest, whole := strings.Cut(k.ahead, "\n")
	edits := func(c rune) bool { return unicode.IsControl(c) && (c != '\t' || rest == "" && !k.inPaste) }
	if ok = whole && !strings.ContainsFunc(line, edits); ok {
		k.ahead, k.inPaste = rest, rest != ""
	}
	return line, ok
}

// feed passes keys to the editor until it has finished, and never one beyond that.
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
		case ctrlD: // which ends only an empty line
			if endsWithin(glance) {
				return nil
			}
		}
	}
}
