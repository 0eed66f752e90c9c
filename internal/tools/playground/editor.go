package playground

import (
	"strings"
	"unicode/utf16"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// A draft is a text that is being edited, and the place of a question about it.
type draft struct {
	Text     string
	AtPrompt bool
	At       int // in UTF-16 units, as are all the offsets that the page sees
}

type span struct {
	From int `json:"from"`
	To   int `json:"to"`
}

// offsets has the offset in UTF-16 units of each byte of a text, and of its end.
type offsets []int32

func offsetsOf(text string) offsets {
	o, units := make(offsets, 0, len(text)+1), 0
	for at, c := range text + " " {
		for len(o) <= at {
			o = append(o, int32(units))
		}
		units += utf16.RuneLen(c)
	}
	return o
}

func (o offsets) span(s syntax.Span) span { return span{int(o[s.Start]), int(o[s.End])} }

func (d draft) pos() token.Pos {
	units := 0
	for at, c := range d.Text {
		if units += utf16.RuneLen(c); units > d.At {
			return token.Pos(at)
		}
	}
	return token.Pos(len(d.Text))
}

// examine calls use with the analysis of a draft. That of the prompt knows the workspace's names, unless a run is changing them.
func (s *Service) examine(d draft, use func(doc *analysis.Document, o offsets, mayBeWrong bool)) {
	s.editing.Lock()
	defer s.editing.Unlock()
	analyser, mayBeWrong := s.analyser, d.AtPrompt
	if d.AtPrompt && s.working.TryLock() {
		defer s.working.Unlock()
		analyser, mayBeWrong = &analysis.Analyser{Workspace: s.workspace.Engine}, isCommand(d.Text)
	}
	use(analyser.Analyse("editor", d.Text), offsetsOf(d.Text), mayBeWrong)
}

// isCommand reports whether a line at the prompt looks like one that is not Nial.
func isCommand(line string) bool {
	word, _, _ := strings.Cut(strings.TrimSpace(line), " ")
	return strings.HasPrefix(word, "]") || strings.EqualFold(word, "help") || strings.EqualFold(word, "explain")
}

type highlight struct {
	span
	Class analysis.Class `json:"class"`
}

type finding struct {
	span
	Message string `json:"message"`
	NeedsV4 bool   `json:"needsV4"`
}

type marks struct {
	Highlights []highlight `json:"highlights"`
	Errors     []finding   `json:"errors"`
}

func (s *Service) analyse(d draft) (marks, error) {
	m := marks{[]highlight{}, []finding{}}
	s.examine(d, func(doc *analysis.Document, o offsets, mayBeWrong bool) {
		for _, h := range doc.Highlights() {
			m.Highlights = append(m.Highlights, highlight{o.span(h.Span), h.Class})
		}
		for _, e := range doc.Errors {
			if !mayBeWrong {
				m.Errors = append(m.Errors, finding{o.span(e.Span), forPage(e.Message), e.NeedsV4})
			}
		}
	})
	return m, nil
}

// A description is an analysis.Description with the page's names for the fields.
type description struct {
	Usage   string `json:"usage"`
	Kind    string `json:"kind"`
	Help    string `json:"help"`
	Example string `json:"example"`
	Result  string `json:"result"`
}

type hover struct {
	span
	Description *description `json:"description"`
	Reading     string       `json:"reading"`
}

func (s *Service) hover(d draft) (h *hover, err error) {
	s.examine(d, func(doc *analysis.Document, o offsets, _ bool) {
		about, word, isKnown := doc.Describe(d.pos())
		switch reading := doc.Reading(d.pos()); {
		case isKnown:
			h = &hover{o.span(word), new(description(about)), reading}
		case reading != "":
			h = &hover{span{d.At, d.At}, nil, reading}
		}
	})
	return h, nil
}

type completion struct {
	description
	Text  string         `json:"text"`
	Class analysis.Class `json:"class"`
}

type completions struct {
	span
	Words []completion `json:"words"`
}

func (s *Service) complete(d draft) (c completions, err error) {
	s.examine(d, func(doc *analysis.Document, o offsets, _ bool) {
		typed, words := doc.Complete(d.pos())
		c = completions{o.span(typed), []completion{}}
		for _, w := range words {
			c.Words = append(c.Words, completion{description(w.Description), w.Text, w.Class})
		}
	})
	return c, nil
}
