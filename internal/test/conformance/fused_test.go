package conformance

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
)

// chains makes programs on long flat lists of every width, with numbers near the edges of each, and
// with the structural operations that fusion sees through. Each of them keeps the tally N.
var chains = map[byte][]string{
	'v': {"A", "B", "C", "D"},
	'a': {"1", "-1", "3", "100", "127", "-128", "255", "32767", "-32768", "70000", "2147483647", "-2147483648", "4611686018427387904", "0", "0.5", "l"},
	'k': {"1", "2", "63", "64", "65", "1000"},
	'o': {"+", "-", "*", "+", "-", "max", "min", "mod", "quotient", "<", ">=", "match", "/"},
	'e': {
		"~v", "~v", "~v", "(~e ~o ~e)", "(~e ~o ~a)", "(~e ~o ~a)", "(~a ~o ~e)", "(abs ~e)", "(opposite ~e)", "(floor (~e / 3))", "(tell N)", "(count N)", "(N reshape ~a)",
		"(~k rotate ~e)", "(rest ~e append ~a)", "(~a hitch front ~e)", "((64 reshape ~a) link (64 dropright ~e))", "((65 drop ~e) link (65 take ~e))",
		"(N takeright (~e link ~e))", "(~e mod N choose ~v)", "(~e mod 7 choose 5 -300 2 9 70000 1 0)", "(~e > ~a and (~e < ~a))", "(reverse ~e)",
		"(ACCUMULATE + ~e)", "(ACCUMULATE max ~e)", "(sortup ~e)", "(gradeup ~e)", "(N reshape (~e > ~a sublist ~e append 1))", "(N reshape (20 take ~v OUTER ~o (300 take ~v) ~o ~a))",
		"(sum [~e, ~e, ~e])", "(~e ~o sum ~e)", "(~e ~o max ~e)", "(N reshape (3 findall ~e append 0))", "(~e EACHLEFT in (9 take ~v))",
	},
	's': {
		"~v := ~e", "~v := ~e", "~v := ~v", "A := A max ~e", "B := ~e min B", "C := ~e; C := C ~o C ~o ~e", "~v@~k := ~a", "~v#(5 * tell 90) := ~a",
		"D := ~a (7 * tell 100) placeall D", "Notes := Notes append sum ~e", "T := ~e; Notes := Notes append max (rest T - front T)",
	},
}

// The widths of integers, fusion and overwriting in place change no result.
func TestRandomChainsAgreeWithThePlainWay(t *testing.T) {
	compared := 0
	for seed := range *programs / 4 {
		r := rand.New(rand.NewPCG(uint64(seed), 4))
		statements := expand(chains, r, strings.Repeat("~s; ", 4), 2+r.IntN(3))
		outcome := func(plain bool) (arrays.Value, error) {
			start := "A := tell N mod 100; B := tell N * 37 mod 30011 - 15000; C := tell N * 104729; D := tell N mod 3 match 0;"
			body := fmt.Sprintf("N := %d; Notes := Null; %s %s [A, B, C, D, Notes]", []int{1100, 4097, 9000}[seed%3], start, statements)
			if seed%2 == 0 {
				body = "(OP N {" + body + "}) 0"
			}
			return evaluate(body, plain)
		}
		want, err := outcome(true)
		if failure := new(engine.Error); errors.As(err, &failure) && failure.Cause == engine.Limit {
			continue
		}
		if got, fastErr := outcome(false); err != nil || fastErr != nil || !arrays.Equal(got, want) {
			t.Fatalf("seed %d: the plain way (error %v) and the fast way (error %v) differ on\n%s", seed, err, fastErr, statements)
		}
		compared++
	}
	if compared < *programs/8 {
		t.Errorf("only %d programs were compared", compared)
	}
}
