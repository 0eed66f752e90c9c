package conformance

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/token"
)

// The code that the debugger has compiled in place of the usual changes no result.
func TestRandomProgramsAgreeUnderTheDebugger(t *testing.T) {
	modes := []struct{ before, within string }{
		{"setprofile l", ""},
		{"seeusercalls l; seeprimcalls l", ""},
		{"Unused := 0; watch !Unused 'Unused'", ""},
		{"Unused := 0; watch !Unused 'Break'", ""}, // every hook, everywhere
		{"0", "IF o THEN Break ENDIF; "},
	}
	compared := 0
	for seed := range *programs / 5 {
		program, mode := randomProgram(rand.New(rand.NewPCG(uint64(seed), 3))), modes[seed%len(modes)]
		if isHuge(program) {
			continue
		}
		want, err := evaluate(program, false)
		if err != nil {
			continue
		}
		e := engine.New(engine.Config{MemoryLimit: 1 << 30})
		if _, err := e.Evaluate(&token.Source{Text: mode.before}, vm.Context{}); err != nil {
			t.Fatal(err)
		}
		program = strings.Replace(program, "Trail := Null; ", "Trail := Null; "+mode.within, 1)
		if got, err := e.Evaluate(&token.Source{Text: program}, vm.Context{}); err != nil || !arrays.Equal(got, want) {
			t.Fatalf("seed %d: after %s the result differs (error %v) of\n%s", seed, mode.before, err, program)
		}
		compared++
	}
	if compared < *programs/10 {
		t.Errorf("only %d programs were compared", compared)
	}
}
