package main

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// checkPartings compares scripts, which needs both builds.
func checkPartings(t *testing.T, bin string) {
	const later = `(?s:.*)`
	for _, c := range []struct {
		script string
		status int
		want   string // a pattern in what is printed
	}{
		{"X := first shape 1 2 3;", 0, `1 2 3;\n$`},
		{"Y := 1 2 + [1];\n\nZ := EACH (OP I (I + Y)) 1 2;", 1, `first part at s.ndf:1:10:` + later + `\+ \(sum\)` + later + `\nZ is .*\n$`},
		{"loaddefs \"lib;\n\nEACH pad [1 2 3, [4]]", 1, `first part at lib.ndf:2:5, in pad:\n.*\n  called at  s.ndf:3:1\n.*take\n.*\[3,\[4\]\]\n.*4 0 0\n.*4 4 4\n.*pads.*\n.*\n$`},
		{"Items := tell 49999; FOR I WITH tell 50000 DO\n X := I pick Items;\n Y := reverse I X\nENDFOR;", 1, `first part at s.ndf:2:9:` + later + `V6 gives +\?\?address\n  V4 gives +0\n`},
		{"X := sum (count 300000 + 1 2);", 1, `argument +2 reshape \[300000 reshape.*\n  V6 gives +\?\?conform\n  V4 gives +2 4\n.*Trimming`},
		{"N := first shape 4 5; X := N pick 4 5;", 1, `first part at s.ndf:1:12:` + later + `suits` + later + `again at s.ndf:1:30:` + later + `missing item`},
		{"BYROWS sum Null", 1, `operation +BYROWS\n.*\n  V6 gives +Null\n  V4 gives +0\n`},
		{"EACH write Null;", 1, `operation +EACH\n` + later + `Mapping reaches`},
		{"X := execute '1 < `a';", 1, `first part at executed text:1:3:` + later + `unlike types`},
		{"X := rest [7];\n\nfirst X", 1, `only in virtual items` + later + `argument +0 reshape \[7\]`},
		{"X := tell 3;\n\nX@1 := second [4];", 1, `\nX is 0 \?\?address 2 +\| X is 0 4 2\n`},
		{"X := 1; FOR I WITH tell 100 DO X := X X ENDFOR;", 0, `ENDFOR;\n$`},
		{"appendfile \"log ['x']; Y := 1 2 + [1];\n\nBye", 1, `first part at s.ndf:1:33:` + later + `Bye\nx\nx\n$`},
	} {
		folder := t.TempDir()
		for name, text := range map[string]string{"s.ndf": c.script, "lib.ndf": "pad IS OP A {\n  3 take A }\n", "log": ""} {
			if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		got, status := inShell(t, bin, folder, "nial compare s.ndf; status=$?; cat log; exit $status", "")
		if status != c.status || !regexp.MustCompile(c.want).MatchString(got) {
			t.Errorf("%s\nends with %d, want %d and a match for %s. It printed:\n%s", c.script, status, c.status, c.want, got)
		}
	}
}
