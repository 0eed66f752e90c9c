package debug

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
)

// A Reader shows a prompt, and returns the text that is typed, which is to run in a context.
type Reader func(prompt string, in vm.Context) (string, error)

// askCommand runs the break prompt. It evaluates expressions until a command is typed. The end of the input counts
// as resume.
func (d *Debugger) askCommand() (c command, count int) {
	usual := d.stepper.command
	if usual.motion == resume {
		usual, _ = commandNamed("stepv")
	}
	readCommand := func(prompt string, _ vm.Context) (string, error) {
		for {
			line, err := d.Files.ReadLine(d.Heap, prompt)
			if err != nil || !strings.EqualFold(strings.TrimSpace(line), "help") {
				return line, err
			}
			fmt.Fprint(d.Out, commandHelp)
		}
	}
	d.converse("-->["+usual.name+"] ", d.Machine.Innermost(), readCommand, func(line string) (isCommand bool) {
		if line == "" {
			line = usual.name
		}
		typed, times, isCommand := parseCommand(line)
		if isCommand {
			c, count = typed, times
		}
		return isCommand
	})
	return c, count
}

// FaultPrompt shows the report of a fault that has triggered, and answers expressions in a scope, until
// it gets an empty line.
func (d *Debugger) FaultPrompt(report string, in vm.Context, read Reader) {
	fmt.Fprint(d.Out, rule,
		"    Fault interruption loop:  enter expressions or\n",
		"      type: <Return>   to jump to top level\n",
		report, rule)
	d.converse(">>> ", in, read, func(line string) bool { return line == "" })
}

// converse evaluates lines in a scope, until the input ends or isLast returns true for one. A backslash
// before a line marks it as an expression. Faults do not trigger meanwhile.
func (d *Debugger) converse(prompt string, in vm.Context, read Reader, isLast func(line string) bool) {
	watched := d.watched
	d.watched = 0
	d.Heap.Quiet++
	defer func() {
		d.watched = watched
		d.Heap.Quiet--
	}()
	d.unobserved(func() {
		for {
			line, err := read(prompt, in)
			if errors.Is(err, io.EOF) {
				fmt.Fprintln(d.Out)
				return
			} else if err != nil {
				panic(heap.Abort{Err: err})
			}
			if line = strings.TrimSpace(line); isLast(line) {
				return
			}
			d.Answer(strings.TrimPrefix(line, `\`), in)
		}
	})
}
