// Package compare runs the same actions in V6 and in V4, and shows the results side by side.
package compare

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/format/columns"
	"github.com/nial/nial/token"
)

// Status is the worst result that a Session has seen. Its numbers are the exit statuses of diff.
type Status int

// The statuses. Trouble is an action that could not be run in either model.
const (
	Same Status = iota
	Different
	Trouble
)

// A Model runs actions in a workspace that it keeps.
type Model interface {
	Ask(action token.Source) (Outcome, error)
}

// A Session is a workspace in each model.
type Session struct {
	V6, V4  Model
	Out     io.Writer
	Stopped func() bool // reports that a signal has ended the run
	Status  Status
	Ended   bool // the program has ended the run

	wroteHeading bool
}

// ErrInterrupted stops a script that Ctrl-C has interrupted.
var ErrInterrupted = errors.New("interrupted")

// Script runs the actions of a file, up to one that fails in both models.
func (s *Session) Script(name, text string) error {
	for src := range engine.Actions(name, text) {
		if err := s.action(*src); err != nil || s.Ended || s.Status == Trouble {
			return err
		}
	}
	return nil
}

// action runs an action, and shows it above its results.
func (s *Session) action(src token.Source) error {
	if engine.IsRemark(src.Text) {
		return nil
	}
	left, right, err := s.run(src)
	if err == nil {
		s.echo(src.Text)
		s.show(left, right)
	}
	return err
}

// run runs an action in V6 and then in V4, so that the two never use a file at the same time.
func (s *Session) run(action token.Source) (left, right Outcome, err error) {
	if s.Stopped() {
		return left, right, ErrInterrupted
	}
	if left, err = s.V6.Ask(action); err == nil && !left.Interrupted {
		right, err = s.V4.Ask(action)
	}
	if left.Interrupted || right.Interrupted {
		err = ErrInterrupted
	}
	return left, right, err
}

const prompt = "     "

// Prompt runs the lines that readLine returns, until io.EOF. A line that leaves a bracket or a block
// open goes on in the next. Unless the lines are typed, it shows them.
func (s *Session) Prompt(readLine func(prompt string) (string, error), typed bool) error {
	if typed {
		fmt.Fprintln(s.Out, "Each line runs in V6 and in V4, and | marks a difference. Bye or Ctrl-D leaves.")
		s.writeHeading()
	}
	src := token.Source{Name: "stdin"}
	for lines := 1; !s.Ended; lines++ {
		line, err := readLine(prompt)
		switch {
		case errors.Is(err, io.EOF) && src.Text != "":
			return s.action(src)
		case errors.Is(err, io.EOF):
			return nil
		case err == nil && strings.TrimSpace(src.Text+line) != "" && !engine.IsRemark(src.Text+line):
			src.Text += line
			var left, right Outcome
			if left, right, err = s.run(src); left.Unfinished || right.Unfinished {
				src.Text += "\n"
				continue
			} else if err == nil {
				if !typed {
					s.echo(src.Text)
				}
				s.show(left, right)
			}
		}
		if typed && errors.Is(err, ErrInterrupted) && !s.Stopped() {
			fmt.Fprintln(s.Out, err)
		} else if err != nil {
			return err
		}
		src = token.Source{Name: src.Name, Lines: lines}
	}
	return nil
}

// minWidth is the width of the left column, unless a result needs more.
const minWidth = 37

func (s *Session) writeHeading() {
	if !s.wroteHeading {
		s.sideBySide("V6", "V4", false)
	}
	s.wroteHeading = true
}

func (s *Session) echo(text string) {
	s.writeHeading()
	for line := range strings.Lines(text) {
		fmt.Fprintln(s.Out, prompt+strings.TrimSuffix(line, "\n"))
	}
}

func (s *Session) show(left, right Outcome) {
	s.sideBySide(left.Shown, right.Shown, true)
	if left.Display != right.Display && !left.Failed && !right.Failed && lookAlike(left.Shown, right.Shown) {
		a, b := aroundDifference(left.Display, right.Display)
		s.sideBySide("display: "+a, "display: "+b, true)
	}
	if left.Failed && right.Failed {
		s.Status = Trouble
	} else if left != right {
		s.Status = max(s.Status, Different)
	}
	s.Ended = left.Ended || right.Ended
}

// lookAlike reports whether two pictures differ in no more than white space.
func lookAlike(a, b string) bool {
	return strings.Join(strings.Fields(a), " ") == strings.Join(strings.Fields(b), " ")
}

// aroundDifference cuts two long texts down to where they first differ.
func aroundDifference(a, b string) (string, string) {
	const before, length = 20, 60
	x, y := []rune(a), []rune(b)
	same := 0
	for same < min(len(x), len(y)) && x[same] == y[same] {
		same++
	}
	part := func(text []rune) string {
		lead := ""
		if max(len(x), len(y)) > length && same > before {
			lead, text = "...", text[same-before:]
		}
		if len(text) > length {
			return lead + string(text[:length]) + "..."
		}
		return lead + string(text)
	}
	return part(x), part(y)
}

// sideBySide prints two texts line by line, and may mark the lines that differ.
func (s *Session) sideBySide(left, right string, marked bool) {
	a, b := linesOf(left), linesOf(right)
	width := max(a.Width(), minWidth)
	for i := range max(len(a), len(b)) {
		mark := "   "
		if marked && (a.Line(i) != b.Line(i) || i >= min(len(a), len(b))) {
			mark = " | "
		}
		fmt.Fprintln(s.Out, strings.TrimRight(columns.Pad(a.Line(i), width)+mark+b.Line(i), " "))
	}
}

func linesOf(text string) (lines columns.Cell) {
	for line := range strings.Lines(text) {
		lines = append(lines, strings.TrimSuffix(line, "\n"))
	}
	return lines
}
