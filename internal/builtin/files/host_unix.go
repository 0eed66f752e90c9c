//go:build unix

package files

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

// foregroundCommand is shellCommand for a command that gets the terminal's keys. Some shells die of a
// key that their command survives: of Ctrl-\ at once, which leaves an orphan, and of Ctrl-C afterwards,
// which would look as if the command had been stopped. So a lone program takes the shell's place.
func foregroundCommand(line string) *exec.Cmd {
	if isLoneProgram(line) {
		return shellCommand("exec " + line)
	}
	return shellCommand("trap : QUIT; " + line)
}

// isLoneProgram reports whether a line is surely just one program, with arguments and redirections.
func isLoneProgram(line string) bool {
	const word = `[^#;&|()\n'"\\` + "`" + `]|[<>]&|\\.|'[^']*'|"(?:[^"\\(` + "`" + `]|\\.)*"`
	match := regexp.MustCompile(`^ *([\w./][\w./+-]*)(?: (?:` + word + `)*)?$`).FindStringSubmatch(line)
	// A system may also have programs with these names, which need not do as the shell does.
	const builtIn = "alias bg cd command echo false fc fg getopts hash jobs kill printf pwd read test time true type ulimit umask unalias wait"
	if match == nil || slices.Contains(strings.Fields(builtIn), match[1]) {
		return false
	}
	_, err := exec.LookPath(match[1])
	return err == nil
}
