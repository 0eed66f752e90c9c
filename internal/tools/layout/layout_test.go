package layout

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/tools/analysis"
)

var analyser = analysis.New()

func format(text string) (string, error) { return Format(analyser.Analyse("", text)) }

func read(t testing.TB, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

type scriptCase struct{ name, script, want string }

// casesIn reads a file in the form of the conformance cases.
func casesIn(t testing.TB, path string) (cases []scriptCase) {
	for _, c := range strings.Split("\n"+strings.TrimSuffix(read(t, path), "\n"), "\n==== ")[1:] {
		name, body, _ := strings.Cut(c, "\n")
		script, want, _ := strings.Cut(body+"\n", "\n==>\n")
		cases = append(cases, scriptCase{name, script, want})
	}
	return cases
}

func TestFormat(t *testing.T) {
	cases := append(casesIn(t, "testdata/cases.txt"),
		scriptCase{"nothing", "", ""},
		scriptCase{"only blanks", " \t", ""},
		scriptCase{"blanks at the ends of lines", "1;  \n2\t\n \t\n# a  \n\n% b \n c \n  ", "1;\n2\n\n# a\n\n% b\n c\n"},
		scriptCase{"a blank that is a character", "1 ` \n\n` \n2", "1 ` \n\n` \n  2\n"},
		scriptCase{"a remark that must not become a #! line", " #!a\n1 +", " #!a\n1 +\n"},
	)
	if arrays.V4 {
		cases = append(cases, scriptCase{"dots and complex numbers", "j4:=3J4;sum. 3 j4;1 + . 5", "J4 := 3J4; sum . 3 J4; 1 + . 5\n"})
	}
	for _, c := range cases {
		got, err := format(c.script)
		if err != nil {
			got = "error: " + err.Error() + "\n"
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s: -want +got:\n%s", c.name, diff)
		}
	}
}

func TestVerifyNoticesAChange(t *testing.T) {
	const script = "# a\n\n% b; 1 - 1\n\n2"
	file := analyser.Analyse("", script).File
	for _, text := range []string{
		"# b\n\n% b; 1 - 1\n\n2", "# a\n\n% c; 1 - 1\n\n2", "# a\n\n% b; 1 -1\n\n2", "# a\n\n% b; 1 - 1\n2", "# a\n\n% b; 1 -\n\n2",
		"# a\n\n% b; 1 - 1", script + " 3", script + " §", script + "\n\n3",
	} {
		if verify(file, text) == nil {
			t.Errorf("%q passes for %q", text, script)
		}
	}
}

func BenchmarkFormat(b *testing.B) {
	library := read(b, root+"internal/builtin/session/library/niallib/numbers.ndf") + "\n"
	d := analyser.Analyse("", strings.Repeat(library, 5000/strings.Count(library, "\n")+1))
	for b.Loop() {
		if _, err := Format(d); err != nil {
			b.Fatal(err)
		}
	}
}
