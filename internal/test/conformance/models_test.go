//go:build v4

package conformance

import (
	"path/filepath"
	"strings"
	"testing"
)

// The script cases of V6 give the same output in V4, unless a rule of V4 says otherwise. Those that
// differ are listed in testdata/v4/exceptions.txt, and each of them must still differ.
func TestV6ScriptsInV4(t *testing.T) {
	exceptions := readExceptions(t)
	eachFile(t, "testdata/v6/*/*.txt", func(t *testing.T, path, text string) {
		file := strings.TrimPrefix(filepath.ToSlash(path), "testdata/v6/")
		for _, c := range splitCases(text) {
			rule, excepted := exceptions[caseName{file, c.name}]
			t.Run(c.name, func(t *testing.T) {
				if !excepted {
					checkScript(t, c)
					return
				}
				t.Chdir(t.TempDir())
				if got, _ := run(t, c.script, false); trimmed(got) == trimmed(c.want) {
					t.Errorf("the case no longer differs in V4, so remove it from the exceptions under %q", rule)
				}
			})
		}
	})
}

// A caseName identifies a script case by its file, relative to testdata/v6, and its name there.
type caseName struct{ file, name string }

// readExceptions returns the rule of V4 that explains each case that differs. It fails the test if
// a listed case has no rule or does not exist.
func readExceptions(t *testing.T) map[caseName]string {
	t.Helper()
	exceptions, rule := map[caseName]string{}, ""
	for line := range strings.Lines(read(t, "testdata/v4/exceptions.txt")) {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		if heading, ok := strings.CutPrefix(line, "==== "); ok {
			rule = heading
			continue
		}
		file, name, _ := strings.Cut(line, ": ")
		if rule == "" || !strings.Contains("\n"+read(t, "testdata/v6/"+file), "\n==== "+name+"\n") {
			t.Fatalf("the exception %q needs a rule above it and a case of that name", line)
		}
		exceptions[caseName{file, name}] = rule
	}
	return exceptions
}
