package debug_test

import (
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/internal/value/heap"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

var update = flag.Bool("update", false, "write what the sessions print into their files")

// A typist is a console that types the given lines, and shows them after the prompt. ^C is Ctrl-C.
type typist struct {
	screen io.Writer
	lines  []string
}

func (c *typist) ReadKey() (rune, error) { return 0, io.EOF }

func (c *typist) ReadLine(prompt string) (string, error) {
	if len(c.lines) == 0 {
		return "", io.EOF
	}
	line := c.lines[0]
	c.lines = c.lines[1:]
	if _, _ = io.WriteString(c.screen, prompt+line+"\n"); line == "^C" {
		return "", heap.ErrInterrupted
	}
	return line, nil
}

// converse types the lines into a new workspace, and returns that with its screen.
func converse(lines ...string) (*engine.Engine, string) {
	var screen strings.Builder
	e := engine.New(engine.Config{Stdout: &screen, Stderr: &screen, Outside: true})
	e.Machine.CallLimit = 20
	e.Files.SetConsole(&typist{&screen, lines})
	e.PromptAtFaults(nil)
	for {
		line, err := e.Files.ReadLine(e.Heap, e.Prompt)
		if err != nil {
			break
		}
		if syntax.IsRemark(line) {
			continue
		}
		result, err := e.Evaluate(&token.Source{Text: line}, vm.Context{})
		if err == nil && !heap.IsNoExpr(result) {
			e.Show(result)
		} else if err != nil {
			e.Report(err)
		}
		if errors.Is(err, engine.Exit(0)) {
			break
		}
	}
	_ = e.Flush()
	return e, screen.String()
}

var (
	typedLine      = regexp.MustCompile(`(?m)^(?:     (\S.*)|(?:-->\[\w+\]|>>>) ?(.*))$`)
	breakBanner    = regexp.MustCompile(`(?s)-{61}\n    Break debug loop.*?call stack :\n(.*?)-{61}\n`)
	trailingBlanks = regexp.MustCompile(`(?m) +$`)
)

// Each file in testdata is what a screen shows, with [break] and the calls in place of that banner.
func TestSessions(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	for _, path := range paths {
		path, _ = filepath.Abs(path)
		t.Run(filepath.Base(path), func(t *testing.T) {
			want, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			var lines []string
			for _, match := range typedLine.FindAllStringSubmatch(string(want), -1) {
				lines = append(lines, match[1]+match[2])
			}
			t.Chdir(t.TempDir())
			_, got := converse(lines...)
			got = trailingBlanks.ReplaceAllString(breakBanner.ReplaceAllString(got, "[break]\n$1"), "")
			if *update {
				_ = os.WriteFile(path, []byte(got), 0o666)
			} else if diff := cmp.Diff(string(want), got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestCodeHasHooksOnlyWhileItIsDebugged(t *testing.T) {
	hasHooks := func(lines ...string) bool {
		e, _ := converse(append([]string{"f IS OP N { M := N + 1; M }; g IS OP N { Break; throw 1 }; X := 1"}, lines...)...)
		return slices.ContainsFunc(e.Cells()[0].Func.Code, func(in compile.Instr) bool { return in.Op == compile.Hook })
	}
	if hasHooks("f 1", `set "trace`, `breakin "g`) {
		t.Error("f has hooks, although nothing observes it")
	}
	for on, off := range map[string]string{
		`breakin "f`: `breakin "f`, `setdeftrace "f`: `setdeftrace "f 0`, "watch !X 'X'": "watch !X ''",
		"setprofile l": "setprofile o", "seeusercalls l": "seeusercalls o", "seeprimcalls l": "seeprimcalls o",
	} {
		if !hasHooks(on) || hasHooks(on, off) {
			t.Errorf("%s should put hooks in, and %s take them out", on, off)
		}
	}
	if hasHooks("CATCH g 1", "step") {
		t.Error("f has hooks after a throw has ended the stepping")
	}
}
