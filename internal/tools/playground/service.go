// Package playground is the interpreter as a web page uses it. Each of the page's workers has a Service, in the model of its
// build, and speaks to it in JSON. web/src/runtime/protocol.ts has the same types for the page.
package playground

import (
	"encoding/json"
	"fmt"
	"sync"

	"github.com/nial/nial/internal/lab/compare"
	"github.com/nial/nial/internal/tools/analysis"
)

// memoryLimit is small, since a browser kills a page that takes too much, and WebAssembly never gives memory back.
const memoryLimit = 512 << 20

// A Service answers the calls of a page. They may overlap, so that one can stop another.
type Service struct {
	feed    feed
	replies chan compare.Outcome // from the other model

	working   sync.Mutex // held while the workspace is in use
	workspace *workspace
	stopper   stopper

	editing  sync.Mutex
	analyser *analysis.Analyser // for the editor, whose script starts in an empty workspace
}

// NewService returns a Service that tells the page what happens during a run through send.
func NewService(send func(event []byte)) *Service {
	s := &Service{replies: make(chan compare.Outcome, 1), analyser: analysis.New()}
	s.feed.connect(send)
	s.workspace = s.newWorkspace(false)
	return s
}

// Call runs a method. Its error is meant for the user.
func (s *Service) Call(method string, params []byte) (result []byte, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("internal error, which is a bug in nial: %v", r)
		}
	}()
	switch method {
	case "reset":
		return call(s.reset, params)
	case "run":
		return call(s.run, params)
	case "answer":
		return call(s.answer, params)
	case "reply":
		return call(s.reply, params)
	case "stop":
		return call(s.stop, params)
	case "analyse":
		return call(s.analyse, params)
	case "hover":
		return call(s.hover, params)
	case "complete":
		return call(s.complete, params)
	case "catalogue":
		return call(catalogue, params)
	case "check":
		return call(check, params)
	case "explain":
		return call(explain, params)
	}
	return nil, fmt.Errorf("there is no method %q", method)
}

// none is the parameters or the result of a method that has none.
type none struct{}

func call[P, R any](method func(P) (R, error), params []byte) ([]byte, error) {
	var p P
	if err := json.Unmarshal(params, &p); err != nil {
		return nil, err
	}
	result, err := method(p)
	if err != nil {
		return nil, err
	}
	return json.Marshal(result)
}
