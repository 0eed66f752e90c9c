package check

import (
	"slices"
	"strconv"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

// modelDependence warns if n meets a rule in which V6 and V4 differ. Most such rules turn on values, so it can know only
// what constants show.
func (c *checker) modelDependence(n syntax.Node, at place) {
	if what := c.onlyInV4(n, at); what != "" && !c.hasProblemIn(syntax.SpanOf(n)) {
		c.warn(syntax.SpanOf(n), "%s exists only in V4; do without it if the script is to run in V6", what)
	}
	switch n := n.(type) {
	case *syntax.Case:
		for _, branch := range n.Branches {
			for _, label := range append(syntax.Children(branch.Test), branch.Test) {
				if isEmpty(label) {
					c.emptyComparison(label)
				}
			}
		}
	case *syntax.Juxtaposition:
		switch use := callAt(n); {
		case len(use.arguments) == 2 && n.Rule() == syntax.Application:
			c.modelsOfPair(use, use.arguments[0], use.arguments[1])
		case n.Rule() == syntax.Currying && isEquality(use.name):
			c.comparedWith(use.arguments[0], c.tokenFrom(end(n)).Text == "SHAPE")
		}
		if n.Rule() == syntax.Application {
			c.modelsOfWhole(callAt(n), n)
		}
	}
}

// onlyInV4 describes n if it is a name or a notation that V6 lacks. In V6 those are errors, so only V4 comes to list them.
func (c *checker) onlyInV4(n syntax.Node, at place) string {
	switch n := n.(type) {
	case *syntax.Name:
		if n.Binding.Origin == syntax.Soft && c.IsV4Only(n.Binding.Name) {
			return n.Binding.String()
		}
	case *syntax.Constant:
		if n.Token.Kind == token.Complex {
			return "a complex number"
		}
	case *syntax.Paren:
		if n.Dot {
			return "a dot that opens a parenthesis"
		}
	case *syntax.List:
		if n.Role() == syntax.Transformer {
			return "a galaxy, or list of transformers,"
		}
	case *syntax.Juxtaposition:
		if n.Role() == syntax.Transformer && !at.isWithinRun {
			return "a transformer formed by juxtaposition"
		}
	}
	return ""
}

var (
	orderings  = []string{"<", "<=", ">", ">=", "LT", "LTE", "GT", "GTE"}
	pervasives = append([]string{
		"+", "-", "*", "/", "PLUS", "MINUS", "TIMES", "DIVIDE", "DIV", "SUM", "PRODUCT", "PROD", "MOD", "QUOTIENT", "POWER",
		"MAX", "MIN", "AND", "OR", "XOR", "MATCH", "MATE", "PACK",
	}, orderings...)
	// selectors gives how many items each needs.
	selectors = map[string]int{"FIRST": 1, "LAST": 1, "SECOND": 2, "THIRD": 3}
)

const missingItem = "%s asks for an item that is not there, which is a fault in V6, and the first or virtual item in V4; test the tally first"

func (c *checker) modelsOfPair(use call, a, b syntax.Node) {
	at, written := syntax.SpanOf(use.operation), c.quoteNode(use.operation)
	lengthA, isListA := lengthOf(a)
	lengthB, isListB := lengthOf(b)
	number, notNumber := strconv.Atoi(constantOf(a).Text)
	switch {
	case isEquality(use.name):
		c.comparedWith(a, callAt(b).name == "SHAPE")
		c.comparedWith(b, callAt(a).name == "SHAPE")
	case slices.Contains(pervasives, use.name) && isListA && isListB && lengthA != lengthB:
		c.warn(at, "%s is given lists of %d and %d items, which V4 trims to the shorter and V6 does not; make them of one length", written, lengthA, lengthB)
	case slices.Contains(orderings, use.name) && typeOf(a) != typeOf(b) && typeOf(a) != token.EOF && typeOf(b) != token.EOF:
		c.warn(at, "%s orders atoms of unlike types in V6, and is false for them in V4; up orders them in both", written)
	case use.name == "PICK" && notNumber == nil && (number < 0 || isListB && number >= lengthB):
		c.warn(at, missingItem, written)
	case (use.name == "TAKE" || use.name == "TAKERIGHT") && notNumber == nil && isListB && max(number, -number) > lengthB:
		c.warn(at, "%s pads with a typical item in V6, and with the first in V4; link the padding that you want", written)
	case use.name == "RESHAPE" && notNumber == nil && number < 0:
		c.warn(at, "%s refuses a negative extent in V6, and takes it for 0 in V4; write 0", written)
	case use.name == "RESHAPE" && notNumber == nil && number > 0 && isEmpty(b):
		c.warn(at, "%s fills from an empty array with ?fill in V6, and with its virtual item in V4; give it an item", written)
	}
}

// modelsOfWhole checks an operation that stands before its argument.
func (c *checker) modelsOfWhole(use call, application *syntax.Juxtaposition) {
	if use.name == "" || readBy(analysis.Unwrap(application.Left), syntax.Currying) != nil {
		return
	}
	at, written := syntax.SpanOf(use.operation), c.quoteNode(use.operation)
	length, isList := lengthOf(application.Right)
	switch {
	case isList && length < selectors[use.name]:
		c.warn(at, missingItem, written)
	case use.name == "VOID":
		c.warn(at, "%s hides its argument in an empty list in V4, and loses it in V6; write Null if it is not needed", written)
	case (use.name == "MIX" || use.name == "FLIP") && isRagged(use.arguments):
		c.warn(at, "%s is given lists of unequal length, which V4 brings to that of the first and V6 does not; make them of one length", written)
	}
}

// comparedWith checks one side of a test for equality. The other may be a shape.
func (c *checker) comparedWith(side syntax.Node, otherIsShape bool) {
	length, isList := lengthOf(side)
	switch constant := constantOf(side); {
	case otherIsShape && (constant.Kind == token.Int || isList && length == 1):
		c.warn(syntax.SpanOf(side), "the shape of a list is a list of one integer in V6, and an integer in V4; compare the tally, or the list of the shape")
	case isEmpty(side) && !otherIsShape:
		c.emptyComparison(side)
	case constant.Kind == token.Fault && slices.Contains([]string{"??address", "??conform", "??fill"}, constant.Text):
		c.warn(syntax.SpanOf(side), "V4 selects, trims or fills where V6 gives %s; test the shapes beforehand", constant.Text[1:])
	}
}

func (c *checker) emptyComparison(empty syntax.Node) {
	c.warn(syntax.SpanOf(empty), "%s equals every empty list in V6, but in V4 only one with its virtual item; test with empty", c.quoteNode(empty))
}

func isEmpty(n syntax.Node) bool {
	length, isList := lengthOf(n)
	return isList && length == 0
}

func isRagged(items []syntax.Node) bool {
	var lengths []int
	for _, item := range items {
		if length, isList := lengthOf(item); isList {
			lengths = append(lengths, length)
		}
	}
	return len(slices.Compact(lengths)) > 1
}

// lengthOf returns the tally of n, if its text shows it to be a list.
func lengthOf(n syntax.Node) (length int, isList bool) {
	switch n := analysis.Unwrap(n).(type) {
	case *syntax.Strand, *syntax.List:
		return len(itemsOf(n)), true
	case *syntax.Constant:
		return n.Value.Tally(), n.Value.Valence() == 1
	default:
		return 0, analysis.Predefined(n) == "NULL"
	}
}

// typeOf returns Int, Char or Phrase if n is a constant made of numbers, characters or a phrase, and otherwise EOF.
func typeOf(n syntax.Node) token.Kind {
	switch kind := constantOf(n).Kind; kind {
	case token.Bits, token.Int, token.Real:
		return token.Int
	case token.Char, token.String:
		return token.Char
	case token.Phrase:
		return kind
	default:
		return token.EOF
	}
}
