// Package library finds the definition files that the operation library loads, and holds those that
// are built in.
package library

import (
	"embed"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/nial/nial/internal/format/disk"
)

//go:embed niallib
var builtIn embed.FS

const extension = ".ndf"

// Root returns the folder that the environment names as Q'Nial's, or else where Q'Nial looks.
func Root() string {
	for _, variable := range []string{"NIALROOT", "nialroot"} {
		if root := os.Getenv(variable); root != "" {
			return root
		}
	}
	home, _ := os.UserHomeDir() // empty if unknown
	return disk.Join(home, filepath.Join("QNial7", "Nialroot"))
}

// Find returns the path of the file that name stands for, in the first of the folders that has it.
func Find(name string, folders []string) (path string, ok bool) {
	for _, folder := range folders {
		for _, file := range []string{name + extension, name} {
			path = disk.Spelling(disk.Join(folder, file))
			if info, err := os.Stat(path); err == nil && !info.IsDir() && filepath.Ext(file) != "" {
				return path, true
			}
		}
	}
	return "", false
}

// BuiltIn returns the text of the built-in file that name stands for.
func BuiltIn(name string) (source string, ok bool) {
	data, err := builtIn.ReadFile("niallib/" + strings.TrimSuffix(strings.ToLower(name), extension) + extension)
	return string(data), err == nil
}

// Names returns the names of the built-in files.
func Names() (names []string) {
	files, _ := fs.ReadDir(builtIn, "niallib") // it is embedded
	for _, file := range files {
		names = append(names, strings.TrimSuffix(file.Name(), extension))
	}
	return names
}
