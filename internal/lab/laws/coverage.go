package laws

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/format/columns"
)

// A Spread is how one measure of one variable fell, among the cases that met the condition.
type Spread struct {
	Variable string  `json:"variable"`
	Measure  string  `json:"measure"`
	Classes  []Class `json:"classes"`
}

// A Class is a range of a measure, and the number of cases in it.
type Class struct {
	Name  string `json:"name"`
	Cases int    `json:"cases"`
}

// A measure sorts arrays into classes.
type measure struct {
	name    string
	classes []string
	of      func(value) int
}

var measures = []measure{
	{"type", []string{"boolean", "integer", "real", "complex", "character", "phrase", "fault", "mixed", "none"}, typeClass},
	ranges("valence", value.Valence, 0, 1, 2, 3, 4),
	ranges("tally", value.Tally, 0, 1, 2, 5, 17, 65),
	ranges("depth", depthOf, 0, 1, 2, 3, 4, 8),
}

// ranges returns a measure whose classes begin at the given counts.
func ranges(name string, count func(value) int, starts ...int) measure {
	m := measure{name: name, of: func(v value) int {
		above, _ := slices.BinarySearch(starts, count(v)+1)
		return above - 1
	}}
	for i, start := range starts {
		switch {
		case i == len(starts)-1:
			m.classes = append(m.classes, fmt.Sprintf("%d+", start))
		case starts[i+1] == start+1:
			m.classes = append(m.classes, fmt.Sprint(start))
		default:
			m.classes = append(m.classes, fmt.Sprintf("%d-%d", start, starts[i+1]-1))
		}
	}
	return m
}

// atomKinds is in the order of the classes of type.
var atomKinds = []arrays.Kind{
	arrays.KindBool, arrays.KindInt, arrays.KindReal, arrays.KindComplex, arrays.KindChar, arrays.KindPhrase, arrays.KindFault,
}

// typeClass returns the class of the atoms in an array, at any depth.
func typeClass(v value) int {
	if v.IsAtom() {
		return slices.Index(atomKinds, v.Kind())
	}
	mixed, none := len(atomKinds), len(atomKinds)+1
	class := none
	for _, item := range v.Items() {
		if inner := typeClass(item); class == none {
			class = inner
		} else if inner != none && inner != class {
			return mixed
		}
	}
	return class
}

// depthOf returns the number of levels above the deepest atom or empty array.
func depthOf(v value) (depth int) {
	if v.IsAtom() {
		return 0
	}
	for _, item := range v.Items() {
		depth = max(depth, depthOf(item))
	}
	return depth + 1
}

// A census has a Spread for each variable and measure.
type census []Spread

func newCensus(variables []string) (c census) {
	for _, variable := range variables {
		for _, m := range measures {
			s := Spread{Variable: variable, Measure: m.name}
			for _, name := range m.classes {
				s.Classes = append(s.Classes, Class{Name: name})
			}
			c = append(c, s)
		}
	}
	return c
}

func (c census) count(t trial) {
	for i, s := range c {
		s.Classes[measures[i%len(measures)].of(t.arrays[i/len(measures)])].Cases++
	}
}

func (c census) plus(other census) census {
	if c == nil {
		return other
	}
	for i, s := range other {
		for k, class := range s.Classes {
			c[i].Classes[k].Cases += class.Cases
		}
	}
	return c
}

// caveats says why a pass may be worth less than it seems.
func (v Verdict) caveats() (caveats []string) {
	if v.Status != Holds {
		return nil
	}
	if v.Warning != "" {
		caveats = append(caveats, v.Warning)
	}
	if v.TooLarge > 0 {
		caveats = append(caveats, fmt.Sprintf("%d cut off as too large", v.TooLarge))
	}
	if v.TooSlow > 0 {
		caveats = append(caveats, fmt.Sprintf("%d set aside as too slow", v.TooSlow))
	}
	return caveats
}

// mainCaveats leaves out the odd case that was too large, which nearly any law with an operation variable has.
func (v Verdict) mainCaveats() []string {
	if v.TooLarge*100 < v.Cases {
		v.TooLarge = 0
	}
	return v.caveats()
}

// WriteCoverage prints the spreads of the verdicts that have them.
func (r Report) WriteCoverage(w io.Writer) {
	for i, law := range r.Laws {
		for _, c := range r.Columns {
			v := c.Verdicts[i]
			if len(v.Coverage) == 0 {
				continue
			}
			fmt.Fprintf(w, "\nIn %s, %s was tested on:\n", c.Model, cmp.Or(law.Name, law.Text()))
			var rows []columns.Row
			for _, s := range v.Coverage {
				rows = append(rows, columns.Row{{s.Measure + " of " + s.Variable}, {s.text()}})
			}
			columns.Write(w, "  ", rows...)
		}
	}
}

// text lists the classes that were reached, with their counts, and then the others.
func (s Spread) text() string {
	var reached, missed []string
	for _, class := range s.Classes {
		if class.Cases == 0 {
			missed = append(missed, class.Name)
		} else {
			reached = append(reached, fmt.Sprintf("%s (%d)", class.Name, class.Cases))
		}
	}
	if len(missed) == 0 {
		return strings.Join(reached, ", ")
	}
	return strings.Join(reached, ", ") + "; never " + strings.Join(missed, ", ")
}
