package conformance

import (
	"errors"
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

var programs = flag.Int("programs", 1500, "how many random programs to run")

// grammar makes programs that alias, update and overwrite arrays in every way that the compiler
// tells apart. A key stands for one of its texts; deep down, one that could go on for ever stands for its first.
var grammar = map[byte][]string{
	'v': {"A", "B", "C"},
	'n': {"NONLOCAL A B C I N Trail;"},
	'k': {"0", "1", "2", "I", "(I + 1)"},
	'a': {"I", "2", "-3", "0", "1.5", "l", "`a", "`B", "o", "\"p ", "4611686018427387904", "0.", "??f"},
	'o': {"+", "-", "*", "+", "-", "max", "min", "<", ">=", "match", "/", "mod", "quotient", "and", "or", "=", "~=", "mate", "<="},
	'f': {
		"pass", "rest", "front", "reverse", "list", "first", "opposite", "abs", "sum", "tally", "empty", "atomic", "last", "second", "rows", "(BYROWS ~f)", "not", "floor", "poke", "same", "Named first",
		"(~f ~f)", "(~p ~o)", "[~f, ~f]", "(first [~f, ~f])", "(TRAIN [~f, ~o, ~f])", "(TRAIN [~o, ~f])", "(REFLEX ~o)", "(2 FOLD ~f)", "(3 FOLD (~f ~f))", "(REDUCE two (3 take))", "(REDUCE (OP X Y (~p ~o Y)) (4 take))",
		"(FORK [atomic, ~f, ~f])", "mean", "fresh", "(~o [~f, ~f])", "(RECUR [0 >= tally, ~f, ~f, ~o, 0 take])", "(ACROSS [~f, ~f, ~o] (2 take))",
		"(REDUCE (~f ~o) (3 take))", "(ACCUMULATE (~f second) (3 take))", "(TEAM [~f, ~f] pair)", "(EACH ~f pair)",
		"spoil", "gone", "(~f (~a (~f ~o)))", "(ONA ~f)", "(ONB (~f ~o))", "(~k FOLD spoil)", "(TRAIN [spoil, ~o, gone, ~o, ~f])",
		"(RECUR [OP X ((N := N + 1) mod 3 = 0), ~f, ~f, ~o, ~f])", "(DOWN [OP X ((N := N + 1) mod 3 > 0), ~f, 2 take ~f, ~f])",
		"(CATCH (OP X { ~n T := X; FOR J WITH T DO ~s; throw ~p; ENDFOR }))",
		"(TWICE ~f)", "(CATCH (throw ~f))", "(OP X { ~n X@0 := ~p; X })", "(OP X (~s; X))", "(EACH (~a ~o) (3 take))",
	},
	'p': {"~v", "~v", "~v", "~v", "~a", "(~e)", "(~e)", "~v@~k", "(~v := ~e)", "(~v@~k := ~a)", "(~s; ~v)", "(tell 1200)", "(1 2 3)"},
	'r': {"min", "max", "and", "or", "sum"},
	'e': {
		"~p", "~p ~o ~p", "~e ~o ~p", "~e ~o ~p ~o ~p", "~f ~p", "~f ~p", "~p ~o ~f ~p", "~p ~p", "~p append ~p", "~a hitch ~p", "~p link (2 take ~p)",
		"~p two ~p", "~p mean ~p", "~p [second, first] ~p", "~p CONVERSE ~o ~p", "~p HOOK [~o, ~f] ~p", "~v@@[~k, ~k]", "~v#[~k, ~k]", "~k pick ~p", "~v@[~k, ~k]", "~a ~o ~a",
		"~r [~a, ~a, ~a]", "~r [I, N, ~k]", "~r [l, I < 1, l]", "(IF not ~p THEN ~e ELSE ~e ENDIF)", "(100 2 reshape ~p)", "(IF ~a ~o ~a THEN ~e ELSE ~e ENDIF)", "{ ~n T := ~e; T@0 := ~a; T }", "{ ~n ~a ~o ~a : ~e; ~e }", "(3 400 reshape ~p)",
		"(FOR J WITH 2 take ~p DO ~s; ~e ENDFOR)", "(CASE ~a FROM 2: ~e END `a: ~e END ELSE ~e ENDCASE)", "(CASE ~a FROM 1 | `a | 2.5: ~e END 0 | 2: ~e END END)",
	},
	's': {
		"~v := ~v", "~v := ~e", "~v := ~e", "~v := ~e", "~v@~k := ~e", "~v@~k := ~a", "~v@@[~k, ~k] := ~e", "~v#[~k, ~k] := ~p", "~v#(reverse grid ~v) := ~p", "~v@[~k, ~k] := ~a",
		"A B := B A", "~v ~v := ~p ~p", "~v ~v := 2 take ~p", "A := ~p ~k place A", "B := ~p [~k, ~k] deepplace B", "~v := ~v append ~a",
		"A := front A append ~a", "B := ~a hitch rest B", "C := ~a hitch C; C := C append ~a", "A := front front A link ~a ~a", "~v := I + 1",
		"A := put A ~k", "B := put B ~k", "C := dig C ~k", "A := push A ~a", "A := pop A; A := push A ~a", "A := relay A ~k", "~v := put ~p ~k",
		"CATCH (OP X { ~n A := fail A ~k }) 0", "CATCH (OP X { ~n C := fail C ~k }) 0", "C@@[1, ~k] := tally second C", "~v := second C; C@@[1, ~k] := ~p",
		"FOR I WITH tell 2 DO { ~n T := ~p; ~p + (~s; EXIT T) } ENDFOR",
		"A := front A; ~s; A := A append ~a", "B := rest B; ~s; B := ~a hitch B",
		"Trail := Trail append ~p", "FOR I WITH tell 2 DO ~s; ~s; ENDFOR", "FOR I WITH count 2 DO ~s; IF I = 1 THEN EXIT ~p ENDIF ENDFOR",
		"update \"~v ~k ~p", "execute '~v@0 := 7'", "N := 0; ~v := REPEAT ~p UNTIL (~v@0 := 5; N := N + 1) > 1 ENDREPEAT",
	},
}

func expand(grammar map[byte][]string, r *rand.Rand, text string, depth int) string {
	before, after, found := strings.Cut(text, "~")
	if !found {
		return text
	}
	choices, isKey := grammar[after[0]]
	if !isKey {
		return before + "~" + expand(grammar, r, after, depth)
	}
	choice := choices[0]
	if depth > 0 || !slices.ContainsFunc(choices, func(c string) bool { return strings.Contains(c, "~") && c != "~=" }) {
		choice = choices[r.IntN(len(choices))]
	}
	return before + expand(grammar, r, choice, depth-1) + expand(grammar, r, after[1:], depth)
}

func randomProgram(r *rand.Rand) string {
	const (
		start       = "A := tell 1200; B := tell 1200 / 4; C := [tell 3, tell 1200, 4 5 6]; I := N := 0; Trail := Null; "
		definitions = "poke IS OP X { NONLOCAL A B; A@1 := 9; B := B + 1; X }; same IS OP X { X }; two IS OP X Y { X@0 := 8; Y }; " +
			"mean IS / [sum, tally poke]; fresh IS OP X { NONLOCAL B; B := B * 2 }; Named IS (C@0 := 6; A); TWICE IS TR f (f f); " +
			"spoil IS OP X { NONLOCAL A B; A := B := B + 1; A := A - 1 }; gone IS OP X { NONLOCAL A B C; A := 0 hitch A; B := 2 * B; C := list C; 5 }; " +
			"ONA IS TR f OP X { NONLOCAL A; f A }; ONB IS TR f OP X { NONLOCAL B; X f B }; " +
			"put IS OP X K { X@K := 4; X#[1, 2] := 5 6; X }; dig IS OP X K { X@@[1, K] := 3; X }; push IS OP X V { X := X append V; X@0 := V; X }; " +
			"pop IS OP X { X@0 := last X; front X }; relay IS OP X K { X := put X K; push X K }; " +
			"fail IS OP X K { X := dig X K; X := relay X K; X := front front X append 7; throw X }; "
	)
	body := start + expand(grammar, r, strings.Repeat("~s; ", 6), 2+r.IntN(3)) + "[A, B, C, Trail]"
	switch r.IntN(3) {
	case 0:
		return "A IS EXTERNAL VARIABLE; B IS EXTERNAL VARIABLE; C IS EXTERNAL VARIABLE; " + definitions + body
	case 1:
		return "{ LOCAL A B C; " + definitions + body + "}"
	}
	// Here no call can reach the variables, and the compiler relies on that.
	return "A IS EXTERNAL VARIABLE; B IS EXTERNAL VARIABLE; C IS EXTERNAL VARIABLE; " + definitions + "(OP A B C { " + body + "}) 0 0 0"
}

func evaluate(program string, plain bool) (arrays.Value, error) {
	e := engine.New(engine.Config{Plain: plain, MemoryLimit: 1 << 30})
	return e.Evaluate(&token.Source{Text: program}, vm.Context{})
}

// Updating in place, fusion, reusing memory and the machine's short cuts change no result.
func TestRandomProgramsAgreeWithThePlainWay(t *testing.T) {
	compared := 0
	for seed := range *programs {
		program := randomProgram(rand.New(rand.NewPCG(uint64(seed), 1)))
		if isHuge(program) {
			continue
		}
		want, err := evaluate(program, true)
		if failure := new(engine.Error); errors.As(err, &failure) && failure.Cause == engine.Limit {
			continue
		}
		got, fastErr := evaluate(program, false)
		if err != nil || fastErr != nil || !arrays.Equal(got, want) {
			t.Fatalf("seed %d: the plain way (error %v) and the fast way (error %v) differ on\n%s", seed, err, fastErr, program)
		}
		compared++
	}
	if compared < *programs/2 {
		t.Errorf("only %d programs were compared", compared)
	}
}

// isHuge spares the time of programs that would spread arrays over arrays again and again.
func isHuge(program string) bool { return len(program) > 2200 }

// Canonical text is a fixed point, and means what the text did.
func TestCanonicalTextOfRandomPrograms(t *testing.T) {
	canonical := func(text string) string {
		action, err := engine.New(engine.Config{}).Parse(&token.Source{Text: text}, nil, syntax.Options{})
		if err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
		return syntax.Format(action.Body)
	}
	for seed := range *programs / 10 {
		program := randomProgram(rand.New(rand.NewPCG(uint64(seed), 2)))
		text := canonical(program)
		if again := canonical(text); again != text {
			t.Fatalf("%s\nbecame\n%s", text, again)
		}
		if isHuge(program) {
			continue
		}
		want, err := evaluate(program, false)
		if got, _ := evaluate(text, false); err == nil && !arrays.Equal(got, want) {
			t.Fatalf("%s\ndiffers from\n%s", text, program)
		}
	}
}
