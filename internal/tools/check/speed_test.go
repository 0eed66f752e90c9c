package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nial/nial/internal/tools/analysis"
	"github.com/nial/nial/internal/tools/check"
)

// BenchmarkLongScript analyses and checks 5,000 lines, as an editor does at each key.
func BenchmarkLongScript(b *testing.B) {
	const definition = `# Step N gives the sum of the list,
and the rest of it.

stepN IS OP A B {
  % keeps the total
    of the items;
  T := START + 1;
  FOR I WITH B DO IF I > 0 THEN T := T + I ENDIF ENDFOR;
  T + Pi }

`
	const statements = "% sets it\n  to this;\nIF A THEN VN := START + 1 ENDIF;\nB := A * 2;\nwrite B;\n"
	for _, script := range []struct{ name, head, part, start, tail string }{
		{"correct", "", definition, "A", ""},
		{"500 unknown names", "", definition, "WrongN", ""},
		{"one block", "f IS OP A {\n", statements, "A", "}"},
		{"one block and 1000 unknown names", "f IS OP A {\n", statements, "WrongN", "}"},
	} {
		text := script.head
		for i := range 5000 / strings.Count(script.part, "\n") {
			n := fmt.Sprint(i)
			text += strings.NewReplacer("stepN", "step"+n, "VN", "V"+n, "START", strings.ReplaceAll(script.start, "N", n)).Replace(script.part)
		}
		text += script.tail
		b.Run(script.name, func(b *testing.B) {
			analyser := analysis.New()
			for b.Loop() {
				check.Warnings(analyser.Analyse("long.ndf", text), check.Options{})
			}
		})
	}
}
