package files

import (
	"io"
	"os"
	"time"

	"github.com/nial/nial/internal/format/textfile"
	"github.com/nial/nial/internal/value/heap"
)

const bufferSize = 64 << 10

// A task is a system call that may block for ever. It runs in its own goroutine, so that an interrupt
// can end the wait for it.
type task struct {
	done chan struct{}
	err  error
}

func start(work func() error) *task {
	t := &task{done: make(chan struct{})}
	go func() {
		t.err = work()
		close(t.done)
	}()
	return t
}

// wait waits for the task, and returns true when it ends or false if h is interrupted first.
func (t *task) wait(h *heap.Heap) bool {
	for !t.endsWithin(20 * time.Millisecond) {
		if h.Interrupted() {
			return false
		}
	}
	return true
}

func (t *task) endsWithin(limit time.Duration) bool {
	select {
	case <-t.done:
		return true
	case <-time.After(limit):
		return false
	}
}

// isRegular reports whether f is a file on a disk, which never keeps a reader or writer waiting.
func isRegular(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode().IsRegular()
}

// An input is the reading side of a port.
type input struct {
	lines  *textfile.Reader
	from   io.Reader
	table  *Table
	heap   *heap.Heap // of the read in progress
	inline bool       // from never blocks, so it is read without a task
	task   *task      // a read that is still running after its wait was interrupted
	fresh  []byte     // what the task has read
}

func (t *Table) newInput(from io.Reader) *input {
	in := &input{from: from, table: t}
	in.lines = textfile.NewReader(in)
	return in
}

// reader returns a reader of the input's text. Its reads count against h's memory limit, and h can
// interrupt them.
func (in *input) reader(h *heap.Heap) *textfile.Reader {
	if f, ok := in.from.(*os.File); ok && in.heap == nil {
		in.inline = isRegular(f)
	}
	in.heap = h
	return in.lines
}

// rest returns all the text that is left, with its line ends.
func (in *input) rest(h *heap.Heap) ([]byte, error) {
	size := 0
	if f, ok := in.from.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			size = int(info.Size())
		}
	}
	h.Charge(size)
	return in.reader(h).ReadRest(size)
}

func (in *input) Read(into []byte) (n int, err error) {
	const most = 1 << 20 // so that a long read is charged by degrees, and can be interrupted
	into = into[:min(len(into), most)]
	in.heap.Poll()
	in.heap.Charge(len(into))
	switch {
	case in.from == nil:
		return 0, io.EOF
	case in.inline:
		in.table.FlushFiles()
		return in.from.Read(into)
	case in.task == nil:
		in.table.Flush() // the other end may be waiting for that
		buffer := make([]byte, min(len(into), bufferSize))
		in.task = start(func() error {
			n, err := in.from.Read(buffer)
			in.fresh = buffer[:n]
			return err
		})
	}
	if !in.task.wait(in.heap) {
		return 0, heap.ErrInterrupted
	}
	n = copy(into, in.fresh)
	if in.fresh = in.fresh[n:]; len(in.fresh) == 0 {
		in.task, err = nil, in.task.err
	}
	return n, err
}

// An output is the writing side of a port.
type output struct {
	to       io.Writer
	buffered bool   // text waits until there is enough of it
	blocks   bool   // a write needs a task
	before   func() // keeps this output in order with others; may be nil
	pending  []byte
	task     *task // a write that is still running after its wait was interrupted
	err      error // not yet reported
}

// fileOutput returns an output for f. It is buffered only for a file on a disk, since a pipe or a
// terminal may have a reader waiting.
func (t *Table) fileOutput(f *os.File) *output {
	if isRegular(f) {
		return &output{to: f, buffered: true}
	}
	return &output{to: f, blocks: true, before: t.Flush}
}

// flush writes the pending text. It needs h only if the output blocks.
func (o *output) flush(h *heap.Heap) {
	if len(o.pending) == 0 {
		return
	}
	if o.before != nil {
		o.before()
	}
	data, err := o.pending, heap.ErrInterrupted
	o.pending = data[:0]
	if !o.blocks {
		_, err = o.to.Write(data)
	} else if o.task == nil || o.task.wait(h) {
		o.pending = nil
		o.task = start(func() error {
			_, err := o.to.Write(data)
			return err
		})
		if o.task.wait(h) {
			o.task, err = nil, o.task.err
		}
	}
	if o.err == nil {
		o.err = err
	}
}

// endWrite ends a write, and returns any error since the last one.
func (o *output) endWrite(h *heap.Heap) (err error) {
	if !o.buffered {
		o.flush(h)
	}
	err, o.err = o.err, nil
	return err
}

// finish flushes the output and closes its file.
func (o *output) finish(h *heap.Heap, f *os.File) error {
	o.flush(h)
	if err := f.Close(); o.err == nil {
		return err
	}
	return o.err
}
