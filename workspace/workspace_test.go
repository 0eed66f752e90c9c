package workspace_test

import (
	"context"
	"errors"
	"sync"
	"testing"
	"time"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/workspace"
)

func display(t *testing.T, w *workspace.Workspace, text string) string {
	t.Helper()
	v, err := w.Eval(t.Context(), text)
	if err != nil {
		t.Errorf("%s: %v", text, err)
	}
	shown, _ := w.Display(v)
	return shown
}

func kindOf(err error) workspace.ErrorKind {
	if e := new(workspace.Error); errors.As(err, &e) {
		return e.Kind
	}
	return workspace.Other
}

// Under the race detector this shows that workspaces share nothing that they write to, not even
// through a value that both were given, with room to grow and private items.
func TestWorkspacesRunSideBySide(t *testing.T) {
	shared, err := workspace.New(workspace.Options{}).Eval(t.Context(),
		`A := [tell 2000, 'ab' 'cd', lol]; A@@[1,0,0] := `+"`z"+`; A@0 := A@0 append 7; A append (0 hitch tell 5)`)
	if err != nil {
		t.Fatal(err)
	}
	const program = `
		FOR I WITH tell 50 DO
			B := A; B@@[0,I] := 0; C := EACH (OP X { I hitch X append I }) A append I;
			N := sum (first A * 2 + 1) + tally (link A) + (7 find first A) + tally sortup cull content A;
			T := display C; P := picture rest A; R := random 3; E := execute 'Null append I';
		ENDFOR;
		N (A@@[1,0]) (last first C)`
	var results [2]string
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() {
			w := workspace.New(workspace.Options{})
			if err := w.Set("A", shared); err != nil {
				t.Error(err)
			}
			results[i] = display(t, w, program)
		})
	}
	group.Wait()
	if want := "[4004040,'zb',49]"; results[0] != want || results[1] != want {
		t.Errorf("got %q, want both %q", results, want)
	}
}

func TestValuesThatCrossAreNeverChanged(t *testing.T) {
	w := workspace.New(workspace.Options{})
	given := arrays.Ints([]int64{1, 2, 3})
	var seen arrays.Value
	if err := errors.Join(w.Set("A", given), w.Define("note", func(_ context.Context, a arrays.Value) (arrays.Value, error) {
		seen = a
		return a, nil
	})); err != nil {
		t.Fatal(err)
	}
	result, _ := w.Eval(t.Context(), "A@0 := 4")
	display(t, w, "A@0 := 5;")
	got, _ := w.Get("a")
	display(t, w, "A@0 := 6; note A; A@0 := 7;")
	for want, v := range map[int64]arrays.Value{1: given, 4: result, 5: got, 6: seen} {
		if first, _ := v.Item(0).Int(); first != want {
			t.Errorf("a value that began with %d now begins with %d", want, first)
		}
	}
}

func TestAnOperationInGoMayCallBack(t *testing.T) {
	w := workspace.New(workspace.Options{})
	if err := w.Define("again", func(ctx context.Context, a arrays.Value) (arrays.Value, error) {
		return w.Apply(ctx, "descend", a)
	}); err != nil {
		t.Fatal(err)
	}
	if got := display(t, w, "descend IS OP N { IF N = 0 THEN throw 1 ELSE [again (N - 1)] ENDIF }; CATCH descend 2"); got != "[[??no_catch]]" {
		t.Errorf("got %s", got)
	}
}

func TestMisuseIsAnError(t *testing.T) {
	w := workspace.New(workspace.Options{})
	deep := arrays.Null()
	for range 300_000 {
		deep = arrays.List(deep)
	}
	_, notOperation := w.Apply(t.Context(), "1 + 2", deep)
	for what, err := range map[string]error{
		"a reserved word": w.Set("IF", arrays.Int(1)), "two words": w.Set("a b", arrays.Int(1)), "no name": w.Set("", arrays.Int(1)),
		"an operation": w.Set("sum", arrays.Int(1)), "a taken name": w.Define("sum", nil),
		"too deep": w.Set("Deep", deep), "no operation": notOperation,
	} {
		if err == nil {
			t.Errorf("%s: no error", what)
		}
	}
}

func TestEndings(t *testing.T) {
	w := workspace.New(workspace.Options{})
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := w.Eval(ended, "1"); kindOf(err) != workspace.Canceled || !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gave %v", err)
	}
	if _, err := w.Eval(t.Context(), "A := 1; Bye; A := 2"); kindOf(err) != workspace.Exit {
		t.Errorf("Bye gave %v", err)
	}
	if got := display(t, w, "A"); got != "1" {
		t.Errorf("afterwards A is %s", got)
	}
}

func TestCancellingOutlastsRecover(t *testing.T) {
	ctx, cancel := context.WithTimeout(context.Background(), 20*time.Millisecond)
	defer cancel()
	w := workspace.New(workspace.Options{})
	if _, err := w.Eval(ctx, "recover IS OP A { WHILE l DO 1 ENDWHILE }\n\nWHILE l DO 1 ENDWHILE"); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
	if v, err := w.Eval(context.Background(), "sleep 0; tally link Os_home_directory Nialroot Deflibpath"); err != nil || !arrays.Equal(v, arrays.Int(0)) {
		t.Errorf("a confined workspace should sleep, and know no folders: %v", err)
	}
}

func TestABadFuncIsBlamed(t *testing.T) {
	w := workspace.New(workspace.Options{})
	if w.Define("none", nil) == nil {
		t.Error("a nil Func was accepted")
	}
	if err := w.Define("bad", func(context.Context, arrays.Value) (arrays.Value, error) { panic("mine") }); err != nil {
		t.Fatal(err)
	}
	if _, err := w.Eval(context.Background(), "bad 1"); err == nil || err.Error() != "the Go function for bad panicked: mine" {
		t.Errorf("got %v", err)
	}
}
