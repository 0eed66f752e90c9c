//go:build !unix

package main

import "os"

// endingSignal returns os.Interrupt if Ctrl-C ended a command, or else nil.
func endingSignal(command *os.ProcessState) os.Signal {
	const controlCExit = 0xC000013A
	if command != nil && uint32(command.ExitCode()) == controlCExit {
		return os.Interrupt
	}
	return nil
}

func inBackground(int) bool { return false }

// dieOfInterrupt leaves it to the exit status, since there are no signals to die of.
func dieOfInterrupt(bool) {}
