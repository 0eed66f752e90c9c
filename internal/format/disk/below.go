package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// FilesBelow returns, in order, the files below a folder whose names end in suffix, in any case. It leaves out hidden files and
// folders, and follows no link to a folder but root itself. For a file it returns that file. Its error is meant for the user.
func FilesBelow(root, suffix string) (paths []string, err error) {
	paths, err = filesBelow(root, suffix)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot read %s: %w", failure.Path, failure.Err)
	}
	return paths, err
}

func filesBelow(root, suffix string) (paths []string, err error) {
	if info, err := os.Stat(root); err != nil {
		return nil, err
	} else if !info.IsDir() {
		return []string{root}, nil
	}
	root += string(filepath.Separator) // WalkDir would not follow it otherwise, if it is a link.
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || path == root:
			return err
		case strings.HasPrefix(entry.Name(), "."):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir() && strings.HasSuffix(strings.ToLower(path), suffix):
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}
