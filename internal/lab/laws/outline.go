package laws

import (
	"slices"
	"strings"

	"github.com/nial/nial/token"
)

// A span is where a side is in the text of a law.
type span struct{ start, end token.Pos }

// An outline is the sides of CONDITION => BODY <=> CONVERSE, of which only the body must be there.
type outline struct{ condition, body, converse []span }

// split cuts a law at the =>, the <=> and the = signs that are outside brackets.
func (r *reader) split(tokens []token.Token, start token.Pos) (o outline, err error) {
	var sides []span
	endSide := func(at token.Pos, sign string) {
		sides, start = append(sides, span{start, at}), at+token.Pos(len(sign))
	}
	outer, _ := outermost(tokens)
	isArrow := func(t token.Token) bool { return t.Kind == token.Name && strings.HasPrefix(r.src.Text[t.Pos:], "=>") }
	for i, t := range outer {
		switch rest := r.src.Text[t.Pos:]; {
		case t.Kind != token.Name:
		case isArrow(t):
			if o.condition != nil {
				return o, badInput(r.src, t.Pos, "a law has only one =>; join conditions with and")
			} else if o.body != nil {
				return o, badInput(r.src, t.Pos, "a condition comes before <=>, and cannot have one")
			}
			endSide(t.Pos, "=>")
			o.condition, sides = sides, nil
		case r.Agree: // what follows the condition is one expression, as Nial reads it
			if strings.HasPrefix(rest, "<=>") {
				return o, badInput(r.src, t.Pos, "--agree takes an expression, and <=> makes a law")
			} else if t.Text == "=" && slices.ContainsFunc(outer[i:], isArrow) {
				endSide(t.Pos, "=")
			}
		case strings.HasPrefix(rest, "<=>"):
			if o.body != nil {
				return o, badInput(r.src, t.Pos, "a law has only one <=>")
			}
			endSide(t.Pos, "<=>")
			o.body, sides = sides, nil
		case t.Text == "=":
			endSide(t.Pos, "=")
		}
	}
	endSide(token.Pos(len(r.src.Text)), "")
	unchained := [][]span{o.condition}
	if o.body == nil {
		o.body = sides
	} else {
		o.converse, unchained = sides, append(unchained, o.body, sides)
	}
	for _, sides := range unchained {
		if len(sides) > 2 {
			return o, badInput(r.src, sides[1].end, "an equation has only one = outside brackets; put the others in parentheses")
		}
	}
	return o, nil
}
