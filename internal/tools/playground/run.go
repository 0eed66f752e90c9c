package playground

import (
	"encoding/json"
	"errors"
	"sync/atomic"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/compare"
	"github.com/nial/nial/internal/tools/sheet"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

const promptHelp = `The prompt uses the workspace that the last run left.
  help NAME   describe a predefined name, or search for a word
  explain ... show how the rest of the line is read
  ]Name       give the last value to the variable Name
`

// A workspace runs alone, or as one half of a comparison, which is slower because every step is traced.
type workspace struct {
	*sheet.Sheet
	half    *compare.Workspace // or nil
	session *compare.Session   // which only V6's side uses
}

func (s *Service) newWorkspace(comparing bool) *workspace {
	w := new(workspace)
	if comparing {
		w.half = compare.NewWatchedWorkspace(memoryLimit, &s.feed)
		w.Sheet = &w.half.Sheet
		w.session = &compare.Session{V6: ownModel{s}, V4: otherModel{s}, Stopped: s.stopper.stopped.Load}
	} else {
		w.Sheet = &sheet.Sheet{Engine: engine.New(engine.Config{
			Stdout: &s.feed, Stderr: warnings{&s.feed}, Unbuffered: true, OnPlot: s.feed.Plot, Outside: true, MemoryLimit: memoryLimit,
		})}
	}
	w.Help, w.Engine.Cancelled = promptHelp, s.stopper.stopped.Load
	s.stopper.engine.Store(w.Engine)
	return w
}

// A stopper ends a run from another goroutine.
type stopper struct {
	stopped atomic.Bool
	engine  atomic.Pointer[engine.Engine]
}

func (s *Service) stop(none) (none, error) {
	s.stopper.stopped.Store(true)
	s.stopper.engine.Load().ForceInterrupt()
	return none{}, nil
}

type resetParams struct {
	Fresh     bool // start a new workspace
	Comparing bool // as one half of a comparison
}

// reset prepares for a run. The page calls it on every side before any of them starts.
func (s *Service) reset(p resetParams) (none, error) {
	s.working.Lock()
	defer s.working.Unlock()
	if p.Fresh {
		_ = s.workspace.Engine.Close() // A file in memory cannot fail to be written.
		s.workspace = s.newWorkspace(p.Comparing)
	}
	s.stopper.stopped.Store(false)
	s.workspace.Engine.Heap.SetInterrupted(false)
	s.feed.renew()
	return none{}, nil
}

type runParams struct {
	Text     string
	AtPrompt bool
}

// run runs the actions of a text, up to one that fails. In a comparison it is called in V6, which asks V4 through the page.
func (s *Service) run(p runParams) (none, error) {
	s.working.Lock()
	defer s.working.Unlock()
	name, perform := "editor", s.performAlone
	if p.AtPrompt {
		name = "prompt"
	}
	if s.workspace.half != nil {
		perform = s.performInBoth
	}
	for action, start := range syntax.Split(name, p.Text) {
		if syntax.IsRemark(action.Text) {
			continue
		}
		s.feed.event(event{Type: "action", Text: action.Text, Line: action.Lines + 1})
		s.feed.action, s.feed.rest = action, p.Text[int(start)+len(action.Text):]
		if !perform(*action, p.AtPrompt) {
			break
		}
	}
	s.feed.flush()
	return none{}, nil
}

func (s *Service) performAlone(action token.Source, atPrompt bool) (goOn bool) {
	w, run := s.workspace, s.workspace.Run
	if atPrompt {
		run = w.Enter
	}
	err := run(action, func(v heap.Value) {
		if !heap.IsNoExpr(v) {
			s.feed.Value(w.Engine, v)
		}
	})
	if err != nil {
		s.feed.Failure(err)
	}
	return err == nil && !s.stopper.stopped.Load()
}

// mostRows is how many lines of a comparison the page gets.
const mostRows = 2000

func (s *Service) performInBoth(action token.Source, atPrompt bool) (goOn bool) {
	session := s.workspace.session
	session.Ended = false
	finding, err := session.Examine(action, atPrompt)
	if err != nil {
		if !errors.Is(err, compare.ErrInterrupted) { // The model that was interrupted has said so.
			s.feed.Failure(err)
		}
		return false
	}
	if len(finding.Rows) > mostRows {
		finding.Rows = append(finding.Rows[:mostRows], compare.Row{V6: "...", V4: "..."})
	}
	s.feed.event(event{Type: "comparison", Comparison: &finding})
	return !finding.Failed && !session.Ended
}

type ownModel struct{ *Service }

func (m ownModel) Ask(r compare.Request) (compare.Outcome, error) {
	return m.workspace.half.Answer(r), nil
}

// otherModel is in another worker. The page takes a request to its method answer, and brings the outcome to reply. Both
// travel as text, since JavaScript would round their 64-bit digests.
type otherModel struct{ *Service }

func (m otherModel) Ask(r compare.Request) (compare.Outcome, error) {
	text, err := json.Marshal(r)
	if err != nil {
		return compare.Outcome{}, err
	}
	m.feed.event(event{Type: "ask", Text: string(text)})
	return <-m.replies, nil
}

func (s *Service) answer(request string) (string, error) {
	s.working.Lock()
	defer s.working.Unlock()
	defer s.feed.flush()
	outcome, err := call(func(r compare.Request) (compare.Outcome, error) {
		if s.stopper.stopped.Load() {
			return compare.Outcome{Interrupted: true}, nil
		}
		return ownModel{s}.Ask(r)
	}, []byte(request))
	return string(outcome), err
}

func (s *Service) reply(outcome string) (none, error) {
	var o compare.Outcome
	err := json.Unmarshal([]byte(outcome), &o)
	s.replies <- o
	return none{}, err
}
