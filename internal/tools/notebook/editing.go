package notebook

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/nial/nial/internal/lang/nesting"
	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/internal/tools/notebook/jupyter"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// pos returns the place of the cursor in bytes.
func (d draft) pos() token.Pos {
	left := d.Cursor
	for at := range d.Code {
		if left--; left < 0 {
			return token.Pos(at)
		}
	}
	return token.Pos(len(d.Code))
}

// cursorAt is the inverse of pos.
func (d draft) cursorAt(pos token.Pos) int { return utf8.RuneCountInString(d.Code[:pos]) }

func (k *Kernel) complete(d draft) jupyter.Content {
	typed, words := k.analyser.Analyse(unnumbered, d.Code).Complete(d.pos())
	reply := completeReply{outcome: success, Matches: []string{}, Start: d.cursorAt(typed.Start), End: d.cursorAt(typed.End)}
	for _, w := range words {
		reply.Matches = append(reply.Matches, w.Text)
		reply.Metadata.Details = append(reply.Metadata.Details, matchDetail{w.Text, string(w.Class), w.Usage, reply.Start, reply.End})
	}
	return reply
}

// inspect describes the word at the cursor, and how the expression there is read. In a blank it takes the word before,
// since someone who has typed an operation wants to know what comes next.
func (k *Kernel) inspect(d draft) jupyter.Content {
	doc := k.analyser.Analyse(unnumbered, d.Code)
	about, _, isKnown := doc.Describe(d.pos())
	if !isKnown {
		about, _, isKnown = doc.Describe(token.Pos(len(strings.TrimRight(d.Code[:d.pos()], " \t"))))
	}
	var paragraphs []string
	if isKnown {
		paragraphs = helpParagraphs(about)
	}
	if reading := doc.Reading(d.pos()); reading != "" {
		paragraphs = append(paragraphs, "Read as: "+reading)
	}
	reply := inspectReply{outcome: success, display: display{Data: map[string]string{}}, Found: len(paragraphs) > 0}
	if reply.Found {
		reply.Data["text/plain"] = strings.Join(paragraphs, "\n\n")
	}
	return reply
}

func helpParagraphs(about analysis.Description) []string {
	paragraphs := []string{fmt.Sprintf("%s   (%s)", about.Usage, about.Kind)}
	if about.Help != "" {
		paragraphs = append(paragraphs, about.Help)
	}
	if about.Example != "" {
		paragraphs = append(paragraphs, fmt.Sprintf("Example: %s\nGives:   %s", about.Example, about.Result))
	}
	return paragraphs
}

// isComplete tells a console whether to run what has been typed, or to wait for another line.
func (k *Kernel) isComplete(d draft) jupyter.Content {
	doc := k.analyser.Analyse(unnumbered, d.Code)
	for _, p := range doc.Paragraphs {
		switch text := doc.Text(p.Span); {
		case len(p.Problems) == 0 || k.sheet.IsCommand(text):
		case isOpen(p) && !hasBlankLine(d.Code[p.Start:]):
			lastLine := text[strings.LastIndexByte(text, '\n')+1:]
			return isCompleteReply{outcome{"incomplete"}, new(strings.TrimSuffix(lastLine, strings.TrimLeft(lastLine, " \t")))}
		default:
			return isCompleteReply{outcome: outcome{"invalid"}}
		}
	}
	return isCompleteReply{outcome: outcome{"complete"}}
}

// isOpen reports whether an action that has problems stops short. As at the prompt, a block is read to its end even if
// it has an error, so that its later lines do not run by themselves.
func isOpen(p *syntax.Paragraph) bool {
	var open nesting.Stack
	var last token.Kind
	for _, t := range p.Tokens {
		if last = t.Kind; !open.Take(t.Kind) {
			return false
		}
	}
	return open.Depth() > 0 || last == token.Is || p.Problems[0].Err.Unfinished
}

// hasBlankLine leaves out the last line, which is still being typed.
func hasBlankLine(text string) bool {
	for line := range strings.Lines(text) {
		if strings.HasSuffix(line, "\n") && strings.TrimSpace(line) == "" {
			return true
		}
	}
	return false
}
