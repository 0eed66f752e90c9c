package disk

import (
	"cmp"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/nial/nial/internal/format/textfile"
)

// This file avoids filepath.Join, Dir and Abs, because they simplify a path as text. That can change
// its meaning: when link is a symbolic link to another folder, link/../x is not x.

const separator = string(filepath.Separator)

// Folder returns the folder that holds the file at path.
func Folder(path string) string {
	folder, _ := filepath.Split(path)
	return cmp.Or(folder, ".")
}

// Join returns the path of name in folder.
func Join(folder, name string) string {
	if folder == "" || os.IsPathSeparator(folder[len(folder)-1]) {
		return folder + name
	}
	return folder + separator + name
}

// Absolute returns an absolute path, without . and .., for the file that path names. The file need not
// exist. A symbolic link is resolved only if .. follows it.
func Absolute(path string) (string, error) {
	if separator != "/" {
		return filepath.Abs(path) // Windows itself takes .. as text
	}
	if !filepath.IsAbs(path) {
		here, err := os.Getwd()
		if err != nil {
			return "", err
		}
		path = Join(here, path)
	}
	reached := separator
	for part := range strings.SplitSeq(path, separator) {
		if part == ".." && isLink(reached) {
			if target, err := filepath.EvalSymlinks(reached); err == nil {
				reached = target
			}
		}
		reached = filepath.Join(reached, part)
	}
	return reached, nil
}

func isLink(path string) bool {
	_, err := os.Readlink(path)
	return err == nil
}

// linkChain yields path, and then the target of each symbolic link in turn.
func linkChain(path string) iter.Seq[string] {
	const mostLinks = 40
	return func(yield func(string) bool) {
		for links := 0; yield(path) && links < mostLinks; links++ {
			target, err := os.Readlink(path)
			if err != nil {
				return
			}
			if !filepath.IsAbs(target) {
				target = Join(Folder(path), target)
			}
			path = target
		}
	}
}

// followLinks returns the name of the file that path leads to, which need not exist.
func followLinks(path string) (last string) {
	for last = range linkChain(path) {
	}
	return last
}

// IsSpecial reports whether path leads to something that can be written but not replaced: a device,
// a pipe, a setting of the kernel, or an open descriptor such as /dev/stdout.
func IsSpecial(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return err == nil
	}
	for name := range linkChain(path) {
		folder, _ := filepath.EvalSymlinks(Folder(name))
		if folder == "/dev/fd" || strings.HasPrefix(folder, "/proc/") || strings.HasPrefix(folder, "/sys/") {
			return true
		}
	}
	return false
}

// Spelling returns path as the disk spells it. Text that is not UTF-8 is read as Windows-1252, so a
// name that came from a script or a listing may stand for such bytes. They are used for each part of
// the path that exists only in that spelling.
func Spelling(path string) string {
	if !strings.ContainsFunc(path, func(c rune) bool { return c >= utf8.RuneSelf }) || exists(path) {
		return path
	}
	spelled := ""
	for part := range strings.SplitAfterSeq(path, "/") {
		if legacy, ok := textfile.ToWindows1252(part); ok && !utf8.ValidString(legacy) && !exists(spelled+part) && exists(spelled+legacy) {
			part = legacy
		}
		spelled += part
	}
	return spelled
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
