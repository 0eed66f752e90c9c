// Package laws checks equations of array theory by searching for counterexamples.
//
// A Job is text: definitions, and laws. Each build runs the Job in its own model and returns a
// Verdict for each law, also as text, so that one build can set the verdicts of both side by side.
//
// The path is read.go (files into laws), equation.go (a law into code), search.go (the cases, from
// small.go and random.go), then shrink.go and rescue.go for a failure, and report.go.
package laws

import (
	_ "embed"
	"errors"
	"slices"
	"strings"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/token"
)

type value = heap.Value

// A Law is a statement that may hold for all arrays and operations.
type Law struct {
	Topic, Name string       // either may be empty
	Source      token.Source // with blanks in place of the name, so that positions are true
}

// Text returns the law's statement on one line.
func (l Law) Text() string { return oneLine(l.Source.Text) }

// A Job is some laws to check, and how.
type Job struct {
	Definitions []token.Source // actions to run first
	Laws        []Law
	Seed        uint64
	Cases       int  // how many random ones follow the small ones
	Rescue      bool // look for conditions under which a failing law holds

	Seconds  float64 // if not 0, the time to spend on each law, in place of Cases
	Coverage bool    // say what the cases that met the condition were like
}

// Status is what became of a law.
type Status string

// The statuses. Only Holds is a pass.
const (
	Holds   Status = "holds"
	Fails   Status = "fails"
	Vacuous Status = "vacuous"  // no case met the condition
	CutOff  Status = "cut off"  // a case ran away
	NeedsV4 Status = "needs V4" // V6 lacks a name or a notation that the law uses
)

// A Verdict is the outcome of checking a law in one model.
type Verdict struct {
	Status   Status
	Cases    int       // that met the condition, up to the first that failed
	TooLarge int       // cases that were set aside, for making huge arrays
	Reason   string    // for any status but Holds and Fails
	Bindings []Binding // of the case that failed or ran away
	Sides    []Binding // of a failure: the two sides of the equation, or the predicate
	Rescues  []Rescue
	Doubts   []string // about variables that may be misspelt names

	TooSlow  int      // cases that were set aside, for running away
	Warning  string   // about a pass that rests on few cases
	Coverage []Spread // if the Job asks for it
}

// A Binding is a variable, or a side of an equation, and its value.
type Binding struct {
	Name    string
	Text    string   // Nial source
	Picture []string // nil for an operation
}

// A Result is a Verdict for each law of a Job, or else what is wrong with the Job.
type Result struct {
	Verdicts []Verdict
	BadInput string
}

//go:embed catalogue.laws
var catalogue string

// AddCatalogue adds the built-in laws whose topic, name or statement contains a text, in any case.
func (j *Job) AddCatalogue(only string) {
	j.AddFile("catalogue.laws", catalogue)
	j.Laws = slices.DeleteFunc(j.Laws, func(l Law) bool {
		return !strings.Contains(strings.ToLower(l.Topic+"\n"+l.Name+"\n"+l.Text()), strings.ToLower(only))
	})
}

// Check runs a Job in this build's model. No law is checked unless all can be read.
func Check(job Job) Result {
	lab := newLab(job)
	defer lab.close()
	equations, err := lab.prepare()
	if failure := new(engine.Error); errors.As(err, &failure) {
		return Result{BadInput: failure.Report()}
	} else if err != nil {
		return Result{BadInput: "nial: " + err.Error() + "\n"}
	}
	var result Result
	for _, q := range equations {
		result.Verdicts = append(result.Verdicts, lab.check(q))
	}
	return result
}
