package discover

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nial/nial/internal/lab/laws"
	"github.com/nial/nial/internal/lab/sibling"
)

// Lists are the laws that were found, by the models in which they hold.
type Lists struct {
	models   []sibling.Model
	lists    []list
	size     int
	stopped  string // why not every term of that size was tried
	setAside []string
}

type list struct {
	title string
	laws  []law
	more  int // how many were left off
}

// A law is an equation and each model's verdict on it.
type law struct {
	equation
	text     string
	verdicts []laws.Verdict
}

func (l law) holdsIn(model int) bool { return l.verdicts[model].Status == laws.Holds }

// lists merges what the models have found.
func (r *run) lists(size int, stopped string) *Lists {
	ls := &Lists{size: size, stopped: stopped}
	if len(r.models) > 1 {
		ls.lists = append(ls.lists, list{title: "Both models"})
	}
	var all []law
	for _, m := range r.models {
		title := string(m.Model)
		if len(r.models) > 1 {
			title += " only"
		}
		ls.models, ls.lists = append(ls.models, m.Model), append(ls.lists, list{title: title})
		for _, note := range m.setAside {
			ls.setAside = append(ls.setAside, fmt.Sprintf("Set aside in %s: %s", m.Model, strings.TrimSpace(note)))
		}
		for _, f := range m.found {
			text := r.text(f.Equation)
			l := law{f.Equation, text, r.verdicts[text]}
			isUndecided := slices.ContainsFunc(l.verdicts, func(v laws.Verdict) bool { return !isDecided(v) })
			if !isUndecided && !slices.ContainsFunc(all, func(other law) bool { return other.text == text }) {
				all = append(all, l)
			}
		}
	}
	for _, l := range r.pruned(all) {
		at := 0
		if len(r.models) > 1 && l.holdsIn(0) != l.holdsIn(1) {
			at = 1 + slices.IndexFunc(l.verdicts, func(v laws.Verdict) bool { return v.Status == laws.Holds })
		}
		// An equation without variables, such as 0 + 1 = 1, is of interest only if the models disagree on it.
		if at > 0 || l.Left.generality() > 0 {
			ls.lists[at].laws = append(ls.lists[at].laws, l)
		}
	}
	return ls
}

// pruned sorts the laws, and drops each that follows, wherever it holds, from others that are no larger.
func (r *run) pruned(all []law) []law {
	slices.SortStableFunc(all, func(a, b law) int { return compareEquations(a.equation, b.equation) })
	for i := len(all) - 1; i >= 0; i-- {
		isNeeded := slices.ContainsFunc(r.models, func(m *model) bool {
			others := slices.Clone(m.implicit)
			for j, other := range all {
				if j != i && other.holdsIn(m.place) && other.Left.Size <= all[i].Left.Size {
					others = append(others, other.equation)
				}
			}
			return all[i].holdsIn(m.place) && !others.proves(all[i].equation)
		})
		if !isNeeded {
			all = slices.Delete(all, i, i+1)
		}
	}
	return all
}

// longest returns the length of the longest list.
func (ls *Lists) longest() (n int) {
	for _, l := range ls.lists {
		n = max(n, len(l.laws))
	}
	return n
}

// shorten keeps the laws of each list that say the most: those with the fewest names beyond their different variables.
func (ls *Lists) shorten() {
	weight := func(l law) int { return l.Left.Size - l.Left.generality() }
	for i := range ls.lists {
		if list := &ls.lists[i]; len(list.laws) > shortList {
			slices.SortStableFunc(list.laws, func(a, b law) int { return cmp.Compare(weight(a), weight(b)) })
			list.laws, list.more = list.laws[:shortList], len(list.laws)-shortList
			slices.SortStableFunc(list.laws, func(a, b law) int { return compareEquations(a.equation, b.equation) })
		}
	}
}

// Write prints the lists, and then how far the search went.
func (ls *Lists) Write(w io.Writer) {
	for _, list := range ls.lists {
		fmt.Fprintln(w, list.title)
		for _, l := range list.laws {
			fmt.Fprintln(w, "  "+l.text)
		}
		if len(list.laws) == 0 {
			fmt.Fprintln(w, "  (none)")
		}
		fmt.Fprintln(w)
	}
	if ls.stopped == "" {
		fmt.Fprintf(w, "Terms up to size %d were tried.\n", ls.size)
	}
	ls.WriteGaps(w)
}

// WriteGaps prints what the search left out, if anything.
func (ls *Lists) WriteGaps(w io.Writer) {
	if ls.stopped != "" {
		fmt.Fprintf(w, "The search stopped within size %d, since %s.\n", ls.size, ls.stopped)
	}
	more := 0
	for _, list := range ls.lists {
		more += list.more
	}
	if more > 0 {
		fmt.Fprintf(w, "The lists leave out the %d least general of the laws; --size %d shows all.\n", more, ls.size)
	}
	for _, note := range ls.setAside {
		fmt.Fprintln(w, note)
	}
}

// Report returns the laws, list after list, with their verdicts.
func (ls *Lists) Report() laws.Report {
	var job laws.Job
	columns := make([]laws.Column, len(ls.models))
	for i, model := range ls.models {
		columns[i].Model = model
	}
	for _, list := range ls.lists {
		for _, l := range list.laws {
			job.AddLaw(l.text)
			for i, v := range l.verdicts {
				columns[i].Verdicts = append(columns[i].Verdicts, v)
			}
		}
	}
	return laws.Report{Laws: job.Laws, Columns: columns}
}
