// Package compare runs the same actions in V6 and in V4, and shows the results side by side. It finds the
// variables that differ, and the places where the runs part. All that passes between a Session and its two Workspaces
// is plain data, so they can be in different processes.
package compare

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nial/nial/syntax"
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
	Ask(Request) (Outcome, error)
}

// A Session is a workspace in each model.
type Session struct {
	V6, V4  Model
	Out     io.Writer
	Stopped func() bool // reports that a signal has ended the run
	Width   func() int  // returns the width of the page, or 0 for no limit; it may be nil
	Status  Status
	Ended   bool // the program has ended the run

	wroteHeading, hasParted, hasDiffered bool
	inFile, atPrompt                     bool                 // where the actions come from
	digests                              map[string][2]string // of each global variable, in V6 and in V4
	finding                              *Finding             // that Examine is filling in
}

// ErrInterrupted stops a script that Ctrl-C has interrupted.
var ErrInterrupted = errors.New("interrupted")

// Script runs the actions of a file, up to one that fails in both models.
func (s *Session) Script(name, text string) error {
	s.inFile, s.atPrompt = true, false
	return s.actions(name, text)
}

// Text is Script for actions that the user has in view, so that a parting in them is not pointed out.
func (s *Session) Text(name, text string) error {
	s.inFile, s.atPrompt, s.hasParted = false, false, false
	return s.actions(name, text)
}

func (s *Session) actions(name, text string) error {
	for src := range syntax.Split(name, text) {
		if err := s.action(*src); err != nil || s.Ended || s.Status == Trouble {
			return err
		}
	}
	return nil
}

// action runs an action, and shows it above its results.
func (s *Session) action(src token.Source) error {
	if syntax.IsRemark(src.Text) {
		return nil
	}
	left, right, err := s.run(src)
	if err == nil {
		s.echo(src.Text)
		err = s.show(src, left, right)
	}
	return err
}

// run runs an action in V6 and then in V4, so that the two never use a file at the same time.
func (s *Session) run(action token.Source) (left, right Outcome, err error) {
	if s.Stopped() {
		return left, right, ErrInterrupted
	}
	if left, err = s.V6.Ask(Request{Action: action, AtPrompt: s.atPrompt}); err == nil && !left.Interrupted {
		right, err = s.V4.Ask(Request{Action: action, AtPrompt: s.atPrompt, Follow: true, Trace: left.Trace})
	}
	if left.Interrupted || right.Interrupted {
		s.differingVariables(left, right) // what one of them did finish still counts
		err = ErrInterrupted
	}
	return left, right, err
}

const prompt = "     "

// Prompt runs the lines that readLine returns, until io.EOF. A line that leaves a bracket or a block
// open goes on in the next. Unless the lines are typed, it shows them.
func (s *Session) Prompt(readLine func(prompt string) (string, error), typed bool) error {
	s.inFile, s.atPrompt = false, true
	if typed {
		fmt.Fprintln(s.Out, "Each line runs in V6 and in V4, and | marks a difference. Try help. Bye or Ctrl-D leaves.")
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
		case err == nil && strings.TrimSpace(src.Text+line) != "" && !syntax.IsRemark(src.Text+line):
			src.Text += line
			var left, right Outcome
			if left, right, err = s.run(src); left.Unfinished || right.Unfinished {
				src.Text += "\n"
				continue
			} else if err == nil {
				if !typed {
					s.echo(src.Text)
				}
				s.hasParted = false
				err = s.show(src, left, right)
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

// show prints the results of an action, the variables in which it has left the models different, and why.
func (s *Session) show(action token.Source, left, right Outcome) error {
	if left.IsHelp && right.IsHelp {
		// V6 only mentions the names that it lacks, so where the two differ, V4's help is the fuller.
		_, err := io.WriteString(s.Out, right.Shown)
		return err
	}
	s.sideBySide(left.Shown, right.Shown, true)
	_, err := s.annotate(action, left, right)
	return err
}

// annotate prints the differences that the results of an action do not show, and why the models differ.
func (s *Session) annotate(action token.Source, left, right Outcome) (differs bool, err error) {
	if left.Display != right.Display && !left.Failed && !right.Failed && lookAlike(left.Shown, right.Shown) {
		a, b := aroundDifference(left.Display, right.Display)
		s.sideBySide("display: "+a, "display: "+b, true)
	}
	s.Ended = left.Ended || right.Ended
	names := s.differingVariables(left, right)
	differs = len(names) > 0 || left.Shown != right.Shown || left.Display != right.Display ||
		left.Failed != right.Failed || left.Ended != right.Ended
	if left.Failed && right.Failed {
		s.Status = Trouble
	} else if differs {
		s.Status = max(s.Status, Different)
	}
	if !differs {
		return false, nil
	}
	return true, s.inquire(action, names, right)
}

// inquire shows the variables that differ, and the places where the runs of an action parted.
func (s *Session) inquire(action token.Source, names []string, followed Outcome) error {
	left, err := s.V6.Ask(Request{Inquiry: &Inquiry{Variables: names, Suspects: followed.Partings}})
	if err != nil {
		return err
	}
	right, err := s.V4.Ask(Request{Inquiry: &Inquiry{Variables: names}})
	if err != nil {
		return err
	}
	s.showVariables(names, left.Variables, right.Variables)
	// With no rule to explain it, a transformer whose operand reads a variable is just passing on an earlier difference.
	partings := slices.DeleteFunc(left.Partings, func(p Parting) bool { return s.hasDiffered && !p.Repeatable && p.Rule == unknownRule })
	s.hasDiffered = true
	if len(partings) == 0 && followed.OnVirtualItem != nil {
		partings = []Parting{*followed.OnVirtualItem}
		partings[0].V6 = "(its operand is not applied)"
	}
	// In a line that the user has just given, results that stand side by side say enough.
	isElsewhere := func(p Parting) bool { return p.Place.Within != "" || p.Place.File != action.Name }
	if s.inFile || len(names) > 0 || slices.ContainsFunc(partings, isElsewhere) {
		s.showPartings(partings)
	}
	if len(partings) == 0 && followed.TraceCut {
		fmt.Fprintf(s.Out, "No parting was found in the first %d steps, and the rest were not traced.\n", maxSteps)
	}
	return nil
}

// lookAlike reports whether two pictures differ in no more than white space.
func lookAlike(a, b string) bool {
	return strings.Join(strings.Fields(a), " ") == strings.Join(strings.Fields(b), " ")
}
