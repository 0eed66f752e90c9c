//go:build unix

package files

import "testing"

func TestLoneProgram(t *testing.T) {
	for want, lines := range map[bool][]string{
		true: {"ls", " /bin/ls -l *.go >out 2>&1", `sh -c 'a; b' "$HOME" \;`},
		false: {"", "ls; ls", "ls && ls", "ls &", "ls | cat", "ls\nls", "ls $(ls)", `ls "$(ls)"`, "ls 'open", "ls # it's\nls '",
			"A=1 ls", "exit 3", "echo a", "cd /", "ls () { :; }", "nonesuch-program"},
	} {
		for _, line := range lines {
			if isLoneProgram(line) != want {
				t.Errorf("isLoneProgram(%q) is not %v", line, want)
			}
		}
	}
}
