package lsp

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
)

func TestHover(t *testing.T) {
	const script = "# Gives *all* <b>.\n\nf IS OP A { '😀```' link A + 1 }\n\nf 1\n\n7"
	for _, c := range []struct{ capabilities, place, want string }{
		{recent, "¶f 1", "```nial\nf A\n```\n\noperation\n\nGives \\*all\\* \\<b>."},
		{recent, "link A¶", "```nial\nA\n```\n\nparameter\n\nThis is read as\n\n````nial\n('😀```' link A) + 1\n````"},
		{"{}", "¶f 1", "f A\n\noperation\n\nGives *all* <b>."},
	} {
		e := newEditor(t, c.capabilities)
		e.open("a.ndf", script)
		expect(t, c.place, ask[hover](e, "textDocument/hover", e.at("a.ndf", c.place)).Contents.Value, c.want)
		expect(t, "a number", ask[*hover](e, "textDocument/hover", e.at("a.ndf", "¶7")), nil)
		link := ask[hover](e, "textDocument/hover", e.at("a.ndf", "l¶ink"))
		expect(t, link.Contents.Value, strings.Contains(link.Contents.Value, "predefined operation"), true)
		expect(t, "link", link.Range.String(), "2:20-2:24")
	}
}

func TestTextStaysTextInMarkdown(t *testing.T) {
	pieces := append(strings.Split("\\`*_[]()<>&~#!+-=.:|$@ \n1a", ""), "```", "&amp;", "http://a.b", "www.a.b", "a@b.c", "<b>", "![a](b)")
	random, renderer := rand.New(rand.NewPCG(1, 2)), goldmark.New(goldmark.WithExtensions(extension.GFM))
	for range 3000 {
		text := ""
		for range 1 + random.IntN(6) {
			text += pieces[random.IntN(len(pieces))]
		}
		line := strings.Join(strings.Fields(text), " ")
		if line == "" {
			continue
		}
		page := newPage([]string{markdown})
		page.prose(text)
		page.code(text)
		var out bytes.Buffer
		if err := renderer.Convert([]byte(page.Value), &out); err != nil {
			t.Fatal(err)
		}
		want := fmt.Sprintf("<p>%s</p>\n<pre><code class=\"language-nial\">%s\n</code></pre>\n", html.EscapeString(line), html.EscapeString(text))
		expect(t, page.Value, out.String(), want)
	}
}

func TestCompletion(t *testing.T) {
	e := newEditor(t, recent)
	e.open("a.ndf", "Tallest := 1\n\nf IS OP Tall { '😀' link tal }")
	var got []string
	items := ask[[]completionItem](e, "textDocument/completion", e.at("a.ndf", "link tal¶"))
	for _, item := range items {
		got = append(got, fmt.Sprint(item.TextEdit, " ", item.Detail, " ", item.Documentation != nil))
	}
	expect(t, "items", got, []string{
		"{2:25-2:28 Tall} parameter false", "{2:25-2:28 Tallest} variable false", "{2:25-2:28 tally} predefined operation true",
	})
	expect(t, "sorted", slices.IsSortedFunc(items, func(a, b completionItem) int { return strings.Compare(a.SortText, b.SortText) }), true)
}

// threeScripts has two open scripts that load a third, and one that does not.
func threeScripts(t *testing.T) *editor {
	e := newEditor(t, recent)
	e.save("util.ndf", "# 😀\r\n\r\ntwice IS OP A { A * Size }\r\n")
	e.open("a.ndf", "Size := 2\n\nloaddefs \"util\n\n'😀' (twice Size)")
	e.open("b.ndf", "\nSize := 3; loaddefs \"util\n\nTWICE 1; (OP Twice (Twice)) 1")
	e.open("apart.ndf", "twice IS 2 *")
	return e
}

func TestDefinitionAndReferences(t *testing.T) {
	e := threeScripts(t)
	expect(t, "loaded", e.places("textDocument/definition", e.at("a.ndf", "tw¶ice")), []string{"util.ndf 2:0-2:5"})
	expect(t, "local", e.places("textDocument/definition", e.at("b.ndf", "(¶Twice")), []string{"b.ndf 3:13-3:18"})
	expect(t, "predefined", e.places("textDocument/definition", e.at("a.ndf", "¶loaddefs")), nil)
	uses := []string{"a.ndf 4:6-4:11", "b.ndf 3:0-3:5"}
	expect(t, "uses", e.places("textDocument/references", e.at("a.ndf", "¶twice")), uses)

	e.open("util.ndf", e.texts["util.ndf"])
	all := e.at("util.ndf", "¶twice", `"context": {"includeDeclaration": true}`)
	expect(t, "from the loaded file", e.places("textDocument/references", all), append(uses, "util.ndf 2:0-2:5"))
	expect(t, "in each loader", e.places("textDocument/definition", e.at("util.ndf", "¶Size")), []string{"a.ndf 0:0-0:4", "b.ndf 1:0-1:4"})
	marks := ask[[]documentHighlight](e, "textDocument/documentHighlight", e.at("a.ndf", "¶Size"))
	expect(t, "highlights", fmt.Sprint(marks), "[{0:0-0:4 3} {4:12-4:16 2}]")
}

func TestRenameAcrossFiles(t *testing.T) {
	e := threeScripts(t)
	for place, want := range map[string][]string{
		"¶twice": {"Size := 2\n\nloaddefs \"util\n\n'😀' (né Size)", "\nSize := 3; loaddefs \"util\n\nné 1; (OP Twice (Twice)) 1", "# 😀\r\n\r\nné IS OP A { A * Size }\r\n"},
		"¶Size":  {"né := 2\n\nloaddefs \"util\n\n'😀' (twice né)", "\nné := 3; loaddefs \"util\n\nTWICE 1; (OP Twice (Twice)) 1", "# 😀\r\n\r\ntwice IS OP A { A * né }\r\n"},
	} {
		changes := ask[workspaceEdit](e, "textDocument/rename", e.at("a.ndf", place, `"newName": "né"`)).Changes
		for i, name := range []string{"a.ndf", "b.ndf", "util.ndf"} {
			expect(t, name, edited(e.texts[name], changes[e.uri(name)]), want[i])
		}
		expect(t, "files", len(changes), 3)
	}
	expect(t, "prepared", ask[textRange](e, "textDocument/prepareRename", e.at("a.ndf", "twice¶")).String(), "4:6-4:11")
	_, err := try[workspaceEdit](e, "textDocument/rename", e.at("b.ndf", "¶Size", `"newName": "A"`))
	expectError(t, "a capture in a loaded file", err, "the Size at util.ndf:3:21 would mean something else")
}

func TestRename(t *testing.T) {
	e := newEditor(t, recent)
	rename := func(script, name string) (string, error) {
		e.open("a.ndf", strings.Replace(script, "¶", "", 1))
		edit, err := try[workspaceEdit](e, "textDocument/rename", e.at("a.ndf", script, `"newName": `+quoted(name)))
		return edited(e.texts["a.ndf"], edit.Changes[e.uri("a.ndf")]), err
	}
	for _, c := range []struct{ script, name, want string }{
		{"A := 1\n\nf IS OP ¶A { A }", "Sum", "A := 1\n\nf IS OP Sum { Sum }"},
		{"¶A := 1\n\nf IS { NONLOCAL A; a@0 := 2 }", "B", "B := 1\n\nf IS { NONLOCAL B; B@0 := 2 }"},
		{"f IS EXTERNAL OP\n\ng IS f\n\n¶f IS first", "h", "h IS EXTERNAL OP\n\ng IS h\n\nh IS first"},
		{"f IS OP ¶A { A }\n\nf:A", "B", "f IS OP B { B }\n\nf:B"},
		{"¶total := 1", "Total", "Total := 1"},
		{"¶A := 1\n\nwrite \"A\n\nNope", "B", "B := 1\n\nwrite \"A\n\nNope"},
	} {
		got, err := rename(c.script, c.name)
		if expect(t, c.script, got, c.want); err != nil {
			t.Error(err)
		}
	}
	for _, c := range []struct{ script, name, want string }{
		{"¶tally 1", "f", "tally is predefined"},
		{"library \"statistics\n\n¶median 1", "f", `median belongs to library "statistics`},
		{"¶Nope", "A", "Nope is unknown at a.ndf:1:1"},
		{"¶1", "A", "there is no name here"},
		{"¶A := 1", "", "is not a name"},
		{"¶A := 1", "a b", "is not a name"},
		{"¶A := 1", "+", "is not a name"},
		{"¶A := 1", "1a", "is not a name"},
		{"¶A := 1", "12", "a number"},
		{"¶A := 1", "Lol", "a Boolean"},
		{"¶A := 1", "then", "a reserved word"},
		{"¶A := 1", "gets", "a reserved word"},
		{"¶A := 1", "self", "a reserved word"},
		{"¶A := 1", "Sum", "clash with a predefined name"},
		{"¶A := 1\n\nb IS first", "B", "clash with the operation at a.ndf:3:1"},
		{"f IS OP ¶A B { 1 }", "b", "clash with a local name"},
		{"B := 1\n\nf IS OP ¶A { A + B }", "B", "the B at a.ndf:3:17 would mean something else"},
		{"¶B := 1\n\nf IS OP A { A + B }", "A", "the B at a.ndf:3:17 would mean something else"},
		{"f IS OP ¶A { sum A }", "Sum", "the sum at a.ndf:1:13 would mean something else"},
		{"¶A := 1\n\nwrite B", "B", "the B at a.ndf:3:7 would mean something else"},
		{"¶A := 1\n\n2A", "E1", "would change how a.ndf:3:2 is read"},
		{"\"X assign 1\n\n¶X", "Y", "at a.ndf:1:1 it is in a string or a phrase"},
		{"¶f IS first\n\nexecute 'f 1 2'", "g", "at a.ndf:3:9 it is in a string or a phrase"},
		{"¶A := 1\n\nIF THEN FROM A", "B", "at a.ndf:3:14 it is in a part that could not be read"},
	} {
		_, err := rename(c.script, c.name)
		expectError(t, c.script+" to "+c.name, err, c.want)
	}
}

func TestSymbols(t *testing.T) {
	const script = "A := 1; A := 2\n\nT IS TR f OP X {\n  g IS f f;\n  Y := g X }"
	var show func([]symbolEntry) string
	show = func(entries []symbolEntry) (text string) {
		for _, e := range entries {
			text += fmt.Sprintf("%s %d %v %v (%s)", e.Name, e.Kind, e.SelectionRange, e.Range, show(e.Children))
		}
		return text
	}
	e := newEditor(t, recent)
	e.open("a.ndf", script)
	expect(t, "outline", show(ask[[]symbolEntry](e, "textDocument/documentSymbol", e.about("a.ndf"))),
		"A 13 0:0-0:1 0:0-0:1 ()T 25 2:0-2:1 2:0-4:12 (g 12 3:2-3:3 3:2-3:10 ())")

	e = newEditor(t, "{}")
	e.open("a.ndf", script)
	want := symbolEntry{Name: "g", Kind: 12, Container: "T", Location: &location{e.uri("a.ndf"), textRange{position{3, 2}, position{3, 3}}}}
	expect(t, "flat", ask[[]symbolEntry](e, "textDocument/documentSymbol", e.about("a.ndf"))[2], want)
	expect(t, "search", ask[[]symbolEntry](e, "workspace/symbol", `{"query": "G"}`), []symbolEntry{want})
}

func TestSemanticTokens(t *testing.T) {
	e := newEditor(t, recent)
	e.open("a.ndf", "# 😀\r\n# b\r\n\r\nf IS OP A { EACH first '😀\r\nb' A Pi }")
	var got []string
	var at position
	for token := range slices.Chunk(ask[semanticTokens](e, "textDocument/semanticTokens/full", e.about("a.ndf")).Data, 5) {
		if token[0] > 0 {
			at = position{Line: at.Line + token[0]}
		}
		at.Character += token[1]
		got = append(got, fmt.Sprintf("%d:%d+%d %s %d", at.Line, at.Character, token[2], tokenTypes[token[3]], token[4]))
	}
	expect(t, "tokens", got, []string{
		"0:0+4 comment 0", "1:0+3 comment 0", "3:0+1 function 1", "3:2+2 keyword 0", "3:5+2 keyword 0", "3:8+1 parameter 1", "3:12+4 macro 2",
		"3:17+5 function 2", "3:23+3 string 0", "4:0+2 string 0", "4:3+1 parameter 0", "4:5+2 property 2",
	})
}

func TestFormatting(t *testing.T) {
	e := newEditor(t, recent)
	e.open("a.ndf", "# 😀\r\n\r\na := '😀' LINK 'b'\r\n\r\nwrite A\r\n")
	edits := ask[[]textEdit](e, "textDocument/formatting", e.about("a.ndf"))
	expect(t, "edits", fmt.Sprint(edits), "[{2:0-2:18 A := '😀' link 'b'}]")
	e.change("a.ndf", "a := (")
	_, err := try[[]textEdit](e, "textDocument/formatting", e.about("a.ndf"))
	expectError(t, "an error", err, "left as it is")
}

func TestEditsGiveTheWantedText(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	some := func() (text string) {
		for range random.IntN(8) {
			text += []string{"\n", "\n", " ", "a", "😀"}[random.IntN(5)]
		}
		return text
	}
	for range 2000 {
		have, want := some(), some()
		if random.IntN(2) == 0 {
			have = strings.ReplaceAll(have, "\n", "\r\n")
		}
		text := newText(have, inUTF16)
		expect(t, quoted(have), edited(have, text.editsTo(want)), text.inEditor(want))
	}
}

// An editor asks about every state of a text that is being typed.
func TestEveryRequestWhileTyping(t *testing.T) {
	const script = "#!nial\r\n# 😀\n\nlibrary \"text\n\nT IS TR f OP A { LOCAL B; B := [f A,, `é]; CASE B@0 FROM 1: 'x\n' END ENDCASE }\n\nT:A % c"
	e := newEditor(t, recent)
	e.open("a.ndf", "")
	for end := range script {
		e.change("a.ndf", script[:end])
		for _, method := range []string{"hover", "definition", "references", "documentHighlight", "documentSymbol", "semanticTokens/full", "formatting", "rename"} {
			_, err := try[json.RawMessage](e, "textDocument/"+method, e.at("a.ndf", script[:end]+"¶", `"newName": "Z"`))
			if err != nil && asProtocolError(err).Code != codeRequestFailed {
				t.Fatalf("%s in %q: %v", method, script[:end], err)
			}
		}
	}
	expect(t, "messages", e.messages, nil)
}
