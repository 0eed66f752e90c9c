// Package discover finds the laws among some operations and transformers, by the method of QuickSpec.
//
// In each model an Explorer (explore.go) takes the terms over the names (signature.go), the smallest first
// (enumerate.go). A term that testing cannot tell from an earlier one (tester.go) makes an equation. That is dropped
// if it follows from the laws so far (prove.go), and otherwise goes to the full search of package laws, which makes
// it a law or gives the tester a new case. Run has each law checked in the other model too, and lists.go sorts them.
package discover

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/nial/nial/internal/lab/laws"
	"github.com/nial/nial/internal/lab/sibling"
)

// Unless a Job has a size, the search goes through usualSize, and on to largestSize while the lists stay short.
const (
	usualSize    = 5
	largestSize  = 7
	shortList    = 12
	mostLaws     = 60   // in one model; it ends the search even within the usual size
	extraTerms   = 3000 // the most terms of a size beyond the usual one
	mostSetAside = 5    // this too ends the search, since each can take seconds
	patience     = 45 * time.Second
)

// A Job says among which names to look for laws.
type Job struct {
	Names  []string
	Size   int      // of the largest terms, or 0 to choose one
	Search laws.Job // the definitions, and how to check a law; it has no laws
}

// A Build is an Explorer in one model, which is usually in another process.
type Build struct {
	Model sibling.Model
	Ask   func(Request) (Reply, error)
}

// BadInput is the error for a Job that cannot be run. It is a whole report, of one line or more.
type BadInput string

func (b BadInput) Error() string { return string(b) }

// A run is the state of Run.
type run struct {
	Job
	*signature
	started  time.Time
	models   []*model
	verdicts map[string][]laws.Verdict // of each equation, by model

	reporting sync.Mutex
	progress  func(string)
}

// A model is a Build and what it has said so far.
type model struct {
	Build
	place    int
	implicit theory
	found    []finding
	setAside []string
	stopped  string // why it did not finish the last size
}

// Run finds the laws in some builds, of which V4 comes last. It tells progress what it is doing, a line at a time.
func Run(job Job, builds []Build, progress func(string)) (*Lists, error) {
	r := &run{Job: job, started: time.Now(), progress: progress, verdicts: map[string][]laws.Verdict{}}
	for i, b := range builds {
		r.models = append(r.models, &model{Build: b, place: i})
	}
	if err := r.open(); err != nil {
		return nil, err
	}
	var lists *Lists
	for size := 1; size <= job.Size || job.Size == 0 && size <= largestSize; size++ {
		if err := r.inEach(func(m *model) error { return r.explore(m, size) }); err != nil {
			return nil, err
		}
		isExtra, stopped := job.Size == 0 && size > usualSize, ""
		if i := slices.IndexFunc(r.models, func(m *model) bool { return m.stopped != "" }); i >= 0 {
			stopped = r.models[i].stopped
		}
		if isExtra && stopped != "" {
			break
		}
		if err := r.crossCheck(size); err != nil {
			return nil, err
		}
		longer := r.lists(size, stopped)
		if isExtra && longer.longest() > shortList {
			break
		}
		if lists = longer; stopped != "" || job.Size == 0 && size >= usualSize && lists.longest() > shortList {
			break
		}
	}
	if job.Size == 0 {
		lists.shorten()
	}
	return lists, nil
}

// inEach does some work in all the models at once.
func (r *run) inEach(work func(*model) error) error {
	errs := make([]error, len(r.models))
	var working sync.WaitGroup
	for i, m := range r.models {
		working.Go(func() { errs[i] = work(m) })
	}
	working.Wait()
	return errors.Join(errs...)
}

func (r *run) report(format string, args ...any) {
	r.reporting.Lock()
	defer r.reporting.Unlock()
	r.progress(fmt.Sprintf(format, args...))
}

// open has the builds read the names. The last is believed, since V4 has every name that V6 has.
func (r *run) open() error {
	var reply Reply
	for _, m := range r.models {
		var err error
		if reply, err = m.Ask(Request{Open: &r.Job}); err != nil {
			return err
		} else if reply.BadInput != "" {
			return BadInput(reply.BadInput)
		}
	}
	if r.signature = reply.Signature; reply.Unknown != "" {
		return BadInput(reply.Unknown)
	}
	return r.inEach(func(m *model) error {
		_, err := m.ask(Request{Adopt: r.signature})
		return err
	})
}

// ask makes a request, and notes what the reply brings.
func (m *model) ask(q Request) (Reply, error) {
	reply, err := m.Ask(q)
	for _, f := range reply.Found {
		if f.Implicit {
			m.implicit = append(m.implicit, f.Equation)
		} else {
			m.found = append(m.found, f)
		}
	}
	m.setAside = append(m.setAside, reply.SetAside...)
	return reply, err
}

// explore has a model try the terms of a size.
func (r *run) explore(m *model, size int) error {
	reply, err := m.ask(Request{Begin: size})
	if reply.TooMany || r.Size == 0 && size > usualSize && reply.Waiting > extraTerms {
		m.stopped = "there are too many terms; name fewer operations"
	}
	most := mostLaws
	if size > usualSize {
		most = shortList
	}
	for all := reply.Waiting; err == nil && reply.Waiting > 0 && m.stopped == ""; {
		r.report("%s, size %d: %d of %d terms, %d laws", m.Model, size, all-reply.Waiting, all, len(m.found))
		switch {
		case r.Size == 0 && len(m.found) >= most:
			m.stopped = fmt.Sprintf("the lists are long; name fewer operations, or go on with --size %d", size)
		case r.Size == 0 && time.Since(r.started) > patience:
			m.stopped = fmt.Sprintf("%d seconds had passed; name fewer operations, or go on with --size %d", patience/time.Second, size)
		case len(m.setAside) >= mostSetAside:
			m.stopped = "too much was set aside"
		default:
			reply, err = m.ask(Request{Continue: true})
		}
	}
	return err
}

// crossCheck gets every model's verdict on the laws that any has found.
func (r *run) crossCheck(size int) error {
	var fresh []equation
	for _, m := range r.models {
		for _, f := range m.found {
			text := r.text(f.Equation)
			if r.verdicts[text] == nil {
				r.verdicts[text], fresh = make([]laws.Verdict, len(r.models)), append(fresh, f.Equation)
			}
			r.verdicts[text][m.place] = f.Verdict
		}
	}
	return r.inEach(func(m *model) error {
		for i, q := range fresh {
			if verdict := &r.verdicts[r.text(q)][m.place]; verdict.Status == "" {
				r.report("%s, size %d: checking law %d of %d", m.Model, size, i+1, len(fresh))
				reply, err := m.ask(Request{Check: &q})
				if err != nil {
					return err
				}
				if *verdict = reply.Verdict; !isDecided(*verdict) {
					m.setAside = append(m.setAside, r.text(q)+": "+verdict.Reason)
				}
			}
		}
		return nil
	})
}

func isDecided(v laws.Verdict) bool {
	return v.Status == laws.Holds || v.Status == laws.Fails || v.Status == laws.NeedsV4
}
