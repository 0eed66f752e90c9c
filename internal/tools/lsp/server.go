// Package lsp is a server of the Language Server Protocol for Nial scripts. It runs none of their code.
//
// Messages are handled one at a time, in order. A script is analysed again, whole, when its text or that of a file which it
// loads has changed, but not while more changes are waiting.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/nial/nial/internal/engine"
)

type phase int

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	*project
	conn     *jsonrpc2.Conn
	handlers map[string]handler
	phase    phase
	client   initializeParams

	published map[string][]diagnostic // what the client shows, by URI
	touched   map[string]bool         // the URIs whose notifications have had no diagnostics in answer yet
}

// Serve answers a client until that says exit or the input ends. It reports whether the client asked for a shutdown first.
func Serve(in io.Reader, out io.Writer) (wasShutDown bool) {
	s := &server{project: newProject(), published: map[string][]diagnostic{}, touched: map[string]bool{}}
	s.handlers = map[string]handler{
		"initialize":                       request(s.initialize),
		"shutdown":                         request(s.shutdown),
		"textDocument/didOpen":             notification(s.didOpen),
		"textDocument/didChange":           notification(s.didChange),
		"textDocument/didSave":             notification(s.didSave),
		"textDocument/didClose":            notification(s.didClose),
		"textDocument/hover":               request(s.hover),
		"textDocument/completion":          request(s.completion),
		"textDocument/definition":          request(s.definition),
		"textDocument/references":          request(s.references),
		"textDocument/documentHighlight":   request(s.highlights),
		"textDocument/prepareRename":       request(s.prepareRename),
		"textDocument/rename":              request(s.rename),
		"textDocument/documentSymbol":      request(s.documentSymbols),
		"workspace/symbol":                 request(s.workspaceSymbols),
		"textDocument/formatting":          request(s.formatting),
		"textDocument/semanticTokens/full": request(s.semanticTokens),
	}
	keep := func(conn *jsonrpc2.Conn) { s.conn = conn } // An option runs before the first message is read.
	<-jsonrpc2.NewConn(context.Background(), newStream(in, out, s.idle), s, keep).DisconnectNotify()
	return s.phase == shutDown
}

// A handler takes the parameters of a message, and for a request returns the result.
type handler struct {
	isNotification bool
	run            func(params []byte) (result json.RawMessage, err error)
}

func request[Params, Result any](answer func(Params) (Result, error)) handler {
	return handler{run: func(encoded []byte) (json.RawMessage, error) {
		var params Params
		if err := json.Unmarshal(encoded, &params); err != nil {
			return nil, invalid("%v", err)
		}
		result, err := answer(params)
		if err != nil {
			return nil, err
		}
		return json.Marshal(result)
	}}
}

func notification[Params any](take func(Params) error) handler {
	h := request(func(params Params) (struct{}, error) { return struct{}{}, take(params) })
	h.isNotification = true
	return h
}

func invalid(format string, args ...any) error {
	return &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: fmt.Sprintf(format, args...)}
}

// Handle implements jsonrpc2.Handler.
func (s *server) Handle(ctx context.Context, conn *jsonrpc2.Conn, message *jsonrpc2.Request) {
	h, isKnown := s.handlers[message.Method]
	params := json.RawMessage("null")
	if message.Params != nil {
		params = *message.Params
	}
	if message.Notif {
		if message.Method == "exit" {
			conn.Close()
		} else if h.isNotification && s.phase == running {
			s.complain(message.Method, guarded(func() error { _, err := h.run(params); return err }))
		}
		return
	}
	var result json.RawMessage
	err := guarded(func() (err error) {
		switch {
		case s.phase == starting && message.Method != "initialize":
			return &jsonrpc2.Error{Code: codeNotInitialized, Message: "the first request must be initialize"}
		case s.phase == shutDown:
			return &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server has been shut down"}
		case !isKnown || h.isNotification:
			return &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "there is no request " + message.Method}
		}
		s.refresh()
		result, err = h.run(params)
		return err
	})
	response := &jsonrpc2.Response{ID: message.ID, Result: &result}
	if err != nil {
		response = &jsonrpc2.Response{ID: message.ID, Error: asProtocolError(err)}
	}
	if conn.SendResponse(ctx, response) != nil {
		conn.Close()
	}
}

func asProtocolError(err error) *jsonrpc2.Error {
	if known, ok := errors.AsType[*jsonrpc2.Error](err); ok {
		return known
	}
	return &jsonrpc2.Error{Code: codeRequestFailed, Message: err.Error()}
}

// guarded turns a panic into an error, so that a bug costs the editor one answer and not its server.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: fmt.Sprint("a bug in nial: ", cause)}
		}
	}()
	return work()
}

// idle brings the diagnostics up to date, when no message is waiting.
func (s *server) idle() {
	if s.phase == running && len(s.touched) > 0 {
		s.complain("diagnostics", guarded(func() error { s.refresh(); return nil }))
	}
}

// complain shows the user an error, if there is one, that no response can carry.
func (s *server) complain(subject string, err error) {
	if err != nil {
		notify(s.conn, "window/showMessage", messageParams{severityError, subject + ": " + asProtocolError(err).Message})
	}
}

func notify[Params messageParams | diagnosticsParams](conn *jsonrpc2.Conn, method string, params Params) {
	if conn.Notify(context.Background(), method, params) != nil {
		conn.Close()
	}
}

func (s *server) initialize(params initializeParams) (result initializeResult, err error) {
	if s.phase != starting {
		return result, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server is initialized already"}
	}
	s.phase, s.client = running, params
	if slices.Contains(params.Capabilities.General.PositionEncodings, string(inUTF8)) {
		s.encoding = inUTF8
	}
	c := capabilities{
		PositionEncoding: string(s.encoding), Hover: true, Definition: true, References: true, Highlights: true,
		DocumentSymbols: true, WorkspaceSymbols: true, Formatting: true,
	}
	// To send the whole text costs little beside analysing it, and then the two sides cannot come to differ.
	c.Sync.OpenClose, c.Sync.Change = true, syncFull
	c.Rename.Prepare, c.SemanticTokens.Full = true, true
	c.SemanticTokens.Legend.Types, c.SemanticTokens.Legend.Modifiers = tokenTypes[:], tokenModifiers[:]
	result.Capabilities, result.ServerInfo.Name, result.ServerInfo.Version = c, "nial", engine.Version
	return result, nil
}

func (s *server) shutdown(json.RawMessage) (*struct{}, error) {
	s.phase = shutDown
	return nil, nil
}
