package files_test

import (
	"os"
	"strings"
	"testing"

	"github.com/nial/nial/arrays"
	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/token"
)

func TestAClosedWorkspaceReachesNoCSVFile(t *testing.T) {
	t.Chdir(t.TempDir())
	const content = "secret\n1\n"
	for _, text := range []string{
		`readcsv "f`, `['heading',1] readcsv "f`, `readcsv 0`, `getfile "f`, `getfile 0`, `_csv_rows "f`, `getcsv "f`,
		`writecsv "f (1 2 reshape ['a',[1]])`, `putcsv "f [[1]]`,
	} {
		for _, isOpen := range []bool{false, true} {
			if err := os.WriteFile("f", []byte(content), 0o600); err != nil {
				t.Fatal(err)
			}
			e := engine.New(engine.Config{Stdin: strings.NewReader(content), Stderr: t.Output(), Outside: isOpen})
			if _, err := e.Evaluate(&token.Source{Text: `Deflibpath := Null; library "csv`}, vm.Context{}); err != nil {
				t.Fatal(err)
			}
			got, err := e.Evaluate(&token.Source{Text: text}, vm.Context{})
			after, _ := os.ReadFile("f")
			if reached := string(after) != content || got.Kind() != arrays.KindFault; err != nil || reached != isOpen {
				t.Errorf("where files are allowed is %v, %s gives %v and the error %v", isOpen, text, got, err)
			}
		}
	}
}
