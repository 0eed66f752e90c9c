package disk

import (
	"io/fs"
	"os"

	"golang.org/x/sys/windows"
)

const errLocked = windows.ERROR_LOCK_VIOLATION

// lockedByte is far past the end of any file, because a locked byte cannot be read.
func lockedByte() *windows.Overlapped { return &windows.Overlapped{OffsetHigh: 1 << 30} }

func lock(f *os.File) error {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	return windows.LockFileEx(windows.Handle(f.Fd()), flags, 0, 1, 0, lockedByte())
}

// Unlock releases the lock that Lock took.
func Unlock(f *os.File) { _ = windows.UnlockFileEx(windows.Handle(f.Fd()), 0, 1, 0, lockedByte()) }

// hasOtherNames reports whether there are hard links to f.
func hasOtherNames(f *os.File) bool {
	var info windows.ByHandleFileInformation
	return windows.GetFileInformationByHandle(windows.Handle(f.Fd()), &info) == nil && info.NumberOfLinks > 1
}

// copyOwner does nothing on Windows, where a new file inherits its permissions from its folder.
func copyOwner(*os.File, fs.FileInfo) error { return nil }

// endWriting closes f, because an open file cannot be renamed.
func endWriting(f *os.File) error { return f.Close() }
