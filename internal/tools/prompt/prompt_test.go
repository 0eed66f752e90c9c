package prompt

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nial/nial/internal/engine"
	"github.com/nial/nial/internal/lang/vm"
	"github.com/nial/nial/token"
)

// Each text is one action: Read takes all of it, and nothing of the line that follows.
func TestReadFindsTheEndOfAnAction(t *testing.T) {
	for _, text := range []string{
		"1 +",
		"`( '[' \"IF % {",
		"[1,\n(2\n)]",
		"<<1,\n2>>",
		"X :=\n1",
		"f IS\nTR g\nOP A\nB\n{ A }",
		"f IS EXTERNAL OPERATION",
		"BEGIN CASE 1 FROM\n1: 2 END\nENDCASE\nEND",
		"REPEAT 1\nUNTIL l\nENDREPEAT",
		"{ IF l THEN 1\nEND\n}",
		"CASE 1 FROM\n1 | 2: FOR I WITH 1 DO 2 END\nEND\n3: 4 END\nEND",
		"{ % a ) or a '\nand a };\n1 }",
		"(1]",
		"('no end",
		"(1 ‘a’",
		"{ 1;\n2);\n3 }",
		"{ 1;\n(2;\n3 }",
		"{ 1;\n‘a’;\n3 }",
		"{ 1;\n'no end;\n3 }",
		"# (",
		"!echo (",
		"help (",
	} {
		e := engine.New(engine.Config{Stdin: strings.NewReader(text + "\nNext\n")})
		if src, err := New(e, nil).Read("", vm.Context{}); err != nil || src.Text != text {
			t.Errorf("of %q, Read gives %+v and the error %v", text, src, err)
		}
	}
}

func TestCompletion(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, err := range []error{os.Mkdir("data", 0o777), os.WriteFile("data/a b.txt", nil, 0o666), os.WriteFile("tallies.ndf", nil, 0o666)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	e := engine.New(engine.Config{})
	if _, err := e.Evaluate(&token.Source{Text: "zigzag IS 1 +; Zigs := 1; Größe := 2"}, vm.Context{}); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string][]string{
		"medi":            {"median", `median (library "statistics)`},
		"shift":           {`shiftleft (library "numbers)`, `shiftright (library "numbers)`},
		`library "st`:     {`library "statistics`},
		"1+takeri":        {"1+takeright"},
		"eachl":           {"EACHLEFT"},
		"endw":            {"ENDWHILE"},
		"grö":             {"Größe"},
		"zig":             {"zigs", "zigzag"},
		"Zig":             {"Zigs", "Zigzag"},
		"qqq":             nil,
		`see "zigz`:       {`see "zigzag`},
		`loaddefs "tall`:  {`loaddefs "tallies.ndf`},
		"getfile 'da":     {"getfile 'data/"},
		"getfile 'data/a": {"getfile 'data/a b.txt'"},
		"`' takeri":       {"`' takeright"},
		"!cat ta":         {"!cat tallies.ndf"},
		"":                {"  "},
	} {
		head, got := complete(e, text)
		for i := range got {
			got[i] = head + got[i]
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("completing %q:\n%s", text, diff)
		}
	}
}
