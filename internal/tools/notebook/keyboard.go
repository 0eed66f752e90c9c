package notebook

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/nial/nial/internal/value/heap"
)

// A keyboard is standard input, which asks the front end for each line. It implements files.Console.
type keyboard struct{ *Kernel }

var errNoKeyboard = errors.New("this front end takes no input")

const (
	endOfInput  = "\x04"          // what a console sends for Ctrl-D
	connectTime = 5 * time.Second // for a front end to connect its stdin socket, which may come after its first cell
)

func (k keyboard) ReadLine(prompt string) (string, error) {
	if rest := k.cell.typed; rest != "" {
		k.cell.typed = ""
		return strings.TrimSuffix(rest, "\n"), nil
	}
	if err := k.ask(prompt); err != nil {
		return "", err
	}
	for !k.sheet.Engine.Heap.Interrupted() {
		select {
		case <-k.woken:
		case m := <-k.server.Stdin:
			var reply inputReply
			if m.Type != "input_reply" || json.Unmarshal(m.Content, &reply) != nil {
				continue
			} else if reply.Value == endOfInput {
				return "", io.EOF
			}
			k.sheet.Engine.Out.Echoed([]byte(prompt + reply.Value + "\n"))
			return reply.Value, nil
		}
	}
	return "", heap.ErrInterrupted
}

func (k keyboard) ask(prompt string) error {
	if !k.cell.AllowStdin {
		return errNoKeyboard
	}
	for len(k.server.Stdin) > 0 {
		<-k.server.Stdin // This answers a question that was interrupted.
	}
	k.feed.Flush()
	for start := time.Now(); !k.server.Ask(k.cell.request, inputRequest{Prompt: prompt}); time.Sleep(10 * time.Millisecond) {
		if k.sheet.Engine.Heap.Interrupted() {
			return heap.ErrInterrupted
		} else if time.Since(start) > connectTime {
			return errNoKeyboard
		}
	}
	return nil
}

// ReadKey takes the characters of a line one by one, since a front end sends only whole lines.
func (k keyboard) ReadKey() (rune, error) {
	if k.cell.typed == "" {
		line, err := k.ReadLine("")
		if err != nil {
			return 0, err
		}
		k.cell.typed = line + "\n"
	}
	key, size := utf8.DecodeRuneInString(k.cell.typed)
	k.cell.typed = k.cell.typed[size:]
	return key, nil
}
