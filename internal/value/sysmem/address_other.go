//go:build !linux

package sysmem

// EnsureRoom does nothing: only Linux is asked about limits on address space.
func EnsureRoom() {}
