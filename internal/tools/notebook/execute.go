package notebook

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/tools/check"
	"github.com/nial/nial/internal/tools/notebook/jupyter"
	"github.com/nial/nial/internal/tools/sheet"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
)

// A cell is a request to run some code.
type cell struct {
	executeRequest
	request *jupyter.Message
	typed   string // what is left of a line of input that Readchar has begun
}

// unnumbered stands for the file in the place of an error, if the code is not that of a numbered cell.
const unnumbered = "cell"

func (k *Kernel) execute(request *jupyter.Message, r executeRequest) jupyter.Content {
	k.cell = cell{executeRequest: r, request: request}
	k.feed.Renew()
	defer k.feed.Flush()
	name := unnumbered
	if !r.Silent && unlessFalse(r.StoreHistory) {
		k.count++
		name = fmt.Sprintf("In[%d]", k.count)
	}
	k.publish(executeInput{r.Code, k.count})
	k.warnOfRemarks(name, r.Code)
	err := k.run(name, r.Code, func(value display) {
		k.feed.Offer(func() int { return k.publish(executeResult{value, k.count}) })
	})
	reply := executeReply{outcome: success, Count: k.count, Payload: []payload{}}
	if errors.Is(err, engine.Exit(0)) {
		reply.Payload = []payload{{Source: "ask_exit"}} // At Bye a console leaves, and a notebook only ends the cell.
	} else if err != nil {
		if !r.Silent && unlessFalse(r.StopOnError) {
			k.aborted = k.takeWaiting()
		}
		report := failureOf(err)
		k.feed.Insist(func() int { return k.publish(report) })
		return executeReply{outcome: outcome{"error"}, failure: report, Count: k.count}
	}
	reply.Expressions = k.evaluate(r.Expressions)
	return reply
}

func unlessFalse(option *bool) bool { return option == nil || *option }

// warnOfRemarks points out code that a remark swallows. In other notebooks a # ends with its line, and here a cell that was
// written so would do nothing, and say nothing.
func (k *Kernel) warnOfRemarks(name, script string) {
	if !strings.Contains(script, "#") {
		return
	}
	doc := k.analyser.Analyse(name, script)
	for _, warning := range check.Warnings(doc, check.Options{}) {
		if p := doc.ParagraphAt(warning.Start); p != nil && p.Action == nil {
			fmt.Fprintf(k.sheet.Engine.Stderr, "%s: warning: %s\n", doc.Source.Position(warning.Start), warning.Message)
		}
	}
}

// run runs the actions of a script, up to one that fails, and shows their values.
func (k *Kernel) run(name, script string, show func(display)) error {
	for action, start := range syntax.Split(name, script) {
		if syntax.IsRemark(action.Text) {
			continue
		}
		err := k.sheet.Enter(*action, func(v heap.Value) {
			if !heap.IsNoExpr(v) {
				drawing := sheet.Draw(k.sheet.Engine, v)
				show(display{Data: map[string]string{"text/plain": drawing.Picture, "text/html": boxesAsHTML(drawing.Box)}})
			}
		})
		if rest := script[int(start)+len(action.Text):]; err != nil && strings.TrimSpace(rest) != "" {
			return engine.BlameBlankLineBefore(err, action, rest)
		} else if err != nil {
			return err
		}
	}
	return nil
}

// evaluate returns the values of the expressions that a front end asks for after a cell.
func (k *Kernel) evaluate(texts map[string]string) map[string]expression {
	values := map[string]expression{}
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		result := expression{outcome: success, display: display{Data: map[string]string{}}}
		if err := k.run(unnumbered, texts[name], func(value display) { result.display = value }); err != nil {
			result.outcome, result.failure = outcome{"error"}, failureOf(err)
		}
		values[name] = result
	}
	return values
}

// stragglerTime is how long the cells that were sent with a failed one have to arrive.
const stragglerTime = 50 * time.Millisecond

// takeWaiting returns the requests that wait their turn. It is called before a failure is made known, so none of them can
// have been sent by someone who had seen that.
func (k *Kernel) takeWaiting() (requests []*jupyter.Message) {
	for deadline := time.After(stragglerTime); ; {
		select {
		case request := <-k.server.Shell:
			requests = append(requests, request)
		case <-deadline:
			for range len(k.server.Shell) {
				requests = append(requests, <-k.server.Shell)
			}
			return requests
		}
	}
}

func failureOf(err error) *failure {
	name, report := "Error", err.Error()
	if stop, ok := errors.AsType[*engine.Error](err); ok {
		report = stop.Report()
		name = map[engine.Cause]string{
			engine.Syntax: "Syntax error", engine.Triggered: "Fault", engine.Limit: "Limit",
			engine.Interrupted: "Interrupt", engine.Internal: "Internal error",
		}[stop.Cause]
	}
	return &failure{name, err.Error(), strings.Split(strings.TrimSuffix(report, "\n"), "\n")}
}

// publish sends some output of the cell, unless that is silent, and returns its size.
func (k *Kernel) publish(content jupyter.Content) int {
	if k.cell.Silent {
		return 0
	}
	return k.server.Publish(k.cell.request, content)
}

func (k *Kernel) sendText(stream sheet.Stream, text string) {
	k.publish(streamText{string(stream), text})
}

func (k *Kernel) sendCutNotice() {
	k.sendText(sheet.Stderr, "This cell has printed more than a notebook can hold, so the rest of its output is left out.\n")
}

func (k *Kernel) showPlot(svg string) {
	k.feed.Offer(func() int {
		return k.publish(display{Data: map[string]string{"image/svg+xml": svg, "text/html": plotAsHTML(svg), "text/plain": "<plot>"}})
	})
}
