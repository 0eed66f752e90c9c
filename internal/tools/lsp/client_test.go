package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/sourcegraph/jsonrpc2"
)

// An editor is a client that talks to a server through pipes. Its files are in a folder of their own.
type editor struct {
	testing.TB
	conn   *jsonrpc2.Conn
	folder string
	texts  map[string]string // by the name of the file

	mutex       sync.Mutex
	diagnostics map[string][]diagnostic // by URI
	messages    []string
	published   chan struct{}
}

// The capabilities of a recent editor.
const recent = `{"textDocument": {"hover": {"contentFormat": ["markdown"]}, "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
	"completion": {"completionItem": {"documentationFormat": ["markdown"]}}}}`

func newEditor(t testing.TB, capabilities string) *editor {
	folder, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	e := &editor{TB: t, folder: folder, texts: map[string]string{}, diagnostics: map[string][]diagnostic{}, published: make(chan struct{}, 1)}
	serverIn, toServer := io.Pipe()
	fromServer, serverOut := io.Pipe()
	go func() {
		Serve(serverIn, serverOut)
		serverOut.Close()
	}()
	pipes := struct {
		io.Reader
		io.WriteCloser
	}{fromServer, toServer}
	e.conn = jsonrpc2.NewConn(context.Background(), jsonrpc2.NewBufferedStream(pipes, jsonrpc2.VSCodeObjectCodec{}), e)
	t.Cleanup(func() { e.conn.Close() })
	ask[initializeResult](e, "initialize", `{"capabilities": `+capabilities+`}`)
	e.tell("initialized", "{}")
	return e
}

func (e *editor) Handle(_ context.Context, _ *jsonrpc2.Conn, r *jsonrpc2.Request) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	var params struct {
		diagnosticsParams
		messageParams
	}
	if err := json.Unmarshal(*r.Params, &params); err != nil {
		e.Error(err)
	}
	if r.Method == "window/showMessage" {
		e.messages = append(e.messages, params.Message)
		return
	}
	e.diagnostics[params.URI] = params.Diagnostics
	select {
	case e.published <- struct{}{}:
	default:
	}
}

func try[Result any](e *editor, method, params string) (result Result, err error) {
	err = e.conn.Call(context.Background(), method, json.RawMessage(params), &result)
	return result, err
}

func ask[Result any](e *editor, method, params string) Result {
	e.Helper()
	result, err := try[Result](e, method, params)
	if err != nil {
		e.Fatalf("%s: %v", method, err)
	}
	return result
}

func (e *editor) tell(method, params string) {
	if err := e.conn.Notify(context.Background(), method, json.RawMessage(params)); err != nil {
		e.Fatal(err)
	}
}

func quoted(s string) string {
	encoded, _ := json.Marshal(s)
	return string(encoded)
}

func (e *editor) uri(name string) string { return fileID(filepath.Join(e.folder, name)).uri() }

// about returns the parameters for a file, with more fields if any are given.
func (e *editor) about(name string, more ...string) string {
	return "{" + strings.Join(append(more, `"textDocument": {"uri": `+quoted(e.uri(name))+`}`), ", ") + "}"
}

// at returns the parameters for the place that ¶ marks in a part of a file.
func (e *editor) at(name, part string, more ...string) string {
	e.Helper()
	i := strings.Index(e.texts[name], strings.Replace(part, "¶", "", 1))
	if i < 0 {
		e.Fatalf("%s does not have %q", name, part)
	}
	lines := strings.Split(e.texts[name][:i+strings.Index(part, "¶")], "\n")
	column := len(utf16.Encode([]rune(lines[len(lines)-1])))
	return e.about(name, append(more, fmt.Sprintf(`"position": {"line": %d, "character": %d}`, len(lines)-1, column))...)
}

func (e *editor) save(name, text string) {
	e.texts[name] = text
	if err := os.WriteFile(filepath.Join(e.folder, name), []byte(text), 0o666); err != nil {
		e.Fatal(err)
	}
}

func (e *editor) open(name, text string) {
	e.texts[name] = text
	e.tell("textDocument/didOpen", `{"textDocument": {"uri": `+quoted(e.uri(name))+`, "version": 1, "text": `+quoted(text)+`}}`)
}

func (e *editor) change(name, text string) {
	e.texts[name] = text
	e.tell("textDocument/didChange", e.about(name, `"contentChanges": [{"text": `+quoted(text)+`}]`))
}

// settle returns when the server has dealt with all that it was told.
func (e *editor) settle() { ask[json.RawMessage](e, "workspace/symbol", `{"query": "?"}`) }

// problems returns the places of the diagnostics for a file.
func (e *editor) problems(name string) (places []string) {
	e.settle()
	e.mutex.Lock()
	defer e.mutex.Unlock()
	for _, d := range e.diagnostics[e.uri(name)] {
		places = append(places, fmt.Sprint(d.Range, " ", map[int]string{1: "error", 2: "warning"}[d.Severity]))
	}
	return places
}

func (r textRange) String() string {
	return fmt.Sprintf("%d:%d-%d:%d", r.Start.Line, r.Start.Character, r.End.Line, r.End.Character)
}

func (e *editor) places(method, params string) (places []string) {
	e.Helper()
	for _, l := range ask[[]location](e, method, params) {
		places = append(places, fmt.Sprint(filepath.Base(pathOf(l.URI)), " ", l.Range))
	}
	return places
}

// edited applies edits as an editor would, to a text of UTF-16.
func edited(text string, edits []textEdit) string {
	lines := strings.SplitAfter(text, "\n")
	offset := func(p position) int { return len(utf16.Encode([]rune(strings.Join(lines[:p.Line], "")))) + p.Character }
	units := utf16.Encode([]rune(text))
	for _, edit := range slices.Backward(edits) {
		units = slices.Replace(units, offset(edit.Range.Start), offset(edit.Range.End), utf16.Encode([]rune(edit.NewText))...)
	}
	return string(utf16.Decode(units))
}

func expect[T any](t testing.TB, subject string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s: -want +got:\n%s", subject, diff)
	}
}

func expectError(t testing.TB, subject string, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s: the error is %v, want one with %q", subject, err, want)
	}
}
