// Package notebook is the Jupyter kernel: a workspace that runs the cells of a notebook, and answers questions about them.
// Its subpackage jupyter carries the messages.
package notebook

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/sibling"
	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/internal/tools/notebook/jupyter"
	"github.com/nial/nial/internal/tools/sheet"
)

const cellHelp = `A cell is a script: blank lines separate its actions, and the value of each is shown.
  help NAME   describe a predefined name, or search for a word
  explain ... show how the rest of the action is read
  ]Name       give the last value to the variable Name
Tab completes a name, and Shift-Tab describes it.
`

// A Kernel is one workspace, and the sockets by which front ends reach it. One goroutine uses the workspace, to answer the
// requests of the shell socket in turn. Another answers the control socket meanwhile.
type Kernel struct {
	server   *jupyter.Server
	sheet    sheet.Sheet
	analyser analysis.Analyser
	feed     sheet.Feed

	count   int                // of the cells that have been numbered
	cell    cell               // that is running, or ran last
	aborted []*jupyter.Message // the requests that were waiting when a cell failed

	lock       sync.Mutex
	isBusy     bool          // a request of the shell socket is being answered
	interrupts int           // during that request
	woken      chan struct{} // has an interrupt for a cell that waits for input
	isFinal    atomic.Bool   // the program may not recover from the interrupt

	end    sync.Once
	ending chan struct{}
	status int // to exit with
}

// Listen returns a kernel with an empty workspace, whose sockets are open. It logs the messages that it drops.
func Listen(c jupyter.Connection, memoryLimit int64, log io.Writer) (*Kernel, error) {
	server, err := jupyter.Listen(c, log)
	if err != nil {
		return nil, err
	}
	k := &Kernel{server: server, woken: make(chan struct{}, 1), ending: make(chan struct{})}
	k.feed.OnText, k.feed.OnFull = k.sendText, k.sendCutNotice
	e := engine.New(engine.Config{
		Stdout: k.feed.Writer(sheet.Stdout), Stderr: k.feed.Writer(sheet.Stderr), Unbuffered: true, OnPlot: k.showPlot,
		Outside: true, MemoryLimit: memoryLimit,
	})
	e.Cancelled = k.isFinal.Load
	e.Files.SetConsole(keyboard{k})
	k.sheet.Engine, k.sheet.Help, k.analyser.Workspace = e, cellHelp, e
	return k, nil
}

// windDownTime is how long a cell has to stop when the kernel ends.
const windDownTime = 2 * time.Second

// Serve answers requests until the kernel is shut down or terminated. It returns the status to exit with, and an error for
// output that could not be written to a file.
func (k *Kernel) Serve() (status int, err error) {
	defer k.server.Close()
	k.server.Publish(nil, kernelStatus{"starting"})
	closed := make(chan error, 1)
	go k.serveControl()
	go func() {
		k.serveShell()
		closed <- k.sheet.Engine.Close()
	}()
	<-k.ending
	select {
	case err = <-closed:
	case <-time.After(windDownTime): // The cell is blocked on a pipe, and flushed its files before that.
	}
	return k.status, err
}

func (k *Kernel) serveControl() {
	for {
		select {
		case <-k.ending:
			return
		case request := <-k.server.Control:
			k.handle(request, k.answerAtOnce)
		}
	}
}

func (k *Kernel) serveShell() {
	for {
		select {
		case <-k.ending:
			return
		case request := <-k.server.Shell:
			if !k.setBusy(true) {
				return
			}
			k.handle(request, k.answerInTurn)
			k.setBusy(false)
		}
		for _, request := range k.aborted {
			k.handle(request, k.answerAfterFailure)
		}
		k.aborted = nil
	}
}

// handle sends the reply to a request, if it has one, between the statuses busy and idle.
func (k *Kernel) handle(request *jupyter.Message, answer func(*jupyter.Message) jupyter.Content) {
	k.server.Publish(request, kernelStatus{"busy"})
	reply := safely(request, answer)
	if reply != nil {
		k.server.Reply(request, reply)
	}
	k.server.Publish(request, kernelStatus{"idle"})
	if _, ok := reply.(shutdownReply); ok {
		k.Terminate(0) // For a restart too, since it is the front end that starts another process.
	}
}

// safely keeps a bug in one answer from costing the user the workspace.
func safely(request *jupyter.Message, answer func(*jupyter.Message) jupyter.Content) (reply jupyter.Content) {
	defer func() {
		if bug := recover(); bug != nil {
			reply = refuse(request, "Internal error", fmt.Sprint("internal error, which is a bug in nial: ", bug))
		}
	}()
	return answer(request)
}

// answerAtOnce answers the requests that do not use the workspace. One of an unknown type gets no reply.
func (k *Kernel) answerAtOnce(request *jupyter.Message) jupyter.Content {
	switch request.Type {
	case "kernel_info_request":
		return describeKernel()
	case "interrupt_request":
		k.Interrupt()
		return interruptReply{success}
	case "shutdown_request":
		return withContent(request, func(r shutdownRequest) jupyter.Content { return shutdownReply{success, r} })
	case "comm_info_request":
		return commInfoReply{outcome: success}
	case "history_request":
		return historyReply{outcome: success}
	}
	return nil
}

func (k *Kernel) answerInTurn(request *jupyter.Message) jupyter.Content {
	switch request.Type {
	case "execute_request":
		return withContent(request, func(r executeRequest) jupyter.Content { return k.execute(request, r) })
	case "complete_request":
		return withContent(request, k.complete)
	case "inspect_request":
		return withContent(request, k.inspect)
	case "is_complete_request":
		return withContent(request, k.isComplete)
	}
	return k.answerAtOnce(request)
}

func (k *Kernel) answerAfterFailure(request *jupyter.Message) jupyter.Content {
	if request.Type == "execute_request" {
		return executeReply{outcome: outcome{"aborted"}, Count: k.count}
	}
	return k.answerInTurn(request)
}

// withContent gives answer the content of a request, or refuses the request if that is not an R.
func withContent[R any](request *jupyter.Message, answer func(R) jupyter.Content) jupyter.Content {
	var content R
	if err := json.Unmarshal(request.Content, &content); err != nil {
		return refuse(request, "Bad request", fmt.Sprintf("the content of this %s is malformed: %v", request.Type, err))
	}
	return answer(content)
}

func refuse(request *jupyter.Message, name, why string) refusal {
	return refusal{outcome{"error"}, failure{name, why, []string{why}}, strings.TrimSuffix(request.Type, "_request") + "_reply"}
}

func describeKernel() kernelInfoReply {
	return kernelInfoReply{
		outcome: success, ProtocolVersion: jupyter.Version, Implementation: sibling.Own().Program(), ImplementationVersion: engine.Version,
		Language: languageInfo{Name: language, Version: string(sibling.Own()), MIMEType: "text/x-nial", Extension: ".ndf", Lexer: "text"},
		Banner:   fmt.Sprintf("nial %s, array theory %s. Type help for help.", engine.Version, sibling.Own()),
	}
}
