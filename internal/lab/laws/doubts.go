package laws

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/nial/nial/internal/lang/spell"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// misspellings warns of variables that are nearly the name of something.
func (r *reader) misspellings(q *equation) (doubts []string) {
	for _, name := range slices.Concat(q.arrays, q.operations) {
		if utf8.RuneCountInString(name) < 4 {
			continue
		}
		if near := spell.Nearest(strings.ToUpper(name), slices.Collect(r.engine.Names()), 1); len(near) > 0 {
			role, _ := r.engine.Lookup(near[0])
			doubts = append(doubts, fmt.Sprintf("%s is not defined, so it is a variable; did you mean %s?", name, syntax.Spell(near[0], role)))
		}
	}
	return doubts
}

// doubtfulLetters warns of an L or O that looks like a variable, and of an array T that looks like a transformer.
func (r *reader) doubtfulLetters(tokens []token.Token) (doubts []string) {
	for i, t := range tokens {
		doubt := ""
		switch written := r.src.Text[t.Pos : t.Pos+1]; {
		case t.Kind.IsLiteral() && len(t.Text) == 1 && (written == "L" || written == "O"):
			doubt = fmt.Sprintf("%s is the truth value %s, not a variable; for a variable, choose another letter.", written, strings.ToLower(written))
		case t.Kind == token.Name && isTransformerLetter(r.spellings[t.Text]) && !r.transformers[t.Text] && r.startsWithOperationVariable(tokens[i+1:]):
			doubt = fmt.Sprintf("%s is an array here; to make it a transformer, start the law with TRANSFORMER %[1]s =>", t.Text)
		}
		if doubt != "" && !slices.Contains(doubts, doubt) {
			doubts = append(doubts, doubt)
		}
	}
	return doubts
}

func (r *reader) startsWithOperationVariable(tokens []token.Token) bool {
	at := slices.IndexFunc(tokens, func(t token.Token) bool { return t.Kind != token.LeftParen })
	return at >= 0 && tokens[at].Kind == token.Name && r.spellings[tokens[at].Text] != "" && !isCapitalised(r.spellings[tokens[at].Text])
}

// regroupings warns where a side of an equation has an infix and or or, which the split at = keeps within the side.
// Nial would read the first side alike, so that is doubted only in a condition, where two claims are nearly always meant.
func regroupings(sides []part, isCondition bool) (doubts []string) {
	if len(sides) < 2 {
		return nil
	}
	for i, p := range sides {
		if word := connective(p.tree); word != "" && (i > 0 || isCondition) {
			at := max(i, 1)
			read := oneLine(grouped(sides[at-1].text) + " = " + grouped(sides[at].text))
			doubts = append(doubts, fmt.Sprintf("The split at = reads this as %s; if %s is to join two claims, put the equation in parentheses.", read, word))
		}
	}
	return slices.Compact(doubts)
}

// connective returns the and or the or that an expression has as an infix outside all brackets, or "".
func connective(n syntax.Node) string {
	switch n := n.(type) {
	case *syntax.Sequence:
		if len(n.Items) == 1 {
			return connective(n.Items[0])
		}
	case *syntax.Juxtaposition:
		if name, ok := n.Right.(*syntax.Name); ok && n.Rule() == syntax.Currying && (name.Binding.Name == "AND" || name.Binding.Name == "OR") {
			return strings.ToLower(name.Binding.Name)
		}
		if word := connective(n.Left); word != "" {
			return word
		}
		return connective(n.Right)
	}
	return ""
}
