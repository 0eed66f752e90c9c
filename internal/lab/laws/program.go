package laws

import (
	"slices"
	"strings"

	"github.com/nial/nial/token"
)

// Program returns a script that shows the case in which a law of the Job failed or ran away, or "" if there is none.
func (j *Job) Program(law Law, v Verdict) string {
	if len(v.Bindings)+len(v.Sides) == 0 {
		return ""
	}
	actions := []string{"# " + law.Text()}
	actions = append(actions, j.definitionsFor(law)...)
	for _, b := range v.Bindings {
		actions = append(actions, b.definition()+";")
	}
	for _, side := range v.Sides {
		actions = append(actions, side.Name)
	}
	return strings.Join(actions, "\n\n") + "\n"
}

// definitionsFor returns the actions of the Job that a law needs. Only a definition that nothing uses is left out.
func (j *Job) definitionsFor(law Law) (needed []string) {
	used := scan(law.Source)
	for _, src := range slices.Backward(j.Definitions) {
		tokens := scan(src)
		isUnused := len(tokens) > 1 && tokens[1].Kind == token.Is &&
			!slices.ContainsFunc(used, func(t token.Token) bool { return t.Text == tokens[0].Text })
		if !isUnused {
			needed, used = append(needed, strings.TrimSpace(src.Text)), append(used, tokens...)
		}
	}
	slices.Reverse(needed)
	return needed
}
