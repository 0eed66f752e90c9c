package lsp

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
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

// BenchmarkServer times whole round trips through the pipes, with the client's share of the work.
func BenchmarkServer(b *testing.B) {
	script := longScript()
	e := newEditor(b, recent)
	e.open("a.ndf", script)
	expect(b, "diagnostics", e.problems("a.ndf"), nil)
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
				if _, err := try[json.RawMessage](e, "textDocument/"+c.method, c.params); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	for _, c := range []struct{ name, text string }{
		{"change", script},
		{"changeWith500Errors", strings.Replace(script, "Limit :=", "Limits :=", 1)},
	} {
		b.Run(c.name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				select {
				case <-e.published: // left from before
				default:
				}
				e.change("a.ndf", fmt.Sprint(c.text, i))
				<-e.published
			}
		})
	}
}
