package engine_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/format/codec"
	"github.com/nial/nial/internal/value/heap"
)

// sessionOf runs a script in a new workspace, after begin if that is given, and returns all that
// it printed. Each line of the script is an action.
func sessionOf(t *testing.T, begin func(*engine.Engine) error, script string) string {
	t.Helper()
	var out bytes.Buffer
	e := engine.New(engine.Config{Stdout: &out, Stderr: &out, Outside: true})
	if begin != nil {
		if err := begin(e); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := e.Load(engine.Script{Text: strings.ReplaceAll(script, "\n", "\n\n")}); err != nil && err.Error() != engine.Exit(0).Error() {
		t.Fatalf("%v, after %q", err, out.String())
	}
	if err := e.Close(); err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(out.String()), " ")
}

func TestStoredWork(t *testing.T) {
	for name, c := range map[string]struct{ first, second, want string }{
		"variables and definitions in any order": {
			`odd IS EXTERNAL OPERATION
			even IS OP N { IF N = 0 THEN l ELSE odd (N - 1) ENDIF }
			odd IS OP N { IF N = 0 THEN o ELSE even (N - 1) ENDIF }
			TWICE IS TR f (f f); Ratio := 1 / 3; Twin := Pair_ := 1 2; save "w`,
			`Gone := 1; load "w
			Twin@0 := 9; write (even 10) (TWICE (1 +) 1) (Ratio = (1 / 3)) (first Pair_) (isfault value "Gone)`,
			"l 3 l 1 l",
		},
		"comments": {
			`f IS OP N { % the same; N }; save "w`, "load \"w\nsee \"f", "f IS OPERATION N { % the same ; N }",
		},
		"erased names keep their roles": {
			`f IS first; X := 1; erase "f; erase "X; save "w`, "load \"w\nwrite X; write Ops", "?no_value F",
		},
		"settings": {
			`set "decor; setformat '%.2f'; seed 0.25; Libpath := 'lib'; save "w`,
			"load \"w\nwrite Pi; write Libpath; write (random 1 = (seed 0.25; random 1))", "3.14 'lib' l",
		},
		"tables": {
			`T := tnew Null; T aupdate "a 1; T aupdate "b T; save "w`, "load \"w\nwrite (\"a apick (\"b apick T))", "1",
		},
		"a soft name keeps its meaning": {
			"Old IS isstring Version\nVersion := 5; save \"w", "load \"w\nwrite Old Version", "l 5",
		},
		"save and load end the action, and run their hooks": {
			"Latent IS write \"latent\nCheckpoint IS write \"checkpoint\nf IS OP N { save \"w; write N }; CATCH (EACH f) 1 2\nwrite \"next",
			"load 'w.nws'; write \"never\nwrite \"last", "checkpoint next latent last",
		},
		"a load within loaddefs ends the action around it too": {
			`X := 1; putfile 's.ndf' ['load "w','','write X']; save "w`, "X := 2; loaddefs \"s; write \"never\nwrite X", "1 1",
		},
		"Clearws and Restart": {
			"X := 1; set \"decor; Clearws\nX IS 'free'; write X; Restart\nwrite tally Exprs", "", "free 0",
		},
		"a refused file changes nothing": {
			`save "w` + "\nwritefield 'w.nws' 20 'x'", "X := 1; write (isfault load \"w) X",
			"nial: cannot load w.nws: it is damaged or cut short: the checksum does not match l 1",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			if got := strings.TrimSpace(sessionOf(t, nil, c.first) + " " + sessionOf(t, nil, c.second)); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestBadDefinitionsAreRefusedAndNeverRun(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, source := range []string{"f IS (", `f IS first; write "ran`, "g IS first", "f IS 1"} {
		img := &codec.Image{Definitions: []codec.Definition{{Name: "f", Role: codec.Operation, Source: source}}}
		if err := codec.Save(new(heap.Heap), "w.nws", img); err != nil {
			t.Fatal(err)
		}
		got := sessionOf(t, nil, "f := 7; load \"w\nwrite f")
		if !strings.HasPrefix(got, "nial: cannot load w.nws: its definition f") || !strings.HasSuffix(got, " 7") {
			t.Errorf("%s: got %q", source, got)
		}
	}
}

func TestRestartGoesBackToTheFirstWorkspace(t *testing.T) {
	t.Chdir(t.TempDir())
	sessionOf(t, nil, `Latent IS write "latent; X := 1 2; save "w`)
	start := func(e *engine.Engine) error { return e.Start("w") }
	if got := sessionOf(t, start, "X@0 := 9; Restart\nwrite X"); got != "latent latent 1 2" {
		t.Errorf("got %q", got)
	}
}

func TestContinueLastsUntilBye(t *testing.T) {
	t.Chdir(t.TempDir())
	resume := (*engine.Engine).Resume
	sessionOf(t, resume, "X := 1; Continue\nX := 2; Continue")
	got := sessionOf(t, resume, "write X") + sessionOf(t, resume, "write X; Bye")
	if _, err := os.Stat("continue.nws"); got != "11" || err == nil {
		t.Errorf("got %q, and of the file %v", got, err)
	}
}

// The files in testdata were saved by the first release, and never change.
func TestVersion1WorkspacesStillLoad(t *testing.T) {
	const check = "\nwrite (TWICE double 1) (\"Ada apick Ages) Answer Version"
	for _, name := range []string{"v6", "v4"} {
		if got := sessionOf(t, nil, "load 'testdata/version1-"+name+"'"+check); got != "4 36 l 0.50" {
			t.Errorf("%s: got %q", name, got)
		}
	}
	got := sessionOf(t, nil, "load 'testdata/version1-v4-syntax'")
	if refused := strings.Contains(got, "V4, and Dotted would change"); refused == arrays.V4 {
		t.Errorf("V4 syntax: got %q", got)
	}
}

func TestTablesOfTheFirstReleaseSurviveAnotherSave(t *testing.T) {
	old, err := filepath.Abs("testdata/version1-tables.nws")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	const check = `
write EACH ("k apick) ([Top, "inner apick Top] link pack Parts); write istable execute display Top`
	got := sessionOf(t, nil, "load '"+old+"'"+check+"\nNew := tnew [[\"k,5]]; save \"w\nload \"w"+check+"; write (\"k apick New)")
	if got != "1 2 3 4 o 1 2 3 4 o 5" {
		t.Errorf("got %q", got)
	}
}

func TestAHandleFindsNoTableInAnotherWorkspaceOrAfterALoad(t *testing.T) {
	t.Chdir(t.TempDir())
	one, other := engine.New(engine.Config{Outside: true}), engine.New(engine.Config{})
	var handles [2]arrays.Value
	for i, e := range []*engine.Engine{one, other} {
		handles[i], _ = e.Load(engine.Script{Text: "T := tnew Null"})
	}
	check := func(when string, handle arrays.Value, want bool) {
		if got, err := one.Apply("istable", handle); err != nil || got != arrays.Bool(want) {
			t.Errorf("%s: istable is not %v; error %v", when, want, err)
		}
	}
	check("at home", handles[0], true)
	check("from another workspace", handles[1], false)
	if _, err := one.Load(engine.Script{Text: "save \"w\n\nload \"w"}); err != nil {
		t.Fatal(err)
	}
	check("from before a load", handles[0], false)
}

func TestFilesNeedTheGrant(t *testing.T) {
	t.Chdir(t.TempDir())
	var out bytes.Buffer
	e := engine.New(engine.Config{Stdin: strings.NewReader("typed\n"), Stdout: &out})
	_, err := e.Load(engine.Script{Text: `write EACH isfault [save "w, load "w, Continue, open "f "w, host 'exit 0'];
		library "numbers; writefile 1 (readfile 0); write execute '4 gcd 6'`})
	e.Close()
	if names, _ := os.ReadDir("."); err != nil || out.String() != "lllll\ntyped\n2\n" || len(names) > 0 {
		t.Errorf("got %q, %v, and the files %v", out.String(), err, names)
	}
}
