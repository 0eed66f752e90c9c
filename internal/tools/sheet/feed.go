package sheet

import (
	"io"
	"sync"
	"time"
	"unicode/utf8"
)

// The limits on what one run sends, so that a program that prints for ever cannot freeze a page.
const (
	textDelay   = 50 * time.Millisecond
	MostText    = 500_000 // bytes
	mostOutputs = 1000    // other than pieces of one stream
	mostBytes   = 16 << 20
)

// A Stream is standard output or standard error.
type Stream string

// The streams.
const (
	Stdout Stream = "stdout"
	Stderr Stream = "stderr"
)

// A Feed paces what a run sends to a front end. It gathers text into pieces, keeps that in order with other output, and
// leaves out what is over the limits. It calls one function at a time, though not always from the same goroutine.
type Feed struct {
	OnText func(Stream, string) // sends a piece of text
	OnFull func()               // says that the rest is left out

	lock                 sync.Mutex
	pending              []byte // text that waits to go in one piece
	stream               Stream // of that text
	isDue                bool   // a timer will send it
	text, outputs, bytes int    // so far
	isCut                bool
}

// Renew lifts the limits for another run.
func (f *Feed) Renew() {
	f.lock.Lock()
	defer f.lock.Unlock()
	f.text, f.outputs, f.bytes, f.isCut = 0, 0, 0, false
}

// Writer returns where a program writes a stream.
func (f *Feed) Writer(s Stream) io.Writer { return streamWriter{f, s} }

type streamWriter struct {
	feed   *Feed
	stream Stream
}

func (w streamWriter) Write(text []byte) (int, error) {
	f := w.feed
	f.lock.Lock()
	defer f.lock.Unlock()
	if f.stream != w.stream {
		f.drain(len(f.pending))
		f.stream, f.outputs = w.stream, f.outputs+1
	}
	if f.text += len(text); f.hasRoom() {
		if !f.isDue {
			f.isDue = true
			time.AfterFunc(textDelay, f.sendDue)
		}
		f.pending = append(f.pending, text...)
	}
	return len(text), nil
}

// Offer calls send after the text so far, if there is room for another output. Send returns how many bytes it sent.
func (f *Feed) Offer(send func() int) {
	f.lock.Lock()
	defer f.lock.Unlock()
	if f.outputs++; f.hasRoom() {
		f.drain(len(f.pending))
		f.bytes += send()
	}
}

// Insist is Offer for what must go whatever the limits, such as an error.
func (f *Feed) Insist(send func() int) {
	f.lock.Lock()
	defer f.lock.Unlock()
	f.drain(len(f.pending))
	f.bytes += send()
}

// Flush sends the text so far.
func (f *Feed) Flush() { f.Insist(func() int { return 0 }) }

// hasRoom reports whether more output may be sent, and tells the front end the first time that it may not.
func (f *Feed) hasRoom() bool {
	if !f.isCut && (f.text > MostText || f.outputs > mostOutputs || f.bytes > mostBytes) {
		f.isCut = true
		f.drain(len(f.pending))
		f.OnFull()
	}
	return !f.isCut
}

// sendDue sends the text so far, except for a character whose last bytes are yet to be written.
func (f *Feed) sendDue() {
	f.lock.Lock()
	defer f.lock.Unlock()
	whole := len(f.pending)
	for start := max(0, whole-utf8.UTFMax); start < whole; start++ {
		if !utf8.FullRune(f.pending[start:]) {
			whole = start
		}
	}
	f.isDue = false
	f.drain(whole)
}

// drain sends the first n bytes of the text that waits.
func (f *Feed) drain(n int) {
	if n > 0 {
		f.OnText(f.stream, string(f.pending[:n]))
		f.pending = append(f.pending[:0], f.pending[n:]...)
	}
}
