package engine

import (
	"bufio"
	"cmp"
	"io"
	"os"
)

// Output is standard output, buffered, and copied to the log while that is on.
type Output struct {
	to         io.Writer
	buffer     *bufio.Writer
	unbuffered bool
	midLine    bool // the last line has not been ended
	logName    string
	log        *os.File
	first      func() // is called before each write to a standard stream, because a broken pipe ends the process
}

func newOutput(to io.Writer, unbuffered bool) *Output {
	to = cmp.Or(to, io.Discard)
	o := &Output{to: to, unbuffered: unbuffered, logName: "auto.nlg"}
	o.buffer = bufio.NewWriterSize(drain{o}, 16<<10)
	return o
}

// A drain is where an Output's buffer empties.
type drain struct{ out *Output }

func (d drain) Write(text []byte) (int, error) {
	d.out.first()
	return d.out.to.Write(text)
}

// Write implements io.Writer. A failure is remembered, and Close reports it.
func (o *Output) Write(text []byte) (int, error) {
	o.Echoed(text)
	n, err := o.buffer.Write(text)
	if err == nil && o.unbuffered {
		err = o.buffer.Flush()
	}
	return n, err
}

// Echoed notes text that the screen shows anyway, such as typed input.
func (o *Output) Echoed(text []byte) {
	if len(text) > 0 {
		o.midLine = text[len(text)-1] != '\n'
	}
	o.Log(text)
}

// MidLine reports whether the last line of output is unfinished.
func (o *Output) MidLine() bool { return o.midLine }

// IsTerminal reports whether the output goes to a terminal.
func (o *Output) IsTerminal() bool { return o.unbuffered && o.File() != nil }

// Log adds text to the log, if that is on.
func (o *Output) Log(text []byte) {
	if o.log != nil {
		_, _ = o.log.Write(text) // a log that fails is no reason to stop the work that it records
	}
}

// Flush writes out what is buffered.
func (o *Output) Flush() error { return o.buffer.Flush() }

// File returns the file behind the buffer, or nil.
func (o *Output) File() *os.File {
	file, _ := o.to.(*os.File)
	return file
}

// Close flushes the output and ends the log.
func (o *Output) Close() error { return cmp.Or(o.Flush(), o.setLogging(false)) }

func (o *Output) setLogging(on bool) (err error) {
	switch {
	case on && o.log == nil:
		o.log, err = os.OpenFile(o.logName, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	case !on && o.log != nil:
		err, o.log = o.log.Close(), nil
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

func (s *errorStream) Write(text []byte) (int, error) {
	_ = s.out.Flush() // it remembers its failure
	s.out.Echoed(text)
	s.out.first()
	return s.to.Write(text)
}

func (s *errorStream) Flush() error { return nil }

func (s *errorStream) File() *os.File {
	file, _ := s.to.(*os.File)
	return file
}
