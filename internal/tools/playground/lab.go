package playground

import (
	"errors"
	"strings"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/laws"
	"github.com/nial/nial/internal/lab/sibling"
	"github.com/nial/nial/internal/tools/sheet"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/token"
)

type law struct {
	Topic string `json:"topic"`
	Name  string `json:"name"`
	Text  string `json:"text"`
}

func lawOf(l laws.Law) law { return law{l.Topic, l.Name, l.Text()} }

func catalogue(none) (all []law, err error) {
	var job laws.Job
	job.AddCatalogue("")
	for _, l := range job.Laws {
		all = append(all, lawOf(l))
	}
	return all, nil
}

type checkParams struct {
	Text    string // the user's equations
	Indices []int  // or else, of laws in the catalogue
}

type judgement struct {
	Law     law     `json:"law"`
	Verdict verdict `json:"verdict"`
}

type verdict struct {
	Status   laws.Status `json:"status"`
	Summary  string      `json:"summary"`
	Details  string      `json:"details"`
	Bindings []binding   `json:"bindings"`
	Sides    []binding   `json:"sides"`
	Program  string      `json:"program"`
	Warnings []string    `json:"warnings,omitempty"`
}

type binding struct {
	Name  string         `json:"name"`
	Text  string         `json:"text"`
	Value *sheet.Drawing `json:"value"`
}

// check gives this model's verdicts, which are those of nial laws with no options.
func check(p checkParams) ([]judgement, error) {
	job, err := p.job()
	if err != nil {
		return nil, err
	}
	own := laws.Checker{Model: sibling.Own(), Check: func(job laws.Job) (laws.Result, error) { return laws.Check(job), nil }}
	report, err := laws.Run(job, []laws.Checker{own})
	if err != nil {
		return nil, err
	}
	var judgements []judgement
	for i, l := range report.Laws {
		v := report.Columns[0].Verdicts[i]
		var details strings.Builder
		laws.Report{Laws: []laws.Law{l}, Columns: []laws.Column{{Model: own.Model, Verdicts: []laws.Verdict{v}}}}.WriteDetails(&details)
		judgements = append(judgements, judgement{lawOf(l), verdict{
			v.Status, v.Summary(), strings.Trim(details.String(), "\n"), drawn(v.Bindings), drawn(v.Sides), job.Program(l, v), v.Doubts,
		}})
	}
	return judgements, nil
}

func (p checkParams) job() (laws.Job, error) {
	job := laws.Job{Seed: 1, Cases: laws.OwnCases, Rescue: true}
	if p.Indices == nil {
		if job.AddFile("laws", p.Text); len(job.Laws) == 0 {
			return job, errors.New("there is no equation to check; try reverse reverse A = A")
		}
		return job, nil
	}
	job.AddCatalogue("")
	all := job.Laws
	job.Laws, job.Cases, job.Rescue = nil, laws.CatalogueCases, false
	for _, i := range p.Indices {
		job.Laws = append(job.Laws, all[i])
	}
	return job, nil
}

// drawn evaluates the texts of the bindings, since a verdict keeps no values.
func drawn(bindings []laws.Binding) []binding {
	all := make([]binding, len(bindings))
	for i, b := range bindings {
		if all[i] = (binding{Name: b.Name, Text: b.Text}); b.Picture != nil {
			s := sheet.Sheet{Engine: engine.New(engine.Config{MemoryLimit: memoryLimit})}
			// A text that was cut short cannot be read, and is then shown as text.
			_ = s.Run(token.Source{Text: b.Text}, func(v heap.Value) { all[i].Value = sheet.Draw(s.Engine, v) })
		}
	}
	return all
}

type explainParams struct {
	Text   string
	Values bool
}

func explain(p explainParams) (string, error) {
	var out strings.Builder
	e := engine.New(engine.Config{Stdout: limited{&out}, MemoryLimit: memoryLimit})
	src := &token.Source{Name: "explain", Text: p.Text}
	var err error
	if p.Values {
		err = e.ExplainValues(src)
	} else {
		err = e.Explain(src, nil)
	}
	if failure, ok := errors.AsType[*engine.Error](err); ok {
		err = errors.New(forPage(failure.Report()))
	}
	err = errors.Join(err, e.Close())
	return out.String(), err
}

// limited takes as much text as a page can hold.
type limited struct{ *strings.Builder }

func (l limited) Write(text []byte) (int, error) {
	if l.Len() > sheet.MostText {
		return 0, errors.New("it is more than a page can hold")
	}
	return l.Builder.Write(text)
}
