package lsp

import (
	"slices"
	"strings"

	"github.com/nial/nial/internal/tools/analysis"
)

// A page is text for the editor to show. Whatever is put on it appears as it is, and is never taken for Markdown.
type page struct{ markup }

const markdown, plainText = "markdown", "plaintext"

// newPage returns an empty page in one of the formats that the client can show.
func newPage(formats []string) *page {
	if slices.Contains(formats, markdown) {
		return &page{markup{Kind: markdown}}
	}
	return &page{markup{Kind: plainText}}
}

func (p *page) add(block string) {
	if p.Value != "" && block != "" {
		p.Value += "\n\n"
	}
	p.Value += block
}

func (p *page) help(about analysis.Description) {
	p.prose(about.Help)
	if about.Example != "" {
		p.code(strings.TrimRight("     "+about.Example+"\n"+about.Result, "\n"))
	}
}

func (p *page) code(text string) {
	if p.Kind == markdown && text != "" {
		fence := "```"
		for strings.Contains(text, fence) {
			fence += "`"
		}
		text = fence + "nial\n" + text + "\n" + fence
	}
	p.add(text)
}

func (p *page) prose(text string) {
	if text = strings.Join(strings.Fields(text), " "); p.Kind == markdown {
		text = escaped(text)
	}
	p.add(text)
}

// escaped returns Markdown for a line of text. Some editors show the backslashes, so harmless punctuation gets none.
func escaped(line string) string {
	var out strings.Builder
	afterNumber := len(line) - len(strings.TrimLeft(line, "0123456789"))
	for i, c := range line {
		startsBlock := i == 0 && strings.ContainsRune("#>+-", c) || i > 0 && i == afterNumber && (c == '.' || c == ')')
		makesLink := c == '@' || strings.HasPrefix(line[i:], "://") || c == '.' && strings.EqualFold(line[max(i-3, 0):i], "www")
		if startsBlock || makesLink || strings.ContainsRune("\\`*_[]<&~$", c) {
			out.WriteByte('\\')
		}
		out.WriteRune(c)
	}
	return out.String()
}
