package disk

import (
	"errors"
	"io"
	"os"
	"runtime"
	"testing"
)

func writing(text string, result error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, result)
	}
}

func TestFailedReplaceLeavesOnlyTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := Replace("f", writing("old", nil)); err != nil {
		t.Fatal(err)
	}
	if err := Replace("f", writing("new", io.ErrShortWrite)); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("error %v", err)
	}
	data, _ := os.ReadFile("f")
	if names, _ := os.ReadDir("."); string(data) != "old" || len(names) != 1 {
		t.Errorf("the file holds %q, and the folder %v", data, names)
	}
	if err := Replace(".", writing("", nil)); err == nil {
		t.Error("a folder was replaced")
	}
}

func TestReplaceKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs links and permissions")
	}
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("f", nil, 0o600), os.Symlink("f", "link"), Replace("link", writing("new", nil))); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile("f")
	if info, _ := os.Stat("f"); string(data) != "new" || info.Mode() != 0o600 {
		t.Errorf("the file holds %q, in mode %v", data, info.Mode())
	}
}
