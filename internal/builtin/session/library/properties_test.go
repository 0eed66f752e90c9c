package library_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

func loaded(t *testing.T, name string) *engine.Engine {
	e := engine.New(engine.Config{Outside: true, Stderr: t.Output(), MemoryLimit: 1 << 28})
	display(t, e, `Deflibpath := Null; library "`+name)
	return e
}

func TestCatalogueHasWhatTheFilesDefine(t *testing.T) {
	for _, file := range library.Catalogue() {
		cells := loaded(t, file.Name).Cells()
		if len(cells) != len(file.Definitions) || file.Summary == "" {
			t.Errorf("%s defines %d names, and is described as %v", file.Name, len(cells), file)
			continue
		}
		for i, d := range file.Definitions {
			if !strings.EqualFold(d.Name, cells[i].Name) || d.Help == "." || !d.Private && (cells[i].Role != syntax.Operation || d.Usage == d.Name) {
				t.Errorf("%s is described as %+v", cells[i].Name, d)
			}
		}
	}
}

func TestAProgramMayHaveTheSoftNamesThatALibraryUses(t *testing.T) {
	e := engine.New(engine.Config{Stderr: t.Output()})
	display(t, e, `Try := 7; library "statistics`)
	if got := display(t, e, "Try (mean 1 3)"); got != "7 2." {
		t.Errorf("got %s", got)
	}
}

// An operation may trigger only with a complaint that its file spells out, and only if that is what it would give.
func TestOnlyAnOperationsOwnComplaintTriggers(t *testing.T) {
	t.Chdir(t.TempDir())
	samples := []string{"Null", "0", "3", "-2", "0.5", "l", "1e999", "`a", `"p`, "' a b'", "??x", "1 2 4", "2 2 2", "1 ??x 3", `1 "p`,
		"[1 2,3 4]", "['ab','']", "2 2 reshape 1", "-9223372036854775807 - 1", "Queue"}
	for _, file := range library.Catalogue() {
		source, _ := library.BuiltIn(file.Name)
		e, r := loaded(t, file.Name), rand.New(rand.NewPCG(1, 2))
		if display(t, e, "Queue := 4611686018427387904 3"); file.Name == "queues" {
			display(t, e, "Queue := newqueue [1 2]")
		}
		for _, d := range file.Public() {
			for range 400 {
				text := d.Name
				for range strings.Count(d.Usage, " ") {
					text += " (" + samples[r.IntN(len(samples))] + ")"
				}
				if file.Name != "queues" && strings.Contains(text, "Queue") && strings.Contains("primes factorial factors", d.Name) {
					continue // that would be long work
				}
				e.Trigger = true
				_, err := e.Evaluate(&token.Source{Text: text}, vm.Context{})
				e.Trigger = false
				failure, ok := errors.AsType[*engine.Error](err)
				if !ok || failure.Cause != engine.Triggered {
					continue
				}
				complaint, _ := failure.Fault.Text()
				quiet, _ := e.Evaluate(&token.Source{Text: "Fault_ := fault '" + complaint + "'; Fault_ in content (" + text + ")"}, vm.Context{})
				if !strings.Contains(source, "fault '"+complaint+"'") || quiet != arrays.Bool(true) {
					t.Errorf("%s triggers %s at %v", text, complaint, failure.Calls[0].Position)
					break
				}
			}
		}
	}
}

func TestShiftsAndPowersAgreeWithGo(t *testing.T) {
	e, r := loaded(t, "numbers"), rand.New(rand.NewPCG(3, 4))
	e.Trigger = true
	edges := []int64{0, 1, -1, math.MaxInt64, math.MaxInt64 - 1, math.MinInt64, 3037000500}
	number := func() int64 {
		if r.IntN(3) == 0 {
			return edges[r.IntN(len(edges))]
		}
		return int64(r.Uint64()) >> (r.IntN(2) * r.IntN(64))
	}
	for range 400 {
		n, places, exponent, modulus := number(), r.IntN(67), number()&math.MaxInt64, max(number()&math.MaxInt64, 1)
		e.AssignGlobal(e.Heap, "N", arrays.Int(n))
		text := fmt.Sprintf("(N shiftleft %d) (N shiftright %[1]d) (powermod N %d %d)", places, exponent, modulus)
		power := new(big.Int).Exp(big.NewInt(n), big.NewInt(exponent), big.NewInt(modulus))
		got, err := e.Evaluate(&token.Source{Text: text}, vm.Context{})
		if err != nil || !arrays.Equal(got, arrays.List(arrays.Int(n<<places), arrays.Int(n>>places), arrays.Int(power.Int64()))) {
			t.Fatalf("with N = %d, %s is wrong; the error is %v", n, text, err)
		}
	}
}
