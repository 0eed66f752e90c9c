package disk

import (
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

func TestReplaceKeepsExtendedAttributes(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("f", nil, 0o666))
	if unix.Setxattr("f", "user.tag", []byte("red"), 0) != nil {
		t.Skip("needs extended attributes")
	}
	must(t, Replace("f", writing("new", nil)))
	tag := make([]byte, 3)
	if _, err := unix.Getxattr("f", "user.tag", tag); string(tag) != "red" {
		t.Errorf("the attribute is %q; error %v", tag, err)
	}
}
