// Package files holds the predefined names that use files, the standard streams and other processes.
//
// Every operation that opens a file by its name has the effect prim.Outside. Those that take a file
// number do not, so a workspace that may not use files still has its standard streams.
package files

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/format/records"
	"github.com/nial/nial/internal/format/textfile"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/internal/value/prim"
)

type (
	value = heap.Value
)

// A Table is the open files of one workspace, by number.
type Table struct {
	// NoCommands refuses to run other programs.
	NoCommands bool
	// Foreground, if set, is called before a command that the workspace waits for, to give it the
	// terminal and its signals. The function that it returns is told how the command ended, or nil if it never ran.
	Foreground func() (done func(*os.ProcessState))

	stdin          io.Reader
	stdout, stderr io.Writer
	console        Console
	ports          []*port         // nil where a number is free
	closing        bool            // Close is running
	swept          map[string]bool // the folders that putfile has cleared of drafts
}

const standardPorts = 3

// A port is an open file. For a direct-access file the field direct is set. For any other, in or out or
// both are set.
type port struct {
	name   string
	mode   rune
	file   *os.File // that in or out uses, if putfile might be asked to replace it
	in     *input
	out    *output
	direct *records.File
	close  func(h *heap.Heap) error
}

// A Stream is a standard stream that writes to a file, perhaps through a buffer. A child process is
// given the file itself, so that it can use a terminal.
type Stream interface {
	io.Writer
	Flush() error
	// File returns the file, or nil if there is none.
	File() *os.File
}

// New returns a Table with only the standard streams open. The writers may be Streams.
func New(stdin io.Reader, stdout, stderr io.Writer) *Table {
	t := &Table{stdin: stdin, stdout: stdout, stderr: stderr, swept: map[string]bool{}}
	t.ports = []*port{
		{name: "stdin", mode: 'r', in: t.newInput(stdin)},
		{name: "stdout", mode: 'w', file: diskFile(stdout), out: &output{to: stdout}},
		{name: "stderr", mode: 'w', file: diskFile(stderr), out: &output{to: stderr, before: t.Flush}},
	}
	return t
}

// diskFile returns the file on a disk that a standard stream goes to, or nil.
func diskFile(w io.Writer) *os.File {
	if f, ok := underlyingFile(w).(*os.File); ok && isRegular(f) {
		return f
	}
	return nil
}

// Group returns the declarations of the names, bound to t.
func (t *Table) Group() prim.Group {
	return prim.Group{
		Title: "Files and processes",
		Ops:   slices.Concat(t.openOps(), t.sequentialOps(), t.wholeFileOps(), t.csvOps(), t.csvRowOps(), t.fieldOps(), t.directOps(), t.consoleOps(), t.processOps(), t.pathOps()),
		Exprs: slices.Concat(t.openExprs(), t.consoleExprs(), pathExprs()),
		Vars:  pathVars(),
	}
}

// Flush writes out all buffered output. A failure is kept for the file's next write, or its close.
func (t *Table) Flush() {
	for _, w := range []io.Writer{t.stdout, t.stderr} {
		if stream, ok := w.(Stream); ok {
			_ = stream.Flush() // the stream's owner reports that
		}
	}
	t.FlushFiles()
}

// FlushFiles writes out the buffers of the open files, so that code that opens one by name sees all
// that was written.
func (t *Table) FlushFiles() {
	for _, p := range t.ports {
		if p != nil && p.out != nil && p.out.buffered {
			p.out.flush(nil)
		}
	}
}

// Close closes every file but the standard streams, and reports any output that could not be
// written. It waits for the commands that pipes write to, unless h is interrupted.
func (t *Table) Close(h *heap.Heap) error {
	t.Flush()
	t.closing = true
	var errs []error
	for _, p := range t.ports[standardPorts:] {
		if p == nil {
			continue
		}
		if err := p.close(h); err != nil {
			errs = append(errs, fmt.Errorf("cannot write %s: %w", p.name, disk.Cause(err)))
		}
	}
	t.ports, t.closing = t.ports[:standardPorts], false
	return errors.Join(errs...)
}

// portOf returns the open file whose number is v, or nil and a fault.
func (t *Table) portOf(h *heap.Heap, v value) (p *port, fault value) {
	n, ok := v.Int()
	switch {
	case !ok:
		message := "?a file number must be an integer, as open returns"
		if cause, _ := v.Text(); v.Kind() == arrays.KindFault && strings.HasPrefix(cause, "?cannot open ") {
			message += " (" + cause[1:] + ")"
		}
		return nil, h.Fault(message)
	case n < 0 || n >= int64(len(t.ports)) || t.ports[n] == nil:
		return nil, h.Fault("?file is not open")
	}
	return t.ports[n], fault
}

func usage(h *heap.Heap, form string) value { return h.Fault("?expected " + form) }

// failed returns the fault for an error in doing something to the file name. The end of a file is ?eof.
func failed(h *heap.Heap, verb, name string, err error) value {
	switch {
	case errors.Is(err, io.EOF):
		return heap.EOF
	case errors.Is(err, heap.ErrInterrupted):
		panic(heap.Abort{Err: heap.ErrInterrupted})
	}
	return h.Fault(fmt.Sprintf("?cannot %s %s: %v", verb, textfile.FromBytes([]byte(name)), disk.Cause(err)))
}

// written returns the result of an operation that writes. If that is a failure then output was lost, so
// it is marked to be reported if the program discards it.
func written(h *heap.Heap, result value) value {
	if heap.IsNoExpr(result) || arrays.Equal(result, heap.EOF) {
		return result
	}
	return h.MustBeSeen(result)
}

// outcome is ?noexpr, or else the fault for err.
func outcome(h *heap.Heap, verb, name string, err error) value {
	if err != nil {
		return failed(h, verb, name, err)
	}
	return heap.NoExpr
}
