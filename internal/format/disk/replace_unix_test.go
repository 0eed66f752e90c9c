//go:build unix

package disk

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, path, want string) {
	t.Helper()
	if data, err := os.ReadFile(path); string(data) != want || err != nil {
		t.Errorf("%s holds %q, want %q; error %v", path, data, want, err)
	}
}

func TestReplaceKeepsHardLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("f", []byte("old"), 0o666), os.Link("f", "twin"))
	for _, content := range []string{"longer", "ab", "", "last"} {
		must(t, Replace("f", writing(content, nil)))
		expect(t, "twin", content)
	}
	if Replace("f", writing("lost", io.ErrShortWrite)) == nil || (Replacement{Atomic: true}).Write("f", writing("lost", nil)) == nil {
		t.Error("there was no error")
	}
	expect(t, "f", "last")
}

func TestReplaceKeepsTheOwner(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("f", nil, 0o666))
	if os.Chown("f", 1234, 5678) != nil {
		t.Skip("needs the right to give a file away")
	}
	must(t, os.Chmod("f", 0o750|os.ModeSetgid), Replace("f", writing("new", nil)))
	var stat syscall.Stat_t
	if must(t, syscall.Stat("f", &stat)); stat.Uid != 1234 || stat.Gid != 5678 || stat.Mode&0o7777 != 0o2750 {
		t.Errorf("owner %d:%d, mode %o", stat.Uid, stat.Gid, stat.Mode)
	}
}

func TestDotDotComesAfterLinks(t *testing.T) {
	here, err := filepath.EvalSymlinks(t.TempDir())
	t.Chdir(here)
	must(t, err, os.MkdirAll("real/sub", 0o777), os.Symlink("real/sub", "lnk"), os.Symlink("lnk/../x", "via"), os.WriteFile("x", []byte("mine"), 0o666))
	for _, path := range []string{"lnk/../x", "via"} {
		must(t, Replace(path, writing(path, nil)))
		expect(t, "real/x", path)
		expect(t, "x", "mine")
	}
	for path, want := range map[string]string{"lnk/../y": "/real/y", "lnk/./y": "/lnk/y", "none/../y": "/y"} {
		if got, _ := Absolute(path); got != here+want {
			t.Errorf("%s is %s", path, got)
		}
	}
}

func TestOnlyAbandonedDraftsAreSwept(t *testing.T) {
	t.Chdir(t.TempDir())
	live, err := newNamedDraft(".", 0o666)
	must(t, err)
	defer live.discard()
	left, users := draftPath("."), ".nial-my notes.tmp"
	must(t, os.WriteFile(left, nil, 0o666), os.WriteFile(users, nil, 0o666), Replace("f", writing("", nil)))
	if exists(left) || !exists(live.path) || !exists(users) {
		t.Error(os.ReadDir("."))
	}
}
