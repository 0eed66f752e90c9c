package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nial/nial/token"
)

func framed(bodies ...string) (input string) {
	for _, body := range bodies {
		input += fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return input
}

func TestLifeCycleAndBadMessages(t *testing.T) {
	const (
		initialize = `{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {}}`
		shutdown   = `{"jsonrpc": "2.0", "id": "last", "method": "shutdown"}`
		exit       = `{"jsonrpc": "2.0", "method": "exit"}`
		open       = `{"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "untitled:1", "text": "1 + 2"}}}`
	)
	hover := func(params string) string {
		return `{"id": 2, "method": "textDocument/hover", "params": ` + params + `}`
	}
	hoverAt := func(position string) string {
		return hover(`{"textDocument": {"uri": "untitled:1"}, "position": ` + position + `}`)
	}
	for _, c := range []struct {
		input       string
		want        string // the id and the code of the error, or 0, for each response
		wasShutDown bool
	}{
		{framed(initialize, shutdown, exit, hover("{}")), `1 0; "last" 0; `, true},
		{framed(initialize, exit, shutdown), `1 0; `, false},
		{framed(initialize), `1 0; `, false},
		{framed(exit, initialize), ``, false},
		{framed(open, hover("{}"), initialize, hoverAt(`{}`)), `2 -32002; 1 0; 2 -32602; `, false},
		{framed(initialize, initialize, shutdown, shutdown), `1 0; 1 -32600; "last" 0; "last" -32600; `, true},
		{framed(initialize, `{"id": 2, "method": "frob"}`, `{"method": "frob"}`, `{"method": "shutdown"}`), `1 0; 2 -32601; `, false},
		{framed(`{"id": 1,`, ``, `[]`, `null`, `7`, `{"id": 5}`, `{"id": 6, "method": 1}`, `[`+initialize+`]`, initialize),
			`null -32700; null -32700; null -32600; null -32600; null -32600; 5 -32600; 6 -32600; null -32600; 1 0; `, false},
		{"Content-Length: many\r\n\r\n{}" + framed(initialize+"\n", shutdown), `null -32700; 1 0; "last" 0; `, true},
		{"Content-Type: any\r\ncontent-length: 1\r\n\r\n{}" + framed(initialize), `null -32700; 1 0; `, false},
		{framed(initialize) + "Content-Length: 2000000000\r\n\r\n{", `1 0; `, false},
		{framed(initialize, open, hover(`[1]`), hover(`null`), hoverAt(`null`), hoverAt(`{"line": 1}`), hoverAt(`{"line": -1}`),
			hoverAt(`{"character": -1}`), hoverAt(`{"line": 0.5}`), hoverAt(`{"character": 99}`)),
			`1 0; ` + strings.Repeat(`2 -32602; `, 7) + `2 0; `, false},
	} {
		var out bytes.Buffer
		wasShutDown, got := Serve(strings.NewReader(c.input), &out), ""
		for r := bufio.NewReader(&out); ; {
			body, err := readFrame(r)
			if err != nil {
				break
			}
			var response struct {
				ID, Result json.RawMessage
				Error      struct{ Code int }
			}
			if err := json.Unmarshal(body, &response); err != nil {
				t.Fatal(err)
			} else if response.ID != nil && (response.Result == nil) == (response.Error.Code == 0) {
				t.Errorf("%s must have either a result or an error", body)
			} else if response.ID != nil {
				got += fmt.Sprintf("%s %d; ", response.ID, response.Error.Code)
			}
		}
		expect(t, c.input, got, c.want)
		expect(t, c.input, wasShutDown, c.wasShutDown)
	}
}

func TestAPanicIsAnError(t *testing.T) {
	expectError(t, "guarded", guarded(func() error { panic("oops") }), "-32603 message: a bug in nial: oops")
}

func TestDiagnosticsComeUnasked(t *testing.T) {
	e := newEditor(t, recent)
	e.open("a.ndf", "write Nope")
	<-e.published
	e.mutex.Lock()
	defer e.mutex.Unlock()
	expect(t, "message", strings.HasPrefix(e.diagnostics[e.uri("a.ndf")][0].Message, "unknown name Nope"), true)
}

func TestPositionsBeyondASCII(t *testing.T) {
	const utf8 = `{"general": {"positionEncodings": ["utf-16", "utf-8"]}}`
	for _, c := range []struct{ capabilities, text, want string }{
		{recent, "'é😀' Nöpe", "0:6-0:10"},
		{utf8, "'é😀' Nöpe", "0:9-0:14"},
		{recent, "# 😀\r\n\r\n'a\r\n😀' Nope\r\n", "3:4-3:8"},
		{recent, "# 😀\r\r1 Nope", "2:2-2:6"},
		{recent, "\uFEFF1 Nope", "0:3-0:7"},
		{utf8, "\uFEFF1 Nope", "0:5-0:9"},
	} {
		e := newEditor(t, c.capabilities)
		e.open("a b#é.ndf", c.text)
		expect(t, c.text, e.problems("a b#é.ndf"), []string{c.want + " error"})
		for _, encoding := range []encoding{inUTF8, inUTF16} {
			text := newText(c.text, encoding)
			for pos := range text.content + " " {
				back, err := text.offset(text.position(token.Pos(pos)))
				if err != nil || int(back) != pos {
					t.Errorf("%q in %s: %d comes back as %d, %v", c.text, encoding, pos, back, err)
				}
			}
		}
	}
}

func TestChangesOfRanges(t *testing.T) {
	e := newEditor(t, recent)
	e.open("a.ndf", "'😀' 1\r\n\r\n2")
	e.tell("textDocument/didChange", e.about("a.ndf", `"contentChanges": [
		{"range": {"start": {"line": 0, "character": 5}, "end": {"line": 0, "character": 99}}, "text": "Nope"},
		{"range": {"start": {"line": 2, "character": 0}, "end": {"line": 3, "character": 0}}, "text": "\r\n1 == 1"}]`))
	expect(t, "changed", e.problems("a.ndf"), []string{"0:5-0:9 error", "3:2-3:4 warning"})

	e.tell("textDocument/didChange", e.about("a.ndf", `"contentChanges": [{"range": {"start": {"line": 9}, "end": {"line": 9}}}]`))
	_, err := try[[]textEdit](e, "textDocument/formatting", e.about("a.ndf"))
	expectError(t, "after a bad change", err, "is not open")
	expect(t, "messages", len(e.messages) == 1 && strings.Contains(e.messages[0], "line 9, character 0 is outside the text"), true)
}

func TestDiagnosticsFollowLoadedFiles(t *testing.T) {
	e := newEditor(t, recent)
	e.save("util.ndf", "twice IS 2 *\n\nOops")
	e.open("main.ndf", "Size := 3\n\nloaddefs \"util\n\nthrice 1")
	expect(t, "from the disk", e.problems("main.ndf"), []string{"4:0-4:6 error"})
	expect(t, "a file that is not open", e.problems("util.ndf"), []string{"2:0-2:4 error"})

	e.open("util.ndf", "thrice IS Size *")
	expect(t, "from the buffer", e.problems("main.ndf"), nil)
	expect(t, "with the names of its loader", e.problems("util.ndf"), nil)

	e.change("util.ndf", "loaddefs \"main")
	expect(t, "in a cycle", e.problems("main.ndf"), []string{"4:0-4:6 error"})

	e.tell("textDocument/didClose", e.about("util.ndf"))
	expect(t, "closed", e.problems("util.ndf"), []string{"2:0-2:4 error"})

	e.save("util.ndf", "thrice IS 3 *\n\nOops")
	expect(t, "changed on the disk", e.problems("main.ndf"), nil)

	e.tell("textDocument/didClose", e.about("main.ndf"))
	expect(t, "no longer loaded", e.problems("util.ndf"), nil)

	e.open("other.ndf", "loaddefs \"unsaved\n\nloaddefs '.'")
	expect(t, "absent", e.problems("other.ndf"), []string{"0:9-0:17 error", "2:9-2:12 error"})
	e.open("unsaved.ndf", "")
	expect(t, "only in the editor", e.problems("other.ndf"), []string{"2:9-2:12 error"})
}

func TestABufferIsFoundThroughALink(t *testing.T) {
	e := newEditor(t, recent)
	e.save("util.ndf", "")
	if err := os.Symlink("util.ndf", filepath.Join(e.folder, "link.ndf")); err != nil {
		t.Skip("this needs symbolic links: ", err)
	}
	e.open("link.ndf", "twice IS 2 *")
	e.open("main.ndf", "loaddefs \"util\n\ntwice 1")
	expect(t, "definition", e.places("textDocument/definition", e.at("main.ndf", "¶twice")), []string{"link.ndf 0:0-0:5"})
}
