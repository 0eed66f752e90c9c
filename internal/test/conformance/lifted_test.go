package conformance

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/token"
)

// mappings makes programs that map operations of every form over data in every layout. Among the
// items are empties, singles, faults and mixed types, and among the operations some with effects.
var mappings = map[byte][]string{
	'd': {
		"Ragged", "Words", "Points", "Records", "Tables", "Diaries", "Gappy", "Mixed", "Numbers", "(Numbers / 4)", "(EACH ~f ~d)", "(EACH ~f ~d)",
		"(reverse ~d)", "(Numbers choose ~d)", "(sortup ~d)", "(~d link ~d)", "(pack ~d ~d)", "(3 rotate ~d)", "(~d EACHBOTH ~o ~d)", "(FILTER ~t ~d)",
		"(Numbers BYKEY ~f ~d)", "(~d + ~a)", "(cull ~d)", "(Numbers > 2 cutall ~d)",
	},
	'a': {"1", "0", "2", "-1", "2.5", "`a", "l", "(1 2)", "'ab'", "Null", "Outside"},
	'v': {"X", "X", "X", "Y", "Y", "~a", "(~e)", "(~e)", "X@0", "Outside@(tally X)"},
	'e': {
		"X", "~f ~v", "~f ~v", "~v ~o ~v", "~v ~o ~v", "[~v, ~v]", "[~v]", "IF ~t ~v THEN ~e ELSE ~e ENDIF", "IF ~v < ~v THEN ~e ENDIF", "Y := ~e; ~e",
		"EACH (OP Z (Z ~o ~v)) ~v", "EACH (X ~o) ~v", "FILTER (OP Z (Z ~= first X)) ~v", "~v EACHLEFT ~o ~v", "Y@0 := ~v; Y", "Y Z := ~v ~v; Z ~o Y",
		"Y Z := X; Z ~o Y", "CASE tally X FROM 1: ~e END 2 | 3: ~e END ELSE ~e ENDCASE", "{ NONLOCAL X Y; X < 2 : ~e; ~e }", "max [~v, ~v, 1]", "~v#[0, 0]",
		"REDUCE (OP P Q (P ~o ~v)) ~v", "FOR Z WITH X DO Y := Y ~o Z; ENDFOR; Y", "doubled ~v", "~v join ~v",
	},
	'f': {
		"pass", "first", "last", "second", "rest", "front", "reverse", "tally", "sum", "max", "product", "link", "list", "content", "sortup", "gradeup", "cull",
		"pack", "rows", "cols", "transpose", "opposite", "empty", "single", "solitary", "mix", "shape", "(tell tally)", "(string tally)", "depthof", "noting",
		"(~f ~f)", "(~f ~f)", "[~f, ~f]", "(~a ~o)", "(~o [~f, ~f])", "(EACH ~f)", "(EACH ~f)", "(FILTER ~t)", "(BYROWS ~f)", "(BYCOLS ~f)", "(LEAF ~f)", "(SORT up)",
		"(ACCUMULATE +)", "(FORK [~t, ~f, ~f])", "(TWICE ~f)", "(1 RANK ~f)", "(SORT (up EACH ~f))", "(GRADE (<= EACH tally))",
		"(SORT (OP P Q { tally P >= tally Q }))", "(GRADE (OP P Q (first Q up first P)))", "(GRADE (OP P Q (sum P < (sum Q))))", "(SORT (OP P Q (P@0 up Q@1)))",
		"(OP X { Y := X; ~e })", "(OP X { Y := X; ~e })", "(OP X { Y := X; ~e })", "(OP X Y { ~e })",
	},
	't': {"atomic", "empty", "(1 < tally)", "(2 >= tally)", "(1 in)", "(not isinteger first)", "(and (2 >))", "(0 =)"},
	'o': {
		"pair", "+", "-", "*", "max", "<", "=", "~=", "match", "link", "hitch", "append", "take", "drop", "pick", "choose", "rotate", "reshape", "in", "find",
		"except", "up", "(OUTER =)", "(EACHRIGHT hitch)", "(EACHBOTH pair)", "(CONVERSE ~o)", "(sublist [1 < first, second])", "(cutall [2 match first, first])", "join",
	},
}

const mappingData = `
	depthof IS OP X { IF atomic X THEN 0 ELSE 1 + max (0 hitch EACH depthof X) ENDIF };
	noting IS OP X { NONLOCAL Notes; Notes := Notes append tally X; X };
	doubled IS OP X { X link X }; join IS OP X Y { IF empty X THEN Y ELSE first X hitch Y ENDIF }; TWICE IS TR f OP X { f f X };
	Notes := Null; Outside := tell 9; Numbers := tell %d * 7 quotient 3 mod 5; N := tally Numbers;
	Ragged := EACH count (Numbers + 1); Gappy := EACH (OP K (K take 3 1 2 1)) Numbers; Words := EACH (OP K (K + 1 take 'banana')) Numbers;
	Points := pack Numbers (reverse Numbers); Records := pack Words Numbers Ragged; Tables := 2 2 EACHRIGHT reshape Ragged;
	Diaries := EACH (OP K (K + 1 take Points)) Numbers; Mixed := N reshape [1, 2 3, 'ab', single 1 2, ??odd, Null, 2.5, [4 5, [6]]];`

func TestRandomMappingsAgreeWithThePlainWay(t *testing.T) {
	compared := 0
	for seed := range *programs {
		r := rand.New(rand.NewPCG(uint64(seed), 3))
		mapping := []string{"EACH ~f ~d", "EACH ~f ~d", "~d EACHBOTH ~o ~d", "~d EACHLEFT ~o ~a", "5 take ~d OUTER ~o ~d", "~f ~d"}[r.IntN(6)]
		rows := 20
		if seed%100 == 0 {
			rows = 2000 // which makes several blocks
		}
		body := expand(mappings, r, mapping, 2+r.IntN(3))
		program := fmt.Sprintf("Notes IS EXTERNAL VARIABLE; Outside IS EXTERNAL VARIABLE;"+mappingData, rows) + "[" + body + ", Notes]"
		triggers := seed%4 == 1
		outcome := func(plain bool) string {
			e := engine.New(engine.Config{Plain: plain, MemoryLimit: 1 << 30})
			e.Heap.MostItems, e.Trigger = 100_000, triggers
			v, err := e.Evaluate(&token.Source{Text: program}, vm.Context{})
			if failure := new(engine.Error); errors.As(err, &failure) && failure.Cause == engine.Limit {
				return ""
			} else if err != nil && failure.Cause != engine.Triggered {
				t.Fatalf("seed %d: %v in\n%s", seed, err, body)
			} else if err != nil {
				return err.Error()
			}
			return arraytest.Show(v)
		}
		want, got := outcome(true), outcome(false)
		if want == "" || got == "" {
			continue
		} else if compared++; got != want {
			t.Fatalf("seed %d: %s\n got %.600s\nwant %.600s", seed, body, got, want)
		}
	}
	if compared < *programs/2 {
		t.Errorf("only %d programs were compared", compared)
	}
}
