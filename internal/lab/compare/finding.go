package compare

import (
	"io"
	"strings"

	"github.com/nial/nial/token"
)

// A Finding is what a Session would print for an action, for a front end that lays out the results itself.
type Finding struct {
	Differs bool   `json:"differs"`
	Rows    []Row  `json:"rows"`
	Notes   string `json:"notes"` // what is printed below the rows
	Failed  bool   `json:"-"`     // in both models
}

// A Row is a line of each model's results.
type Row struct {
	V6      string `json:"v6"`
	V4      string `json:"v4"`
	Differs bool   `json:"differs"`
}

// Examine runs one action of a script, or one from the prompt, and prints nothing.
func (s *Session) Examine(action token.Source, atPrompt bool) (Finding, error) {
	var notes strings.Builder
	defer func(out io.Writer) { s.Out = out }(s.Out)
	s.Out, s.inFile, s.atPrompt, s.hasParted = &notes, true, atPrompt, s.hasParted && !atPrompt
	left, right, err := s.run(action)
	if err != nil {
		return Finding{}, err
	}
	f := Finding{Rows: []Row{}, Failed: left.Failed && right.Failed}
	isHelp := left.IsHelp && right.IsHelp
	a, b := linesOf(left.Shown), linesOf(right.Shown)
	for i := range max(len(a), len(b)) {
		f.Rows = append(f.Rows, Row{a.Line(i), b.Line(i), !isHelp && differAt(a, b, i)})
	}
	if !isHelp {
		f.Differs, err = s.annotate(action, left, right)
	}
	f.Notes = notes.String()
	return f, err
}
