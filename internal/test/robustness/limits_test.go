package robustness

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/test/arraytest"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/token"
)

func evaluate(e *engine.Engine, text string) (arrays.Value, error) {
	return e.Evaluate(&token.Source{Text: text}, vm.Context{})
}

func abridged(text string) string { return text[:min(len(text), 100)] }

// expectTrue evaluates texts that must each give l.
func expectTrue(t *testing.T, e *engine.Engine, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if got, err := evaluate(e, text); err != nil {
			t.Errorf("%s: %v", abridged(text), err)
		} else if got != arrays.Bool(true) {
			t.Errorf("%s gives %s", abridged(text), abridged(arraytest.Show(got)))
		}
	}
}

// expectRefusal evaluates texts that must each end in an error with a message, and leave the workspace whole.
func expectRefusal(t *testing.T, e *engine.Engine, message string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		expectTrue(t, e, "Kept := tell 5; l")
		if _, err := evaluate(e, text); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%s gives the error %v, want %q", abridged(text), err, message)
		}
		expectTrue(t, e, "Grown := 0; EACH (OP N (N + 1)) Kept = count 5")
	}
}

func roomy() *engine.Engine { return engine.New(engine.Config{MemoryLimit: 1 << 30, Outside: true}) }

func TestAMillionCallsDeep(t *testing.T) {
	expectTrue(t, roomy(), "f IS OP N { IF N = 0 THEN 0 ELSE 1 + f (N - 1) ENDIF }; f 1000000 = 1000000")
}

func TestEndlessRecursion(t *testing.T) {
	for _, call := range []string{
		"1 + f N", "EACH f [N]", "N EACHLEFT f N", "N OUTER f N", "REDUCE f N N", "SORT f N N", "LEAF f N", "1 FOLD f N", "0 RANK f N",
		"CATCH f N", "FILTER f [N]", "TRAIN [f, f] N", "(TR g (g g)) f N", "execute 'f N'", `"f apply N`, "eval !(f N)", "{ f N : 1; 2 }",
		"EACH f [N, N]", "EACH f (40 reshape N)",
	} {
		expectRefusal(t, confined(), "recursion too deep", "f IS OP N { "+call+" }; f 1")
	}
	if arrays.V4 {
		expectRefusal(t, confined(), "recursion too deep", "f IS OP N { EACH f Null }; f 1")
	}
	expectRefusal(t, roomy(), "recursion too deep", "f IS f; f 1")
}

// Each level of an atlas takes Go stack, of which one goroutine may have only so much.
func TestEndlessRecursionThroughADeepAtlas(t *testing.T) {
	expectRefusal(t, confined(), "out of memory", "f IS EACH "+strings.Repeat("[", 5000)+"f"+strings.Repeat("]", 5000)+"; f 1")
	expectTrue(t, confined(), "g IS OP N (N + 1); h IS "+strings.Repeat("g ", 100)+"; EACH (h "+strings.Repeat("g ", 100)+") 0 1 = 200 201")
}

func TestAScriptThatLoadsItself(t *testing.T) {
	path := filepath.Join(t.TempDir(), "self.ndf")
	action := "loaddefs '" + path + "'"
	if err := os.WriteFile(path, []byte(action), 0o600); err != nil {
		t.Fatal(err)
	}
	expectRefusal(t, roomy(), "scripts load each other too deep", action)
}

func TestDeepText(t *testing.T) {
	for _, around := range [][2]string{
		{"(", ")"}, {"[Kept@0, ", "]"}, {"{", "}"}, {"IF l THEN ", " ENDIF"}, {"Kept@", ""}, {"Grown := ", ""}, {"(OP A (", ")) 1"},
	} {
		nested := func(n int) string {
			return "Kept := 0 0; " + strings.Repeat(around[0], n) + "0" + strings.Repeat(around[1], n) + "; l"
		}
		expectTrue(t, roomy(), nested(2000))
		expectRefusal(t, roomy(), "text nested too deep", nested(25_000))
	}
	expectRefusal(t, roomy(), "expression too long", strings.Repeat("-", 200_002)+" 1")
}

func TestDeepValues(t *testing.T) {
	e := roomy()
	e.AssignGlobal(e.Heap, "Limit", heap.Int(heap.MaxDepth))
	expectTrue(t, e,
		"X := Limit - 1 FOLD solitary 1; Y := Limit - 1 FOLD solitary 1; X = Y",
		"content (X + Y) = [2]",
		"X up Y",
		"cull X Y = [X]",
		"tally display X > Limit",
	)
	expectRefusal(t, e, "value nested too deep",
		"[[X]]",
		"Grown := [X]; Grown@0 := Grown",
		"Grown := X; Grown@@(10 reshape 0) := X",
		"X (10 reshape 0) deepplace X",
		"LEAF (OP A (X)) [[1]]",
		"Null append [X]",
		"Grown := tell 64; FOR I WITH tell 5000000 DO Grown := rows (64 1 reshape Grown) ENDFOR",
	)
	expectRefusal(t, e, "too large to show", "picture X")
}

func TestHugeArrays(t *testing.T) {
	expectRefusal(t, confined(), "array too large",
		"tell 100000000000", "4294967296 4294967296 reshape 1", "tell 100000 100000", "-100000000000 take 1",
		"cart (40 reshape [0 1])", "tell 100000 OUTER * tell 100000", "link (100000 reshape [tell 100000])",
	)
	expectRefusal(t, confined(), "out of memory", "tell 2000000000", "cart (25 reshape [0 1])", "random 1000000000")
	expectTrue(t, roomy(), "picture (3000000 reshape 1 reshape 5) = picture 5")
}

func TestAValueThatSharesItsWayTo2ToThe60Atoms(t *testing.T) {
	e := engine.New(engine.Config{MemoryLimit: 1 << 40}) // so that only foresight can refuse
	expectTrue(t, e, "X := 60 FOLD (REFLEX pair) 1; Y := 60 FOLD (REFLEX pair) 1; X = Y", "X up Y", "tally cull X Y = 1", "depth X = 60")
	expectRefusal(t, e, "too large", "content X", "display X", "picture X")
	expectRefusal(t, e, "out of memory", "X + 1", "1 < X", "sum X Y X", "type X", "LEAF single X", "TWIG sum X")
}

func TestSlowGrowth(t *testing.T) {
	small := func() *engine.Engine { return engine.New(engine.Config{MemoryLimit: 32 << 20}) }
	for _, step := range []string{"Grown append I", "Grown link Grown", "[tell 100, Grown]", "Grown append phrase (1000 take string I)"} {
		expectRefusal(t, small(), "out of memory", "Grown := 0; FOR I WITH tell 100000000 DO Grown := "+step+" ENDFOR")
	}
	// The result's list fits, but not the faults in it.
	expectRefusal(t, small(), "out of memory", "arcsin (1000000 reshape 2.)")
}
