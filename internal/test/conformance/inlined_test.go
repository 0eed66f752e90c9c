package conformance

import (
	"math/rand/v2"
	"testing"

	"github.com/nial/nial/arrays"
)

// smallCalls makes bodies for small definitions of X and Y, and the arguments to call them with. Those
// often have no short cut, so that an inlined copy is given up half way.
var smallCalls = map[byte][]string{
	'v': {"X", "Y", "X", "Y", "G", "1", "3", "2.5", "9223372036854775807"},
	'o': {"+", "-", "*", "max", "min", "mod", "quotient", "/", "<", "="},
	'e': {
		"~v", "(~e ~o ~e)", "(~v ~o ~e)", "(Items@(~v + 1))", "(Items@(~v - 1))", "(Items@(X))", "(first Y)", "(tally X)",
		"IF ~v mod 2 = 0 THEN ~e ELSE ~e ENDIF", "IF ~v < ~v THEN ~e ELSE ~v ENDIF",
	},
	'b': {"~e", "~e", "T := ~e; T ~o T", "X := ~e; X", "IF X > 1 THEN T := Y ENDIF; T"},
	'a': {"I", "I", "I", "Total", "(I - 2)", "0.5", "Items", "[I, 2]", "`a", "l", "-9223372036854775808"},
	'c': {"Results := Results append f ~a ~a", "Total := f ~a ~a", "G := I", "Results := Results append (f ~a (f ~a ~a))", "Items@2 := f ~a ~a; Results := Results append tally Items@2"},
}

func TestInlinedCallsAndMergedInstructionsAgreeWithThePlainWay(t *testing.T) {
	for seed := range *programs / 4 {
		r := rand.New(rand.NewPCG(uint64(seed), 5))
		body := "G := 2; Items := [4, 0, 1, [2, 3]]; Total := 1; Results := Null; FOR I WITH tell 3 DO ~c; ~c; ENDFOR; [Total, Results, Items]"
		definition := "f IS OP X Y { ~b };"
		program := "{ LOCAL G Items; " + definition + body + " }"
		if seed%2 == 0 { // with global names, and a definition that changes after it was inlined
			program = "EACH execute ['G := 0; Items := 0', '" + definition + "', 'Run IS (" + body + ")', 'Run', 'f IS OP X Y { Y }', 'Run']"
		}
		program = expand(smallCalls, r, program, 2)
		want, err := evaluate(program, true)
		if got, fastErr := evaluate(program, false); err != nil || fastErr != nil || !arrays.Equal(got, want) {
			t.Fatalf("seed %d: the plain way (error %v) and the fast way (error %v) differ on\n%s", seed, err, fastErr, program)
		}
	}
}
