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
	Unseen  []Row  `json:"unseen"` // the differences that Rows do not show, in values that look alike and in variables
	Notes   string `json:"notes"`  // what is printed below those
	Rule    string `json:"rule"`   // that explains the first parting in Notes
	Failed  bool   `json:"-"`      // in both models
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
	isHelp := left.IsHelp && right.IsHelp
	f := Finding{Rows: rowsOf(left.Shown, right.Shown, !isHelp), Unseen: []Row{}, Failed: left.Failed && right.Failed}
	s.finding = &f
	defer func() { s.finding = nil }()
	if !isHelp {
		f.Differs, err = s.annotate(action, left, right)
	}
	f.Notes = notes.String()
	return f, err
}

func rowsOf(left, right string, marked bool) []Row {
	a, b := linesOf(left), linesOf(right)
	rows := make([]Row, max(len(a), len(b)))
	for i := range rows {
		rows[i] = Row{a.Line(i), b.Line(i), marked && differAt(a, b, i)}
	}
	return rows
}
