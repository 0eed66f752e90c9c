//go:build audit

package conformance

import (
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	nial "github.com/nial/nial/token"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lab/laws"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/store"
	"github.com/nial/nial/ops"
	"github.com/nial/nial/transformers"
	"github.com/nial/nial/workspace"
)

// Each call that holds or shares a value is left undone in turn, and then something must go wrong. So a
// hold cannot be removed without a test failing, and a new one needs a case in ownership.txt.
func TestEveryHoldIsNeeded(t *testing.T) {
	lines, cases := holdingLines(t), splitCases(read(t, "testdata/language/ownership.txt"))
	if len(lines) < 30 {
		t.Fatalf("found only %d holds", len(lines))
	}
	if arrays.V4 {
		cases = append(cases, splitCases(read(t, "testdata/v4/scripts/ownership.txt"))...)
	} else {
		// Only V4 has virtual items to share.
		lines = slices.DeleteFunc(lines, func(l store.Line) bool { return l.File == "internal/value/store/layout.go" })
	}
	t.Chdir(t.TempDir())
	failure := func() (what string) {
		defer func() {
			if r := recover(); r != nil {
				what = fmt.Sprint(r)
			}
		}()
		for _, c := range cases {
			if got, messages := run(t, c.script, false); trimmed(got) != trimmed(c.want) {
				return c.name + ": " + got + messages
			}
		}
		return embeddedFailure(t) + laboratoryFailure() + restartFailure(t)
	}
	if what := failure(); what != "" {
		t.Fatalf("with every hold in place, %s", what)
	}
	defer func() { store.Omitted = store.Line{} }()
	for _, store.Omitted = range lines {
		if failure() == "" {
			t.Errorf("%s:%d: no case needs this", store.Omitted.File, store.Omitted.Number)
		}
	}
}

// embeddedFailure hands values between Go and Nial, and describes one that changed in Go's hands.
func embeddedFailure(t *testing.T) string {
	w, kept := workspace.New(workspace.Options{}), map[string]arrays.Value{}
	eval := func(text string) arrays.Value {
		v, err := w.Eval(t.Context(), text)
		if err != nil {
			panic(err)
		}
		return v
	}
	err := w.Define("keep", func(_ context.Context, a arrays.Value) (arrays.Value, error) {
		kept["an argument"] = a
		return arrays.Int(0), nil
	})
	if err != nil {
		panic(err)
	}
	kept["a result"] = eval("A := tell 3")
	kept["a value that was set"] = arrays.Ints([]int64{0, 1, 2})
	if err := w.Set("D", kept["a value that was set"]); err != nil {
		panic(err)
	}
	eval("B := tell 3; C := tell 3; keep C;")
	kept["a variable"], _ = w.Get("B")
	eval("A@0 := 7; B@0 := 7; C@0 := 7; D@0 := 7; E := tell 3;")
	clone, err := w.Clone(workspace.Options{})
	if err != nil {
		panic(err)
	}
	if e, _ := clone.Eval(t.Context(), "E@0 := 7; first E"); !arrays.Equal(e, arrays.Int(7)) {
		return "a clone could not update its variable"
	}
	kept["a variable that was cloned"], _ = w.Get("E")
	tell, _ := ops.Lookup("tell")
	kept["the result of an operation"], _ = tell.Apply(t.Context(), arrays.Int(3))
	if err := w.Set("F", kept["the result of an operation"]); err != nil {
		panic(err)
	}
	eval("F@0 := 7;")
	converse, _ := transformers.Lookup("CONVERSE")
	var pair arrays.Value
	_, _ = converse.Of(ops.Func(func(a arrays.Value) (arrays.Value, error) {
		pair = a
		return arrays.Int(0), nil
	})).Apply(t.Context(), arrays.Ints([]int64{1, 2}))
	if store.Ref(pair).IsCounted() {
		return "the argument of a Go operand could still be overwritten"
	}
	for what, v := range kept {
		if !arrays.Equal(v, arrays.Ints([]int64{0, 1, 2})) {
			return what + " changed"
		}
	}
	return ""
}

// laboratoryFailure tests a false law whose right side overwrites the value of its left side.
func laboratoryFailure() string {
	var job laws.Job
	job.AddScript("changing.ndf", "G := tell 3 * 1.5\n\nget IS OP X { NONLOCAL G; G := G + 0 }; change IS OP X { NONLOCAL G; G@0 := G@0 + 1; G }")
	job.AddLaw("get A = change A")
	if result := laws.Check(job); len(result.Verdicts) != 1 || result.Verdicts[0].Status != laws.Fails {
		return fmt.Sprint("the laboratory says ", result)
	}
	return ""
}

// holdingLines finds the calls of Hold, hold and Share in the interpreter.
func holdingLines(t *testing.T) (lines []store.Line) {
	const root = "../../../"
	files := token.NewFileSet()
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") || isBeyondTheCases(path) {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		ast.Inspect(file, func(n ast.Node) bool {
			var name *ast.Ident
			if call, ok := n.(*ast.CallExpr); ok {
				if name, ok = call.Fun.(*ast.Ident); !ok {
					if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
						name = selector.Sel
					}
				}
			}
			if name != nil && slices.Contains([]string{"Hold", "hold", "Share"}, name.Name) {
				lines = append(lines, store.Line{File: strings.TrimPrefix(filepath.ToSlash(path), root), Number: files.Position(name.Pos()).Line})
			}
			return true
		})
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return lines
}

// isBeyondTheCases reports whether a file is part of a tool that the cases do not run.
func isBeyondTheCases(path string) bool {
	return slices.ContainsFunc([]string{"arraytest", "compare", "discover"}, func(name string) bool { return filepath.Base(filepath.Dir(path)) == name })
}

// restartFailure updates a variable of the workspace that a run started from, and then restarts.
func restartFailure(t *testing.T) string {
	run(t, `A := tell 3; save "start`, false)
	var out strings.Builder
	e := engine.New(engine.Config{Stdout: &out, Outside: true})
	if err := e.Start("start"); err != nil {
		return err.Error()
	}
	for _, action := range []string{"A@0 := 7;", "Restart", "write A"} {
		_, _ = e.Evaluate(&nial.Source{Text: action}, vm.Context{}) // what is written tells
	}
	if _ = e.Flush(); out.String() != "0 1 2\n" {
		return "after Restart, A is " + out.String()
	}
	return ""
}
