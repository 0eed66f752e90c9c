// Package laws checks equations of array theory by searching for counterexamples.
//
// A Job is text: definitions, and laws. Each build runs the Job in its own model and returns a
// Verdict for each law, also as text, so that one build can set the verdicts of both side by side.
//
// The path is read.go (files into laws), equation.go (a law into code), search.go (the cases, from
// small.go and random.go), then shrink.go and rescue.go for a failure, and report.go.
//
// A law with transformer variables (transformers.go) or with several steps (derivation.go) comes
// down to plain equations. theory.go changes the workspace, and agree.go sets one model against the other.
package laws

import (
	_ "embed"
	"errors"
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

	Lemmas []Law          // laws that are not checked, but may justify a step of a derivation
	Theory []token.Source // actions to run before all others, which may redefine predefined names

	Agree   bool       // each law is an expression to evaluate: see agree.go
	Samples [][]Sample // for each expression, the cases that V6 has evaluated
}

// The usual numbers of random cases: for the many laws of the catalogue, and for the user's own.
const (
	CatalogueCases = 300
	OwnCases       = 10_000
)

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
	Doubts   []string // about what the law may have been meant to say

	TooSlow  int      // cases that were set aside, for running away
	Warning  string   // about a pass that rests on few cases
	Coverage []Spread // if the Job asks for it

	Steps []Step // of a derivation
	Was   Status // without the Job's theory, if it has one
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
	Samples  [][]Sample // from V6, in place of Verdicts, for a Job with Agree
}

//go:embed catalogue.laws
var catalogue string

const catalogueName = "catalogue.laws"

// AddCatalogue adds the built-in laws whose topic, name or statement contains a text, in any case.
func (j *Job) AddCatalogue(only string) {
	j.AddFile(catalogueName, catalogue)
	j.KeepOnly(only)
}

// KeepOnly keeps the laws whose topic, name or statement contains a text, in any case. The others become lemmas.
func (j *Job) KeepOnly(text string) {
	var kept []Law
	for _, l := range j.Laws {
		switch {
		case strings.Contains(strings.ToLower(l.Topic+"\n"+l.Name+"\n"+l.Text()), strings.ToLower(text)):
			kept = append(kept, l)
		case l.Source.Name != catalogueName:
			j.Lemmas = append(j.Lemmas, l)
		}
	}
	j.Laws = kept
}

// Check runs a Job in this build's model. No law is checked unless all can be read.
func Check(job Job) Result {
	result := checkUnder(job, withTheory)
	if len(job.Theory) == 0 || job.Agree || result.BadInput != "" {
		return result
	}
	job.Rescue, job.Coverage = false, false
	before := checkUnder(job, withoutTheory)
	if before.BadInput != "" {
		return before
	}
	for i, v := range before.Verdicts {
		result.Verdicts[i].Was = v.Status
	}
	return result
}

func checkUnder(job Job, use theoryUse) Result {
	lab := newLab(job)
	defer lab.close()
	if err := lab.adoptTheory(use); err != nil {
		return refusal(err)
	}
	equations, err := lab.prepare()
	if err != nil {
		return refusal(err)
	}
	if job.Agree {
		return lab.agree(equations)
	}
	book := &lawBook{lab: lab, use: use, equations: equations, verdicts: map[*equation]Verdict{}}
	defer book.close()
	var result Result
	for _, q := range equations {
		result.Verdicts = append(result.Verdicts, book.judge(lab, q))
	}
	return result
}

func refusal(err error) Result {
	if failure := new(engine.Error); errors.As(err, &failure) {
		return Result{BadInput: failure.Report()}
	}
	return Result{BadInput: "nial: " + err.Error() + "\n"}
}
