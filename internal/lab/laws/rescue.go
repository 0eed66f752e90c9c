package laws

import (
	"math/big"
	"slices"
	"strings"
)

// A Rescue is a condition under which a failing law held in every case tried.
type Rescue struct {
	Condition string
	Cases     int // that met it
}

// The standard conditions, on an array $ and on a pair $ and #.
var (
	conditionsOnOne = []string{
		"not empty $", "simple $", "not atomic $", "valence $ > 0", "valence $ equal 1", "valence $ < 2", "tally $ > 1",
		"not or EACH empty $", "not empty link $", "not empty link link $", "equal EACH shape $", "diverse $",
		"and EACH numeric content $", "and EACH isinteger content $", "and EACH isboolean content $", "atomic $",
	}
	conditionsOnTwo = []string{"shape $ equal shape #", "tally $ equal tally #", "$ in #", "$ in grid #"}
)

// leastRescued is how many cases must meet a condition for it to be worth reporting.
const leastRescued = 20

func standardConditions(names []string) (conditions []string) {
	for _, pattern := range conditionsOnOne {
		var each []string
		for _, name := range names {
			each = append(each, strings.ReplaceAll(pattern, "$", name))
		}
		if conditions = append(conditions, each...); len(each) > 1 {
			conditions = append(conditions, "("+strings.Join(each, ") and (")+")")
		}
	}
	for _, pattern := range conditionsOnTwo {
		for _, a := range names {
			for _, b := range names {
				if a != b {
					conditions = append(conditions, strings.NewReplacer("$", a, "#", b).Replace(pattern))
				}
			}
		}
	}
	return conditions
}

// A candidate is a condition that no failing case has met so far.
type candidate struct {
	*side
	met   big.Int // a bit for each case
	cases int
}

// rescues goes through all the cases again, and returns the weakest standard conditions that every failure breaks.
func (l *lab) rescues(q *equation, failure trial) []Rescue {
	var candidates []*candidate
	for _, text := range standardConditions(q.arrays) {
		candidates = append(candidates, &candidate{side: newSide(text)})
	}
	onArrays, bit := &equation{arrays: q.arrays}, 0
	weigh := func(t trial, o outcome) {
		candidates = slices.DeleteFunc(candidates, func(c *candidate) bool {
			met := false
			_ = l.within(caseTime, func() { met = l.isTrue(onArrays, claim{c.side}, trial{arrays: t.arrays}) }) // if too large, not met
			if met {
				c.met.SetBit(&c.met, bit, 1)
				c.cases++
			}
			return met && o == refuted
		})
		bit++
	}
	weigh(failure, refuted)
	slow := 0
	for t, found := range l.findings(q, 0) {
		switch o := found.outcome; {
		case slow == mostSlow || len(candidates) == 0:
			return nil
		case o == ranAway:
			slow++
		case o == refuted || o == confirmed:
			weigh(t, o)
		}
	}
	return weakest(candidates)
}

// weakest leaves out the conditions that, in the cases tried, implied another.
func weakest(candidates []*candidate) (rescues []Rescue) {
	for i, c := range candidates {
		isImplied := false
		for k, other := range candidates {
			covers := new(big.Int).AndNot(&c.met, &other.met).Sign() == 0
			isImplied = isImplied || covers && (other.cases > c.cases || k < i)
		}
		if !isImplied && c.cases >= leastRescued {
			rescues = append(rescues, Rescue{c.text, c.cases})
		}
	}
	return rescues
}
