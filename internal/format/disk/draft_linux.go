package disk

import (
	"errors"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// createNameless makes a file in folder that vanishes with the process, unless it is given a name.
func createNameless(folder string, perm fs.FileMode) (*os.File, error) {
	if err := unix.Access(descriptors, unix.X_OK); err != nil {
		return nil, err
	}
	return os.OpenFile(folder, os.O_RDWR|unix.O_TMPFILE, perm)
}

const descriptors = "/proc/self/fd/"

func giveName(f *os.File, path string) error {
	return unix.Linkat(unix.AT_FDCWD, descriptors+strconv.Itoa(int(f.Fd())), unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
}

// copyAttributes makes the extended attributes of f, among them its access list, those of another file.
func copyAttributes(f, from *os.File) error {
	source, target := int(from.Fd()), int(f.Fd())
	_ = unix.Fremovexattr(target, "system.posix_acl_access") // it may have inherited one from the folder
	size, err := unix.Flistxattr(source, nil)
	if errors.Is(err, errors.ErrUnsupported) || size == 0 {
		return nil
	}
	const longest = 64 << 10 // the kernel's limit on the list of names, and on each value
	buffer := make([]byte, longest)
	if size, err = unix.Flistxattr(source, buffer); err != nil {
		return err
	}
	for name := range strings.SplitSeq(string(buffer[:size]), "\x00") {
		if name == "" || strings.HasPrefix(name, "security.") { // those are for the system to set
			continue
		}
		if size, err = unix.Fgetxattr(source, name, buffer); err != nil {
			return err
		}
		if err := unix.Fsetxattr(target, name, buffer[:size], 0); err != nil {
			return err
		}
	}
	return nil
}
