package engine

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/nial/nial/internal/format/disk"
	"github.com/nial/nial/internal/format/textfile"
)

// Output is standard output, buffered, and copied to the log while that is on.
type Output struct {
	to         io.Writer
	buffer     []byte
	err        error // the first failure to write
	unbuffered bool
	midLine    bool // the last line has not been ended
	logName    string
	log        *os.File
	logErr     error // the first failure to write the log

	// beforeWrite flushes the program's files. It is called before each write to a standard stream,
	// because a broken pipe ends the process.
	beforeWrite func()
}

const outputBufferSize = 16 << 10

func newOutput(to io.Writer, unbuffered bool) *Output {
	return &Output{to: cmp.Or(to, io.Discard), unbuffered: unbuffered, logName: "auto.nlg"}
}

// Write implements io.Writer. A failure is remembered, and Close reports it.
func (o *Output) Write(data []byte) (int, error) {
	o.Echoed(data)
	for piece := range slices.Chunk(data, outputBufferSize) {
		o.buffer = append(o.buffer, piece...)
		o.drain(textfile.Due(o.buffer, len(piece), outputBufferSize))
	}
	if o.unbuffered {
		o.drain(len(o.buffer))
	}
	if o.err != nil {
		return 0, o.err
	}
	return len(data), nil
}

// drain writes out the first n bytes of the buffer. After a failure it drops them.
func (o *Output) drain(n int) {
	if n == 0 {
		return
	}
	if o.err == nil {
		o.beforeWrite()
		_, o.err = o.to.Write(o.buffer[:n])
	}
	o.buffer = append(o.buffer[:0], o.buffer[n:]...)
}

// Echoed records text that reached the screen by another way, such as typed input, so that the log and MidLine
// include it.
func (o *Output) Echoed(data []byte) {
	if len(data) > 0 {
		o.midLine = data[len(data)-1] != '\n'
	}
	o.Log(data)
}

// MidLine reports whether the last line of output is unfinished.
func (o *Output) MidLine() bool { return o.midLine }

// IsTerminal reports whether the output goes to a terminal.
func (o *Output) IsTerminal() bool { return o.unbuffered && o.File() != nil }

// Log adds text to the log, if that is on.
func (o *Output) Log(data []byte) {
	if o.log != nil {
		_, err := o.log.Write(data)
		o.logErr = cmp.Or(o.logErr, err) // the failure is reported when the log is closed
	}
}

// Flush writes out what is buffered.
func (o *Output) Flush() error {
	o.drain(len(o.buffer))
	return cannotWrite("stdout", o.err)
}

func cannotWrite(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", textfile.FromBytes([]byte(name)), disk.Cause(err))
}

// File returns the file behind the buffer, or nil.
func (o *Output) File() *os.File {
	file, _ := o.to.(*os.File)
	return file
}

// Close flushes the output and ends the log.
func (o *Output) Close() error { return errors.Join(o.Flush(), o.SetLogging(false)) }

// IsLogging reports whether the log is on.
func (o *Output) IsLogging() bool { return o.log != nil }

// SetLogName names the file that is opened when the log is next turned on, and returns the old name.
func (o *Output) SetLogName(name string) (old string) {
	old, o.logName = o.logName, name
	return old
}

// SetLogging opens or closes the log. Closing it reports any earlier failure to write it.
func (o *Output) SetLogging(on bool) (err error) {
	switch {
	case on && o.log == nil:
		o.log, err = os.OpenFile(disk.Spelling(o.logName), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	case !on && o.log != nil:
		err = cannotWrite(o.logName, cmp.Or(o.logErr, o.log.Close()))
		o.log, o.logErr = nil, nil
	}
	return err
}

// An errorStream is standard error, kept in order with standard output.
type errorStream struct {
	out *Output
	to  io.Writer
}

func newErrorStream(out *Output, to io.Writer) *errorStream {
	return &errorStream{out, cmp.Or(to, io.Discard)}
}

func (s *errorStream) Write(data []byte) (int, error) {
	_ = s.out.Flush() // Output keeps the error, and Close reports it
	s.out.Echoed(data)
	s.out.beforeWrite()
	return s.to.Write(data)
}

func (s *errorStream) Flush() error { return nil }

func (s *errorStream) File() *os.File {
	file, _ := s.to.(*os.File)
	return file
}
