//go:build !linux && !darwin

package sysmem

// available returns 0: this system is not asked.
func available() int64 { return 0 }
