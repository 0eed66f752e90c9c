package playground

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/compare"
	"github.com/nial/nial/internal/lab/sibling"
	"github.com/nial/nial/internal/tools/sheet"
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
	Value   *sheet.Drawing  `json:"value,omitempty"`
	Message string          `json:"message,omitempty"`
	Place   *token.Position `json:"place,omitempty"`
}

// A feed sends the events of a run to the page, in order. It implements compare.Watcher.
type feed struct {
	paced  sheet.Feed
	send   func([]byte)
	action *token.Source // that is running, if this side knows the script
	rest   string        // of that script
}

// connect names the function that takes events to the page.
func (f *feed) connect(send func([]byte)) {
	f.send = send
	f.paced.OnText = func(_ sheet.Stream, text string) {
		f.post(event{Type: "output", Model: sibling.Own(), Output: &output{Kind: "text", Text: text}})
	}
	f.paced.OnFull = func() {
		f.post(event{Type: "notice", Text: string(sibling.Own()) + " has printed more than a page can hold, so the rest of its output is left out."})
	}
}

func (f *feed) renew() {
	f.action = nil
	f.paced.Renew()
}

// Write takes standard output.
func (f *feed) Write(text []byte) (int, error) { return f.paced.Writer(sheet.Stdout).Write(text) }

// warnings is standard error.
type warnings struct{ *feed }

func (w warnings) Write(text []byte) (int, error) {
	w.show(output{Kind: "warning", Text: string(text)})
	return len(text), nil
}

func (f *feed) Plot(svg string) { f.show(output{Kind: "plot", Text: svg}) }

func (f *feed) Value(e *engine.Engine, v heap.Value) {
	f.show(output{Kind: "value", Value: sheet.Draw(e, v)})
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
	f.paced.Offer(func() int { return f.post(event{Type: "output", Model: sibling.Own(), Output: &o}) })
}

func (f *feed) event(e event) { f.paced.Insist(func() int { return f.post(e) }) }

func (f *feed) flush() { f.paced.Flush() }

// post sends an event, and returns its size.
func (f *feed) post(e event) int {
	data, _ := json.Marshal(e) // Its types can all be marshalled.
	f.send(data)
	return len(data)
}
