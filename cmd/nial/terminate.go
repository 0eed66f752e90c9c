package main

import (
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/nial/nial/internal/engine"
)

// forwardTermination lets the run flush its files when the process is told to end.
func forwardTermination(e *engine.Engine) {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	status := 128 + int((<-signals).(syscall.Signal))
	e.Terminate(status)
	// A run that has not ended by now is waiting, for a terminal or a pipe, and flushed before it did.
	time.Sleep(time.Second)
	os.Exit(status)
}
