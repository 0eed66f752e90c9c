//go:build unix

package files

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

// foregroundCommand is shellCommand for a command that receives the terminal's signals. Some shells are
// killed by a signal that their command survives. Ctrl-\ kills them at once, which leaves the command
// an orphan, and Ctrl-C kills them after the command ends, which looks as if it had been interrupted.
// So a line that is a single program is run with exec, in place of the shell.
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
	// These are built into the shell. Programs with the same names may exist, but may behave differently.
	const builtIn = "alias bg cd command echo false fc fg getopts hash jobs kill printf pwd read test time true type ulimit umask unalias wait"
	if match == nil || slices.Contains(strings.Fields(builtIn), match[1]) {
		return false
	}
	_, err := exec.LookPath(match[1])
	return err == nil
}
