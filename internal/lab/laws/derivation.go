package laws

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nial/nial/internal/format/columns"
)

// A Step is one equation of a derivation, and what became of it.
type Step struct {
	From     string `json:"from"`
	To       string `json:"to"`
	Status   Status `json:"verdict"`
	By       string `json:"by,omitempty"`         // the law that rewrites From into To
	ByStatus Status `json:"by_verdict,omitempty"` // of that law, in the same model
}

// byJuxtaposition justifies a step that only regroups.
const byJuxtaposition = "the rules of juxtaposition"

// A lawBook judges equations, each only once, and knows the laws that can justify a step.
type lawBook struct {
	lab       *lab
	use       theoryUse
	equations []*equation // of the lab's laws
	verdicts  map[*equation]Verdict

	catalogue *lab // the catalogue has definitions and variables of its own, so it is read in another workspace
	lemmas    []lemma
}

// A lemma is a law as a rule for rewriting.
type lemma struct {
	name             string
	lab              *lab
	equation         *equation
	sides, condition []chain
}

func (b *lawBook) close() {
	if b.catalogue != nil {
		b.catalogue.close()
	}
}

func (b *lawBook) judge(l *lab, q *equation) Verdict {
	v, ok := b.verdicts[q]
	if ok {
		return v
	}
	if len(q.steps) > 0 {
		v = b.derive(q)
	} else {
		v = l.checkInstances(q)
	}
	v.Doubts = q.doubts
	b.verdicts[q] = v
	return v
}

// derive tests every step. The verdict is that of the first that does not hold, or else of the one with most cases.
func (b *lawBook) derive(q *equation) (whole Verdict) {
	var steps []Step
	for i, step := range q.steps {
		v := b.lab.checkInstances(step)
		if i == 0 || whole.Status == Holds && (v.Status != Holds || v.Cases > whole.Cases) {
			whole = v
		}
		s := Step{From: oneLine(step.body[0].text), To: oneLine(step.body[1].text), Status: v.Status}
		s.By, s.ByStatus = b.justify(step)
		steps = append(steps, s)
	}
	whole.Steps = steps
	return whole
}

// justify returns the first law that rewrites one side of a step into the other, and its verdict.
func (b *lawBook) justify(step *equation) (string, Status) {
	sides, assumed := step.reader.chains(step.body, nil), step.reader.chains(step.condition, nil)
	if len(sides) != 2 {
		return "", ""
	} else if sides[0].equal(sides[1]) {
		return byJuxtaposition, ""
	}
	if b.catalogue == nil {
		b.collectLemmas()
	}
	for _, law := range b.lemmas {
		if rewrites(law.sides, law.condition, sides, assumed) {
			return law.name, b.judge(law.lab, law.equation).Status
		}
	}
	return "", ""
}

// lemmaCases is the random cases for a law of the catalogue that justifies a step.
const lemmaCases = 300

// collectLemmas reads the user's laws, and then the catalogue's.
func (b *lawBook) collectLemmas() {
	add := func(l *lab, law Law, q *equation, private map[string]bool) {
		if len(q.body) == 2 && len(q.steps) == 0 {
			sides, condition := q.reader.chains(q.body, private), q.reader.chains(q.condition, private)
			if len(sides) == 2 && len(condition) == len(q.condition) {
				b.lemmas = append(b.lemmas, lemma{cmp.Or(law.Name, law.Text()), l, q, sides, condition})
			}
		}
	}
	for i, q := range b.equations {
		add(b.lab, b.lab.Laws[i], q, nil)
	}
	for _, law := range b.lab.Lemmas {
		if q, err := b.lab.equation(law); err == nil {
			add(b.lab, law, q, nil)
		}
	}
	job := Job{Seed: b.lab.Seed, Cases: lemmaCases, Theory: b.lab.Theory}
	job.AddCatalogue("")
	b.catalogue = newLab(job)
	if b.catalogue.adoptTheory(b.use) != nil {
		return
	}
	equations, _ := b.catalogue.prepare() // a theory can make the catalogue unreadable, and then it justifies nothing
	private := map[string]bool{}
	for _, src := range job.Definitions {
		for _, name := range definedNames(src) {
			private[name] = true
		}
	}
	for i, q := range equations {
		add(b.catalogue, job.Laws[i], q, private)
	}
}

// brokenStep returns the number of a derivation's first step that does not hold, or 0.
func (v Verdict) brokenStep() int {
	return 1 + slices.IndexFunc(v.Steps, func(s Step) bool { return s.Status != Holds })
}

// writeSteps prints a derivation a step to a line, with each model's verdict and the law that justifies it.
func (r Report) writeSteps(w io.Writer, law int) {
	stating := slices.DeleteFunc(slices.Clone(r.Columns), func(c Column) bool { return len(c.Verdicts[law].Steps) == 0 })
	if len(stating) == 0 {
		return
	}
	steps := stating[len(stating)-1].Verdicts[law].Steps
	heading := columns.Row{nil, {"  " + steps[0].From}}
	for _, c := range stating {
		heading = append(heading, columns.Cell{string(c.Model)})
	}
	rows := []columns.Row{heading}
	for i, step := range steps {
		row := columns.Row{{fmt.Sprint(i + 1)}, {"= " + step.To}}
		var holding, others []string
		for _, c := range stating {
			s := c.Verdicts[law].Steps[i]
			switch row = append(row, columns.Cell{string(s.Status)}); {
			case s.By != step.By || s.ByStatus == "":
			case s.ByStatus == Holds:
				holding = append(holding, string(c.Model))
			default:
				others = append(others, string(c.Model))
			}
		}
		switch {
		case len(holding) == 1 && len(others) > 0:
			row = append(row, columns.Cell{fmt.Sprintf("by %s, which holds in %s only", step.By, holding[0])})
		case len(holding) > 0:
			row = append(row, columns.Cell{fmt.Sprintf("by %s, which holds in %s", step.By, strings.Join(holding, " and "))})
		case len(others) > 0:
			row = append(row, columns.Cell{fmt.Sprintf("by %s, which does not hold in %s", step.By, strings.Join(others, " or "))})
		case step.By != "":
			row = append(row, columns.Cell{"by " + step.By})
		}
		rows = append(rows, row)
	}
	fmt.Fprintf(w, "\n%s, step by step:\n\n", cmp.Or(r.Laws[law].Name, "The derivation"))
	columns.Write(w, "  ", rows...)
}
