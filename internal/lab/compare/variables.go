package compare

import (
	"fmt"
	"maps"
	"slices"

	"github.com/nial/nial/internal/builtin/picture"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
)

// A variable is a global one as it was after the latest action.
type variable struct {
	value  value
	digest string
}

// changedVariables returns the digests of the global variables that have changed since it was last called. That of a
// variable that has lost its value is "".
func (w *Workspace) changedVariables() map[string]string {
	changed, now := map[string]string{}, map[string]variable{}
	digests := digester{heap: w.Engine.Heap, known: map[value]digest{}}
	for _, cell := range w.Engine.Cells() {
		if cell.Role != syntax.Variable || cell.Value == heap.NoValue {
			continue
		}
		v, known := w.variables[cell.Name]
		if old := v.digest; !known || v.value != cell.Value {
			// A shared value is never updated in place, so one that is still the same needs no new digest.
			v = variable{heap.Share(cell.Value), digests.of(cell.Value).String()}
			if v.digest != old {
				changed[cell.Name] = v.digest
			}
		}
		now[cell.Name] = v
	}
	for name := range w.variables {
		if _, ok := now[name]; !ok {
			changed[name] = ""
		}
	}
	w.variables = now
	return changed
}

// A Variable is the value of a global variable in one model.
type Variable struct {
	Display string
	Items   string // a digest of its real items
}

func (w *Workspace) displayVariables(names []string) (displays []Variable) {
	for _, name := range names {
		text, items := "(no value)", ""
		if v, ok := w.variables[name]; ok {
			items = itemsDigest(v.value)
			if err := w.Engine.Protect(func() { text, _ = picture.Abridge(w.Engine.Heap, v.value, manyParts) }); err != nil {
				text = "(" + err.Error() + ")"
			}
		}
		displays = append(displays, Variable{text, items})
	}
	return displays
}

// differingVariables notes what an action has changed, and returns those of its names that differ between the models.
func (s *Session) differingVariables(left, right Outcome) []string {
	if s.digests == nil {
		s.digests = map[string][2]string{}
	}
	touched := map[string]bool{}
	for side, changed := range []map[string]string{left.Changed, right.Changed} {
		for name, digest := range changed {
			both := s.digests[name]
			both[side] = digest
			s.digests[name], touched[name] = both, true
		}
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(touched)), func(name string) bool {
		return s.digests[name][0] == s.digests[name][1]
	})
}

func (s *Session) showVariables(names []string, left, right []Variable) {
	for i, name := range names {
		lead := syntax.Spell(name, syntax.Variable) + " is "
		a, b := aroundDifference(left[i].Display, right[i].Display)
		s.sideBySide(lead+a, lead+b+likeness(a, b), true)
		if left[i].Items == right[i].Items {
			fmt.Fprintln(s.Out, "  The difference is only in virtual items, which V6 lacks.")
		}
	}
}

// likeness is a note for two values that differ only in parts that have been left out of their texts.
func likeness(a, b string) string {
	if a == b {
		return " (differs further on)"
	}
	return ""
}
