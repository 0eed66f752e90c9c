package main

import (
	"os/exec"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestNeovim has a real editor drive nial lsp.
func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("this needs Neovim, and nvim is not on the path")
	}
	testscript.Run(t, testscript.Params{Files: []string{"testdata/neovim.txtar"}})
}
