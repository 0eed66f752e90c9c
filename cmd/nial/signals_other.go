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

// dieOfInterrupt does nothing on a system without signals, where the exit status reports the interrupt.
func dieOfInterrupt(bool) {}
