package laws

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nial/nial/token"
)

// AddTheory adds a file whose definitions may redefine predefined names. It has the format of a file
// of laws. Its own laws are added if withLaws is set, and otherwise they are lemmas.
func (j *Job) AddTheory(name, text string, withLaws bool) error {
	var file Job
	if file.AddFile(name, text); len(file.Definitions) == 0 {
		return fmt.Errorf("there is no definition in %s", name)
	}
	if j.Theory = append(j.Theory, file.Definitions...); withLaws {
		j.Laws = append(j.Laws, file.Laws...)
	} else {
		j.Lemmas = append(j.Lemmas, file.Laws...)
	}
	return nil
}

// A theoryUse says whether a theory's redefinitions are in force. Its other definitions always are,
// so that a law which uses one means the same either way.
type theoryUse bool

const (
	withTheory    theoryUse = true
	withoutTheory theoryUse = false
)

// adoptTheory runs the theory. Each predefined name is also known with an underscore before it, which keeps the original.
func (l *lab) adoptTheory(use theoryUse) error {
	if len(l.Theory) == 0 {
		return nil
	}
	isPredefined := map[string]bool{}
	for _, name := range slices.Collect(l.engine.Names()) {
		isPredefined[name] = l.engine.AliasPredefined("_"+name, name)
	}
	var redefined []string
	for _, src := range l.Theory {
		for _, name := range definedNames(src) {
			if isPredefined[name] {
				// Until the theory's own definition runs, the name means what it did. It keeps its role.
				l.engine.FreePredefined(name)
				redefined, isPredefined[name] = append(redefined, name), false
				if err := l.restore(name); err != nil {
					return err
				}
			}
		}
		if err := l.define(&src); err != nil {
			return err
		}
	}
	if use == withTheory {
		return nil
	}
	for _, name := range redefined {
		delete(l.onlyInV4, name)
		if err := l.restore(name); err != nil {
			return err
		}
	}
	return nil
}

func (l *lab) restore(name string) error {
	return l.define(&token.Source{Name: "theory", Text: fmt.Sprintf("%s IS _%[1]s", name)})
}

// definedNames returns the global names that an action defines with IS.
func definedNames(src token.Source) (names []string) {
	outer, _ := outermost(scan(src))
	for i := 1; i < len(outer); i++ {
		if outer[i].Kind == token.Is {
			names = append(names, outer[i-1].Text)
		}
	}
	return names
}

// hasChanged reports whether a theory has changed the verdict.
func (v Verdict) hasChanged() bool { return v.Was != "" && v.Was != v.Status }

// Changes returns the report without the laws of the catalogue whose verdicts a theory leaves alone.
func (r Report) Changes() Report {
	changes := Report{Columns: make([]Column, len(r.Columns))}
	for i, law := range r.Laws {
		if law.Source.Name == catalogueName && !slices.ContainsFunc(r.Columns, func(c Column) bool { return c.Verdicts[i].hasChanged() }) {
			continue
		}
		changes.Laws = append(changes.Laws, law)
		for k, c := range r.Columns {
			changes.Columns[k] = Column{c.Model, append(changes.Columns[k].Verdicts, c.Verdicts[i])}
		}
	}
	return changes
}

// WriteChanges counts the verdicts that a theory changes. Without a theory it prints nothing.
func (r Report) WriteChanges(w io.Writer) {
	var counts []string
	for _, c := range r.Columns {
		if len(c.Verdicts) == 0 || c.Verdicts[0].Was == "" {
			return
		}
		changed := slices.DeleteFunc(slices.Clone(c.Verdicts), func(v Verdict) bool { return !v.hasChanged() })
		counts = append(counts, fmt.Sprintf("%d of %d in %s", len(changed), len(c.Verdicts), c.Model))
	}
	fmt.Fprintf(w, "\nVerdicts that the theory changes: %s.\n", strings.Join(counts, ", "))
}
