package files

import "os/exec"

func foregroundCommand(line string) *exec.Cmd { return shellCommand(line) }
