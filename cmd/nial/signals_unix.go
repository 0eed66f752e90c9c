//go:build unix

package main

import (
	"os"
	"os/signal"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// endingSignal returns the signal that ended a command, or that its shell says did, or else nil.
func endingSignal(command *os.ProcessState) os.Signal {
	if command == nil {
		return nil
	}
	switch status := command.Sys().(syscall.WaitStatus); {
	case status.Signaled():
		return status.Signal()
	case status.ExitStatus() > 128:
		return syscall.Signal(status.ExitStatus() - 128)
	}
	return nil
}

// hasTerminal reports whether the process is in the terminal's foreground process group. It fails if that is not the
// process's controlling terminal.
func hasTerminal(fd int) (bool, error) {
	foreground, err := unix.IoctlGetInt(fd, unix.TIOCGPGRP)
	own, _ := unix.Getpgid(0)
	return err == nil && foreground == own, err
}

func inBackground(fd int) bool {
	has, err := hasTerminal(fd)
	return err == nil && !has
}

// dieOfInterrupt ends the process by SIGINT, unless that is ignored. If Ctrl-C was read as a key, the
// terminal sent no signal, so the rest of the job is told too.
func dieOfInterrupt(readAsKey bool) {
	if signal.Ignored(os.Interrupt) {
		return
	}
	target := os.Getpid()
	if has, _ := hasTerminal(unix.Stdin); has && readAsKey {
		target = 0
	}
	signal.Reset(os.Interrupt)
	if unix.Kill(target, unix.SIGINT) == nil {
		time.Sleep(time.Second) // another thread may be the one to get it
	}
}
