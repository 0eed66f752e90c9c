package files

import (
	"errors"
	"os/exec"
)

const defaultEditor = "vi"

// shellCommand returns a command that fails to start, and says why.
func shellCommand(string) *exec.Cmd { return &exec.Cmd{Err: errors.New("a browser runs no commands")} }

func foregroundCommand(line string) *exec.Cmd { return shellCommand(line) }
