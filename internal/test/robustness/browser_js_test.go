package robustness

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/value/prim"
	"github.com/nial/nial/internal/value/stack"
)

// make test-wasm runs these with less of JavaScript's stack than a browser's worker has. An overflow there ends the process.

func TestWasmRecursionThroughTransformers(t *testing.T) {
	expectTrue(t, roomy(),
		"f IS OP N { IF N = 0 THEN 0 ELSE 1 + first EACH f [N - 1] ENDIF }; f 20000 = 20000",
		"g IS OP N { IF N = 0 THEN 0 ELSE 1 + first EACH g (N - 1 hitch (39 reshape 0)) ENDIF }; g 2000 = 2000",
		"h IS OP N { IF N = 0 THEN 0 ELSE 1 + execute 'h (N - 1)' ENDIF }; h 2000 = 2000",
	)
}

func TestWasmEveryNameOnTheDeepestValue(t *testing.T) {
	e := confined()
	expectTrue(t, e, fmt.Sprintf("X := %d FOLD solitary 1; Y := %[1]d FOLD (2 pair) 1; l", stack.ValueDepth-2))
	var operations []string
	for _, g := range e.Groups() {
		for _, op := range g.Ops {
			if op.Effect != prim.Outside && !strings.HasSuffix(op.Name, "sleep") {
				operations = append(operations, op.Name)
			}
		}
		for _, transformer := range g.Transformers {
			operations = append(operations, transformer.Name+" (OP A (A + 1))")
		}
	}
	for _, operation := range operations {
		for _, argument := range []string{"X", "X Y"} {
			if _, err := evaluateBriefly(t, e, operation+" "+argument); causeOf(err) == engine.Internal {
				t.Errorf("%s %s: %v", operation, argument, err)
			}
		}
	}
}

func TestWasmDeepestText(t *testing.T) {
	for _, around := range [][2]string{{"(", ")"}, {"[1, ", "]"}, {"{", "}"}, {"IF l THEN ", " ENDIF"}, {"EACH (OP A (", ")) 1"}} {
		nested := func(n int) string { return strings.Repeat(around[0], n) + "0" + strings.Repeat(around[1], n) + "; l" }
		for n := 2 * stack.TextDepth; ; n-- {
			if _, err := evaluate(confined(), nested(n)); err == nil {
				break
			} else if !strings.Contains(err.Error(), "text nested too deep") {
				t.Fatal(err)
			}
		}
	}
	chain := strings.Repeat("abs ", stack.Chain-10)
	expectTrue(t, confined(), chain+"1 = 1", "f IS "+chain+"; EACH f tell 100 = tell 100", `tally descan deparse getdef "f > 0`)
	expectRefusal(t, confined(), "expression too long", chain+chain+"1")
}

func TestWasmTimerStopsALoop(t *testing.T) {
	for _, text := range []string{"WHILE l DO 1 ENDWHILE", "f IS OP N { IF N = 0 THEN 0 ELSE f (N - 1) + f (N - 1) ENDIF }; f 99"} {
		e := confined()
		time.AfterFunc(10*time.Millisecond, e.Interrupt)
		if _, err := evaluate(e, text); causeOf(err) != engine.Interrupted {
			t.Errorf("%s ends with %v", text, err)
		}
	}
}
