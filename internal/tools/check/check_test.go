package check_test

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/internal/tools/check"
)

type scriptCase struct {
	file, name, script string
	want               []string // the start of each message, after its line and column
}

// cases reads those in testdata. Each has a heading, a script, and after ==> its messages if it has any.
func cases(t testing.TB) (all []scriptCase) {
	paths, _ := filepath.Glob("testdata/*.txt")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if strings.HasSuffix(path, ".v4.txt") && !arrays.V4 {
			continue
		}
		for _, c := range strings.Split("\n"+strings.TrimSpace(string(text)), "\n==== ")[1:] {
			name, body, _ := strings.Cut(c, "\n")
			script, want, _ := strings.Cut(body, "\n==>\n")
			all = append(all, scriptCase{filepath.Base(path), name, script, strings.FieldsFunc(want, func(c rune) bool { return c == '\n' })})
		}
	}
	if len(all) == 0 {
		t.Fatal("there are no cases")
	}
	return all
}

func TestCases(t *testing.T) {
	analyser := analysis.New()
	for _, c := range cases(t) {
		d := analyser.Analyse("", c.script)
		var got []string
		for _, found := range d.Errors {
			got = append(got, fmt.Sprintf("%s error: %s", d.Source.Position(found.Start), found.Message))
		}
		isOfModels := strings.HasPrefix(c.file, "models")
		for _, found := range check.Warnings(d, check.Options{Models: isOfModels}) {
			got = append(got, fmt.Sprintf("%s %s", d.Source.Position(found.Start), found.Message))
		}
		for i, want := range c.want {
			if i < len(got) && strings.HasPrefix(got[i], want) {
				got[i] = want
			}
		}
		if !slices.Equal(c.want, got) {
			t.Errorf("%s, %s: -want +got:\n%s", c.file, c.name, cmp.Diff(c.want, got))
		}
		if unasked := check.Warnings(d, check.Options{}); isOfModels && len(unasked) > 0 {
			t.Errorf("%s: without the option there is %v", c.name, unasked)
		}
	}
}

const root = "../../.."

func TestTheRepositoryIsQuiet(t *testing.T) {
	var paths []string
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains([]string{".git", "node_modules", "dist"}, entry.Name()) {
			return filepath.SkipDir
		}
		if strings.HasSuffix(path, ".ndf") && (arrays.V4 || !strings.HasSuffix(path, ".v4.ndf")) {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) < 50 {
		t.Fatalf("found %d scripts, and the error %v", len(paths), err)
	}
	messages, err := check.Files(analysis.New(), paths, check.Options{})
	if err != nil {
		t.Error(err)
	}
	for _, m := range messages {
		t.Error(m)
	}
}

// checkAnyText holds that every warning is about a part of the text.
func checkAnyText(t *testing.T, analyser *analysis.Analyser, text string) {
	for _, found := range check.Warnings(analyser.Analyse("", text), check.Options{Models: true}) {
		if found.Start < 0 || found.Start > found.End || int(found.End) > len(text) || strings.Contains(found.Message, "%!") && !strings.Contains(text, "%!") {
			t.Fatalf("%q has the warning %+v", text, found)
		}
	}
}

func TestDamagedScripts(t *testing.T) {
	random, analyser := rand.New(rand.NewPCG(1, 2)), analysis.New()
	pieces := []string{"", ";", "(", ")", "{", "}", "[,", "]", "'", "\n", "\n\n", " IF ", " END ", " IS ", ":=", "%", "#", "é", " OP ", "`", " write ", "-1"}
	for _, c := range cases(t) {
		for range 30 {
			text := c.script
			for range 1 + random.IntN(3) {
				at := random.IntN(len(text) + 1)
				text = text[:at] + pieces[random.IntN(len(pieces))] + text[min(at+random.IntN(6), len(text)):]
			}
			checkAnyText(t, analyser, text)
		}
	}
}

func FuzzWarnings(f *testing.F) {
	for _, c := range cases(f) {
		f.Add(c.script)
	}
	analyser := analysis.New()
	analyser.Read = func(string) (string, error) { return "", fs.ErrNotExist }
	f.Fuzz(func(t *testing.T, text string) { checkAnyText(t, analyser, text) })
}
