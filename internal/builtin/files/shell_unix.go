//go:build unix

package files

import "os/exec"

const defaultEditor = "vi"

func shellCommand(line string) *exec.Cmd { return exec.Command("/bin/sh", "-c", line) }
