package disk

import (
	"io/fs"
	"os"
	"syscall"
)

// In a browser, files belong to one workspace, and have no owners or links. So there is nothing to lock or to keep.

const errLocked = syscall.EWOULDBLOCK

func lock(*os.File) error { return nil }

// Unlock releases the lock that Lock took.
func Unlock(*os.File) {}

func hasOtherNames(*os.File) bool           { return false }
func copyOwner(*os.File, fs.FileInfo) error { return nil }
func endWriting(*os.File) error             { return nil }
