package compile_test

import (
	"flag"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/compile"
	"github.com/nial/nial/syntax"
	"github.com/nial/nial/token"
)

var update = flag.Bool("update", false, "rewrite the listings in testdata")

// The file has cases of the form "==== name", an action, "==>" and its listing. They share one workspace.
func TestListings(t *testing.T) {
	const path = "testdata/listings.txt"
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	e := engine.New(engine.Config{})
	var got strings.Builder
	for _, c := range strings.Split("\n"+string(data), "\n==== ")[1:] {
		head, _, _ := strings.Cut(c+"\n", "\n==>\n")
		name, action, _ := strings.Cut(head, "\n")
		fn, err := e.Compile(&token.Source{Text: action}, nil, syntax.Options{})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		got.WriteString("==== " + head + "\n==>\n")
		compile.WriteListing(&got, fn)
	}
	if *update {
		if err := os.WriteFile(path, []byte(got.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(string(data), got.String()); diff != "" {
		t.Errorf("-want +got (go test -update rewrites the file):\n%s", diff)
	}
	for op := range compile.OpcodeLimit {
		// Hooks are compiled only for the debugger, whose own tests cover them.
		if op != compile.Hook && !regexp.MustCompile(`\d +`+op.String()+` `).MatchString(got.String()) {
			t.Errorf("no listing has opcode %d, %q", op, op)
		}
	}
}
