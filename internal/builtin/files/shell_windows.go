package files

import (
	"cmp"
	"os"
	"os/exec"
	"syscall"
)

const defaultEditor = "notepad"

func shellCommand(line string) *exec.Cmd {
	cmd := exec.Command(cmp.Or(os.Getenv("ComSpec"), "cmd.exe"))
	// The shell has rules of its own for quotes, so it gets the line as it stands.
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /S /C "` + line + `"`}
	return cmd
}
