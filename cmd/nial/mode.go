package main

import (
	"os"
	"sync/atomic"

	"golang.org/x/term"
)

// A mode is a snapshot of the settings of the process's terminal. A nil *mode means that there is no terminal.
type mode struct {
	fd    int
	state *term.State
}

func currentMode() *mode {
	for _, stream := range []*os.File{os.Stdin, os.Stdout, os.Stderr} {
		fd := int(stream.Fd())
		if state, err := term.GetState(fd); err == nil {
			return &mode{fd, state}
		}
	}
	return nil
}

func (m *mode) hasChanged() bool {
	if m == nil {
		return false
	}
	now, err := term.GetState(m.fd)
	return err == nil && *now != *m.state
}

// restore puts the terminal back in this mode, unless the process is now in the background.
func (m *mode) restore() {
	if m.hasChanged() && !inBackground(m.fd) {
		_ = term.Restore(m.fd, m.state) // it fails only if the terminal has gone
	}
}

// A terminalMode is the mode to restore when the process ends. Only the first mode given to keep counts.
type terminalMode struct{ kept atomic.Pointer[mode] }

func (t *terminalMode) keep(m *mode) { t.kept.CompareAndSwap(nil, m) }

func (t *terminalMode) restore() { t.kept.Load().restore() }
