package main

import (
	"errors"
	"flag"
	"os"

	"github.com/nial/nial/internal/tools/lsp"
	"github.com/nial/nial/internal/value/sysmem"
)

const lspUsage = `Usage:
  nial lsp               be the language server of an editor, on standard input and output
  nial --serve lsp       the same, even where a script is named lsp

Options:
  --stdio                accepted, since many editors pass it
`

func lspCommand(flags *flag.FlagSet) func([]string) (int, error) {
	flags.Bool("stdio", false, "")
	return func(args []string) (int, error) {
		if len(args) > 0 {
			return misused, errors.New("lsp takes no files; an editor starts it, and sends it the scripts")
		}
		return serveEditor(), nil
	}
}

func serveEditor() (status int) {
	sysmem.TuneCollector(sysmem.DefaultLimit())
	if !lsp.Serve(os.Stdin, os.Stdout) {
		return failed // The protocol asks for this status when no shutdown came first.
	}
	return 0
}
