package library_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nial/nial/internal/builtin/session/library"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/token"
)

func display(t *testing.T, e *engine.Engine, text string) string {
	t.Helper()
	v, err := e.Evaluate(&token.Source{Text: "display (" + text + ")"}, vm.Context{})
	if err != nil || e.Failed {
		t.Fatalf("%s: %v", text, err)
	}
	shown, _ := v.Text()
	return shown
}

// Each paragraph of the cases loads one file, and then has lines of the form "expression → value".
func TestBuiltInFiles(t *testing.T) {
	cases, err := os.ReadFile("testdata/cases.txt")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	t.Setenv("NIALROOT", ".")
	var tested []string
	for paragraph := range strings.SplitSeq(strings.TrimSpace(string(cases)), "\n\n") {
		lines := strings.Split(paragraph, "\n")
		e := engine.New(engine.Config{Outside: true, Stderr: t.Output()})
		display(t, e, lines[0])
		tested = append(tested, strings.TrimPrefix(lines[0], `library "`))
		for _, line := range lines[1:] {
			text, want, _ := strings.Cut(line, " → ")
			if got := display(t, e, text); got != display(t, e, want) {
				t.Errorf("%s gives %s, want %s", text, got, want)
			}
		}
	}
	if slices.Sort(tested); !slices.Equal(tested, library.Names()) {
		t.Errorf("tested %v of %v", tested, library.Names())
	}
}

func TestSearchOrder(t *testing.T) {
	root := t.TempDir()
	t.Chdir(root)
	t.Setenv("NIALROOT", root)
	e := engine.New(engine.Config{Outside: true})
	for _, folder := range []string{"niallib", "mine"} {
		display(t, e, "mkdir '"+folder+"'; putfile '"+filepath.Join(folder, "text.ndf")+`' ['Found := "`+folder+`']`)
	}
	got := display(t, e, `library "text; First_ := value "Found; Libpath := ['absent','mine']; library "text; First_ (value "Found)`)
	if got != `"niallib "mine` {
		t.Errorf("found %s", got)
	}
}
