package playground

import (
	"encoding/json"
	"errors"
	"strings"
	"sync"
	"time"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/compare"
	"github.com/nial/nial/internal/lab/sibling"
	"github.com/nial/nial/internal/tools/boxes"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/token"
)

type event struct {
	Type       string           `json:"type"`
	Text       string           `json:"text,omitempty"`
	Line       int              `json:"line,omitempty"`
	Model      sibling.Model    `json:"model,omitempty"`
	Output     *output          `json:"output,omitempty"`
	Comparison *compare.Finding `json:"comparison,omitempty"`
}

type output struct {
	Kind    string          `json:"kind"`
	Text    string          `json:"text,omitempty"`
	Value   *drawing        `json:"value,omitempty"`
	Message string          `json:"message,omitempty"`
	Place   *token.Position `json:"place,omitempty"`
}

// A drawing is a value in both of the ways that the page shows one.
type drawing struct {
	Box     boxes.Box `json:"box"`
	Picture string    `json:"picture"`
}

func draw(e *engine.Engine, v heap.Value) *drawing {
	var picture strings.Builder
	style := e.Style
	style.Width = 0 // The page scrolls.
	v = e.Presentable(v)
	style.WriteShort(e.Heap, &picture, v)
	return &drawing{boxes.Of(e.Heap, style, v), strings.TrimSuffix(picture.String(), "\n")}
}

// The limits on what one run sends, so that a program that prints for ever cannot freeze the page.
const (
	textDelay   = 50 * time.Millisecond
	mostText    = 500_000 // bytes
	mostOutputs = 1000    // other than pieces of standard output
	mostBytes   = 16 << 20
)

// A feed sends the events of a run to the page, in order. It implements compare.Watcher.
type feed struct {
	send   func([]byte)
	action *token.Source // that is running, if this side knows the script
	rest   string        // of that script

	lock                 sync.Mutex
	pending              []byte // standard output that waits to go in one piece
	text, outputs, bytes int    // so far
	isCut                bool
}

func (f *feed) renew() {
	f.lock.Lock()
	defer f.lock.Unlock()
	f.action, f.text, f.outputs, f.bytes, f.isCut = nil, 0, 0, 0, false
}

// Write takes standard output.
func (f *feed) Write(text []byte) (int, error) {
	f.lock.Lock()
	defer f.lock.Unlock()
	if f.text += len(text); f.hasRoom() {
		if len(f.pending) == 0 {
			time.AfterFunc(textDelay, f.flush)
		}
		f.pending = append(f.pending, text...)
	}
	return len(text), nil
}

// warnings is standard error.
type warnings struct{ *feed }

func (w warnings) Write(text []byte) (int, error) {
	w.show(output{Kind: "warning", Text: string(text)})
	return len(text), nil
}

func (f *feed) Plot(svg string) { f.show(output{Kind: "plot", Text: svg}) }

func (f *feed) Value(e *engine.Engine, v heap.Value) {
	f.show(output{Kind: "value", Value: draw(e, v)})
}

// Failure sends an error, whatever was sent before.
func (f *feed) Failure(err error) {
	o := output{Kind: "error", Text: err.Error() + "\n", Message: err.Error()}
	if f.action != nil {
		err = engine.BlameBlankLineBefore(err, f.action, f.rest)
	}
	if failure, ok := errors.AsType[*engine.Error](err); ok {
		o.Text, o.Message, o.Place = forPage(failure.Report()), forPage(failure.Message), &failure.Position
	} else if errors.Is(err, engine.Exit(0)) {
		return
	}
	f.event(event{Type: "output", Model: sibling.Own(), Output: &o})
}

// forPage rewords the advice in a message, since a page has a switch where a terminal has two commands.
func forPage(message string) string {
	return strings.Replace(message, "run it with nial4", "switch to V4", 1)
}

func (f *feed) show(o output) {
	f.lock.Lock()
	defer f.lock.Unlock()
	if f.outputs++; f.hasRoom() {
		f.drain()
		f.post(event{Type: "output", Model: sibling.Own(), Output: &o})
	}
}

// hasRoom reports whether more output may be sent, and tells the page the first time that it may not.
func (f *feed) hasRoom() bool {
	if !f.isCut && (f.text > mostText || f.outputs > mostOutputs || f.bytes > mostBytes) {
		f.isCut = true
		f.drain()
		f.post(event{Type: "notice", Text: string(sibling.Own()) + " has printed more than a page can hold, so the rest of its output is left out."})
	}
	return !f.isCut
}

func (f *feed) event(e event) {
	f.lock.Lock()
	defer f.lock.Unlock()
	f.drain()
	f.post(e)
}

func (f *feed) flush() {
	f.lock.Lock()
	defer f.lock.Unlock()
	f.drain()
}

func (f *feed) drain() {
	if len(f.pending) > 0 {
		f.post(event{Type: "output", Model: sibling.Own(), Output: &output{Kind: "text", Text: string(f.pending)}})
		f.pending = f.pending[:0]
	}
}

func (f *feed) post(e event) {
	data, _ := json.Marshal(e) // Its types can all be marshalled.
	f.bytes += len(data)
	f.send(data)
}
