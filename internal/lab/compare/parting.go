package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/token"
)

// A Place is a position in a program, and the definition around it, if there is one.
type Place struct {
	token.Position
	Within string
}

func (p Place) String() string {
	text := fmt.Sprintf("%s:%d:%d", cmp.Or(p.File, "executed text"), p.Line, p.Column)
	if p.Within != "" {
		text += ", in " + p.Within
	}
	return text
}

// A Parting is an application that gives different results in the two models.
type Parting struct {
	Place     Place
	Callers   []Place // the latest first
	Operation string  // its name
	Written   string  // the name or symbol that the program has for it
	Argument  string  // as V4 has it, with its virtual items
	V6, V4    string  // the results
	Rule      string

	Step       int    // of the Trace, at which it began
	InStep     bool   // the runs were in step until then, so V6's step of that number is the same application
	StepDigest string // of V4's result, as in the Trace
	Repeatable bool   // Argument is whole, and the operation has no effects
	V4Items    string // a digest of the real items of V4's result
}

func itemsDigest(v value) string {
	d, _ := sample(v, firstCredit)
	return d.String()
}

// confirm adds V6's results to the partings that V4 has found. It drops those at which V6 would have done the same,
// which merely pass on an earlier difference.
func (w *Workspace) confirm(suspects []Parting) (confirmed []Parting) {
	for _, p := range suspects {
		kept, isKept := w.tracer.kept[p.Step]
		p.V6 = cmp.Or(kept.text, "(not kept, as the run is long)")
		// A transformer is not to blame if the runs parted within its operand.
		isWithin := func(q Parting) bool { return q.Step > p.Step }
		isParting := p.InStep && (!isKept || kept.digest.String() != p.StepDigest) && !slices.ContainsFunc(confirmed, isWithin)
		if p.Repeatable {
			// An argument that V6 cannot read, such as a complex number, leaves the parting as it is.
			result, err := w.repeat(p)
			if err == nil {
				isParting = itemsDigest(result) != p.V4Items
				_ = w.Engine.Protect(func() { p.V6, _ = picture.Abridge(w.Engine.Heap, result, manyParts) })
			}
		}
		if isParting && (p.Repeatable || p.Rule != unknownRule && p.Rule != outsideRule || len(confirmed) == 0) {
			confirmed = append(confirmed, p)
		}
	}
	return confirmed
}

func (w *Workspace) repeat(p Parting) (value, error) {
	w.Engine.Heap.Quiet++
	defer func() { w.Engine.Heap.Quiet-- }()
	return w.Engine.Evaluate(&token.Source{Text: p.Operation + " (" + p.Argument + " )"}, vm.Context{})
}

// maxReported is how many partings of an action are shown. The first may be harmless, as that of shape often is.
const maxReported = 3

func (s *Session) showPartings(partings []Parting) {
	if s.finding != nil && len(partings) > 0 {
		s.finding.Rule = partings[0].Rule
	}
	for i, p := range partings[:min(len(partings), maxReported)] {
		heading := "The runs first part at"
		if i > 0 || s.hasParted {
			heading = "They part again at"
		}
		fmt.Fprintf(s.Out, "%s %s:\n    %s\n", heading, p.Place, shorten(strings.TrimSpace(p.Place.Text), 100))
		field := func(name string, text string) { fmt.Fprintf(s.Out, "  %-10s %s\n", name, text) }
		for _, caller := range p.Callers {
			field("called at", caller.String())
		}
		v6, v4 := aroundDifference(p.V6, p.V4)
		if strings.EqualFold(p.Written, p.Operation) || p.Written == "" {
			field("operation", p.Operation)
		} else {
			field("operation", p.Written+" ("+p.Operation+")")
		}
		field("argument", shorten(p.Argument, 100))
		field("V6 gives", v6)
		field("V4 gives", v4)
		field("rule", strings.ReplaceAll(p.Rule, "\n", "\n"+strings.Repeat(" ", 13)))
	}
	s.hasParted = s.hasParted || len(partings) > 0
}
