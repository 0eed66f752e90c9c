package conformance

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/value/store"
)

var model = map[bool]string{false: "v6", true: "v4"}[arrays.V4]

// eachFile runs a subtest on the text of each file that matches a pattern, of which there must be one.
func eachFile(t *testing.T, pattern string, test func(t *testing.T, path, text string)) {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no file matches %s: %v", pattern, err)
	}
	for _, path := range paths {
		text := read(t, path)
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, path, text) })
	}
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// run runs a script as nial -defs does, and returns its standard output and standard error.
func run(t testing.TB, script string, plain bool) (output, messages string) {
	t.Helper()
	var stdout, stderr strings.Builder
	e := engine.New(engine.Config{Stdout: &stdout, Stderr: &stderr, Outside: true, MemoryLimit: 2 << 30, Plain: plain})
	if _, err := e.Load(engine.Script{Name: "case.ndf", Text: script, KeepGoing: true}); err != nil && !errors.Is(err, engine.Exit(0)) {
		e.Report(err)
	}
	if err := e.Close(); err != nil {
		t.Error(err)
	}
	return stdout.String(), stderr.String()
}

func trimmed(text string) string {
	lines := strings.Split(strings.TrimRight(text, " \n"), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return strings.Join(lines, "\n")
}

func TestScripts(t *testing.T) { eachFile(t, "testdata/"+model+"/*/*.txt", checkScripts) }

// The cases of the language hold in both models.
func TestLanguage(t *testing.T) { eachFile(t, "testdata/language/*.txt", checkScripts) }

type scriptCase struct{ name, script, want string }

func splitCases(text string) (cases []scriptCase) {
	for _, c := range strings.Split("\n"+text, "\n==== ")[1:] {
		name, body, _ := strings.Cut(c, "\n")
		script, want, _ := strings.Cut(body+"\n", "\n==>\n")
		cases = append(cases, scriptCase{name, script, want})
	}
	return cases
}

func checkScripts(t *testing.T, _, text string) {
	for _, c := range splitCases(text) {
		t.Run(c.name, func(t *testing.T) { checkScript(t, c) })
	}
}

// checkScript runs a case with the short cuts and without them.
func checkScript(t *testing.T, c scriptCase) {
	for _, plain := range []bool{false, true} {
		if (plain || store.Audited) && strings.HasSuffix(c.name, "quickly") {
			continue // the plain way copies at every update, and an audit wherever it can lift or narrow
		}
		t.Chdir(t.TempDir())
		if got, messages := run(t, c.script, plain); trimmed(got) != trimmed(c.want) {
			t.Fatalf("with plain %v,\n%s\ngave\n%s%swant\n%s", plain, c.script, got, messages, c.want)
		}
	}
}

func TestValues(t *testing.T) {
	eachFile(t, "testdata/"+model+"/values/*.tsv", func(t *testing.T, _, text string) {
		var expressions, wanted []string
		script := []string{"setwidth 0;"}
		for line := range strings.Lines(text) {
			if expression, want, ok := strings.Cut(strings.TrimSuffix(line, "\n"), "\t"); ok && line[0] != '#' {
				expressions, wanted = append(expressions, expression), append(wanted, want)
				script = append(script, "writescreen display ("+expression+");")
			}
		}
		output, messages := run(t, strings.Join(script, "\n\n"), false)
		got := strings.Split(strings.TrimSuffix(output, "\n"), "\n")
		if len(got) != len(wanted) {
			t.Fatalf("%d results for %d cases\n%s", len(got), len(wanted), messages)
		}
		for i, want := range wanted {
			if !slices.EqualFunc(word.FindAllString(want+" ", -1), word.FindAllString(got[i]+" ", -1), sameWord) {
				t.Errorf("%s\n got %s\nwant %s", expressions[i], got[i], want)
			}
		}
	})
}

var word = regexp.MustCompile(`\(\s*fault\s+'(?:[^']|'')*'\s*\)|'(?:[^']|'')*'|` + "`." +
	`|["?][^\s,;()\[\]{}]*|-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\w+|\S`)

// sameWord compares reals to 12 digits, and takes any fault for a long one, whose wording is free.
func sameWord(want, got string) bool {
	isLongFault := func(s string) bool { return len(s) > 1 && s[0] == '(' }
	if isLongFault(want) {
		return isLongFault(got) || got[0] == '?'
	}
	x, xErr := strconv.ParseFloat(want, 64)
	y, yErr := strconv.ParseFloat(got, 64)
	if xErr == nil && yErr == nil && strings.ContainsAny(want, ".e") && strings.ContainsAny(got, ".e") {
		return math.Abs(x-y) <= max(1e-12*max(math.Abs(x), math.Abs(y)), 1e-14)
	}
	return want == got
}
