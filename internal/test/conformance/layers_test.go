package conformance

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers lists folders from the bottom up. A package belongs to the longest that its path starts with.
var layers = [][]string{
	{"internal/value/store", "internal/value/kernel", "internal/value/id"},
	{"arrays"},
	{"internal/value"},
	{"internal/algo"},
	{"internal/format"},
	{"token", "internal/lang/spell", "internal/lang/nesting"},
	{"syntax"},
	{"internal/lang"},
	{"ops"},
	{"internal/builtin", "transformers"},
	{"internal/engine"},
	{"workspace"},
	{"internal/lab", "internal/tools"},
	{"cmd"},
	{"internal/test"},
}

func layerOf(path string) (layer int) {
	layer, longest := -1, 0
	for i, folders := range layers {
		for _, folder := range folders {
			if strings.HasPrefix(path+"/", folder+"/") && len(folder) > longest {
				layer, longest = i, len(folder)
			}
		}
	}
	return layer
}

func TestImportsPointDownwards(t *testing.T) {
	const root, module = "../../..", "github.com/nial/nial/"
	imports := 0
	err := filepath.WalkDir(root, func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		} else if slices.Contains([]string{".git", "testdata", "node_modules", "bin", "dist"}, entry.Name()) {
			return filepath.SkipDir
		}
		pkg, _ := build.ImportDir(dir, 0) // a folder without Go files has no imports
		path := strings.TrimPrefix(filepath.ToSlash(dir), root+"/")
		if len(pkg.GoFiles) > 0 && layerOf(path) < 0 {
			t.Errorf("%s is in no layer", path)
		}
		for _, imported := range pkg.Imports {
			if own, ok := strings.CutPrefix(imported, module); ok {
				if imports++; layerOf(own) > layerOf(path) {
					t.Errorf("%s imports %s, which is above it", path, own)
				}
			}
		}
		return nil
	})
	if err != nil || imports == 0 {
		t.Errorf("found %d imports, and the error %v", imports, err)
	}
}
