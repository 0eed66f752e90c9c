package lsp

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/nial/nial/internal/value/sysmem"
)

// longScript returns 5,000 lines, in which each of 500 operations uses the one before it and a variable that they share.
func longScript() string {
	const definition = `# Step %[1]d of the walk, in µm.

step%[1]d IS OP Grid Count {
   Total := sum EACH tally rows Grid;
   FOR I WITH tell Count DO
      IF Total > Limit THEN Total := Total - (I * 2) ELSE Total := Total + step%[2]d Grid I ENDIF;
   ENDFOR;
   [Total, 'größe', reverse (Count take link Grid)]
}

`
	var script strings.Builder
	script.WriteString("library \"statistics\n\nLimit := 100\n\nstep0 IS first\n\n")
	for i := 1; i <= 500; i++ {
		fmt.Fprintf(&script, definition, i, i-1)
	}
	return script.String()
}

// BenchmarkServer times each message from its first byte to the last of the answer, through pipes.
func BenchmarkServer(b *testing.B) {
	sysmem.TuneCollector(sysmem.DefaultLimit()) // as nial lsp does
	serverIn, toServer := io.Pipe()
	fromServer, serverOut := io.Pipe()
	defer toServer.Close()
	go Serve(serverIn, serverOut)
	answers := bufio.NewReader(fromServer)
	exchange := func(b *testing.B, message, want string) {
		if _, err := io.WriteString(toServer, message); err != nil {
			b.Fatal(err)
		}
		if answer, err := readFrame(answers); err != nil || !bytes.Contains(answer, []byte(want)) {
			b.Fatalf("the answer is %.200s (%v), want one with %s", answer, err, want)
		}
	}
	script := longScript()
	e := &editor{TB: b, folder: b.TempDir(), texts: map[string]string{"a.ndf": script}}
	exchange(b, framed(`{"id": 1, "method": "initialize", "params": {"capabilities": `+recent+`}}`), `"result"`)
	opening := `{"textDocument": {"uri": ` + quoted(e.uri("a.ndf")) + `, "text": ` + quoted(script) + `}}`
	exchange(b, framed(`{"method": "textDocument/didOpen", "params": `+opening+`}`), `"diagnostics":[]`)

	for _, c := range []struct{ method, params string }{
		{"hover", e.at("a.ndf", "¶step499 Grid")},
		{"completion", e.at("a.ndf", "¶step499 Grid")}, // with nothing typed, so every name is offered
		{"definition", e.at("a.ndf", "¶step499 Grid")},
		{"references", e.at("a.ndf", "¶Limit")},
		{"documentHighlight", e.at("a.ndf", "¶Limit")},
		{"prepareRename", e.at("a.ndf", "¶Limit")},
		{"rename", e.at("a.ndf", "¶Limit", `"newName": "Most"`)},
		{"documentSymbol", e.about("a.ndf")},
		{"semanticTokens/full", e.about("a.ndf")},
		{"formatting", e.about("a.ndf")},
	} {
		b.Run(c.method, func(b *testing.B) {
			for b.Loop() {
				exchange(b, framed(`{"id": 1, "method": "textDocument/`+c.method+`", "params": `+c.params+`}`), `"result"`)
			}
		})
	}
	for _, c := range []struct{ name, text string }{
		{"change", script},
		{"changeWith500Errors", strings.Replace(script, "Limit :=", "Limits :=", 1)},
		{"changeWith500UnknownNames", strings.ReplaceAll(script, "+ step", "+ stop")},
	} {
		b.Run(c.name, func(b *testing.B) {
			var changes [2]string // They differ, so each needs a new analysis.
			for i := range changes {
				params := e.about("a.ndf", `"contentChanges": [{"text": `+quoted(fmt.Sprint(c.text, i))+`}]`)
				changes[i] = framed(`{"method": "textDocument/didChange", "params": ` + params + `}`)
			}
			for i := 0; b.Loop(); i++ {
				exchange(b, changes[i%2], `"diagnostics"`)
			}
		})
	}
}
