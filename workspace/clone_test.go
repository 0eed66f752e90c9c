package workspace_test

import (
	"context"
	"fmt"
	"runtime"
	"runtime/metrics"
	"sync"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
	"github.com/nial/nial/workspace"
)

func ExampleWorkspace_Clone() {
	ctx := context.Background()
	base := workspace.New(workspace.Options{})
	_, _ = base.Eval(ctx, "Rate := 2\n\nscale IS OP A { Rate * A }")

	for _, formula := range []string{"Rate := 10; scale 1 2 3", "scale 1 2 3"} {
		w, _ := base.Clone(workspace.Options{MemoryLimit: 100 << 20})
		fmt.Println(w.Eval(ctx, formula))
	}
	// Output:
	// 10 20 30 <nil>
	// 2 4 6 <nil>
}

func ExampleWorkspace_Globals() {
	w := workspace.New(workspace.Options{})
	_ = w.Set("Price", arrays.Int(3))
	_, err := syntax.Parse(&token.Source{Text: "Price + Prise"}, syntax.Options{Globals: w.Globals()})
	fmt.Println(err)
	// Output: 1:9: unknown name Prise; did you mean Price?
}

func ExampleWorkspace_Set() {
	fmt.Println(workspace.New(workspace.Options{}).Set("count", arrays.Int(3)))
	// Output: count is a predefined operation, so it cannot be a variable
}

func TestClonesAreIndependent(t *testing.T) {
	base := workspace.New(workspace.Options{})
	if err := base.Define("twice", func(_ context.Context, a arrays.Value) (arrays.Value, error) { return arrays.List(a, a), nil }); err != nil {
		t.Fatal(err)
	}
	display(t, base, `A := [tell 3, 'ab']; A@@[0,0] := 7; Ws := EACH string (tell 9) append 'x'; Ws := Ws append 'y';
		T := tnew [["k, 1]]; T _tset ["self, T]; setformat '%.2f'; Libpath := 'mine';

		BOTH IS TR f (twice f); Total IS { sum first A }; bump IS OP N { NONLOCAL A; A@@[0,1] := N; C := !N; eval C };
		g IS BOTH sum; late IS EXTERNAL OPERATION; h IS OP N { late N }; late IS 1 +;`)
	const state = `[Total, (T _tget "self) _tget "k, tally Ws, g 1 2, h 1, string 0.5, Libpath]`
	var group sync.WaitGroup
	for i := range 4 {
		group.Go(func() {
			w, err := base.Clone(workspace.Options{MemoryLimit: 4 << 20})
			if err != nil {
				t.Error(err)
				return
			}
			display(t, w, fmt.Sprintf(`late IS %d +; bump %[1]d; T _tset ["k, %[1]d]; Ws := Ws append 'z'; FOR I WITH tell 50 DO B := EACH single tell 9000 ENDFOR;`, i))
			runtime.GC()
			if got, want := display(t, w, state), fmt.Sprintf("[%d,%d,12,3 3,%d,'0.50','mine']", 9+i, i, 1+i); got != want {
				t.Errorf("a clone has %s, want %s", got, want)
			}
		})
	}
	group.Wait()
	if got, want := display(t, base, state), "[10,1,11,3 3,2,'0.50','mine']"; got != want {
		t.Errorf("the original has %s, want %s", got, want)
	}
}

func TestAClonedDefinitionKeepsASoftMeaning(t *testing.T) {
	for _, take := range []func(*workspace.Workspace) error{
		func(w *workspace.Workspace) error { return w.Set("elided", arrays.Int(1)) },
		func(w *workspace.Workspace) error {
			return w.Define("elided", func(_ context.Context, a arrays.Value) (arrays.Value, error) { return a, nil })
		},
	} {
		base := workspace.New(workspace.Options{})
		display(t, base, "f IS OP A { isboolean elided A }")
		if err := take(base); err != nil {
			t.Fatal(err)
		}
		w, err := base.Clone(workspace.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := display(t, w, "f 5"); got != "l" {
			t.Errorf("got %s", got)
		}
	}
}

func TestTheMemoryLimitCountsOnlyTheWorkspace(t *testing.T) {
	forced := func() uint64 {
		sample := []metrics.Sample{{Name: "/gc/cycles/forced:gc-cycles"}}
		metrics.Read(sample)
		return sample[0].Value.Uint64()
	}
	before, host, options := forced(), make([]byte, 40<<20), workspace.Options{MemoryLimit: 20 << 20}
	neighbour := workspace.New(options)
	const prelude = "reals IS OP N { N reshape 0.5 }; " // whose items always take 8 bytes
	display(t, neighbour, prelude+"A := reals 2000000;")
	for text, fits := range map[string]bool{
		"A := reals 2000000;": true,
		"A := 1000 reshape [reals 1000000]; B := reals 1000000;":                 true,
		"FOR I WITH tell 100 DO A := EACH single tell 100000 ENDFOR;":            true,
		"EACH (OP N { tally EACH (2 reshape) tell 30000 }) tell 50":              true,
		"FOR I WITH tell 50 DO T := tnew [[1, reals 500000]] ENDFOR;":            true,
		"A := reals 2000000; B := reals 2000000;":                                false,
		"tally EACH reals (40 reshape 100000)":                                   false,
		"A := Null; FOR I WITH tell 40 DO A := [A, reals 100000] ENDFOR;":        false,
		"f IS OP N { A := reals 100000; N = 0 or f (N - 1); A }; f 40":           false,
		"T := tnew Null; FOR I WITH tell 40 DO T _tset [I, reals 100000] ENDFOR": false,
	} {
		if _, err := workspace.New(options).Eval(t.Context(), prelude+text); fits && err != nil || !fits && kindOf(err) != workspace.Limit {
			t.Errorf("%s: got %v", text, err)
		}
	}
	if forced() != before {
		t.Error("a collection was forced")
	}
	runtime.KeepAlive(host)
	runtime.KeepAlive(neighbour)
}
