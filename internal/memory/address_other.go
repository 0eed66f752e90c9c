//go:build !linux

package memory

// EnsureRoom does nothing: only Linux is asked about limits on address space.
func EnsureRoom() {}
